"""One run of numbers as one instance, unless it was cut short."""

from rbfviz.formats.draft import SAMPLE, Draft, Remarks, Source, shown
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import as_count
from rbfviz.formats.rows.candidates import LIST, Run
from rbfviz.formats.rows.choice import choose, to_drafts
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.rows.runs import is_spoilt_row, not_a_number
from rbfviz.formats.vocabulary import meaning
from rbfviz.problem.errors import InputError


def read_bare(runs: list[Run], source: Source, remarks: Remarks) -> list[Draft]:
    layout, title, numbers = source.options.layout, runs[0].title, runs[0].numbers
    is_typo = layout == "list" and title.words.isalpha() and not meaning(title.words).role
    if is_typo or (title.words and is_spoilt_row(title, numbers) and not runs[0].usual):
        raise not_a_number(title)
    if layout in ("count-first", "capacity-first") and not any(layout in c.layouts for c in runs[0].readings):
        raise wrong_count(numbers, layout)
    best = choose(runs[0].readings, source, remarks)
    drafts = to_drafts(best, source, remarks)
    if layout is None and "count" not in best.header:
        _suspect_wrong_count(numbers, drafts[0], source, remarks)
        is_uneven = numbers.are_uneven or (not best.header and numbers.widths[0] < 0.7 * max(numbers.widths))
        if best.body == LIST and is_uneven and not source.options.blocks:
            question = "the lines differ in kind: is every number a size all the same?"
            remarks.doubt(question, [{"layout": best.layouts[0]}], stands=True)
    if len(drafts) == 1 and drafts[0].capacity:
        drafts[0].name = title.name
    elif title.words:
        remarks.note(f'Line {title.line}, "{shown(title.name)}", is read as a title.')
    return drafts


def _suspect_wrong_count(numbers: Numbers, draft: Draft, source: Source, remarks: Remarks) -> None:
    """A file that was cut short must not pass for a list, with its count and capacity as two more sizes."""
    column, given = numbers.column(stop=SAMPLE), source.capacity
    shapes = ([1, 1, 2, 2], [2, 1, 1, 1]) if given else ([2, 1, 1], [3, 1, 1], [1, 1, 2])
    if numbers.widths[: len(shapes[0])] in shapes or (source.is_bpp and not given):
        raise wrong_count(numbers)
    if len(first := column.numbers) < 3 or first[0] % 1 or first[1] < max(first[2:]) or not min(first):
        return
    is_like_a_header = numbers.widths[0] <= 2 and (first[0] < first[1] or len(first) > 20)
    if is_like_a_header and not (given or draft.capacity or source.is_trial):
        doubt = f"If its first two numbers are a header, then {wrong_count(numbers).cause}"
        raise column.question(f"the file gives no capacity: what does a bin hold? {doubt}", "capacity")
    if first[1] == given != first[0]:
        remarks.warn("the first two numbers are read as sizes; as a header they would not add up.")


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
