"""Ticking and reordering steps. Each takes a lesson's text and gives a new one, also if the text has a fault."""

import re
from typing import NamedTuple

from rbfviz.teaching.lesson.files.syntax import HIDDEN, sections, tidy
from rbfviz.teaching.lesson.topics import LECTURE


class Entry(NamedTuple):
    name: str
    title: str
    is_ticked: bool
    line: int | None  # of its heading, from 1; None for a built-in step that the text does not have


def outline(text: str) -> list[Entry]:
    """The text's steps in order, and then the built-in steps that could be added."""
    _, steps = sections(tidy(text))
    entries = [Entry(each.name, each.title, not each.is_hidden, each.line) for each in steps]
    names = {each.name for each in steps}
    return entries + [Entry(name, LECTURE[name].title, False, None) for name in LECTURE if name not in names]


def ticked(text: str, name: str, on: bool) -> str:
    """A step that is unticked stays in the text, so that its words and its place are not lost.

    >>> ticked("## Mine\\nWords", "mine", False)
    '## Mine {.hidden}\\n\\nWords\\n'
    """
    head, pieces = _pieces(text)
    if name in pieces:
        heading, _, rest = pieces[name].partition("\n")
        heading = HIDDEN.sub("", re.sub(r"\s#+\s*$", "", heading)).rstrip() + ("" if on else " {.hidden}")
        pieces[name] = f"{heading}\n\n{rest.lstrip(chr(10))}"
    elif on and name in LECTURE:
        earlier = [each for each in list(LECTURE)[: list(LECTURE).index(name)] if each in pieces]
        place = list(pieces).index(earlier[-1]) + 1 if earlier else 0
        in_order = list(pieces.items())
        in_order.insert(place, (name, f"## [{LECTURE[name].title}](step:{name})"))
        pieces = dict(in_order)
    return _joined(head, *pieces.values())


def moved(text: str, name: str, by: int) -> str:
    """With the step `by` places later, or earlier if that is negative."""
    head, pieces = _pieces(text)
    names = list(pieces)
    if name in pieces:
        place = names.index(name)
        names.insert(max(0, place + by), names.pop(place))
    return _joined(head, *(pieces[each] for each in names))


def _pieces(text: str) -> tuple[str, dict[str, str]]:
    """The text before the first step, and each step's text by its name."""
    text = tidy(text)
    lines, (_, steps) = text.split("\n"), sections(text)
    starts = [each.line - 1 for each in steps]
    head, *pieces = (
        "\n".join(lines[start:end]) for start, end in zip([0, *starts], [*starts, len(lines)], strict=True)
    )
    return head, {step.name: piece for step, piece in zip(steps, pieces, strict=True)}


def _joined(*pieces: str) -> str:
    return "\n\n".join(each.rstrip() for each in pieces if each.strip()) + "\n"
