"""The parts of the pages: a module or a small package for a page."""
