"""One packing by a table of actions."""

import numpy as np

from rbfviz.arrays import Ints, Words
from rbfviz.core.jit import kernel
from rbfviz.core.rng import below, uniform
from rbfviz.core.search import WORK_LIMIT, search_bin
from rbfviz.core.stock import ITEMS_LEFT, close_bin, new_stock, smallest_size
from rbfviz.policy.actions import ACTIONS, LEVELS
from rbfviz.policy.states import observe


@kernel
def follow(sizes: Ints, capacity: int, greedy: Ints, theta: float, rng: Words) -> tuple[Ints, Ints, bool]:
    """Returns each item's bin, a row of (state, action, slack) for each bin, and the work limit flag."""
    stock = new_stock(sizes, capacity)
    bin_of, log = np.empty(len(sizes), np.int64), np.empty((len(sizes), 3), np.int64)
    no_trace = np.empty((0, 3), np.int64)
    bins, limit_hit = 0, False
    while stock.state[ITEMS_LEFT] > 0:
        state = observe(stock)
        action = below(rng, ACTIONS) if uniform(rng) < theta else greedy[state]
        slack = int(LEVELS[action] * smallest_size(stock))
        limit_hit |= search_bin(stock, slack, np.int64(1), no_trace) == WORK_LIMIT
        close_bin(stock, bin_of, bins)
        log[bins, 0], log[bins, 1], log[bins, 2] = state, action, slack
        bins += 1
    return bin_of, log[:bins], limit_hit
