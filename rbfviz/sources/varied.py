"""Instances of many shapes and capacities, for training prices that hold on data they never saw."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from rbfviz.core.arrays import Floats
from rbfviz.problem.instance import Instance
from rbfviz.sources.generate import FAMILIES

# A shape draws sizes as shares of the capacity.
SizeShape = Callable[[Generator, int], Floats]


def _between(rng: Generator, low: float, high: float) -> float:
    """As likely to be doubled as halved."""
    return low * (high / low) ** rng.random()


def _stretched(rng: Generator, shares: Floats) -> Floats:
    """Numbers from 0 to 1, moved to a random range: two to ten items a bin, nearly equal or widely spread."""
    middle, spread = 1 / _between(rng, 2, 10), rng.uniform(0.08, 1)
    return middle * (1 + spread * (2 * shares - 1))


def even(rng: Generator, items: int) -> Floats:
    return _stretched(rng, rng.random(items))


def wide(rng: Generator, items: int) -> Floats:
    return rng.uniform(rng.uniform(0, 0.25), rng.uniform(0.5, 0.9), items)


def skewed(rng: Generator, items: int) -> Floats:
    """Mostly small with a few large, or the reverse."""
    leaning = rng.beta(_between(rng, 0.7, 3), _between(rng, 2, 6), items)
    return 1.3 * _stretched(rng, leaning) if rng.random() < 0.7 else _stretched(rng, 1 - leaning)


def two_peaks(rng: Generator, items: int) -> Floats:
    peaks = np.where(
        rng.random(items) < rng.uniform(0.2, 0.8), rng.uniform(0.08, 0.3), rng.uniform(0.25, 0.65)
    )
    return peaks * rng.normal(1, _between(rng, 0.04, 0.25), items)


def few_sizes(rng: Generator, items: int) -> Floats:
    """A cutting list: three to twenty lengths, some wanted far more often than others."""
    lengths = (even if rng.random() < 0.5 else wide)(rng, round(_between(rng, 3, 20)))
    return rng.choice(lengths, items, p=rng.dirichlet(np.full(len(lengths), 2)))


def short(rng: Generator, _: int) -> Floats:
    """Two to six nearly full bins, each cut into two to four pieces, so that one slip costs a bin."""
    waste = rng.uniform(0, 0.12)
    pieces = (rng.dirichlet(np.full(rng.integers(2, 5), 5)) for _ in range(rng.integers(2, 7)))
    return np.concatenate([each * (1 - waste * rng.random()) for each in pieces])


def draw_shape(shape: SizeShape, rng: Generator, most_items: int = 400) -> Instance:
    """At least 16 items, unless the shape says otherwise, and a capacity from 20 to 1,000."""
    shares = shape(rng, round(_between(rng, 16, most_items)))
    capacity = round(_between(rng, min(max(20, 8 / shares.mean()), 1000), 1000))
    return Instance(np.clip((shares * capacity).round(), 1, capacity).astype(np.int64), capacity, "generated")


def _draw_family(family: str, rng: Generator) -> Instance:
    return FAMILIES[family][rng.integers(len(FAMILIES[family]))].draw(rng.random, "generated")


# Each way to draw an instance, and how many in a hundred are drawn so.
_MIX = {
    partial(draw_shape, even): 17,
    partial(draw_shape, wide): 22,
    partial(draw_shape, skewed): 9,
    partial(draw_shape, two_peaks): 9,
    partial(draw_shape, few_sizes, most_items=1_000): 15,
    partial(draw_shape, short): 12,
    partial(_draw_family, "bin1"): 10,
    partial(_draw_family, "bin2"): 3,
    partial(_draw_family, "sch-wae"): 3,
}


def varied_instances(count: int, seed: int) -> list[Instance]:
    rng, ways = np.random.default_rng(seed), list(_MIX)
    return [ways[way](rng) for way in rng.choice(len(ways), count, p=np.array(list(_MIX.values())) / 100)]
