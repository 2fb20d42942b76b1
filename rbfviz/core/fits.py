"""Next, first and worst fit. Each takes the items in the order given and returns every item's bin.

Among equally good bins the one opened first wins. Best fit is in `best_fit.py`.
"""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.heap import RANK, ROOM, outranks, sift_down, sift_up
from rbfviz.core.jit import helper, kernel

EMPTIEST, SECOND_THAT_FITS, SECOND_OF_ALL = 0, 1, 2
_FEW_BINS = 600  # so few are quicker to look through than to keep in a tree


@helper
def most_bins(sizes: Ints, capacity: int) -> int:
    """For a rule that opens a bin only when none has room. All its bins but one are over half full."""
    total = 0
    for size in sizes:
        total += size
    return min(len(sizes), 2 * (total // capacity) + 3)


@kernel
def next_fit(sizes: Ints, capacity: int) -> Ints:
    bin_of = np.empty(len(sizes), np.int64)
    current, room = 0, capacity
    for item in range(len(sizes)):
        if sizes[item] > room:
            current, room = current + 1, capacity
        room -= sizes[item]
        bin_of[item] = current
    return bin_of


@kernel
def first_fit(sizes: Ints, capacity: int) -> Ints:
    """The bins are the leaves of a tree whose nodes hold the most room found beneath them."""
    leaves, needed = 1, most_bins(sizes, capacity)
    if needed <= _FEW_BINS:
        return _first_fit_by_scanning(sizes, capacity, needed)
    while leaves < needed:
        leaves *= 2
    most_room = np.empty(leaves + needed + 1, np.int64)  # leaves further right are never reached
    most_room[:] = capacity

    bin_of = np.empty(len(sizes), np.int64)
    leaf, previous_size = leaves, capacity + 1
    for item in range(len(sizes)):
        size = sizes[item]
        # Bins left of the last one used refused the last item, so they refuse any as large.
        node = leaf if size >= previous_size else 1
        while most_room[node] < size:  # step right, to the largest subtree that starts there
            node += 1
            while node & 1 == 0:
                node >>= 1
        while node < leaves:
            node = 2 * node + (1 if most_room[2 * node] < size else 0)
        leaf, previous_size = node, size
        bin_of[item] = leaf - leaves
        room = most_room[node] - size
        while node > 0 and most_room[node] != room:
            most_room[node] = room
            room = max(room, most_room[node ^ 1])
            node >>= 1
    return bin_of


@helper
def _first_fit_by_scanning(sizes: Ints, capacity: int, needed: int) -> Ints:
    rooms = np.empty(needed, np.int64)
    rooms[:] = capacity
    bin_of = np.empty(len(sizes), np.int64)
    target, previous_size = np.uint64(0), 0  # an unsigned index spares numba a check for a negative one
    for item in range(len(sizes)):
        size = sizes[item]
        if size < previous_size:
            target = np.uint64(0)
        while rooms[target] < size:
            target += np.uint64(1)
        rooms[target] -= size
        bin_of[item], previous_size = target, size
    return bin_of


@kernel
def worst_fit(sizes: Ints, capacity: int, rule: int) -> Ints:
    """Worst fit, or with a SECOND_ rule one of the two readings of almost-worst fit."""
    heap = np.empty((len(sizes), 2), np.int64)
    bin_of = np.empty(len(sizes), np.int64)
    bins = 0
    for item in range(len(sizes)):
        size = sizes[item]
        row = 0
        if rule != EMPTIEST and bins > 1:
            row = 2 if bins > 2 and outranks(heap, 2, heap[1, ROOM], heap[1, RANK]) else 1
            if rule == SECOND_THAT_FITS and heap[row, ROOM] < size:
                row = 0
        if bins > 0 and heap[row, ROOM] >= size:
            bin_of[item] = heap[row, RANK]
            sift_down(heap, bins, row, heap[row, ROOM] - size, heap[row, RANK])
        else:
            bin_of[item] = bins
            sift_up(heap, bins, capacity - size, bins)
            bins += 1
    return bin_of
