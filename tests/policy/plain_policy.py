"""A slow, obvious slack policy, in exact fractions, to test the kernels against."""

import math
from fractions import Fraction

from rbfviz.policy.actions import PERCENTS
from rbfviz.policy.states import EXTRA_EDGES, PER_BIN_EDGES, SPARE_EDGES
from tests import plain


def band(measure, edges):
    return sum(measure >= Fraction(str(edge)) for edge in edges)


def packing(sizes, capacity, actions, shift=0, spare_percent=0):
    """For each bin: its sizes, its state and its slack."""
    items, steps = sorted(sizes, reverse=True), []
    while items:
        bins = math.ceil(Fraction(sum(items), capacity))
        spare, per_bin, smallest = bins * capacity - sum(items), Fraction(len(items), bins), min(items)
        state = (
            24 * band(per_bin, PER_BIN_EDGES)
            + 8 * band(Fraction(spare, bins * smallest), SPARE_EDGES)
            + band(per_bin - capacity // max(items), EXTRA_EDGES)
        )
        share = Fraction(max(PERCENTS[actions[state]] + shift, 0), 100)
        slack = min(int(share * smallest + Fraction(spare_percent, 100) * spare), smallest - 1)
        chosen = plain.search(items, capacity, slack, largest_first=True)
        for size in chosen:
            items.remove(size)
        steps.append((chosen, state, slack))
    return steps


def cost(sizes, capacity, actions, last_bin_weight):
    steps = packing(sizes, capacity, actions)
    return len(steps) + last_bin_weight * sum(steps[-1][0]) / capacity
