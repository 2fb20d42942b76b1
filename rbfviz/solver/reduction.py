"""Bins that some optimal packing is sure to contain (after Martello and Toth's dominance rule)."""

from bisect import bisect_right
from collections.abc import Callable

import numpy as np

from rbfviz.solver.problem import NO_BINS, Bins, Problem

MOST_KINDS = 100_000  # beyond this, taking sizes out of a list gets slow


def sure_bins(problem: Problem, may_go_on: Callable[[], bool] = lambda: True) -> Bins:
    """Pair an item with the largest that fits beside it, if that fills the bin or no two others fit.

    In any packing, that partner can trade places with whatever shares the item's bin.
    """
    if len(problem.sizes) > MOST_KINDS:
        return NO_BINS
    sizes = problem.sizes[::-1].tolist()  # those still in stock, smallest first
    left = dict(zip(sizes, problem.counts[::-1].tolist(), strict=True))
    rows = [(0, 0, 0)]  # a size, its partner's size or 0, and the number of such bins
    for done, size in enumerate(reversed(list(left))):
        if done % 1000 == 0 and not may_go_on():
            break
        room = problem.capacity - size
        while left[size] > 0:
            fitting = bisect_right(sizes, room)
            candidates = [
                each for each in sizes[max(0, fitting - 2) : fitting] if left[each] > (each == size)
            ]
            partner = candidates[-1] if candidates else 0
            two_smallest = [each for each in sizes[:2] for _ in range(min(2, left[each]))][:2]
            if partner != room and sum(two_smallest) <= room:
                break
            bins = left[size] // 2 if partner == size else min(left[size], left[partner or size])
            rows.append((size, partner, bins))
            for each in filter(None, (size, partner)):
                left[each] -= bins
                if left[each] == 0:
                    del sizes[bisect_right(sizes, each) - 1]
    table = np.array(rows)
    pairs = np.repeat(table[:, :2], table[:, 2], axis=0)
    return Bins(pairs[pairs > 0], np.nonzero(pairs)[0])
