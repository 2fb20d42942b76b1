"""Small problems for the solver's tests."""

import random
from functools import cache

import numpy as np

from rbfviz.solver.problem import Bins
from rbfviz.solver.record import Record
from tests import plain

# Found by a random search. Each needs 6 bins, though the pattern LP takes no more than 5.
LP_GAPS = [
    ([58, 58, 54, 54, 54, 49, 49, 49, 32, 32, 32, 21, 21, 21], 119),
    ([50, 50, 50, 39, 39, 39, 33, 33, 33, 32, 32, 21, 21, 21], 101),
    ([53, 48, 48, 48, 37, 37, 32, 32, 32, 32, 32, 22, 22], 97),
]


def tight(seed, most_items=10):
    """Sizes and a capacity: full bins cut into pieces, with a piece or two then changed a little."""
    chance = random.Random(seed)
    capacity, sizes = chance.choice([12, 20, 31, 100, 10**5, 10**15]), []
    while len(sizes) < most_items - 3:
        cuts = sorted(chance.sample(range(1, capacity), chance.randint(1, 3)))
        sizes += np.diff([0, *cuts, capacity]).tolist()
    for _ in range(chance.randint(0, 2)):
        sizes[chance.randrange(len(sizes))] += 1
        sizes[chance.randrange(len(sizes))] -= 1
    return [min(size, capacity) for size in sizes if size > 0], capacity


def optimum(sizes, capacity):
    return _optimum(tuple(sorted(map(int, sizes))), capacity)


_optimum = cache(plain.optimum)


def from_scratch(sizes, capacity):
    """The problem, and a record with a bin for each item and no bound."""
    alone = Bins(np.array(sizes), np.arange(len(sizes)))
    return alone.as_problem(capacity), Record(alone, 0)


def assert_packs(bins, sizes, capacity):
    assert sorted(bins.sizes.tolist()) == sorted(sizes)
    assert 0 < bins.loads.min() <= bins.loads.max() <= capacity
