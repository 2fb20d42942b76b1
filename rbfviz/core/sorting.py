"""Items in decreasing order of size, in time proportional to their number."""

import numpy as np

from rbfviz.arrays import Ints
from rbfviz.core.jit import kernel


@kernel
def decreasing_order(sizes: Ints) -> Ints:
    """Item indices, largest first; equal sizes keep their file order. A radix sort."""
    largest = smallest = sizes[0]
    order = np.empty(len(sizes), np.int64)
    for item in range(len(sizes)):
        largest = max(largest, sizes[item])
        smallest = min(smallest, sizes[item])
        order[item] = item

    digit_bits = 8 if len(sizes) < 512 else 11
    mask = (1 << digit_bits) - 1
    digits = min(mask, largest - smallest) + 1
    spare = np.empty(len(sizes), np.int64)
    shift = 0
    while (largest - smallest) >> shift:
        next_place = np.zeros(digits + 1, np.int64)
        for size in sizes:
            next_place[(((largest - size) >> shift) & mask) + 1] += 1
        for lower in range(digits):
            next_place[lower + 1] += next_place[lower]
        for item in order:
            digit = ((largest - sizes[item]) >> shift) & mask
            spare[next_place[digit]] = item
            next_place[digit] += 1
        order, spare = spare, order
        shift += digit_bits
    return order


@kernel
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
