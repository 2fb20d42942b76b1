"""Rows of two numbers: a size and its quantity, or an item's number and its size."""

import math
from collections.abc import Sequence
from statistics import median

from rbfviz.formats.draft import Context, Draft, Value
from rbfviz.formats.numerals import is_whole, magnitude
from rbfviz.formats.options import NeedsChoice
from rbfviz.formats.text.block import Block

_SAMPLE = 200


def read_pairs(block: Block, start: int, context: Context, capacity: str | None = None) -> Draft:
    """Read the block's values from position `start` on."""
    first, second = block.values[start::2], block.values[start + 1 :: 2]
    draft = Draft(first, lambda row: block.place(start + 2 * row), capacity, quantities=second)
    options, numbered = context.options, is_numbering(first)
    chosen = str(options.size_column)
    room = magnitude(capacity or options.capacity) or math.inf
    context.available_columns, context.columns = ["1", "2"], {"size": "1", "quantity": "2"}
    if chosen not in ("1", "2") and numbered and options.layout != "size-count":
        largest = max(map(magnitude, second[:_SAMPLE]))
        if first[0] == "0" or len(first) > room or (len(first) >= 5 and len(first) < largest <= room):
            chosen = "2"
        elif largest <= room and not (len(first) > 3 and len(first) >= room / 2 and largest < room / 2):
            question = (
                "the first column counts 1, 2, 3: is it the sizes, or item numbers with the sizes second?"
            )
            raise NeedsChoice(question, "size_column", ["1", "2"], place=block.place(start))
    if chosen == "2":
        counted = options.quantity_column == "1" or not (numbered or options.quantity_column == "none")
        draft.sizes, draft.quantities = second, first if counted else None
        context.columns = {"size": "2", "quantity": "1"} if counted else {"size": "2"}
        context.note(f"Each row is read as {'a quantity' if counted else 'an item number'} and a size.")
    elif options.quantity_column == "none":
        draft.quantities, context.columns = None, {"size": "1"}
    return draft


def is_numbering(values: Sequence[Value], shortest: int = 3) -> bool:
    """Whether these count up from 0 or from 1."""
    if len(values) < shortest or (start := str(values[0])) not in ("0", "1"):
        return False
    return all(str(value) == str(number) for number, value in enumerate(values, start=int(start)))


def look_like_quantities(sizes: Sequence[Value], others: Sequence[Value]) -> bool:
    """Whether `others` are whole numbers far smaller than the sizes, which are then mostly distinct."""
    numbers, counts = list(map(magnitude, sizes[:_SAMPLE])), list(map(magnitude, others[:_SAMPLE]))
    if not all(map(is_whole, others[:_SAMPLE])):
        return False
    if any(number % 1 for number in numbers):
        return True
    return 3 * max(median(counts), 1) <= median(numbers) and 2 * len(set(numbers)) > len(numbers)
