"""Marking a class's algorithms: `hand_ins` finds them, `written_rules` reads a formula or a link, `marks` scores."""
