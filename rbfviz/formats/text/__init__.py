"""Plain text: bare numbers, headers, named instances and values with keys."""
