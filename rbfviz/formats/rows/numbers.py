"""A run of lines that hold only numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, dropwhile, islice, pairwise

from rbfviz.formats.draft import SAMPLE, Column, Place
from rbfviz.formats.file_limits import require_few
from rbfviz.problem.limits import MAX_ITEMS

ROW = re.compile(r"\S[^\n\v]*")  # \v ends a row within a line, and \f a line within a row


@dataclass
class Numbers:
    """Values parted by white space. It stays one string, since a list a line would cost far more."""

    text: str
    start: Place
    are_pairs: bool = False  # the file joins them, as in 12 x 3
    are_bracketed: bool = False  # there are several lists in brackets, and each is a row

    @cached_property
    def values(self) -> tuple[str, ...]:
        values = self.text.split(None, 2 * MAX_ITEMS + 9)  # a size and a quantity for each, and a header
        require_few("items in an instance", len(values) // 2 - 4)
        return tuple(values)  # unlike a list, the garbage collector looks through it only once

    @cached_property
    def widths(self) -> list[int]:
        """How many values each of the first six rows has."""
        return [len(row) for row in islice(self.rows(), 6)]

    @cached_property
    def magnitudes(self) -> list[float]:
        """Of the first values, which every candidate looks at."""
        return self.column(stop=SAMPLE).numbers

    @cached_property
    def are_uneven(self) -> bool:
        """Whether the rows below any header differ in length, as those of a wrapped list or a grid do not."""
        if len(self.widths) < 2 or (" " not in self.text and "\t" not in self.text):
            return False
        widths = [len(row) for row in islice(self.rows(), 10 * SAMPLE)]
        *body, last = dropwhile(lambda width: width < min(max(widths), 3), widths)
        shortest, longest = min(body, default=last), max([*body, last])
        return longest - shortest > max(shortest > 1, longest / 4)

    @cached_property
    def has_gaps(self) -> bool:
        """Whether there may be blank lines. This is many times quicker than finding them."""
        return any(end in self.text for end in ("\n\n", " \n", "\t\n"))

    def rows(self) -> Iterator[list[str]]:
        return (row[0].split() for row in ROW.finditer(self.text))

    def rows_of_first(self, count: int) -> int | None:
        """How many rows the first `count` values fill; None if they end within a row."""
        return next((rows for rows, end in enumerate([0, *accumulate(self.widths)]) if end == count), None)

    def width_after(self, rows: int) -> int:
        """The width of the rows after the first `rows`, or 0 if they are not all as wide."""
        width = self.widths[rows] if len(set(self.widths[rows:])) == 1 else 0
        if not width or len(self.widths) < 6:
            return width
        alike = re.compile(rf"(?:\S++(?:[^\S\n\v]++\S++){{{width - 1}}}[^\S\n\v]*+(?:[\n\v]\s*+|\Z))++")
        first = next(islice(ROW.finditer(self.text), rows, None))
        return width if alike.fullmatch(self.text, first.start()) else 0

    def ends_of(self, lengths: list[int]) -> list[int]:
        """The places in the text where stretches of so many values end."""
        ends = [0]
        for length in lengths:
            ends.append(re.compile(rf"(?:\s*+\S++){{0,{length}}}+").match(self.text, ends[-1]).end())  # type: ignore[union-attr]
        return ends[1:]

    def cut(self, places: list[int]) -> list["Numbers"]:
        pieces, (line, order, _) = [], self.start
        for start, stop in pairwise([0, *places, len(self.text)]):
            pieces.append(piece := replace(self, text=self.text[start:stop], start=Place(line, order)))
            line, order = line + piece.text.count("\n") + piece.text.count("\f"), order + len(piece.values)
        return [piece for piece in pieces if piece.values]

    def locate(self, position: int) -> Place:
        rest = next(islice(re.finditer(r"\S+|\Z", self.text), position, None), None)
        lines = sum(self.text.count(end, 0, rest and rest.start()) for end in "\n\f")
        return Place(self.start.line + lines, self.start.order + position)

    def column(self, name: str = "", start: int = 0, stop: int | None = None, step: int = 1) -> Column:
        return Column(name, self.values[start:stop:step], lambda at: self.locate(start + at * step))
