"""The one lesson, for the Lesson page, a live class and the site. Every answer and moment in it is computed."""

from collections.abc import Callable
from functools import partial
from random import Random

from rbfviz.sources.generate import generate
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.lecture import LECTURE, NUMBERED, Topic
from rbfviz.teaching.lesson.step import Screen, Shown, Step, step_json

_FAMILIES = ("slack", "sch-wae", "bin1", "bin2")


def build_step(name: str, course: Course, fresh: int = 0) -> Step:
    """A step with an example of its own takes the standard one for `fresh` 0, and a new one for each other value."""
    topic = LECTURE[name]
    if topic.on_course:
        return topic.build(course)
    return topic.build(_chance(name, fresh))


def lesson_step(number: int, fresh: int = 0) -> Step:
    """One of the `STEPS`, from 1. Each `fresh` but 0 draws a new example or dataset."""
    return list(STEPS.values())[number - 1](_chance(NUMBERED[number - 1], fresh))


def _chance(name: str, fresh: int) -> Random | None:
    number = NUMBERED.index(name) + 1 if name in NUMBERED else name  # so that `fresh` in an old link holds
    return Random(f"lesson/{number}/{fresh}") if fresh else None


def _drawn(topic: Topic, chance: Random | None) -> Step:
    if not topic.on_course:
        return topic.build(chance)
    if chance is None:
        return topic.build(Course())
    family = _FAMILIES[int(chance.random() * len(_FAMILIES))]
    return topic.build(Course(generate(family, 70, int(chance.random() * 10**6))))


# The numbered steps by title. The seventh asks which ω wins, which in the lecture is a step of its own.
STEPS: dict[str, Callable[[Random | None], Step]] = {
    LECTURE[name].title: partial(_drawn, LECTURE["omega" if name == "training" else name])
    for name in NUMBERED
}

__all__ = [
    "LECTURE",
    "NUMBERED",
    "STEPS",
    "Course",
    "Screen",
    "Shown",
    "Step",
    "Topic",
    "build_step",
    "lesson_step",
    "step_json",
]
