"""The items still to pack, with equal sizes counted together. A *kind* is one distinct size."""

from typing import NamedTuple

import numpy as np

from rbfviz.core.arrays import Ints, Words
from rbfviz.core.jit import brief_kernel, helper, step_kernel
from rbfviz.core.sorting import decreasing_order, group_equal_sizes

# Slots of `Stock.state`.
ITEMS_LEFT, TOTAL_LEFT, LARGEST, SMALLEST, DIVISOR, CHOSEN_KINDS, LEAST_ROOM, REUSABLE_SLACK = range(8)
UNIT = 8  # DIVISOR divides every size, and this the capacity too

# The search for one bin follows at most WORK_PER_INSTANCE / items branches, within these two ends.
WORK_PER_INSTANCE, LEAST_WORK, MOST_WORK = 20_000_000, 100, 200_000
# A subset-sum table may have this many 64-bit words for each unit of that work, within these ends.
WORDS_PER_WORK, LEAST_WORDS, MOST_WORDS = 8, 32_768, 1_000_000


class Stock(NamedTuple):
    capacity: int
    work_limit: int
    sizes: Ints  # of each kind, largest first
    counts: Ints  # items left of each kind
    skip: Ints  # leads from a used-up kind toward the next one in stock
    order: Ints  # item indices, largest first
    next_item: Ints  # for each kind, where in `order` its next unpacked item is
    state: Ints
    chosen: Ints  # rows of (kind, copies): the subset the last search chose
    path: Ints  # scratch for the search, shaped like `chosen`
    table: Words  # scratch for the subset-sum table; empty if one could be too large
    row_of: Ints  # for each kind, the table's row for the kinds after it


@brief_kernel
def new_stock(item_sizes: Ints, capacity: int) -> Stock:
    order = decreasing_order(item_sizes)
    sizes, counts = group_equal_sizes(item_sizes, order)
    kinds = len(sizes)
    state = np.zeros(UNIT + 1, np.int64)
    skip = np.empty(kinds + 1, np.int64)
    next_item = np.empty(kinds, np.int64)
    for size in sizes:
        state[DIVISOR] = _common_divisor(size, state[DIVISOR])
    state[UNIT] = _common_divisor(capacity, state[DIVISOR])

    work_limit = min(max(WORK_PER_INSTANCE // len(order), LEAST_WORK), MOST_WORK)
    most_words = min(max(WORDS_PER_WORK * work_limit, LEAST_WORDS), MOST_WORDS)
    row_words = capacity // state[DIVISOR] // 64 + 1
    table_words = row_words * (kinds + 1) if row_words <= most_words // (kinds + 1) else 0
    table = np.empty(table_words, np.uint64)
    chosen = np.empty((kinds, 2), np.int64)
    path = np.empty((kinds, 2), np.int64)
    row_of = np.empty(kinds, np.int64)
    stock = Stock(
        capacity, work_limit, sizes, counts, skip, order, next_item, state, chosen, path, table, row_of
    )
    restock(stock, counts)
    return stock


@helper
def _common_divisor(divisor: int, rest: int) -> int:
    """The greatest, by Euclid's method."""
    while rest:
        divisor, rest = rest, divisor % rest
    return divisor


@helper
def restock(stock: Stock, counts: Ints) -> None:
    """Put all the items back. `counts` is how many there were of each kind."""
    state, kinds = stock.state, len(counts)
    state[ITEMS_LEFT] = state[TOTAL_LEFT] = state[CHOSEN_KINDS] = state[LEAST_ROOM] = 0
    state[LARGEST], state[SMALLEST], state[REUSABLE_SLACK] = 0, kinds - 1, -1
    for kind in range(kinds):
        stock.counts[kind], stock.skip[kind], stock.next_item[kind] = counts[kind], kind, state[ITEMS_LEFT]
        state[ITEMS_LEFT] += counts[kind]
        state[TOTAL_LEFT] += counts[kind] * stock.sizes[kind]
    stock.skip[kinds] = kinds


@helper
def next_in_stock(skip: Ints, kind: int) -> int:
    """The first kind from `kind` on with items left, or the number of kinds if there is none."""
    while skip[kind] != kind:
        skip[kind] = skip[skip[kind]]
        kind = skip[kind]
    return kind


@helper
def smallest_size(stock: Stock) -> int:
    return stock.sizes[stock.state[SMALLEST]]


@helper
def share_of_smallest(stock: Stock, share: float) -> float:
    """Worked out in whole units, since floats make 0.14 × 50 a little over 7, but 0.14 × 500 exactly 70."""
    unit = stock.state[UNIT]
    return share * (smallest_size(stock) // unit) * unit


@step_kernel
def close_bin(stock: Stock, bin_of: Ints, bin_number: int) -> None:
    """Move the chosen subset out of the stock and into a bin."""
    state, counts, chosen = stock.state, stock.counts, stock.chosen
    for row in range(state[CHOSEN_KINDS]):
        kind, copies = chosen[row, 0], chosen[row, 1]
        for place in range(stock.next_item[kind], stock.next_item[kind] + copies):
            bin_of[stock.order[place]] = bin_number
        stock.next_item[kind] += copies
        counts[kind] -= copies
        state[ITEMS_LEFT] -= copies
        state[TOTAL_LEFT] -= copies * stock.sizes[kind]
        if counts[kind] < copies:
            state[REUSABLE_SLACK] = -1
        if counts[kind] == 0:
            stock.skip[kind] = kind + 1
    if counts[state[LARGEST]] == 0:
        state[LARGEST] = next_in_stock(stock.skip, state[LARGEST])
        state[LEAST_ROOM] = 0  # it held only for bins that start with the old largest size
    while state[SMALLEST] > 0 and counts[state[SMALLEST]] == 0:
        state[SMALLEST] -= 1
