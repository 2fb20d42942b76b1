"""The lesson file, which `docs/lessons.md` describes. It may come from a stranger, so nothing in it is trusted."""
