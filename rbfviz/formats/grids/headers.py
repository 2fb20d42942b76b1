"""Where a table starts in the first rows of a text, and what parts its cells."""

import re
from collections import Counter
from typing import NamedTuple

from rbfviz.formats.draft import Source
from rbfviz.formats.grids.cells import SEPARATORS, SPACES, WIDE_SPACES, Rows, split_rows
from rbfviz.formats.grids.margins import aside_kind, join_words, take_settings
from rbfviz.formats.numerals import UNITS, is_number, is_numbering
from rbfviz.formats.own_files import PACKING_COLUMNS
from rbfviz.formats.vocabulary import CLEAR, meaning
from rbfviz.problem.errors import InputError

_FIRST_LINES, _FIRST_LETTERS = 80, 60_000
_WIDEST = 200  # columns looked at
_SPACED = (SPACES, WIDE_SPACES)
_LIST_CELL = re.compile(r"\[[\d\s.,;]++\]|[\d.]++(?:[,;|]? [\d.]++|[,;|][\d.]++(?=[,;|]))[\d\s.,;|]*+")
_READ_ROLES = ("size", "quantity", "count", "capacity", "label", "item", "instance")


class Start(NamedTuple):
    merit: tuple[bool, int, float]  # a size column, the known headers, the share of rows that fit
    separator: str
    row: int  # of the header, or of the first item if there is none
    names: list[str]
    has_header: bool = True


def find_start(source: Source) -> Start | None:
    text = source.text
    lines = text[:_FIRST_LETTERS].split("\n")
    first = "\n".join(lines[: min(_FIRST_LINES, len(lines) - (len(text) > _FIRST_LETTERS)) or 1])
    if not re.search(r"[^\W\d]", first):
        return None
    for separator in ",\t":
        if lines[0] == separator.join(PACKING_COLUMNS):
            return Start((True, len(PACKING_COLUMNS), 1), separator, 0, PACKING_COLUMNS)
    found: list[Start] = []
    for separator in [source.separator] if source.separator else SEPARATORS:
        if separator not in first and not (separator == WIDE_SPACES and "\t" in first):
            continue
        try:
            rows = [[cell.strip() for cell in row] for row in split_rows(first, separator)]
        except InputError:
            continue
        if separator != SPACES:
            take_settings(rows)
        start = _with_header(rows, separator, source) or _without_header(rows, separator)
        found += [start] if start else []
        if start and start.merit[0] and start.merit[1] > 1 and start.merit[2] > 0.9:
            break
    return max(found, key=lambda start: start.merit, default=None)


def _with_header(rows: Rows, separator: str, source: Source) -> Start | None:
    """The row of words that best describes the numbers below it. Of equals, the nearest to them wins."""
    has_number = [any(map(is_number, row[:60])) for row in rows]
    best = None
    for at, row in enumerate(rows):
        if has_number[at] or not any(row) or aside_kind(row) == "a rule":
            continue
        is_next_to_best = best is not None and not any(has_number[best.row : at])
        if best and best.merit[0] and not is_next_to_best:
            break
        below = [each for each in rows[at + 1 :] if any(each)][:30]
        items = [each for each in below if not aside_kind(each)]
        start = _as_header(_names(row, items, separator), items, at, separator, source) if items else None
        if start and (best is None or (start.merit[:2], is_next_to_best) > (best.merit[:2], False)):
            best = start
    if best and separator in _SPACED and any(row and all(map(is_number, row)) for row in rows[: best.row]):
        # With a count and a capacity above and only numbers below, the words between are a remark.
        return None if all(map(is_number, rows[best.row + 1])) else best
    return best


def _names(row: list[str], items: Rows, separator: str) -> list[str]:
    """The header's cells, lined up with the columns."""
    names = [re.sub(r"^(#|//|%)\s*(?=\w)(?!of\b)", "", row[0]), *row[1:]]
    if separator == SPACES:
        names = re.findall(r"\S+(?: [(\[]\S+[)\]])?", " ".join(names))  # keeps "length (mm)" together
    if separator in _SPACED and names[:1] in (["#"], ["//"], ["%"]) and len(items[0]) < len(names):
        return names[1:]
    # pandas and R print an index with no header above it.
    is_short = all(len(item) == len(names) + 1 for item in items) and (separator in _SPACED or len(names) > 1)
    return ["", *names] if is_short and _counts_up(items, 0, 2 if len(names) > 1 else 4) else names


def _as_header(names: list[str], items: Rows, at: int, separator: str, source: Source) -> Start | None:
    if separator == SPACES:
        items = [join_words(row) if len(row) > len(names) else row for row in items]
    named = {place: meaning(name) for place, name in enumerate(names[:_WIDEST]) if name}
    filled = {place for row in items for place, cell in enumerate(row[:_WIDEST]) if cell}
    numeric = {place for row in items[:6] for place, cell in enumerate(row[:_WIDEST]) if _has_sizes(cell)}
    if not numeric & named.keys() or any(map(_is_list_of_sizes, items)):
        return None
    sizes = [place for place, each in named.items() if each.role == "size" and place in filled]
    has_size = bool(sizes) or any(each.role == "item" and place in numeric for place, each in named.items())
    has_size = has_size or str(source.options.size_column).casefold() in map(str.casefold, names)
    known = sum(each.role in _READ_ROLES for each in named.values())
    fit = sum(len(row) == len(names) for row in items) / len(items)
    fits = fit >= 0.7 or separator == "\t"  # a workbook's rows end at their last value
    is_wide = 2 * sum(sum(map(bool, row)) > 1 for row in items) > len(items)

    if len(named) == 1:  # one word over several columns is a title, unless the others only number the rows
        is_table = is_wide and fits and all(_counts_up(items, place, 1) for place in numeric - named.keys())
        is_table = is_table and (has_size or 0 not in named)
    elif separator in _SPACED:
        is_table = fits and not any(name.endswith((":", "=")) for name in names[:-1])
        if len(numeric) == len(names):
            is_table = is_table and (has_size or (known > 0 and separator == WIDE_SPACES))
            is_table = is_table and not (separator == SPACES and _is_one_phrase(names, items))
        is_table = is_table and (has_size or (is_wide and len(items) > 1))
    elif has_size:
        is_table = is_wide or (known > 1 and any(len(row) > 1 for row in items))
    else:
        lists_stock = any(each.role == "capacity" and each.strength == CLEAR for each in named.values())
        is_table = is_wide and fits and (len(items) > 1 or lists_stock)
    return Start((has_size, known, fit), separator, at, names) if is_table else None


def _counts_up(items: Rows, place: int, shortest: int) -> bool:
    return is_numbering([row[place] for row in items if place < len(row)], shortest)


def _has_sizes(cell: str) -> bool:
    return is_number(cell) or bool(_LIST_CELL.fullmatch(cell))


def _is_list_of_sizes(row: list[str]) -> bool:
    """Whether the row is "Length, 12, 11, 10": then the table lies on its side, as labelled lists."""
    key = meaning(row[0])
    return key.exact and (key.role, key.strength) == ("size", CLEAR) and sum(map(is_number, row[1:9])) > 1


def _is_one_phrase(names: list[str], items: Rows) -> bool:
    """Over a grid, "item sizes" is a title; over 1 12, 2 11, "item size" is a header."""
    roles = [meaning(name).role for name in names]
    has_other_columns = roles.count("size") > 1 or {"quantity", "count", "label", "capacity"} & set(roles)
    return not has_other_columns and not _counts_up(items, 0, 2)


def _without_header(rows: Rows, separator: str) -> Start | None:
    """Rows that are all alike, of a label and one or more numbers."""
    if separator == SPACES:
        rows = [join_words(row) for row in rows]
        take_settings(rows)
    filled = {at: row for at, row in enumerate(rows) if any(row[len(row) > 2 :]) and not aside_kind(row)}
    shapes = {at: tuple(map(is_number, filter(None, row[:9]))) for at, row in filled.items()}
    mixed = Counter(shape for shape in shapes.values() if any(shape) and not all(shape))
    if not mixed:
        return None
    usual, count = mixed.most_common(1)[0]
    first = next(at for at in shapes if shapes[at] == usual)
    below = [shape for at, shape in shapes.items() if at >= first]
    has_other_numbers = any(all(shape) or sum(shape) > sum(usual) for shape in below)
    if count < max(2, 0.6 * len(below)) or has_other_numbers or sum(usual) > 4:
        return None
    words = [cell for at in filled if at >= first for cell in rows[at] if cell and not is_number(cell)]
    if any(map(_is_key, words)) or set(map(str.lower, words)) <= UNITS.keys():
        return None
    return Start((False, 0, count / len(below)), separator, first, [""] * len(rows[first]), has_header=False)


def _is_key(word: str) -> bool:
    role, strength, _, exact = meaning(word)
    is_known = exact and role in ("size", "quantity", "count", "instance", "capacity") and strength >= CLEAR
    is_list = exact and role == "item" and word.lower() in ("items", "objects", "pieces", "cuts", "orders")
    return is_known or is_list or bool(re.search(r"[:=]\s*\d|^[#%]|^//", word))
