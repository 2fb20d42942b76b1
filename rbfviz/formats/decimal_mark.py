"""Whether a file writes 1.5 or 1,5, and so what it means by 1,200."""

import math
from itertools import chain

import numpy as np

from rbfviz.formats.draft import Context, Draft, Value, shown
from rbfviz.formats.numerals import marked, parse, to_floats
from rbfviz.formats.options import NeedsChoice

_OTHER = {"point": "comma", "comma": "point"}
_ENOUGH_VALUES = 20_000  # a file that is still undecided by then writes all its numbers alike


def choose_decimal_mark(drafts: list[Draft], context: Context) -> str:
    if context.options.decimal:
        return context.options.decimal
    doubtful = ""
    values = chain.from_iterable(marked(column) for draft in drafts for column in _columns(draft))
    for _, value in zip(range(_ENOUGH_VALUES), values, strict=False):
        possible = [mark for mark in _OTHER if not math.isnan(parse(value, mark)[0])]
        if possible == ["comma"]:
            context.note(f"Read with a decimal comma, as in {shown(value)}.")
        if len(possible) == 1:
            return possible[0]
        if possible:
            doubtful = doubtful or value
    if not doubtful:
        return "point"

    as_decimals = "point" if "." in doubtful else "comma"
    mark = _likelier_mark(drafts, context, as_decimals)
    if mark is None:
        readings = " or ".join(shown(parse(doubtful, each)[0]) for each in _OTHER)
        question = f"{doubtful} could be {readings}: which mark starts the decimals?"
        raise NeedsChoice(question, "decimal", _OTHER, place=_place_of(doubtful, drafts))
    context.note(f"{doubtful} is read as {shown(parse(doubtful, mark)[0])}; if not, set the decimal mark.")
    return mark


def _likelier_mark(drafts: list[Draft], context: Context, as_decimals: str) -> str | None:
    """Every marked number has three digits after its mark, so only their magnitudes can tell."""
    as_thousands = _OTHER[as_decimals]
    sizes = list({size for draft in drafts for size in draft.sizes[:_ENOUGH_VALUES]})
    doubtful = set(marked(sizes))
    plain = [parse(size)[0] for size in sizes if size not in doubtful]
    # Whoever writes 1.200 for 1.2 would write 850.000 as well, not 850.
    padded = all(size.endswith("0") for size in doubtful) and bool(plain)
    if doubtful and plain and max(plain) < 1000 and (max(plain) >= 100 or (padded and len(doubtful) > 1)):
        return as_thousands if max(plain) >= 100 or _all_fit(drafts, context, as_thousands) else as_decimals
    fitting = [mark for mark in _OTHER if _all_fit(drafts, context, mark)]
    if len(fitting) == 1:
        return fitting[0]
    if not fitting or context.separator == ",":
        return "point"
    # In bins of 6000, written so, 1.200 and 2.500 are hardly a little over 1 and 2.
    if doubtful and all(_capacity(draft, context, as_decimals) >= 1000 for draft in drafts):
        return as_thousands
    roomy = any(_capacity(draft, context, "point") >= 1000 for draft in drafts)
    if as_decimals == "point" and context.separator != ";" and not roomy and doubtful:
        return "point"
    return None


def _all_fit(drafts: list[Draft], context: Context, mark: str) -> bool:
    for draft in drafts:
        sizes = to_floats(draft.sizes, mark)[0]
        counts = to_floats(draft.quantities, mark)[0] if draft.quantities else np.zeros(1)
        if not (sizes <= _capacity(draft, context, mark)).all() or (counts != np.floor(counts)).any():
            return False
    return True


def _capacity(draft: Draft, context: Context, mark: str) -> float:
    if context.options.capacity is not None:
        return parse(str(context.options.capacity))[0]
    return math.nan if draft.capacity is None else parse(draft.capacity, mark)[0]


def _columns(draft: Draft) -> list[list[Value]]:
    capacity = [] if draft.capacity is None else [draft.capacity]
    return [capacity, draft.sizes, draft.quantities or []]  # type: ignore[list-item]


def _place_of(value: str, drafts: list[Draft]) -> str:
    for draft in drafts:
        for column in (draft.sizes, draft.quantities or []):
            if value in column:
                return draft.place(column.index(value))
    return drafts[0].capacity_place
