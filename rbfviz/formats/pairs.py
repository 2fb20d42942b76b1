"""Rows of two numbers: a size and its quantity, or an item's number and its size."""

from rbfviz.formats.block import Block
from rbfviz.formats.draft import Context, Draft
from rbfviz.formats.numerals import parse
from rbfviz.formats.options import NeedsChoice


def read_pairs(block: Block, start: int, context: Context, capacity: str | None = None) -> Draft:
    """Read the block's values from position `start` on."""
    first, second = block.values[start::2], block.values[start + 1 :: 2]
    draft = Draft(first, lambda row: block.place(start + 2 * row), capacity, quantities=second)
    options, numbered = context.options, is_numbering(first)
    chosen = str(options.size_column)
    if chosen == "2" or (chosen != "1" and numbered and first[0] == "0"):
        counted = options.quantity_column == "1" or not (numbered or options.quantity_column == "none")
        draft.sizes, draft.quantities = second, first if counted else None
        context.columns = {"size": "2", "quantity": "1"} if counted else {"size": "2"}
        context.note(f"Each row is read as {'a quantity' if counted else 'an item number'} and a size.")
    elif chosen != "1" and numbered and not options.layout and _could_be_sizes(second, capacity):
        question = "the first column counts 1, 2, 3: is it the sizes, or item numbers with the sizes second?"
        raise NeedsChoice(question, "size_column", ["1", "2"], place=block.place(start))
    elif options.quantity_column == "none":
        draft.quantities = None
    return draft


def is_numbering(values: list[str]) -> bool:
    """Whether these count up from 0 or from 1."""
    if len(values) < 3 or values[0] not in ("0", "1"):
        return False
    return all(value == str(number) for number, value in enumerate(values, start=int(values[0])))


def _could_be_sizes(values: list[str], capacity: str | None) -> bool:
    return capacity is None or not any(parse(value)[0] > parse(capacity)[0] for value in set(values))
