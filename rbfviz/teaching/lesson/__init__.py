"""Lessons, for the Lesson page, a live class and the site. Every answer in a built-in step is computed.

`topics.py` lists the built-in steps, `files/` reads a lesson's Markdown, and a `Lecture` is what comes of it.
"""

from collections.abc import Callable
from functools import partial
from random import Random

from rbfviz.sources.generate import generate
from rbfviz.teaching import PLANS
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.files.outline import Entry, moved, outline, ticked
from rbfviz.teaching.lesson.files.reader import read_lecture
from rbfviz.teaching.lesson.files.storage import UPLOAD_TYPES, load_lecture, packed, plan, unpacked
from rbfviz.teaching.lesson.lecture import Lecture, build_topic, chance_for
from rbfviz.teaching.lesson.step import Screen, Shown, Step, step_json
from rbfviz.teaching.lesson.topics import LECTURE, NUMBERED, Topic

_FAMILIES = ("slack", "sch-wae", "bin1", "bin2")


def build_step(name: str, course: Course, fresh: int = 0) -> Step:
    """A step with an example of its own takes the standard one for `fresh` 0, and a new one for each other value."""
    return build_topic(name, LECTURE[name], course, fresh)


def lesson_step(number: int, fresh: int = 0) -> Step:
    """One of the `STEPS`, from 1. Each `fresh` but 0 draws a new example or dataset."""
    return list(STEPS.values())[number - 1](chance_for(NUMBERED[number - 1], fresh))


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
    "PLANS",
    "STEPS",
    "UPLOAD_TYPES",
    "Course",
    "Entry",
    "Lecture",
    "Screen",
    "Shown",
    "Step",
    "Topic",
    "build_step",
    "lesson_step",
    "load_lecture",
    "moved",
    "outline",
    "packed",
    "plan",
    "read_lecture",
    "step_json",
    "ticked",
    "unpacked",
]
