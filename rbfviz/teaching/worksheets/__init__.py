"""The exercises in seeded variants: to print, with a separate key, and for Moodle."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from rbfviz.teaching.worksheets.moodle import moodle_xml
from rbfviz.teaching.worksheets.order import Order
from rbfviz.teaching.worksheets.printed import answer_key, worksheets


class File(NamedTuple):
    label: str
    write: Callable[[Order], Iterator[str]]  # piece by piece, so that many variants need little memory
    holds_answers: bool = True


FILES = {
    "worksheets.html": File("Worksheets", worksheets, holds_answers=False),
    "answer-key.html": File("Answer key", answer_key),
    "moodle.xml": File("Moodle XML", moodle_xml),
}
