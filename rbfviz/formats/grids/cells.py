"""Text to rows of cells."""

import csv
import io
import re
from functools import partial
from typing import Any

from rbfviz.formats.file_limits import MOST, LimitError, require_few
from rbfviz.formats.vocabulary import meaning

Rows = list[list[str]]  # one for each line, so a row's position gives its line

SPACES, WIDE_SPACES = " ", "  "
SEPARATORS = ("\t", ";", "|", ",", WIDE_SPACES, SPACES)
LONG = 30_000  # rows
MARGIN = 80  # rows at each end of a table that get a close look whatever they hold

# How a row that is no item may start.
_STARTS = "#|//|[-=]{2}|(?:sub|grand )?tot|sum|ges|zwi|[ck]apa|bin |stock|kerf"
TELLTALE = re.compile(rf"(?=[ -/=BCGKSTZbcgkstz])(?i: *(?:{_STARTS}))")  # one letter is the quicker test
_MEASURED = ("size", "quantity", "capacity")
_WORD = re.compile(r'"([^"]*)"|(\S+)')


def split_rows(text: str, separator: str) -> Rows:
    lines = text.count("\n") + 1
    require_few("rows in a table", lines)
    if separator == WIDE_SPACES:
        text, separator = re.sub(r"(?m)^ +", "", re.sub(r"(?<=\S)  +", "\t", text)), "\t"
    if separator == SPACES:
        require_few("cells", len(text.split(None, MOST["cells"])))
        if '"' not in text:
            return list(map(str.split, text.split("\n")))
        return [[quoted or bare for quoted, bare in _WORD.findall(line)] for line in text.split("\n")]
    require_few("cells", text.count(separator) + lines)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: Rows = []
    try:
        for row in reader:
            rows.append(row)
            if reader.line_num > len(rows):  # a quoted cell ran over several lines
                rows += [[] for _ in range(reader.line_num - len(rows))]
    except csv.Error:
        cause = f"a cell is over the limit of {csv.field_size_limit():,} letters; is a quote left open?"
        raise LimitError(cause, place=f"line {len(rows) + 1}") from None
    return rows


def cut_plain_stretch(text: str, separator: str, names: list[str]) -> tuple[str, list[list]]:
    """The text less the middle of a long table, and that middle's columns, if its rows are all plain items.

    pandas reads those many times quicker than a list can be made for each row.
    """
    rows, uncut = text.count("\n") + 1, (text, [list[str]() for _ in names])
    require_few("rows in a table", rows)
    if rows < LONG or " " in separator:
        return uncut
    import pandas as pd

    *head, rest = text.split("\n", 2 * MARGIN)
    middle, *tail = rest.rsplit("\n", MARGIN)
    require_few("cells", rows * len(names))
    read: Any = partial(pd.read_csv, sep=separator, header=None, na_filter=False, skipinitialspace=True)
    kinds = ["int64" if meaning(name).role in _MEASURED else "str" for name in names]
    data = middle.encode()
    try:
        for first_rows in (MARGIN, None):  # a few rows mostly show whether pandas' own types will do
            table = read(io.BytesIO(data), nrows=first_rows, low_memory=False)
            if list(map(str, table.dtypes)) != kinds:  # 1.200 may be 1200, and the label 007 is not 7
                table = read(io.BytesIO(data), dtype=object)
                break
    except ValueError:
        return uncut
    columns = [table[at].to_numpy().tolist() for at in table]
    worded = [each for each in columns if isinstance(each[0], str)]
    is_even = table.shape == (rows - 3 * MARGIN, len(names)) and all(all(c) or not any(c) for c in worded)
    signs = [" \n", f" {separator}", "'", separator.join(names).strip(separator) or "'"]  # or the header
    is_odd = re.search(f'\n"?{TELLTALE.pattern}', f"\n{middle}") or any(each in middle for each in signs)
    return ("\n".join(head + tail), columns) if is_even and not is_odd else uncut
