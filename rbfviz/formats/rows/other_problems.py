"""Numbers that are shaped like rectangles to pack, or like items with conflicts. They are refused by name."""

from itertools import islice

from rbfviz.formats.draft import SAMPLE, Draft, Remarks, Source
from rbfviz.formats.numerals import is_numbering
from rbfviz.formats.rows.candidates import Run


def refuse_other_problems(runs: list[Run], source: Source, _: Remarks) -> list[Draft]:
    numbers, column = runs[0].numbers, runs[0].numbers.column(stop=3)
    if runs[1:] or source.options.layout not in (None, "count-first") or runs[0].usual:
        return []
    rows = list(islice(numbers.rows(), SAMPLE if len(numbers.widths) > 3 and numbers.widths[1] > 1 else 0))
    first, second, *widths = [len(row) for row in rows] or [0, 0]
    has_bin_row = first == 1 and second in (2, 3) and set(widths) <= set(range(second, 7))
    if (
        has_bin_row
        and not source.capacity
        and column.numbers[0] * widths[0] == len(numbers.values) - 1 - second
    ):
        raise column.refusal("bins and items have a second dimension, and rbfviz packs in one", 1)
    if (
        first == 2 <= min(widths)
        and len({second, *widths}) > 1
        and is_numbering([row[0] for row in rows[1:]])
    ):
        raise column.refusal("the rows list conflicts between items, which rbfviz does not model", 2)
    return []
