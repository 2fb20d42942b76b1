"""Numbers however they are parted, to a Block. The hard part is the comma: 1,2 may be one number or two."""

import re

from rbfviz.errors import InputError
from rbfviz.formats.block import Block
from rbfviz.formats.counted import Header, find_header
from rbfviz.formats.draft import Context, shown
from rbfviz.formats.numerals import UNITS, is_number, magnitude
from rbfviz.formats.options import NeedsChoice
from rbfviz.formats.pairs import is_numbering, look_like_quantities

_SAMPLE = 20_000  # letters
_UNIT = "|".join(sorted((unit for unit in UNITS if unit not in ('"', "x")), key=len, reverse=True))
_SPACED_UNIT = re.compile(rf"(?<=\d) (?=(?:{_UNIT})(?!\w))", re.IGNORECASE)
_NOT_PLAIN = re.compile(r"[^0-9.\s]|[^\x00-\x7f]")
_THIN_GROUP = re.compile(r"(?<=\d)[\xa0\u2009\u202f](?=\d{3}(?!\d))")
_GROUPED = r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?"
_GROUPED_CELL = re.compile(rf'(?m)(?:^|(?<=[\t;|"])|(?<=, )) ?{_GROUPED}(?= ?(?:[\t;|"]|, |$))')
_LIST_MARK = re.compile(r"(?m)^[ \t]*+(?:[-*•]|\d++[.):])[ \t]++(?=\d)")
_QUOTED_COMMA = re.compile(r'"(\d[\d.]*+,[\d.,]++)"')
_TIMES = re.compile(r"(?m)^[ \t]*+([\d.,]++) ?[x×*] ?([\d.,]++)[ \t]*+$")
_PUNCTUATION = str.maketrans(dict.fromkeys(';|"[](){}，、；', " "))


def to_block(text: str, first_line: int, context: Context) -> Block:
    text = text[:-80] + re.sub(r"(?<=\d)\.$", "", text[-80:].rstrip())  # a sentence's full stop
    start = text[:_SAMPLE].lstrip()
    if _LIST_MARK.match(start) and len(_LIST_MARK.findall(start)) > start.count("\n") / 2:
        text = _LIST_MARK.sub("", text)
    if _TIMES.match(start) and _TIMES.search(text[:_SAMPLE]):
        text = _times_as_pairs(text, first_line)
    if not _NOT_PLAIN.search(text):
        return _join_thousands(Block(text, first_line), context)
    text = _SPACED_UNIT.sub("", _THIN_GROUP.sub("", text))
    if re.search(r'\d ?[\t;|] ?\d|"', start) and "[" not in start:
        text = _GROUPED_CELL.sub(lambda cell: cell[0].replace(" ", ""), text)
    if (
        '"' in text
        and _QUOTED_COMMA.search(text)
        and re.search(r'",|,"|^"[\d.]+,[\d.]+"$', text, re.MULTILINE)
    ):
        text = _QUOTED_COMMA.sub(lambda cell: cell[1].replace(",", "\0"), text)
        return Block(text.translate(_PUNCTUATION).replace(",", " ").replace("\0", ","), first_line)
    other_separator = re.search(r"\d ?[\t;|] ?\d", start) or context.separator in ("\t", ";", "|")
    in_brackets = start[:1] in "[({" and not other_separator
    text = re.sub(r"(?<!\d)'|'(?!\d)", " ", text) if "'" in text else text
    text = text.translate(_PUNCTUATION)
    if "," not in text:
        return _join_thousands(Block(text, first_line), context)
    whole = Block(re.sub(r",(?!\d)|(?<!\d),(?=\d)", " ", text), first_line)
    parted = Block(text.replace(",", " "), first_line)
    if in_brackets or not _commas_are_in_numbers(whole, parted, bool(other_separator), context):
        return parted
    return _join_thousands(whole, context)


def _commas_are_in_numbers(whole: Block, parted: Block, other_separator: bool, context: Context) -> bool:
    first = whole.text.find(",")
    start = whole.text.rfind("\n", 0, max(first - 200, 0)) + 1
    start = max(start, whole.text.rfind(" ", 0, max(first - _SAMPLE // 2, 0)) + 1)
    rows = [row for line in whole.text[start : start + _SAMPLE].split("\n") if (row := line.split())]
    marked = [value for row in rows for value in row if "," in value][:200]
    if not marked or (context.separator == "," and not other_separator):
        return False
    if 2 * sum(map(is_number, marked)) <= len(marked) or any(
        re.fullmatch(r"\d+(,\d+)+,\d\d?", v) for v in marked
    ):
        return False
    in_threes = all(re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", value) for value in marked)
    if context.options.decimal == "point" and not in_threes:
        return False
    firsts = [value.split(",")[0] for value in marked]
    if is_numbering(firsts, shortest=5) and context.options.decimal is None:
        return False
    if (
        other_separator
        or context.options.decimal
        or any(re.search(r",0|^0,|\..*,", value) for value in marked)
    ):
        return True
    if any(value.count(",") > 1 for value in marked):
        return len(marked) > 1 and any("," not in value for row in rows[:-1] for value in row)
    if any(len(row) > 1 and "," in "".join(row) for row in rows):
        return True
    as_whole, as_parted = _sure_header(whole, context), _sure_header(parted, context)
    if bool(as_whole) != bool(as_parted):
        return bool(as_whole)
    body = rows[as_whole.rows :] if as_whole else rows
    has_capacity_comma = as_whole and "," in whole.values[as_whole.capacity_at]
    if (
        in_threes
        or has_capacity_comma
        or len(set(firsts)) < len(firsts)
        or any("," not in row[0] for row in body[:200])
    ):
        return True
    if context.options.layout == "size-count" or (context.options.layout == "list" and len(rows) > 1):
        return context.options.layout == "list"
    if context.options.capacity is None and not as_whole and not context.has_stated_capacity:
        return True  # the missing capacity is the first thing to ask about
    question = (
        f"{shown(marked[0])} could be one number or two: is its comma a decimal mark, or is that the point?"
    )
    raise NeedsChoice(
        question, "decimal", ["comma", "point"], place=whole.place(whole.values.index(marked[0]))
    )


def _sure_header(block: Block, context: Context) -> Header | None:
    """With another capacity given, what looks like a header may be chance."""
    header, given = find_header(block), context.options.capacity
    agrees = header and (given is None or magnitude(block.values[header.capacity_at]) == magnitude(given))
    return header if agrees and context.options.layout != "list" else None


def _times_as_pairs(text: str, first_line: int) -> str:
    """Lines of "1200 x 3" or "3 x 1200" as rows of size and quantity."""
    left, right = zip(*_TIMES.findall(text[:_SAMPLE]), strict=True)
    if look_like_quantities(left, right):
        return _TIMES.sub(r"\1 \2", text)
    if look_like_quantities(right, left):
        return _TIMES.sub(r"\2 \1", text)
    cause = f"{left[0]} x {right[0]} may have a second dimension; name the columns, such as size and quantity"
    raise InputError(cause, place=Block(text, first_line).place(0))


def _join_thousands(block: Block, context: Context) -> Block:
    """1 200 on a line of its own, among lines of one number each, is 1200."""
    start = block.text[:_SAMPLE]
    if not re.search(r"\d \d{3}(?!\d)", start):
        return block
    lines = [line.strip() for line in start.split("\n")[:200] if line.strip()]
    several = [line for line in lines if len(line.split()) > 1]
    if not several or not all(re.fullmatch(_GROUPED + r"[a-z]*", line) for line in several):
        return block
    joined = Block(re.sub(r"(?<=\d) (?=\d{3}(?!\d))", "", block.text), block.first_line)
    padded = any(" 0" in line for line in several)
    # In a grid, only the last row is short.
    could_be_grid = all(" " in line for line in lines[:-1])
    if (
        not padded
        and (could_be_grid or find_header(block))
        and not (find_header(joined) and not find_header(block))
    ):
        return block
    context.note(f"{several[0]} is read as one number.")
    return joined
