"""Whether 12,5 is one number or two."""

import re

from rbfviz.formats.draft import Context, shown
from rbfviz.formats.numerals import is_number, magnitude
from rbfviz.formats.options import NeedsChoice
from rbfviz.formats.text.block import Block
from rbfviz.formats.text.counted import Header, find_header
from rbfviz.formats.text.pairs import is_numbering

_SAMPLE = 20_000  # letters
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_ONLY_AS_NUMBER = re.compile(r",0|^0,|\..*,")  # as two numbers, one would be zero or start with it
_ONLY_AS_LIST = re.compile(r"\d+(,\d+)+,\d\d?|[1-9]\d{3,},[1-9]\d{3,}")


def commas_are_in_numbers(whole: Block, parted: Block, other_separator: bool, context: Context) -> bool:
    """`whole` is the text with its commas between digits kept, and `parted` has spaces in their place."""
    rows = _rows_at_first_comma(whole.text)
    marked = [value for row in rows for value in row if "," in value][:200]
    if not marked or (context.separator == "," and not other_separator):
        return False
    if 2 * sum(map(is_number, marked)) <= len(marked):
        return False
    decimal = context.options.decimal
    if decimal:
        return decimal == "comma" or all(map(_THOUSANDS.fullmatch, marked))
    if other_separator:
        return True
    if any(map(_ONLY_AS_LIST.fullmatch, marked)) or is_numbering(
        [value.split(",")[0] for value in marked], 5
    ):
        return False
    if any(map(_ONLY_AS_NUMBER.search, marked)):
        return True
    if any(value.count(",") > 1 for value in marked):  # 1,250,500 among plain numbers, or rows of a grid
        return len(marked) > 1 and any("," not in value for row in rows[:-1] for value in row)
    if any(len(row) > 1 and "," in "".join(row) for row in rows):
        return True
    as_whole, as_parted = _sure_header(whole, context), _sure_header(parted, context)
    if bool(as_whole) != bool(as_parted):
        return bool(as_whole)
    if as_whole and "," in whole.values[as_whole.capacity_at]:
        return True
    has_capacity = bool(as_whole) or context.has_stated_capacity or context.options.capacity is not None
    if not has_capacity or _is_column_of_numbers(
        rows[as_whole.rows :] if as_whole else rows, marked, context
    ):
        return context.options.layout != "size-count"  # a missing capacity is the first thing to ask about
    first, second = shown(marked[0]).split(",")[0], shown(marked[0]).split(",")[-1]
    question = f"{first},{second} could be {first}.{second}, or {first} and {second}: which mark starts the decimals?"
    place = whole.place(whole.values.index(marked[0]))
    raise NeedsChoice(question, "decimal", ["comma", "point"], place=place)


def _is_column_of_numbers(rows: list[list[str]], marked: list[str], context: Context) -> bool:
    """With one such value a row, the other reading is a size and its quantity."""
    if context.options.layout == "size-count" or (context.options.layout == "list" and len(rows) > 1):
        return True
    firsts, seconds = zip(*(value.split(",") for value in marked), strict=True)
    if all(map(_THOUSANDS.fullmatch, marked)):
        return min(map(len, firsts)) < 3 or magnitude(context.options.capacity or 10**6) >= 10**5
    if len(set(firsts)) < len(firsts) or any("," not in row[0] for row in rows[:200]):
        return True
    # Decimals tend to have one width, and quantities tend to be 1 or 2.
    return (
        len(rows) > 2
        and len(set(map(len, seconds))) == 1
        and 3 * sum(each in ("1", "2") for each in seconds) <= len(rows)
    )


def _rows_at_first_comma(text: str) -> list[list[str]]:
    first = text.find(",")
    start = (
        max(text.rfind("\n", 0, max(first - 200, 0)), text.rfind(" ", 0, max(first - _SAMPLE // 2, 0))) + 1
    )
    return [row for line in text[start : start + _SAMPLE].split("\n") if (row := line.split())]


def _sure_header(block: Block, context: Context) -> Header | None:
    """With another capacity given, what looks like a header may be chance."""
    header, given = find_header(block), context.options.capacity
    agrees = header and (given is None or magnitude(block.values[header.capacity_at]) == magnitude(given))
    return header if agrees and context.options.layout != "list" else None
