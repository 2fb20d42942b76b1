"""The built-in steps, from which a lesson file picks by name. Their titles and notes are in `topics.toml`."""

import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from rbfviz.teaching.lesson import (
    agent_steps,
    beyond_steps,
    example_step,
    learning_steps,
    map_steps,
    packing_steps,
    result_steps,
)
from rbfviz.teaching.lesson.own_step import OwnStep
from rbfviz.teaching.lesson.step import Step


class Topic(NamedTuple):
    title: str
    # From the Course if `on_course`; else from a Random, or None for the standard example.
    build: Callable[[Any], Step]
    minutes: int
    do: str
    point: str  # as it comes out on the sample; the screens say what holds for other data
    on_course: bool = False

    @property
    def has_examples(self) -> bool:
        """Whether it can be shown again on fresh numbers."""
        return not self.on_course and not isinstance(self.build, OwnStep)


_ON_AN_EXAMPLE = {
    "warm-up": packing_steps.warm_up,
    "problem": packing_steps.problem,
    "fit": packing_steps.fits,
    "search": packing_steps.minimum_bin_slack,
    "backfire": packing_steps.backfire,
    "slack": packing_steps.slack,
    "q-table": agent_steps.q_table,
    "update": agent_steps.update,
    "explore": agent_steps.explore,
}
_ON_THE_COURSE = {
    "examples": example_step.choosing_examples,
    "epsilon": learning_steps.epsilon_and_omega,
    "training": learning_steps.learning,
    "omega": learning_steps.choosing_omega,
    "gain": result_steps.gain,
    "map": map_steps.where_slack_helps,
    "results": result_steps.results,
    "no-learning": beyond_steps.no_learning,
    "pretrained": beyond_steps.slack_for_each_bin,
    "priced": beyond_steps.prices,
    "other-data": beyond_steps.other_data,
    "conclusion": beyond_steps.conclusion,
}
_BUILDERS: dict[str, Callable[[Any], Step]] = {**_ON_AN_EXAMPLE, **_ON_THE_COURSE}

LECTURE = {
    name: Topic(build=_BUILDERS[name], on_course=name in _ON_THE_COURSE, **described)
    for name, described in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items()
}

# What `step=1` to `step=8` open.
NUMBERED = ("problem", "fit", "search", "backfire", "slack", "examples", "training", "results")
