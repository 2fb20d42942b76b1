"""`priced` and `average-weight`: each bin takes the largest item, and a knapsack chooses what goes with it."""

import math

import numpy as np

from rbfviz.core.arrays import Floats, Ints, read_only
from rbfviz.core.jit import kernel
from rbfviz.prices.knapsack import choose_dearest, choose_heavy, chosen_fits
from rbfviz.prices.network import set_prices, shipped_weights
from rbfviz.prices.shelf import BINS_CHOSEN_SINGLY, fill_bins, new_shelf, take_stock
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.baselines import sorted_sizes

NO_LOG = np.empty((0, 3), np.int64)
BIN, SIZE, PRICE = range(3)  # the columns of a log

# A bin is cut into as many cells as keep one knapsack's table, and all of an instance's, within these entries.
_ONE_TABLE, _ALL_TABLES = 4_000_000, 1_000_000_000
_FEWEST_CELLS, _MOST_CELLS = 1_024, 100_000
MOST_LOTS = math.isqrt(_ONE_TABLE) + 1  # there are no more lots than sizes, nor than cells

# What to say after the name of an algorithm whose packing is `coarsened`.
COARSENED = "coarsened the knapsack (rounded sizes or reused subsets) to save time. No bin is overfull."


def pack_by_prices(instance: Instance, weights: Floats | None = None, log: Ints = NO_LOG) -> Packing:
    """With the shipped weights, unless others are given. `log` gets a row for each size before each knapsack.

    >>> pack_by_prices(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20), np.zeros_like(shipped_weights())).bins
    [[12, 4, 4], [11, 6], [10, 6], [5]]
    """
    sizes, capacity, place_of = _in_whole_units(instance)
    cell, coarsened = _cell_size(sizes, capacity)
    weights = shipped_weights() if weights is None else weights
    bin_of = bins_by_prices(sizes, capacity, cell, weights, log)
    log[:, SIZE] *= instance.int_unit
    return Packing(instance, "priced", bin_of[place_of], turn_of=place_of, coarsened=coarsened)


def pack_by_average_weight(instance: Instance) -> Packing:
    """The idea is Fleszar and Charalambous's (2011): no bin may use up more than its share of small items.

    >>> pack_by_average_weight(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)).bins
    [[12, 6], [11, 5, 4], [10, 6, 4]]
    """
    sizes, capacity, place_of = _in_whole_units(instance)
    cell, coarsened = _cell_size(sizes, capacity)
    bin_of = _bins_by_average_weight(sizes, capacity, cell)
    return Packing(instance, "average-weight", bin_of[place_of], turn_of=place_of, coarsened=coarsened)


@kernel
def bins_by_prices(sizes: Ints, capacity: int, cell: int, weights: Floats, log: Ints) -> Ints:
    shelf = new_shelf(sizes, capacity, cell)
    left = take_stock(shelf, len(shelf.sizes))
    prices = np.empty(left.lots, np.int64)
    bins = logged = 0
    while left.items > 0:
        set_prices(shelf, left, weights, prices)
        for lot in range(min(left.lots, len(log) - logged)):
            log[logged, BIN], log[logged, SIZE], log[logged, PRICE] = bins, shelf.sizes[lot], prices[lot]
            logged += 1
        for round_up in (False, True):  # rounding down misses no subset, but may choose one that overflows
            choose_dearest(shelf, left, prices, round_up)
            if chosen_fits(shelf, left):
                break
        bins = fill_bins(shelf, left, bins)
        left = take_stock(shelf, left.lots)
    return shelf.bin_of


@kernel
def _bins_by_average_weight(sizes: Ints, capacity: int, cell: int) -> Ints:
    shelf = new_shelf(sizes, capacity, cell)
    left = take_stock(shelf, len(shelf.sizes))
    minus_ones = np.empty(left.lots, np.int64)
    minus_ones[:] = -1
    bins = 0
    while left.items > 0:
        for round_up in (False, True):
            choose_heavy(shelf, left, minus_ones, round_up)
            if chosen_fits(shelf, left):
                break
        bins = fill_bins(shelf, left, bins)
        left = take_stock(shelf, left.lots)
    return shelf.bin_of


def _in_whole_units(instance: Instance) -> tuple[Ints, int, Ints]:
    """The decreasing sizes, the capacity and each item's place. In another unit, prices would round otherwise."""
    sizes, place_of = sorted_sizes(instance)
    return read_only(sizes // instance.int_unit), instance.int_capacity // instance.int_unit, place_of


def _cell_size(decreasing: Ints, capacity: int) -> tuple[int, bool]:
    """Also says whether the packing will be coarsened, by rounding or by using a subset for several bins."""
    starts = np.flatnonzero(np.append(True, decreasing[1:] != decreasing[:-1]))
    distinct, counts = decreasing[starts], np.diff(starts, append=len(decreasing))
    rows = int(np.log2(2 * np.minimum(counts, capacity // distinct)).sum())  # for 1, 2, 4... copies
    divisor, bins = int(np.gcd.reduce(distinct)), int(decreasing.sum()) // capacity
    entries = min(_ONE_TABLE, _ALL_TABLES // min(bins + 1, BINS_CHOSEN_SINGLY))
    cells = min(max(entries // rows, _FEWEST_CELLS), _MOST_CELLS)
    cell = divisor * ((capacity // divisor + cells - 1) // cells)
    return cell, cell > divisor or bins >= BINS_CHOSEN_SINGLY
