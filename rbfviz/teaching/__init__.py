"""What a class needs beside the algorithms: surprising instances, the game and the lesson."""

PLANS = ("short", "standard", "long")  # the built-in lessons, in lesson/plans
