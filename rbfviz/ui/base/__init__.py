"""What every page is built from: the visitor's state, text, widgets, charts and waiting."""
