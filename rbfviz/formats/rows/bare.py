"""Numbers that are all there is to a file: they may also be VPSolver data, joined files or cut short."""

from itertools import islice

from rbfviz.formats.draft import SAMPLE, Context, Draft, shown
from rbfviz.formats.file_limits import MOST, require_few
from rbfviz.formats.numerals import as_count, is_numbering, magnitude
from rbfviz.formats.options import LAYOUTS
from rbfviz.formats.rows.candidates import propose
from rbfviz.formats.rows.choice import read_rows
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.problem.errors import InputError

_ROLES = ("count", "capacity", "size")


def read_bare(numbers: Numbers, context: Context) -> list[Draft]:
    layout, readings = context.options.layout, list(propose(numbers))
    given = magnitude(context.options.capacity)
    if drafts := _vpsolver(numbers, context):
        return drafts
    if layout in (None, "count-first") and not any(each.is_usual for each in readings):
        if numbers.width_after(1) != 2 and (drafts := _joined(numbers, given, context)):
            return drafts
        _refuse_other_problems(numbers, given)
    if layout in ("count-first", "capacity-first") and not any(layout in each.layouts for each in readings):
        raise wrong_count(numbers, layout)
    drafts = read_rows(readings, given, context)
    if layout is None and "count" not in dict(context.roles):
        _suspect_wrong_count(numbers, given, drafts[0], context)
    return drafts


def _vpsolver(numbers: Numbers, context: Context) -> list[Draft]:
    """The dimensions, a capacity in each, the number of rows, then rows of sizes and a demand."""
    layout, dimensions = context.options.layout, min(as_count(numbers.values[0]) or 0, MOST["columns"])
    start, width = dimensions + 2, dimensions + 1
    count, rows = numbers.column("", start - 1, start), (len(numbers.values) - start) / width
    is_complete = dimensions > 0 and rows > 0 and count.numbers == [rows]
    is_shaped = numbers.widths[:4] == [1, dimensions, 1, width] and (width == 2 or numbers.width_after(3))
    if layout != "vpsolver" and (layout or not (is_shaped or (is_complete and context.file[-4:] == ".vbp"))):
        return []
    if not is_complete:
        raise count.refusal(f"the VPSolver header announces {shown(count.values)} rows, but {rows:g} follow")
    context.layout, choices = LAYOUTS["vpsolver"], [str(number + 1) for number in range(dimensions)]
    context.available_columns = choices
    if dimensions > 1:
        if str(context.options.size_column) not in choices:
            question = f"the items have {dimensions} dimensions, and rbfviz packs in one: which one is it?"
            raise numbers.column(stop=1).question(question, "size_column", choices)
        context.not_modelled(f"every dimension but number {context.options.size_column} of {dimensions}")
    at = int(str(context.options.size_column)) if dimensions > 1 else 1
    sizes, quantities = (numbers.column("", start + each - 1, None, width) for each in (at, width))
    capacity = numbers.column("", at, at + 1)
    context.roles += [("size", sizes), ("capacity", capacity), ("quantity", quantities), ("count", count)]
    return [Draft(sizes, capacity, quantities)]


def _joined(numbers: Numbers, given: float, context: Context) -> list[Draft]:
    """Files of count, capacity and sizes joined end to end, perhaps after the number of them."""
    values = numbers.values
    for first in (0, 1):
        parts, at = list[list](), first
        while at + 2 < len(values) and (count := as_count(values[at])) and len(parts) <= MOST["instances"]:
            part = [numbers.column("", at + a, at + b) for a, b in ((0, 1), (1, 2), (2, 2 + count))]
            if part[1].numbers[0] <= max(part[2].numbers) or given not in (0, part[1].numbers[0]):
                break
            parts.append(part)
            at += 2 + count
        require_few("instances", len(parts))
        is_complete = at == len(values) and len(parts) > 1 and (not first or values[0] == str(len(parts)))
        # A short list can fall into such pieces by chance, but hardly with the same capacity in each.
        if is_complete and len({part[1].values[0] for part in parts}) <= 1 + len(values) // 12:
            context.layout = "instances of item count, capacity and sizes, one after another"
            context.roles += [each for part in parts[:9] for each in zip(_ROLES, part, strict=True)]
            return [Draft(sizes, capacity) for _, capacity, sizes in parts]
    return []


def _refuse_other_problems(numbers: Numbers, given: float) -> None:
    """Say so if the numbers are shaped like rectangles to pack, or like items with conflicts."""
    rows, column = list(islice(numbers.rows(), SAMPLE)), numbers.column(stop=3)
    if len(widths := list(map(len, rows))) < 4 or given:
        return
    has_bin_row = widths[0] == 1 and widths[1] in (2, 3) and set(widths[2:]) <= set(range(widths[1], 7))
    if has_bin_row and column.numbers[0] * widths[2] == len(numbers.values) - 1 - widths[1]:
        raise column.refusal("bins and items have a second dimension, and rbfviz packs in one", 1)
    if widths[0] == min(widths) == 2 and len(set(widths[1:])) > 1 and is_numbering([r[0] for r in rows[1:]]):
        raise column.refusal("the rows list conflicts between items, which rbfviz does not model", 2)


def _suspect_wrong_count(numbers: Numbers, given: float, draft: Draft, context: Context) -> None:
    """A file that was cut short must not pass for a list, with its count and capacity as two more sizes."""
    column = numbers.column(stop=SAMPLE)
    shapes = ([1, 1, 2, 2], [2, 1, 1, 1]) if given else ([2, 1, 1], [3, 1, 1], [1, 1, 2])
    if numbers.widths[: len(shapes[0])] in shapes or (context.is_bpp and not given):
        raise wrong_count(numbers)
    if len(first := column.numbers) < 3 or first[0] % 1 or first[1] < max(first[2:]) or not min(first):
        return
    is_like_a_header = numbers.widths[0] <= 2 and (first[0] < first[1] or len(first) > 20)
    if is_like_a_header and not (given or draft.capacity or context.is_trial):
        doubt = f"If its first two numbers are a header, then {wrong_count(numbers).cause}"
        raise column.question(f"the file gives no capacity: what does a bin hold? {doubt}", "capacity")
    if first[1] == given != first[0]:
        context.warn("the first two numbers are read as sizes; as a header they would not add up.")


def wrong_count(numbers: Numbers, layout: str | None = None) -> InputError:
    """Why no header adds up."""
    header, is_triple = numbers.column(stop=3), numbers.widths[0] == 3 and len(numbers.widths) > 1
    if len(header) < 2:
        return header.refusal("expected an item count and a capacity, then the sizes")
    is_second = is_triple or header.numbers[0] >= header.numbers[-1] > header.numbers[1]  # no capacity there
    at = int(layout == "capacity-first" or (is_second and layout != "count-first"))
    count, held, what = as_count(header.values[at]), len(numbers.values) - 2 - is_triple, "items"
    if count is None:
        return header.refusal(f"the item count {shown(header.values[at])} is no integer within the limit", at)
    require_few("items announced", count)
    if (rows := numbers.rows_of_first(2 + is_triple)) and numbers.width_after(rows) == 2:
        held, what = held // 2, "rows"
    cause = f"the header announces {count} {what}, but {held} follow"
    return header.refusal(cause if count or held else "the instance is empty: it has no items", at)
