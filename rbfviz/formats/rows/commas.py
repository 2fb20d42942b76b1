"""Whether 12,5 is one number or two."""

import re

from rbfviz.formats.draft import SAMPLE, Remarks, Source
from rbfviz.formats.numerals import is_number, is_numbering, magnitude
from rbfviz.formats.rows.candidates import Candidate, usual_readings
from rbfviz.formats.rows.numbers import Numbers

_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_ONLY_AS_NUMBER = re.compile(r",0|^0,|\..*,")  # as two numbers, one would be zero or start with it
_ONLY_AS_LIST = re.compile(r"\d+(,\d+)+,\d\d?|[1-9]\d{3,},[1-9]\d{3,}|.*(\.\d\d?,|,\d\d?\.).*")


def are_in_numbers(whole: Numbers, parted: Numbers, is_sure: bool, source: Source, remarks: Remarks) -> bool:
    """`whole` keeps the commas between digits. `is_sure` says that something else parts the values."""
    start, options = whole.text.rfind("\n", 0, max(whole.text.find(",") - SAMPLE, 0)) + 1, source.options
    rows = [row for line in whole.text[start : start + 20_000].split("\n") if (row := line.split())]
    marked = [value for row in rows for value in row if "," in value][:SAMPLE]
    if 2 * sum(map(is_number, marked)) <= len(marked) or (source.separator == "," and not is_sure):
        return False
    are_thousands, is_column = all(map(_THOUSANDS.fullmatch, marked)), all(len(row) == 1 for row in rows[2:])
    has_columns = options.layout == "size-count" or options.size_column or options.numbers_a_column
    if options.decimal:
        return options.decimal == "comma" or (are_thousands and not (has_columns and is_column))
    are_numbered = is_numbering([value.split(",")[0] for value in marked], 5)
    if not is_sure and (are_numbered or any(map(_ONLY_AS_LIST.fullmatch, marked))):
        return False
    if is_sure or any(map(_ONLY_AS_NUMBER.search, marked)):
        return True
    as_whole, as_parted = _sure_header(whole, source), _sure_header(parted, source)
    if any(value.count(",") > 1 for value in marked):  # 1,250,500 among plain numbers, or rows of a grid
        return len(marked) > 1 and not as_parted and any("," not in each for row in rows[:-1] for each in row)
    if any(len(row) > 1 and "," in "".join(row) for row in rows):
        return True
    if bool(as_whole) != bool(as_parted) or (as_whole and "," in as_whole.stated["capacity"]):
        return bool(as_whole)
    if has_columns or options.layout in ("table", "list" if rows[1:] else ""):
        return options.layout == "list"
    remarks.offer_columns(["1", "2"])
    question = f"{marked[0]} could be one number or two: which mark starts the decimals?"
    asked = whole.column("", whole.values.index(marked[0])).question(question, "decimal", ["comma", "point"])
    asked.answers += [{"decimal": "point", "size_column": each} for each in "12" if are_thousands]
    body = [row[0] for row in rows[sum("," not in row[0] for row in rows[:2]) if as_whole else 0 : SAMPLE]]
    has_capacity = source.syntax or as_whole or source.capacity  # else that is the first thing to ask
    if has_capacity and not _lean_to_decimals(body, are_thousands, source):
        raise asked
    if all("," in value for value in body[1:]) or whole.has_gaps:
        remarks.doubt(question, asked.answers)
    return True


def _lean_to_decimals(values: list[str], are_thousands: bool, source: Source) -> bool:
    """With one such value a row, the other reading is a size and its quantity."""
    firsts, _, seconds = zip(*(value.partition(",") for value in values), strict=True)
    if are_thousands:
        return min(map(len, firsts)) < 3 or magnitude(source.options.capacity or 10**6) >= 10**5
    # Sizes would be distinct. Decimals tend to have one width, and quantities tend to be 1 or 2.
    are_few_small = 3 * sum(each in ("1", "2") for each in seconds) <= len(values) > 2
    are_even = len(set(map(len, seconds))) == 1 and are_few_small
    return are_even or len(set(firsts)) < len(firsts) or "" in seconds


def _sure_header(numbers: Numbers, source: Source) -> Candidate | None:
    """With another capacity given, what looks like a header may be chance."""
    given = source.capacity
    readings = usual_readings(numbers) if source.options.layout != "list" else []
    return next((each for each in readings if given in (0, each.capacity)), None)
