"""The parts of the Packings page."""
