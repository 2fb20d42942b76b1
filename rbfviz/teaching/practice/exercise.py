"""What an exercise is: its questions, their answers, and what each wrong answer is told."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from rbfviz.problem.packing import Packing
from rbfviz.problem.words import number
from rbfviz.recordings.recording import Recording

Subset = tuple[int, ...]  # sizes, largest first
Answer = float | Subset  # a bin's number is a number like any other


class Response(NamedTuple):
    answer: Answer
    text: str
    right: bool = False


class Question:
    """Marking is a look-up in `responses`, so the browser and Moodle can mark without knowing any rule."""

    def __init__(
        self,
        label: str,
        ask: str,
        answer: Answer,
        working: str,
        mistakes: Iterable[tuple[Answer, str]],
        hint: str,
        tolerance: float = 0.0,
    ) -> None:
        self.label = label
        self.ask = ask
        self.answer = _tidy(answer)
        self.working = working
        self.hint = hint  # for a wrong answer that has no name
        self.tolerance = tolerance
        self.responses = [Response(self.answer, working, right=True)]
        for wrong, text in mistakes:
            # With some numbers a mistake gives the right answer, or an earlier mistake's.
            if not any(_within(2 * tolerance, _tidy(wrong), each.answer) for each in self.responses):
                self.responses.append(Response(_tidy(wrong), text))

    def mark(self, answer: Answer) -> Response:
        matches = (each for each in self.responses if _within(self.tolerance, answer, each.answer))
        return next(matches, Response(answer, self.hint))


class Table(NamedTuple):
    header: list[str]
    rows: list[list[str]]  # each begins with its name


@dataclass(frozen=True, eq=False)
class Exercise:
    board: Literal["bins", "subsets", "numbers"]  # what the student chooses
    rule: str
    given: str
    questions: list[Question]
    record: Callable[[], dict[str, Recording]]  # the model answer, in named parts; only the page needs it
    items: list[dict[str, Any]]  # as drawn, in the order of packing
    table: Table | None = None
    packing: Packing | None = None

    @cached_property
    def json(self) -> str:
        """All that the browser needs to ask, to mark, and to play the model answer."""
        questions = [
            vars(question) | {"responses": [each._asdict() for each in question.responses]}
            for question in self.questions
        ]
        content = {
            "board": self.board,
            "given": self.given,
            "rule": self.rule,
            "capacity": self.packing and self.packing.instance.capacity,
            "items": self.items,
            "table": self.table and self.table._asdict(),
            "questions": questions,
            "model": [{"name": name, "json": part.json} for name, part in self.record().items()],
        }
        return json.dumps(content, ensure_ascii=False, separators=(",", ":"))


def written(answer: Answer) -> str:
    """
    >>> written((12, 4, 4)), written(-0.1 - 0.2)
    ('12 + 4 + 4', '−0.3')
    """
    return " + ".join(map(str, answer)) if isinstance(answer, tuple) else number(answer).replace("-", "−")


def _tidy(answer: Answer) -> Answer:
    """Without the last digits of floating point, which could differ between machines, and without −0."""
    return answer if isinstance(answer, tuple) else round(answer, 6) + 0


def _within(tolerance: float, one: Answer, other: Answer) -> bool:
    if isinstance(one, tuple) or isinstance(other, tuple):
        return one == other
    return abs(one - other) <= tolerance + 1e-9
