"""Two knapsacks over the room beside the largest item. Each leaves its subset in `shelf.taken`.

Both fill a table. Each row adds a batch of equal items, smallest first, and entry c of a row is the greatest
value that the batches before it reach in c cells.
"""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import helper, inner_kernel
from rbfviz.prices.shelf import Left, Shelf

LOT, COPIES, CELLS = range(3)  # the columns of `shelf.rows`
_UNREACHED = -(2**30)


@inner_kernel
def choose_dearest(shelf: Shelf, left: Left, prices: Ints, round_up: bool) -> None:
    """The subset of greatest total price."""
    table, rows, width = shelf.table, shelf.rows, left.room // shelf.cell + 1
    table[:width] = 0
    best_price, best_row = 0, -1
    for row in range(_list_batches(shelf, left, round_up)):
        lot, copies, cells = rows[row, LOT], rows[row, COPIES], rows[row, CELLS]
        with_it = copies * prices[lot] + table[row * width + width - 1 - cells]
        if with_it >= best_price:
            best_price, best_row = with_it, row
        # Any later batch takes at least one such item's cells, so it never asks about more than the rest.
        _add_row(table, row * width, width, width - cells // copies, cells, copies * prices[lot])
    if best_row >= 0:
        shelf.taken[rows[best_row, LOT]] += rows[best_row, COPIES]
        _trace_back(shelf, width, best_row, width - 1 - rows[best_row, CELLS], prices)


@inner_kernel
def choose_heavy(shelf: Shelf, left: Left, minus_ones: Ints, round_up: bool) -> None:
    """The fullest subset whose mean size, with the largest item, is at least that of the items left.

    Every item has the value -1, so the table finds the fewest items that fill exactly c cells.
    """
    table, rows, width = shelf.table, shelf.rows, left.room // shelf.cell + 1
    table[:width] = _UNREACHED
    table[0] = 0
    row_count = _list_batches(shelf, left, round_up)
    for row in range(row_count):
        _add_row(table, row * width, width, width, rows[row, CELLS], -rows[row, COPIES])
    least_mean = left.total / left.items
    if shelf.rounds and not round_up:
        least_mean -= shelf.cell  # each size may be up to a cell more than it seems
    for cells in range(width - 1, 0, -1):
        load, items = shelf.sizes[0] + cells * shelf.cell, 1 - table[row_count * width + cells]
        if items <= left.items and load / items >= least_mean:
            _trace_back(shelf, width, row_count, cells, minus_ones)
            return


@helper
def chosen_fits(shelf: Shelf, left: Left) -> bool:
    room = shelf.capacity
    for lot in range(left.lots):
        room -= shelf.taken[lot] * shelf.sizes[lot]
    return room >= 0


@inner_kernel
def _list_batches(shelf: Shelf, left: Left, round_up: bool) -> int:
    """Start the subset with the largest item, and list the others that fit. Returns the number of rows."""
    shelf.taken[: left.lots] = 0
    shelf.taken[0] = 1
    row, room = 0, left.room // shelf.cell
    for lot in range(left.lots - 1, left.first_fitting - 1, -1):
        cells = max(1, (shelf.sizes[lot] + (shelf.cell - 1 if round_up else 0)) // shelf.cell)
        copies, batch = min(shelf.counts[lot] - shelf.taken[lot], room // cells), 1
        while copies > 0:  # batches of 1, 2, 4... copies add up to every number of them
            batch = min(batch, copies)
            shelf.rows[row, LOT], shelf.rows[row, COPIES], shelf.rows[row, CELLS] = lot, batch, batch * cells
            row, copies, batch = row + 1, copies - batch, 2 * batch
    return row


@helper
def _add_row(table: np.ndarray, start: int, width: int, needed: int, cells: int, value: int) -> None:
    """Write the first `needed` entries of the row after the one at `start`."""
    old, new = table[start:], table[start + width :]
    for at in range(min(cells, needed)):
        new[at] = old[at]
    without, target = old[cells:], new[cells:]  # with plain indices the processor does eight at a time
    for at in range(needed - cells):
        target[at] = max(without[at], np.int32(old[at] + value))


@inner_kernel
def _trace_back(shelf: Shelf, width: int, end_row: int, cells: int, values: Ints) -> None:
    """Take the batches that made entry `cells` of `end_row`; the larger ones, where there is a choice."""
    table, rows = shelf.table, shelf.rows
    for row in range(end_row - 1, -1, -1):
        lot, copies, rest = rows[row, LOT], rows[row, COPIES], cells - rows[row, CELLS]
        if rest >= 0 and table[row * width + rest] + copies * values[lot] == table[(row + 1) * width + cells]:
            shelf.taken[lot] += copies
            cells = rest
