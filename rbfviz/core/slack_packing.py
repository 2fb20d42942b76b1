"""MBS, MBS' and reinforced MBS (the paper's Algorithm 2): one search for each bin."""

import numpy as np

from rbfviz.core.arrays import Floats, Ints, Words
from rbfviz.core.jit import helper, inner_kernel, kernel
from rbfviz.core.rng import uniform
from rbfviz.core.search import WORK_LIMIT, search_bin, search_with_draws
from rbfviz.core.stock import ITEMS_LEFT, Stock, close_bin, new_stock, restock, share_of_smallest

EACH_SUBSET = -1.0  # as `low`: every subset that the search visits draws its own slack, from 0
NO_TRACE = np.empty((0, 3), np.int64)


@kernel
def pack_with_slack(
    sizes: Ints, capacity: int, forced: int, low: float, high: float, rng: Words, traced_bin: int, trace: Ints
) -> tuple[Ints, Ints, bool, int]:
    """Each bin accepts a slack drawn between `low` and `high` times the smallest size left.

    The search for bin `traced_bin` (-1 for none) is written to `trace`. Returns each item's bin, each
    bin's slack, whether the work limit was hit, and why the traced search stopped.
    """
    stock = new_stock(sizes, capacity)
    bin_of = np.empty(len(sizes), np.int64)
    slacks = np.empty(len(sizes), np.int64)
    bins = traced_reason = 0
    limit_hit = False
    while stock.state[ITEMS_LEFT] > 0:
        rows = trace[: len(trace) if bins == traced_bin else 0]
        if low == EACH_SUBSET:
            reason, slacks[bins] = search_with_draws(stock, share_of_smallest(stock, high), forced, rng, rows)
        else:
            slacks[bins] = _drawn_slack(stock, low, high, rng)
            reason = search_bin(stock, slacks[bins], forced, rows)
        close_bin(stock, bin_of, bins)
        limit_hit |= reason == WORK_LIMIT
        if bins == traced_bin:
            traced_reason = reason
        bins += 1
    return bin_of, slacks[:bins], limit_hit, traced_reason


def mean_bins(sizes: Ints, capacity: int, lows: Floats, highs: Floats, draws: int, start: Words) -> Floats:
    """For each range of slacks, the mean number of bins over several packings. All get the same draws.

    Either every one of `lows` is EACH_SUBSET, or none.
    """
    stock, rngs = new_stock(sizes, capacity), np.tile(start, (len(highs), 1))
    bins, bin_of = np.zeros(len(highs), np.int64), np.empty(len(sizes), np.int64)
    # numba leaves out the branch that a None rules out, so a first training need not compile these draws.
    each_subset = True if EACH_SUBSET in lows else None
    _count_bins(stock, stock.counts.copy(), lows, highs, each_subset, draws, rngs, bin_of, NO_TRACE, bins)
    return bins / draws


@inner_kernel
def _count_bins(
    stock: Stock,
    counts: Ints,
    lows: Floats,
    highs: Floats,
    each_subset: bool | None,
    draws: int,
    rngs: Words,
    bin_of: Ints,
    no_trace: Ints,
    bins: Ints,
) -> None:
    """The loop of `pack_with_slack` over and over, without sorting the items again. It adds to `bins`."""
    for at in range(len(highs)):
        low, high, rng = lows[at], highs[at], rngs[at]
        for _ in range(draws):
            restock(stock, counts)
            while stock.state[ITEMS_LEFT] > 0:
                if each_subset is not None:
                    search_with_draws(stock, share_of_smallest(stock, high), 1, rng, no_trace)
                else:
                    search_bin(stock, _drawn_slack(stock, low, high, rng), 1, no_trace)
                close_bin(stock, bin_of, bins[at])
                bins[at] += 1


@helper
def _drawn_slack(stock: Stock, low: float, high: float, rng: Words) -> int:
    """Rooms are whole numbers, so rounding the slack down changes nothing."""
    return int(share_of_smallest(stock, low + (high - low) * uniform(rng)))
