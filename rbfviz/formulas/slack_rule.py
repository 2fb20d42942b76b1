"""`my-slack`: MBS' with each bin's slack given by a formula."""

import numpy as np

from rbfviz.core.arrays import Floats, Ints, Words
from rbfviz.core.jit import kernel
from rbfviz.core.search import WORK_LIMIT, search_bin
from rbfviz.core.stock import ITEMS_LEFT, LARGEST, TOTAL_LEFT, Stock, close_bin, new_stock, smallest_size
from rbfviz.formulas.evaluator import ROUNDING, evaluate
from rbfviz.formulas.parser import Formula, parse
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.baselines import sorted_sizes
from rbfviz.rbf.reinforced_mbs import best_of, slack_rng
from rbfviz.runtime.executor import check_stop

DEFAULT_SLACK = "smallest / 2"
SLACK_NAMES = {  # in the order of their slots
    "smallest": "the smallest size left",
    "largest": "the largest size left",
    "mean": "the mean of the sizes left",
    "items": "how many items are left",
    "total": "the sum of the sizes left",
    "spare": "the room to spare if they all went into ⌈total/capacity⌉ bins",
    "capacity": "what a bin holds",
}

_BINS_PER_CALL = 500  # a compiled call cannot be interrupted


def parse_slack(text: object) -> Formula:
    return parse(text, tuple(SLACK_NAMES), "the slack formula")


def pack_by_slack_formula(instance: Instance, slack: str, seed: int = 0, passes: int = 1) -> Packing:
    """The seed and the passes matter only to a formula with `random()`.

    >>> pack_by_slack_formula(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20), "smallest / 2").bins
    [[12, 6], [11, 5, 4], [10, 6, 4]]
    """
    formula, rng, scale = parse_slack(slack), slack_rng(instance, seed), float(instance.scale)
    sizes, place_of = sorted_sizes(instance)

    def one_pass() -> Packing:
        stock, values = new_stock(sizes, instance.int_capacity), formula.values.copy()
        bin_of, slacks = np.empty((2, len(sizes)), np.int64)
        bins, limit_hit = 0, False
        while stock.state[ITEMS_LEFT] > 0:
            check_stop()
            bins, hit = _fill_bins(stock, formula.steps, values, scale, rng, bin_of, slacks, bins)
            limit_hit |= hit
        return Packing(
            instance, "my-slack", bin_of[place_of], int_slacks=slacks[:bins].copy(), work_limit_hit=limit_hit
        )

    return best_of(passes if formula.is_random else 1, one_pass)


@kernel
def _fill_bins(
    stock: Stock, steps: Ints, values: Floats, scale: float, rng: Words, bin_of: Ints, slacks: Ints, bins: int
) -> tuple[int, bool]:
    """Go on from `bins` bins. Returns how many there are then, and whether a search hit its work limit."""
    no_trace, errors = np.empty((0, 3), np.int64), np.zeros(len(values))
    capacity, end, limit_hit = stock.capacity, bins + _BINS_PER_CALL, False
    while stock.state[ITEMS_LEFT] > 0 and bins < end:
        items, total = stock.state[ITEMS_LEFT], stock.state[TOTAL_LEFT]
        values[0] = smallest_size(stock) / scale
        values[1] = stock.sizes[stock.state[LARGEST]] / scale
        values[2] = total / (items * scale)
        values[3] = items
        values[4] = total / scale
        values[5] = -total % capacity / scale
        values[6] = capacity / scale
        value, error = evaluate(steps, values, errors, rng)
        # Rounded down, but 0.29 × 100 is 28.999999999999996 and must count as 29.
        slack = (value + error) * scale * (1 + 4 * ROUNDING)
        slacks[bins] = 0 if slack < 0 else capacity if slack > capacity else int(slack)
        limit_hit |= search_bin(stock, slacks[bins], 1, no_trace) == WORK_LIMIT
        close_bin(stock, bin_of, bins)
        bins += 1
    return bins, limit_hit
