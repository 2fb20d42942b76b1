"""One step of the lesson."""

import random
from dataclasses import dataclass

from rbfviz.figures.base import Figure
from rbfviz.recordings import Recording


@dataclass(frozen=True, eq=False)
class Step:
    text: str
    exhibit: Recording | Figure  # shown with the question
    question: str
    options: list[str]
    answer: str  # one of the options
    explanation: str
    revealed: Figure | None = None  # takes the exhibit's place once the answer is out


def numbers_around(answer: int, least: int, chance: random.Random | None) -> list[int]:
    """Three numbers in a row, with the answer in no fixed place."""
    first = max(least, answer - (int(chance.random() * 3) if chance else 1))
    return [first, first + 1, first + 2]
