"""Learning the network's weights by evolution strategies (Salimans et al., 2017), with Adam.

A packing cannot be differentiated. So nudge all the weights at random, pack an instance with the nudge and with
its opposite, and move toward whichever did better.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.prices.network import HIDDEN, SHAPE
from rbfviz.prices.packing import NO_LOG, bins_by_prices
from rbfviz.problem.instance import Instance
from rbfviz.rbf.baselines import sorted_sizes

NUDGE = 0.1
LAST_BIN_SHARE = 0.5


def cost(sizes: Ints, capacity: int, weights: Floats) -> float:
    """The bins, and a little for the last one's fill, which tells apart packings with as many bins."""
    loads = np.bincount(bins_by_prices(sizes, capacity, 1, weights, NO_LOG), sizes)
    return len(loads) + LAST_BIN_SHARE * loads[-1] / capacity


def learn_prices(
    instances: Sequence[Instance], steps: int, pairs: int, learning_rate: float, seed: int = 0
) -> Iterator[Floats]:
    """The weights after each step. A step packs `pairs` of the instances twice each; keep their capacities small."""
    rng = np.random.default_rng(seed)
    problems = [(sorted_sizes(each)[0], each.int_capacity) for each in instances]
    weights = np.zeros(SHAPE)  # with no slopes, it starts from price = size
    weights[:HIDDEN] = rng.normal(0, 0.4, weights[:HIDDEN].shape)
    mean, mean_square = np.zeros(SHAPE), np.zeros(SHAPE)

    for step in range(1, steps + 1):
        nudges = rng.normal(0, NUDGE, (pairs, *SHAPE))
        drawn = (problems[at] for at in rng.integers(len(problems), size=pairs))
        worse_by = [
            cost(sizes, capacity, nudged) - cost(sizes, capacity, opposite)
            for (sizes, capacity), nudged, opposite in zip(
                drawn, weights + nudges, weights - nudges, strict=True
            )
        ]
        # Clipping keeps one long instance from outvoting many short ones.
        gradient = (np.clip(worse_by, -1, 1)[:, None, None] * nudges).mean(axis=0)

        mean += 0.1 * (gradient - mean)
        mean_square += 0.01 * (gradient**2 - mean_square)
        direction = mean / (1 - 0.9**step) / (np.sqrt(mean_square / (1 - 0.99**step)) + 1e-12)
        weights = weights - learning_rate * (1 - (step - 1) / steps) * direction
        yield weights
