"""Rows of numbers to drafts: take the reading that the file supports best, and name its rivals."""

from collections.abc import Iterable

from rbfviz.formats.draft import Draft, Remarks, Source
from rbfviz.formats.numerals import look_like_quantities, magnitude
from rbfviz.formats.options import LAYOUTS, Flags
from rbfviz.formats.rows.candidates import COLUMNS, HEADERS, LIST, TWO_ROWS, Candidate
from rbfviz.formats.rows.evidence import EVEN, NONE, SURE, fits, support_of
from rbfviz.formats.tables.columns import JOINED
from rbfviz.formats.tables.table import read_table
from rbfviz.problem.errors import InputError

_NAMED = {*HEADERS.values(), "capacity-list", "size-count", "table", TWO_ROWS}


def to_drafts(reading: Candidate, source: Source, remarks: Remarks) -> list[Draft]:
    stated = {role: reading.numbers.column(role, at, at + 1) for at, role in enumerate(reading.header)}
    remarks.assign("count", stated.get("count"))
    remarks.assign("left out", stated.get("other"))
    remarks.note("One number of the header, such as a best known result, is not used.", "other" in stated)
    if reading.body == LIST:
        drafts = [Draft(reading.columns()[0])]
    else:
        pairing = JOINED if reading.numbers.are_pairs else reading.body if reading.width == 2 else ""
        known = source if source.capacity else source.with_capacity(reading.capacity)
        drafts = read_table(reading.columns(), [], known, remarks, pairing)
    name = LAYOUTS[HEADERS[reading.header] if stated else reading.layouts[0]]
    for draft in drafts:
        draft.layout = "" if source.syntax else name + " with quantities" * bool(stated and draft.quantities)
        draft.capacity = stated.get("capacity") or draft.capacity
    return drafts


def choose(candidates: Iterable[Candidate], source: Source, remarks: Remarks) -> Candidate:
    layout = source.options.layout
    if not (readings := [each for each in candidates if layout not in _NAMED or layout in each.layouts]):
        raise InputError(f"the numbers do not fit the layout: {LAYOUTS[layout or 'size-count']}")
    readings = [each for each in readings if layout and layout == each.layouts[0]] or readings
    if tables := [each for each in readings if each.body in (COLUMNS, TWO_ROWS)]:
        remarks.offer_columns(str(number + 1) for number in range(tables[0].width))
        readings = tables if source.options.numbers_a_column else readings
    first, *others = readings
    if not others:
        return first
    is_long_column = first.is_usual and first.rows >= 20 and max(first.numbers.widths) == 1
    has_no_rival = is_long_column and not (source.capacity or others[0].is_usual) and fits(first, source)
    return first if has_no_rival else _weigh(readings, source, remarks)


def _weigh(readings: list[Candidate], source: Source, remarks: Remarks) -> Candidate:
    """The header decides before the body. Of equals, the one proposed first is the commonest."""
    given, support = source.capacity, {each: support_of(each, source) for each in readings}
    ranked = sorted(readings, key=lambda each: (support[each][1] > NONE, support[each]), reverse=True)
    possible = [each for each in ranked if NONE not in support[each] and fits(each, source)]
    working = [each for each in possible if given or each.capacity]
    # A header with a size too large for it is to be refused, and not read as two more sizes.
    is_overfull = ranked[0].is_usual and not (working or ranked[0].blends_in)
    best = ranked[0] if is_overfull or not possible else possible[0]
    outline = {each: (len(each.header), given or each.capacity, each.body) for each in readings}
    rivals = [c for c in (possible if support[best][0] == EVEN else working) if outline[c] != outline[best]]
    if best in working:
        rivals = [each for each in rivals if _is_rival(support[each], support[best])]
    if best.blends_in and not given:  # whatever its count says, the first row may be a part like the others
        rivals += [each for each in readings if each.body == COLUMNS and not each.header]
    if not rivals or source.options.layout == best.layouts[0]:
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
    remarks.doubt(question, asked.answers)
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
