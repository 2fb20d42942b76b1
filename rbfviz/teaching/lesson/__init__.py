"""The guided lesson. Every answer is computed, by running the algorithm that the step is about."""

import random

from rbfviz.teaching.lesson import learning_steps, packing_steps
from rbfviz.teaching.lesson.step import Step

STEPS = {
    "The problem": packing_steps.problem,
    "Fit rules": packing_steps.fits,
    "Minimum bin slack": packing_steps.minimum_bin_slack,
    "Why perfect bins backfire": packing_steps.backfire,
    "Slack": packing_steps.slack,
    "Choosing examples": learning_steps.choosing_examples,
    "Learning": learning_steps.learning,
    "Results": learning_steps.results,
}


def lesson_step(number: int, fresh: int = 0) -> Step:
    """Step `number`, from 1. With `fresh` 0 it uses the standard example; each other value draws a new one."""
    return list(STEPS.values())[number - 1](random.Random(f"lesson/{number}/{fresh}") if fresh else None)


__all__ = ["STEPS", "Step", "lesson_step"]
