"""CSV and its kin: the rows of a table, less the titles, totals and notes around them."""

import math
import re
from dataclasses import replace

from rbfviz.formats.draft import Column, Draft, Place, Remarks, Source, shown, stated
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.grids.cells import MARGIN, SPACES, TELLTALE, Rows, cut_plain_stretch, split_rows
from rbfviz.formats.grids.headers import find_start
from rbfviz.formats.grids.margins import aside_kind, join_words, take_keyed_row, take_settings
from rbfviz.formats.numerals import is_number, magnitude
from rbfviz.formats.own_files import PACKING_COLUMNS, unguard
from rbfviz.formats.tables.table import read_table
from rbfviz.formats.text.fields import UNLABELLED, to_fields
from rbfviz.formats.text.passages import is_end_mark, split_passages
from rbfviz.formats.vocabulary import is_setting, meaning
from rbfviz.problem.errors import InputError

_MOST_FOOTERS = 5
_ASSIGNED_LIST = re.compile(r"(?m)^[\w \t]{1,60}[=:]\s*+[\[{]")


def read_delimited(source: Source, remarks: Remarks) -> list[Draft]:
    text, layout = source.text, source.options.layout
    could_be_table = layout == "table" or not (layout or _ASSIGNED_LIST.search(text, 0, 5_000))
    if not could_be_table or not (start := find_start(source)):
        return []
    source = replace(source, separator=start.separator, syntax="table")
    width, first, is_own = len(start.names), start.row + start.has_header, start.names == PACKING_COLUMNS
    require_few("columns", width)
    rest, stretch = cut_plain_stretch(text, start.separator, start.names)
    rows = split_rows(rest, start.separator)
    if start.separator == SPACES:
        rows[first:] = [r if len(r) == width and start.has_header else join_words(r) for r in rows[first:]]

    def line_of(row: int) -> int:
        return row + 1 + len(stretch[0]) * (row >= 2 * MARGIN)

    unusual = _unusual_rows(rows, first, width)
    lines = {at: line_of(at) for at in (start.row, *unusual)}
    stating, header = {at for at in lines if any(rows[at])}, [cell.strip() for cell in rows[start.row]]
    settings = [] if is_own else take_settings(rows, lines)
    titles = {at + 1: _joined(row) for at, row in enumerate(rows[: start.row]) if sum(map(bool, row)) == 1}
    dropped = set()
    for at in unusual:
        row = [cell.strip() for cell in rows[at]]
        is_header = start.has_header and row == header
        kind = "" if is_own or is_header else aside_kind(row) or "a title" * _is_title(at, rows, header)
        if kind not in ("", "a rule"):
            remarks.note(f'Line {line_of(at)}, "{_joined(row)}", is read as {kind}, and is no item.')
        if kind == "a title" or (is_header and not any(rows[at - 1])) or (at in stating and not any(row)):
            titles[line_of(at)] = "" if is_header else _joined(row)
        if kind or not any(row) or is_header:
            dropped.add(at)
        rows[at] += [""] * (width - len(row))
    kept = [at for at in range(first, len(rows)) if at not in dropped]
    require_few("cells", len(kept) * width)
    for _ in range(_MOST_FOOTERS):
        if len(kept) > 1 and not is_own and _is_footer(rows, kept, stretch, start.names):
            remarks.note(f'Line {line_of(kept[-1])}, "{_joined(rows[kept.pop()])}", is read as a footer.')
    if not kept:
        raise InputError("the table is empty: it has a header and no rows", place=f"line {start.row + 1}")
    for at in unusual:
        if at <= kept[-1] and at not in dropped:
            _require_fit(rows[at], width, line_of(at), source, remarks)

    above, body, columns = sum(at < 2 * MARGIN for at in kept[: 2 * MARGIN]), [rows[at] for at in kept], []
    for place, name in enumerate(_distinct(start.names)):
        cells: list = [row[place].strip() for row in body]
        cells = list(map(unguard, cells)) if "'" in rest else cells
        if stretch[place] and isinstance(stretch[place][0], int):
            cells = [int(cell) if cell.isdecimal() and len(cell) < 18 else cell for cell in cells]
        cells[above:above] = stretch[place]

        def locate(row: int, place: int = place) -> Place:
            within = min(max(row - above, 0), len(stretch[0]))
            is_cut = above <= row < above + len(stretch[0])
            return Place(2 * MARGIN + 1 + within if is_cut else line_of(kept[row - within]), place)

        columns.append(Column(name, cells, locate))
    for at, row in enumerate([] if start.has_header else rows[: start.row]):
        if not all(map(is_number, filter(None, row))) and sum(map(is_number, row)) > 1:
            remarks.warn(f'line {at + 1}, "{_joined(row)}", is not like the rows below, and is left out.')
    settings += _settings_above(rows[: start.row], len(columns[0]), source, remarks)
    drafts = read_table(columns, settings, source, remarks, titles=titles)
    drafts[0].separator = start.separator
    return drafts


def _unusual_rows(rows: Rows, first: int, width: int) -> list[int]:
    """The rows that may be something else than an item. A quick sieve, as there may be millions."""
    sample = [row for row in rows[first : first + MARGIN] if len(row) == width]
    filled = [at for at in range(width) if 2 * sum(bool(row[at].strip()) for row in sample) > len(sample)]
    blanks, middle, header = width - len(filled), range(first + MARGIN, len(rows) - MARGIN), rows[first - 1]
    return [
        at
        for at, row in enumerate(rows[first:], first)
        if len(row) != width or row.count("") > blanks or row == header or at not in middle
        or not filled or TELLTALE.match(row[filled[0]])
    ]  # fmt: skip


def _is_title(at: int, rows: Rows, header: list[str]) -> bool:
    """A row of one cell of words, above the header again, or at the start of a group of rows."""
    cells = [cell for cell in rows[at] if cell.strip()]
    if len(cells) != 1 or is_number(cells[0]):
        return False
    below = [[cell.strip() for cell in row] for row in rows[at + 1 : at + 5] if any(row)]
    has_groups = not all(map(any, rows[at : at + MARGIN]))
    is_set_off = not any(rows[at - 1]) or (rows[at - 1] == header and has_groups)
    return header in below[:2] or (is_set_off and any(sum(map(bool, row)) > 1 for row in below))


def _is_footer(rows: Rows, kept: list[int], stretch: list, names: list[str]) -> bool:
    """A last row of words, or of the columns' sums with no label."""
    row = [cell.strip() for cell in rows[kept[-1]]]
    filled = [cell for cell in row if cell]
    if not any(map(is_number, filled)):
        is_sentence = len(filled[0].split()) > 2 or ":" in filled[0] or is_end_mark(filled[0])
        return (is_sentence and len(filled) == 1) or (kept[-1] - kept[-2] > 1 and len(filled) < len(names))
    is_sparse = len(filled) < sum(bool(cell.strip()) for cell in rows[kept[-2]])
    if not is_sparse or len(kept) < 3 or not all(map(is_number, filled)):
        return False
    above = [rows[at] for at in kept[:-1]]
    return any(
        math.isclose(magnitude(cell), sum(map(magnitude, [r[place] for r in above] + stretch[place])))
        for place, (cell, name) in enumerate(zip(row, names, strict=False))
        if cell and meaning(name).role != "capacity"
    )


def _require_fit(row: list[str], width: int, line: int, source: Source, remarks: Remarks) -> None:
    extra = "".join(row[width:]).strip()
    if extra and source.separator != "\t" and not extra.startswith(("#", "//")):
        cause = f'the row "{shown(source.separator.join(row))}" has more cells than the table has columns'
        hint = "; put a number with a comma in quotes" if source.separator == "," else ""
        raise InputError(cause + hint, place=f"line {line}")
    remarks.note("Cells to the right of the table are not used.", extra)


def _settings_above(rows: Rows, items: int, source: Source, remarks: Remarks) -> list[Column]:
    settings = take_settings(rows) if source.separator != SPACES else []
    settings += take_keyed_row(rows)
    text = "\n".join((" " if source.separator == SPACES else "\t").join(row).strip() for row in rows)
    for field in to_fields(split_passages(text), Source(text, source.options, separator="\t"), Remarks()):
        if field.name != UNLABELLED:  # in a title such as "Order 17" the number is no count
            settings += [field] * (field.role == "count" or is_setting(field.name))
        elif len(field) == 2 and str(items) in field.values:
            at = int(field.values[0] == str(items))
            settings += [stated("capacity", field.values[at], field.locate(at))]
            remarks.assign("count", field.pick([1 - at]))
        else:
            settings.append(stated(f"{shown(field.values[0])} (above)", field.values[0], field.locate(0)))
    return settings


def _distinct(names: list[str]) -> list[str]:
    """A column with no header, or with another's, goes by its number."""
    names = [" ".join(name.split()) for name in names]
    numbered = [f"{name} ({at + 1})" if name in names[:at] else name for at, name in enumerate(names)]
    return [numbered[at] if name else str(at + 1) for at, name in enumerate(names)]


def _joined(row: list[str]) -> str:
    return shown(" ".join(" ".join(row).split()))
