"""The rows of a table that make each instance: by a column's names, or under the titles between them."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rbfviz.formats.draft import Column, Remarks, Source
from rbfviz.formats.file_limits import require_few

BLOCKS_QUESTION = "the numbers come in blocks: is each block an instance of its own?"
Titles = dict[int, str]  # the lines that interrupt the rows; a header or a setting has no words here


class Section(NamedTuple):
    name: str
    rows: Sequence[int]
    settings: list[Column] | None = None  # those that it states for itself


def by_names(names: Column) -> list[Section]:
    """A blank name continues the one above, as a merged cell does."""
    require_few("instances", len(set(names.values) - {""}))
    groups, name = dict[object, list[int]](), names.values[0]
    for row, cell in enumerate(names.values):
        groups.setdefault(name := name if cell == "" else cell, []).append(row)
    return [Section(str(name), rows) for name, rows in groups.items()]


def by_titles(
    sizes: Column, titles: Titles, said: list[Column], source: Source, remarks: Remarks
) -> list[Section]:
    """Each section needs a name or a capacity of its own, or the file may only have been broken into pages."""
    rows = range(len(sizes))
    below = {line: bisect_left(rows, line, key=lambda row: sizes.locate(row).line) for line in titles}
    names = {below[line]: name for line, name in sorted(titles.items()) if name}
    stated = {start: list[Column]() for start in sorted({0, *below.values()} - {len(rows)})}
    for each in said if len(stated) > 1 else ():
        stated.get(below.get(each.locate(0).line, 0), []).append(each)
    sections = [Section(names.get(a, ""), rows[a:b], stated[a]) for a, b in pairwise([*stated, len(rows)])]
    are_marked = all(names.get(at) or any(c.role == "capacity" for c in stated[at]) for at in stated)
    if sections[1:] and (source.options.blocks or "apart" * are_marked) == "apart":
        return sections
    remarks.doubt(BLOCKS_QUESTION, [{"blocks": each} for each in ("together", "apart") if sections[1:]])
    return [Section("", rows)]
