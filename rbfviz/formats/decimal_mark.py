"""Whether a file writes 1.5 or 1,5, and so what it means by 1,200."""

import math
from itertools import islice

from rbfviz.formats.draft import Draft, Remarks, Source, shown
from rbfviz.formats.numerals import marked, parse, to_floats
from rbfviz.formats.options import NeedsChoice

_OTHER = {"point": "comma", "comma": "point"}
_ENOUGH = 20_000  # values; a file that is still undecided by then writes all its numbers alike


def choose_decimal_mark(drafts: list[Draft], source: Source, remarks: Remarks) -> str:
    columns = (each for draft in drafts for each in (draft.capacity, draft.sizes, draft.quantities) if each)
    has_marks = "." in source.text or "," in source.text or drafts[0].sheet or source.stock
    if source.options.decimal or not has_marks:
        return source.options.decimal or "point"
    doubtful = []
    for column, value in islice(((c, value) for c in columns for value in marked(c.values)), _ENOUGH):
        possible = [mark for mark in _OTHER if not math.isnan(parse(value, mark)[0])]
        if len(possible) == 1:
            remarks.note(f"Read with a decimal comma, as in {shown(value)}.", possible == ["comma"])
            return possible[0]
        doubtful += [(column, value)] * bool(possible)
    if not doubtful:
        return "point"
    column, value = doubtful[0]
    fitting = [mark for mark in _OTHER if all(_fits(draft, source, mark) for draft in drafts)]
    readings = " or ".join(shown(parse(value, each)[0]) for each in _OTHER)
    question = f"{value} could be {readings}: which mark starts the decimals?"
    if not (mark := _likelier_mark(drafts, source, "point" if "." in value else "comma", fitting)):
        raise NeedsChoice(question, "decimal", _OTHER, place=str(column.locate(column.values.index(value))))
    if len(fitting) == 2:
        remarks.doubt(question, [{"decimal": each} for each in _OTHER])
    remarks.note(f"{value} is read as {shown(parse(value, mark)[0])}.")
    return mark


def _likelier_mark(drafts: list[Draft], source: Source, as_decimals: str, fitting: list[str]) -> str:
    """Every marked number has three digits after its mark, so only their magnitudes can tell."""
    sizes = list({size for draft in drafts for size in draft.sizes.values[:_ENOUGH]})
    doubtful, as_thousands = set(marked(sizes)), _OTHER[as_decimals]
    separator = drafts[0].separator or source.separator
    largest_plain = max((parse(size)[0] for size in sizes if size not in doubtful), default=math.inf)
    if doubtful and 100 <= largest_plain < 1000:  # 1.200 beside 850
        return as_thousands
    # Whoever writes 1.200 and 2.500 for 1.2 and 2.5 would write 85.000 as well, not 85.
    if len(doubtful) > 1 and largest_plain < 100 and all(size.endswith("0") for size in doubtful):
        return as_thousands if as_thousands in fitting else as_decimals
    if len(fitting) < 2 or separator == ",":
        return (fitting or ["point"])[0]
    if doubtful and all(_capacity(draft, source, as_decimals) >= 1000 for draft in drafts):  # 1.200 in 6000
        return as_thousands
    is_roomy = any(_capacity(draft, source, "point") >= 1000 for draft in drafts)
    return "point" * (bool(doubtful) and as_decimals == "point" and separator != ";" and not is_roomy)


def _fits(draft: Draft, source: Source, mark: str) -> bool:
    are_whole = not draft.quantities or not (to_floats(draft.quantities.values, mark)[0] % 1).any()
    return are_whole and to_floats(draft.sizes.values, mark)[0].max() <= _capacity(draft, source, mark)


def _capacity(draft: Draft, source: Source, mark: str) -> float:
    if source.options.capacity is not None:
        return parse(str(source.options.capacity))[0]
    return parse(draft.capacity.values[0], mark)[0] if draft.capacity else math.nan
