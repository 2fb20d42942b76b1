"""JSON, from its syntax to the shapes that hold instances."""
