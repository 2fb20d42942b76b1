"""The ways in which numbers may fall into blocks, below an opening of up to two numbers."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise, product

from rbfviz.formats.draft import Column, Source
from rbfviz.formats.file_limits import MOST, require_few
from rbfviz.formats.numerals import as_count, magnitude
from rbfviz.formats.rows.candidates import HEADERS, Candidate, Run
from rbfviz.formats.rows.numbers import ROW, Numbers
from rbfviz.formats.text.passages import Passage

TITLES, BLANK_LINES, SHAPES, COUNTS = "titles", "blank lines", "the shapes of the rows", "counts"

_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n\s*+(?=\S)")
_ROW_END = re.compile(r"[^\S\n\v]*+(?:[\n\v]|\Z)")
_COUNTED = list(HEADERS)[:3]


@dataclass
class Split:
    mark: str
    blocks: list[Run]
    count: Column | None = None  # of the blocks
    capacity: Column | None = None  # for all of them

    @cached_property
    def shared(self) -> list[Candidate]:
        """The first block's readings that the next few allow too. Each gets theirs as its peers."""
        first, *others = self.blocks[:12]
        for own in first.readings:
            own.peers = [each for block in others for each in block.readings if each.is_like(own)]
        alike = [each for each in first.readings if len(each.peers) == len(others)]
        return [each for each in alike if not (self.capacity and each.capacity)]

    @cached_property
    def are_counted(self) -> bool:
        """Whether the blocks count their sizes. If only most do, the others were cut short."""
        usual = [block.usual for block in self.blocks[:12]]
        sure = [any(c.stands_apart or (c.rows > 2 and not c.blends_in) for c in own) for own in usual]
        return all(usual) or 2 * sum(sure) >= len(sure)


def below(opening: Column, mark: str, blocks: list[Run]) -> Split | None:
    """None if a number of the opening is neither how many blocks follow, nor a capacity that they lack."""
    split = Split(mark, blocks)
    for number in (opening.pick([at]) for at in range(len(opening))):
        if not split.count and as_count(number.values[0]) == len(blocks):
            split.count = number
        elif split.capacity or blocks[0].usual or number.numbers[0] <= max(blocks[0].numbers.magnitudes):
            return None
        else:
            split.capacity = number
    return split


def splits(numbers: Numbers, source: Source) -> Iterator[Split]:
    """A comment just above a block is its title."""
    comments = [] if source.syntax else [each for each in source.passages if each.is_comment]
    titles = defaultdict(Passage, {each.line + 1: each for each in comments})
    for opening in (n for n in range(3) if numbers.rows_of_first(n) is not None or not numbers.widths[1:]):
        for mark, places in _cuts(numbers, opening):
            pieces = numbers.cut(places)[bool(opening) :] if 1 < len(places) <= MOST["instances"] else []
            if len(pieces) > 1 and min(len(each.values) for each in pieces) > 1:
                blocks = [Run(titles[each.locate(0).line if comments else 0], each) for each in pieces]
                split = below(numbers.column(stop=opening), mark, blocks)
                is_set_off = len(set(numbers.widths[:3])) > 1 or _BLANK_LINE.match(numbers.text, places[0])
                if split and (is_set_off or mark == COUNTS or not split.capacity):
                    yield split


def _cuts(numbers: Numbers, opening: int) -> Iterator[tuple[str, list[int]]]:
    """For each kind of mark, the places in the text where blocks would start."""
    text, (start,), most = numbers.text, numbers.ends_of([opening]), MOST["instances"]
    if numbers.has_gaps:
        yield BLANK_LINES, [start, *(gap.start() for gap in islice(_BLANK_LINE.finditer(text, start), most))]
    counts_rows = as_count(numbers.values[0]) == (len(numbers.values) - 1) / numbers.widths[-1]
    if numbers.are_bracketed or numbers.are_uneven or counts_rows:
        rows = {row.end(): len(row[0].split()) for row in islice(ROW.finditer(text, start), 10 * most)}
        narrow = min([*rows.values(), 2][0], 2)  # as the first row is, if it is a header
        yield SHAPES, [start, *(end for end, later in pairwise(rows) if narrow == rows[later] < rows[end])]
        yield SHAPES, [start, *rows]
    for header, width in product(_COUNTED + [("count",)] * opening, (1, 2)):
        lengths = _counted_lengths(numbers.values, opening, header, width)
        places = numbers.ends_of([opening, *lengths]) if lengths else []
        if not numbers.widths[1:] or all(_ROW_END.match(text, place) for place in places[1:]):
            yield COUNTS, places


def _counted_lengths(values: tuple[str, ...], at: int, header: tuple[str, ...], width: int) -> list[int]:
    """If each count says where the next block starts, and the last block ends with the numbers."""
    lengths = list[int]()
    while at + len(header) < len(values) and len(lengths) <= MOST["instances"]:
        count = as_count(values[at + header.index("count")])
        room = magnitude(values[at + header.index("capacity")]) if "capacity" in header else math.inf
        if not count or room < magnitude(values[at + len(header)]):
            return []
        lengths.append(len(header) + count * width)
        at += lengths[-1]
    require_few("instances", len(lengths) if "capacity" in header else 0)
    return lengths if at == len(values) else []
