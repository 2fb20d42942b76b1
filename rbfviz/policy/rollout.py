"""One packing by a table of actions. Training, packing and explaining all use this kernel."""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import helper, kernel
from rbfviz.core.search import WORK_LIMIT, search_bin
from rbfviz.core.stock import (
    ITEMS_LEFT,
    LARGEST,
    TOTAL_LEFT,
    UNIT,
    Stock,
    close_bin,
    new_stock,
    smallest_size,
)
from rbfviz.policy.actions import Variation, slack_for
from rbfviz.policy.states import outlook, state_of

# The log has a row for each bin: the state, the slack, and the items left before the bin was filled.
STATE, SLACK, ITEMS, TOTAL, LARGEST_SIZE, SMALLEST_SIZE = range(6)
LARGEST_GOES_IN = 1  # what makes the search that of MBS'


@helper
def what_is_left(stock: Stock) -> tuple[int, int, int, int]:
    """The number of items, their total, and the largest and the smallest size."""
    largest = stock.sizes[stock.state[LARGEST]]
    return stock.state[ITEMS_LEFT], stock.state[TOTAL_LEFT], largest, smallest_size(stock)


@kernel
def roll_out(sizes: Ints, capacity: int, actions: Ints, variation: Variation) -> tuple[Ints, Ints, bool]:
    """MBS' with each state's slack. Returns each item's bin, the log, and whether the work limit was hit."""
    stock = new_stock(sizes, capacity)
    bin_of, log = np.empty(len(sizes), np.int64), np.empty((len(sizes), 6), np.int64)
    no_trace = np.empty((0, 3), np.int64)
    bins, limit_hit = 0, False
    while stock.state[ITEMS_LEFT] > 0:
        items, total, largest, smallest = what_is_left(stock)
        ahead = outlook(items, total, largest, capacity)
        state = state_of(ahead, smallest, stock.state[UNIT])
        slack = slack_for(actions[state], variation, smallest, ahead.spare)
        limit_hit |= search_bin(stock, slack, LARGEST_GOES_IN, no_trace) == WORK_LIMIT
        close_bin(stock, bin_of, bins)

        log[bins, STATE], log[bins, SLACK], log[bins, ITEMS], log[bins, TOTAL] = state, slack, items, total
        log[bins, LARGEST_SIZE], log[bins, SMALLEST_SIZE] = largest, smallest
        bins += 1
    return bin_of, log[:bins], limit_hit
