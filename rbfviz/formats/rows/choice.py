"""Rows of numbers to drafts: take the reading that the file supports best, and name its rivals."""

from collections.abc import Iterable

from rbfviz.formats.draft import Context, Draft
from rbfviz.formats.numerals import look_like_quantities, magnitude
from rbfviz.formats.options import LAYOUTS, Flags
from rbfviz.formats.rows.candidates import COLUMNS, HEADERS, LIST, TWO_ROWS, Candidate
from rbfviz.formats.rows.evidence import EVEN, NONE, SURE, body_support, fits, header_support
from rbfviz.formats.tables.columns import JOINED
from rbfviz.formats.tables.table import read_table
from rbfviz.problem.errors import InputError

_NAMED = {*HEADERS.values(), "capacity-list", "size-count", "table", TWO_ROWS}


def read_rows(candidates: Iterable[Candidate], given: float, context: Context) -> list[Draft]:
    """`given` is the capacity that a flag or a key states, or 0."""
    layout = context.options.layout
    if not (readings := [each for each in candidates if layout not in _NAMED or layout in each.layouts]):
        raise InputError(f"the numbers do not fit the layout: {LAYOUTS[layout or 'size-count']}")
    readings = [each for each in readings if layout and layout == each.layouts[0]] or readings
    if tables := [each for each in readings if each.body in (COLUMNS, TWO_ROWS)]:
        context.available_columns = [str(number + 1) for number in range(tables[0].width)]
        readings = tables if context.options.numbers_a_column else readings
    best = _choose(readings, given, context) if readings[1:] else readings[0]
    stated = {role: best.numbers.column(role, at, at + 1) for at, role in enumerate(best.header)}
    for role, column in stated.items():
        context.assign(role.replace("other", "left out"), column)
    context.note("One number of the header, such as a best known result, is not used.", "other" in stated)
    if best.body == LIST:
        drafts = [Draft(best.columns()[0])]
        context.assign("size", drafts[0].sizes)
    else:
        pairing = JOINED if best.numbers.are_pairs else best.body if best.width == 2 else ""
        drafts = read_table(best.columns(), [], context, pairing, given or best.capacity or 0)
    name = LAYOUTS[HEADERS[best.header] if stated else best.layouts[0]]
    context.layout = context.layout or name + " with quantities" * bool(stated and drafts[0].quantities)
    drafts[0].capacity = stated.get("capacity") or drafts[0].capacity
    return drafts


def _choose(readings: list[Candidate], given: float, context: Context) -> Candidate:
    """The header decides before the body. Of equals, the one proposed first is the commonest."""
    support = {each: (header_support(each, given, context), body_support(each)) for each in readings}
    ranked = sorted(readings, key=lambda each: (support[each][1] > NONE, support[each]), reverse=True)
    possible = [each for each in ranked if NONE not in support[each] and fits(each, given, context)]
    working = [each for each in possible if given or each.capacity]
    # A header with a size too large for it is to be refused, and not read as two more sizes.
    best = ranked[0] if not possible or (ranked[0].is_usual and not working) else possible[0]
    outline = {each: (len(each.header), given or each.capacity, each.body) for each in readings}
    rivals = [c for c in (possible if support[best][0] == EVEN else working) if outline[c] != outline[best]]
    if best in working:
        rivals = [each for each in rivals if _is_rival(support[each], support[best])]
    if not rivals or context.options.layout == best.layouts[0]:
        return best
    first = ", ".join(best.numbers.values[: max(len(best.header), len(rivals[0].header))])
    question = f"the numbers start with {first}: is that a header, or part of the items?"
    if best.header == rivals[0].header:
        question = "is every number a size, or do some say how many there are?"
    layouts = list(dict.fromkeys(each.layouts[0] for each in (best, *rivals)))
    asked = best.numbers.column(stop=1).question(question, "layout", layouts)
    asked.answers = [flags for each in (best, *rivals) for flags in _flags(each)]
    is_tie = support[rivals[0]] == support[best] and best in working
    if is_tie and (support[best][0] == EVEN or (best.header == rivals[0].header and not best.is_usual)):
        raise asked
    context.doubts.append((question, asked.answers))
    return best


def _is_rival(own: tuple[int, int], best: tuple[int, int]) -> bool:
    """It is none if it is weaker in both header and body, or in one of which the best reading is sure."""
    beaten_by = [other for support, other in zip(own, best, strict=True) if support < other]
    return len(beaten_by) < 2 and SURE not in beaten_by


def _flags(reading: Candidate) -> list[Flags]:
    flags: Flags = {"layout": reading.layouts[0]}
    if magnitude(reading.stated.get("other")) >= max(reading.sample[0]) > 0:  # either could be the capacity
        flags["capacity"] = reading.stated["capacity"]
    if reading.width != 2:
        return [flags]
    first = flags | {"size_column": "1"} if len(reading.header) > 1 else flags
    return [first] if look_like_quantities(*reading.sample) else [first, flags | {"size_column": "2"}]
