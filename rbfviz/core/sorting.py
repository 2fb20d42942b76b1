"""Items in decreasing order of size, in time proportional to their number."""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import brief_kernel, helper


@brief_kernel
def sort_decreasing(sizes: Ints, in_order: Ints, place_of: Ints) -> bool:
    """Fill in the sizes, largest first, and each item's place among them. Equal sizes keep their order.

    A radix sort. Packing a sorted copy reads memory in order, which on a million items is several times
    as fast as looking each size up. Returns whether they were sorted already, as most published instances are.
    """
    is_sorted = True
    for item in range(len(sizes) - 1):
        is_sorted &= sizes[item] >= sizes[item + 1]
    if is_sorted:
        for item in range(len(sizes)):
            in_order[item], place_of[item] = sizes[item], item
        return True
    largest = smallest = sizes[0]
    for size in sizes:
        largest, smallest = max(largest, size), min(smallest, size)
    bits = 8 if len(sizes) < 512 else 11
    _sort_by_digit(sizes, largest, largest - smallest, bits, 0, in_order, place_of)
    shift = bits
    while (largest - smallest) >> shift:
        moved_to = np.empty(len(sizes), np.int64)
        _sort_by_digit(in_order.copy(), largest, largest - smallest, bits, shift, in_order, moved_to)
        for item in range(len(sizes)):
            place_of[item] = moved_to[place_of[item]]
        shift += bits
    return False


@helper
def _sort_by_digit(
    sizes: Ints, largest: int, span: int, bits: int, shift: int, out: Ints, moved_to: Ints
) -> None:
    """A counting sort by one digit of `largest - size`."""
    mask = (1 << bits) - 1
    next_place = np.zeros(min(mask, span >> shift) + 2, np.int64)
    for size in sizes:
        next_place[(((largest - size) >> shift) & mask) + 1] += 1
    for lower in range(len(next_place) - 1):
        next_place[lower + 1] += next_place[lower]
    for item in range(len(sizes)):
        digit = ((largest - sizes[item]) >> shift) & mask
        out[next_place[digit]], moved_to[item] = sizes[item], next_place[digit]
        next_place[digit] += 1


@brief_kernel
def decreasing_order(sizes: Ints) -> Ints:
    """Item indices, largest first; equal sizes keep their file order."""
    order, place_of = np.empty(len(sizes), np.int64), np.empty(len(sizes), np.int64)
    sort_decreasing(sizes, order, place_of)
    for item in range(len(sizes)):
        order[place_of[item]] = item
    return order


@brief_kernel
def group_equal_sizes(sizes: Ints, order: Ints) -> tuple[Ints, Ints]:
    """The distinct sizes, largest first, and how many items have each."""
    distinct = np.empty(len(sizes), np.int64)
    counts = np.empty(len(sizes), np.int64)
    kinds = 0
    for item in order:
        if kinds == 0 or sizes[item] != distinct[kinds - 1]:
            distinct[kinds] = sizes[item]
            counts[kinds] = 0
            kinds += 1
        counts[kinds - 1] += 1
    return distinct[:kinds], counts[:kinds]
