"""What the agent can do: choose the next bin's slack."""

ACTION_TITLE = "slack, as a share of the smallest size left"
LEVELS = (0.0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
ACTION_LABELS = tuple(f"{level:g}" for level in LEVELS)
ACTIONS = len(LEVELS)
