"""What the site holds. It is drawn from the lists that the dashboard uses, so what is added there appears here."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from rbfviz.algorithms import label_of, pack
from rbfviz.problem.packing import Packing
from rbfviz.recordings import record_race
from rbfviz.sources.surprises import SURPRISES, Surprise
from rbfviz.teaching import game
from rbfviz.teaching.lesson import Course, Lecture, Topic, step_json
from rbfviz.teaching.lesson.own_step import OwnStep
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.puzzles import best_packing, fresh_puzzle

VARIANTS = 20


class Part(NamedTuple):
    """A line of the contents. The browser loads its data only when the student opens it."""

    kind: str  # names the view in web/student/site that shows it
    name: str
    title: str
    make: Callable[[], Any]  # a step, or a list of variants
    mark: str = ""  # under which a student's progress is kept, if not under the name


def parts(course: Course, lecture: Lecture) -> list[Part]:
    steps = [
        Part("lesson", name, topic.title, partial(_step, lecture, name, course), _mark(name, topic))
        for name, topic in lecture.items()
    ]
    puzzles = [
        Part("puzzle", name, surprise.instance.name, partial(_puzzles, [surprise]))
        for name, surprise in SURPRISES.items()
    ]
    fresh = Part("puzzle", "fresh", "Beat first fit decreasing", partial(_fresh_puzzles, course.seed))
    exercises = [
        Part("exercise", name, kind.title, partial(_exercises, name, course.seed))
        for name, kind in EXERCISES.items()
    ]
    return [*steps, *puzzles, fresh, *exercises]


def _step(lecture: Lecture, name: str, course: Course) -> Any:
    return json.loads(step_json(lecture.build(name, course)))


def _mark(name: str, topic: Topic) -> str:
    """Short, as a platform has little room. A guess follows its question into a later edition of the lesson."""
    if not isinstance(topic.build, OwnStep):
        return ""
    return (topic.build.question_key or hashlib.sha256(name.encode()).hexdigest())[:7]


def _exercises(name: str, seed: int) -> list[Any]:
    """The same numbers as on the Practice page and the worksheets with this seed."""
    return [json.loads(exercise(name, seed, variant).json) for variant in range(1, VARIANTS + 1)]


def _puzzles(surprises: list[Surprise]) -> list[Any]:
    return [
        {"puzzle": game.puzzle(each.instance), "why": each.why, "races": _races(each.contrast())}
        for each in surprises
    ]


def _races(packings: dict[str, Packing]) -> list[dict[str, str]]:
    """A race is on one instance. If the packings are of several, each races the optimum of its own."""
    fields = {"": packings}
    if len({each.instance.digest for each in packings.values()}) > 1:
        fields = {
            name: {label_of(each): each, "The optimum": best_packing(each.instance)}
            for name, each in packings.items()
        }
    return [
        {"name": name, "json": replace(record_race(field), opens_at_end=True).json}
        for name, field in fields.items()
    ]


def _fresh_puzzles(seed: int) -> list[Any]:
    return _puzzles([_against_ffd(seed * VARIANTS + variant) for variant in range(1, VARIANTS + 1)])


def _against_ffd(number: int) -> Surprise:
    instance = fresh_puzzle(number)
    return Surprise(
        instance,
        lambda: {"First fit decreasing": pack(instance, "ffd"), "The optimum": best_packing(instance)},
        "First fit decreasing never moves an item that it has placed, and here a better packing exists.",
    )
