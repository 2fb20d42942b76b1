"""One step of the lesson: a few screens on one idea, with at most one question among them."""

import hashlib
import json
import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from rbfviz.figures.base import Figure
from rbfviz.problem.instance import Instance
from rbfviz.recordings import Recording
from rbfviz.teaching import game


class Screen(NamedTuple):
    """What one press of the clicker brings. The arrow keys reach the picture's other frames."""

    text: str  # plain text
    picture: Recording | None  # with None, the step's puzzle takes its place, if it has one
    frame: int = 0
    phase: Literal["show", "ask", "reveal"] = "show"


def ask(text: str, picture: Recording, frame: int = 0) -> Screen:
    return Screen(text, picture, frame, "ask")


def reveal(text: str, picture: Recording, frame: int = 0) -> Screen:
    return Screen(text, picture, frame, "reveal")


@dataclass(frozen=True, eq=False)
class Step:
    """`screens` is the whole step. The fields before it sum it up as one page."""

    text: str
    exhibit: Recording | Figure | None  # shown with the question
    question: str  # empty if the step has none
    options: list[str]
    answer: str  # one of the options; empty in a poll
    explanation: str
    revealed: Figure | None = None  # the answer as a Plotly figure, for a notebook or a slide
    screens: list[Screen] = field(default_factory=list)
    puzzle: Instance | None = None
    title: str = ""
    # Only a lecturer's own step has these. The HTML is safe to show as it is.
    html: list[str] = field(default_factory=list)  # for each screen
    option_html: list[str] = field(default_factory=list)
    question_key: str = ""

    @property
    def answer_index(self) -> int | None:
        return self.options.index(self.answer) if self.answer else None

    @property
    def question_html(self) -> str:
        asked = (html for html, screen in zip(self.html, self.screens, strict=False) if screen.phase == "ask")
        return next(asked, "")


def step_of(
    *screens: Screen,
    options: Sequence[str] = (),
    answer: str = "",
    puzzle: Instance | None = None,
    figure: Figure | None = None,
) -> Step:
    texts = {each.phase: each.text for each in screens}
    pictured = [each for each in screens if each.picture is not None]
    asked = [each for each in pictured if each.phase == "ask"]
    exhibit = (asked or pictured)[0].picture if pictured else None
    question, explanation = texts.get("ask", ""), texts.get("reveal", "")
    return Step(
        screens[0].text, exhibit, question, [*options], answer, explanation, figure, [*screens], puzzle
    )


class Shown(NamedTuple):
    """Where the lecture stands."""

    name: str
    step: Step
    screen: int  # from 0

    @property
    def current(self) -> Screen:
        return self.step.screens[self.screen]

    @property
    def title(self) -> str:
        return self.step.title

    @property
    def html(self) -> str:
        """Of the current screen. It is empty in a built-in step, whose screens have plain text."""
        return self.step.html[self.screen] if self.step.html else ""

    @property
    def answer(self) -> int | None:
        """The right option's index. A poll has none."""
        return self.step.answer_index

    @property
    def question_key(self) -> str:
        """The same question, on the same numbers, is the same vote wherever the step stands in the lesson."""
        return self.step.question_key or hashlib.sha256(step_json(self.step).encode()).hexdigest()


@lru_cache(32)  # each press of the clicker asks for it
def step_json(step: Step) -> str:
    """The whole step, with its answer, for web/lesson/lesson.js. A picture that screens share is stored once."""
    pictures = list(dict.fromkeys(each.picture.json for each in step.screens if each.picture))
    screens = [
        each._asdict() | {"picture": pictures.index(each.picture.json) if each.picture else None}
        for each in step.screens
    ]
    content = {
        "screens": screens,
        "pictures": list(map(json.loads, pictures)),
        "options": step.options,
        "answer": step.answer_index,
        "puzzle": game.puzzle(step.puzzle) if step.puzzle else None,
    }
    if step.html:
        content["screens"] = [each | {"html": html} for each, html in zip(screens, step.html, strict=True)]
        content["optionHtml"] = step.option_html
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def numbers_around(answer: int, least: int, chance: random.Random | None) -> list[int]:
    """Three numbers in a row, with the answer in no fixed place."""
    first = max(least, answer - (int(chance.random() * 3) if chance else 1))
    return [first, first + 1, first + 2]
