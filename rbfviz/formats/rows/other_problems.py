"""Numbers that are shaped like rectangles to pack, or like items with conflicts. They are refused by name."""

from itertools import islice

from rbfviz.formats.draft import SAMPLE, Draft, Remarks, Source
from rbfviz.formats.numerals import is_numbering
from rbfviz.formats.rows.candidates import Run


def refuse_other_problems(runs: list[Run], source: Source, _: Remarks) -> list[Draft]:
    numbers, widths = runs[0].numbers, runs[0].numbers.widths
    if runs[1:] or len(widths) < 4 or widths[1] < 2 or source.options.layout not in (None, "count-first"):
        return []
    rows, column = list(islice(numbers.rows(), SAMPLE)), numbers.column(stop=3)
    first, second, *widths = map(len, rows)
    has_bin_row = first == 1 and second in (2, 3) and set(widths) <= set(range(second, 7))
    is_counted = column.numbers[0] * widths[0] == len(numbers.values) - 1 - second
    if has_bin_row and is_counted and not (source.capacity or runs[0].usual):
        raise column.refusal("bins and items have a second dimension, and rbfviz packs in one", 1)
    if first == 2 <= min(widths) and set(widths) != {second} and is_numbering([row[0] for row in rows[1:]]):
        raise column.refusal("the rows list conflicts between items, which rbfviz does not model", 2)
    return []
