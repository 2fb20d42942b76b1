"""The items still to pack, in *lots*, and how a chosen subset of them goes into bins.

A knapsack measures sizes in whole *cells*, and a lot is the items that need the same number of them.
Unless the capacity is large, a cell is the sizes' common divisor, and so a lot is one distinct size.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import helper, inner_kernel, kernel

# With more bins than this to go, one bin changes the items left so little that its subset is used again.
BINS_CHOSEN_SINGLY = 1_000


class Shelf(NamedTuple):
    capacity: int
    cell: int
    rounds: bool  # some size is not a whole number of cells
    items: Ints  # every item's size, largest first
    bin_of: Ints
    skip: Ints  # leads from a packed item toward the next one that is not
    # For each lot, largest first:
    first: Ints  # the position in `items` of its largest
    sizes: Ints  # the size of that one
    counts: Ints
    taken: Ints  # how many of it the chosen subset has
    # The knapsack's scratch:
    rows: Ints
    table: NDArray[np.int32]


class Left(NamedTuple):
    """A summary of the items left, before a bin."""

    lots: int
    items: int
    total: int
    room: int  # in a bin that holds the largest
    first_fitting: int  # the first lot that fits in that room


@kernel
def new_shelf(items: Ints, capacity: int, cell: int) -> Shelf:
    most_lots = min(len(items), capacity // cell + 1)
    first, counts = np.empty(most_lots, np.int64), np.empty(most_lots, np.int64)
    skip = np.empty(len(items) + 1, np.int64)
    counts[:] = first[:] = lots = 0
    rounds, next_lot_from = False, capacity
    for item in range(len(items)):
        if items[item] <= next_lot_from:
            first[lots], next_lot_from = item, (items[item] - 1) // cell * cell
            lots += 1
        counts[lots - 1] += 1
        rounds |= items[item] != next_lot_from + cell
        skip[item] = item
    skip[len(items)] = len(items)

    row_count = 1
    for lot in range(lots):  # the knapsack has a row for 1, 2, 4... copies of each lot
        copies = min(counts[lot], capacity // max(cell, items[first[lot]] - cell))
        while copies > 0:
            row_count, copies = row_count + 1, copies // 2
    rows, table = np.empty((row_count, 3), np.int64), np.empty(row_count * (capacity // cell + 1), np.int32)
    bin_of, sizes, taken = np.empty(len(items), np.int64), np.empty(lots, np.int64), np.empty(lots, np.int64)
    return Shelf(capacity, cell, rounds, items, bin_of, skip, first, sizes, counts, taken, rows, table)


@inner_kernel
def take_stock(shelf: Shelf, lots_before: int) -> Left:
    """Drop the lots that are used up, and sum up the rest. A lot's items count as its largest."""
    lots = items = total = 0
    for old in range(lots_before):
        if shelf.counts[old] > 0:
            shelf.first[lots] = _next_unpacked(shelf.skip, shelf.first[old])
            shelf.sizes[lots], shelf.counts[lots] = shelf.items[shelf.first[lots]], shelf.counts[old]
            items += shelf.counts[lots]
            total += shelf.counts[lots] * shelf.sizes[lots]
            lots += 1
    room = shelf.capacity - shelf.sizes[0]
    return Left(lots, items, total, room, _first_at_most(shelf.sizes, lots, room))


@inner_kernel
def fill_bins(shelf: Shelf, left: Left, bins: int) -> int:
    """Pack the chosen subset into the next bin, or the next few. Returns the number of bins so far."""
    for _ in range(1 + left.total // shelf.capacity // BINS_CHOSEN_SINGLY):
        room, smallest = shelf.capacity, 0
        for lot in range(left.lots):
            if shelf.taken[lot] > shelf.counts[lot]:
                return bins
            if shelf.taken[lot] > 0:
                smallest = lot
        for lot in range(smallest + 1):
            copies = shelf.taken[lot]
            if shelf.rounds and lot == smallest:
                copies -= 1  # topping up finds one at least as large, by the exact sizes
            for _ in range(copies):
                shelf.first[lot] = _next_unpacked(shelf.skip, shelf.first[lot])
                room -= _pack_item(shelf, shelf.first[lot], lot, bins)
        _top_up(shelf, left, room, bins)
        bins += 1
    return bins


@helper
def _top_up(shelf: Shelf, left: Left, room: int, bin_number: int) -> None:
    """Add the largest item that fits, until none does."""
    while room >= shelf.sizes[left.lots - 1] - shelf.cell:
        item = _next_unpacked(shelf.skip, _first_at_most(shelf.items, len(shelf.items), room))
        if item == len(shelf.items):
            return
        lot = _first_at_most(shelf.sizes, left.lots, shelf.items[item] - 1) - 1
        room -= _pack_item(shelf, item, lot, bin_number)


@helper
def _pack_item(shelf: Shelf, item: int, lot: int, bin_number: int) -> int:
    shelf.bin_of[item], shelf.skip[item] = bin_number, item + 1
    shelf.counts[lot] -= 1
    return shelf.items[item]


@helper
def _next_unpacked(skip: Ints, item: int) -> int:
    while skip[item] != item:
        skip[item] = skip[skip[item]]
        item = skip[item]
    return item


@helper
def _first_at_most(decreasing: Ints, end: int, size: int) -> int:
    start = 0
    while start < end:
        middle = (start + end) // 2
        if decreasing[middle] > size:
            start = middle + 1
        else:
            end = middle
    return start
