"""Three numbers that describe an instance's sizes, and boxes that select instances by them.

A box is a range for some of the traits. It says which instances are meant without listing them, so it fits
in a link, and it selects nothing new from what it has once selected.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from rbfviz.core.arrays import Floats
from rbfviz.core.forks import fork_safe_lock
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.rbf.mapping import eigenvalue

Box = dict[str, tuple[float, float]]
_DECIMALS = 6


class Trait(NamedTuple):
    label: str
    of: Callable[[Instance], float]


def items_a_bin(instance: Instance) -> float:
    """The capacity over the mean size."""
    return instance.int_capacity * len(instance) / instance.int_total


def spread(instance: Instance) -> float:
    """The largest size less the smallest, over the mean size.

    >>> example = Instance([2, 4, 9], 10)
    >>> items_a_bin(example), spread(example)
    (2.0, 1.4)
    """
    return int(np.ptp(instance.int_sizes)) * len(instance) / instance.int_total


TRAITS = {
    "eigenvalue": Trait("Eigenvalue", eigenvalue),
    "per_bin": Trait("Items a bin", items_a_bin),
    "spread": Trait("Spread", spread),
}


@cached(LRUCache(60), key=lambda dataset, trait: (dataset.digest, trait), lock=fork_safe_lock())
def values_of(dataset: Dataset, trait: str) -> Floats:
    """Rounded, so that a box's edge can be written exactly."""
    return np.array([round(TRAITS[trait].of(instance), _DECIMALS) for instance in dataset])


def box_around(dataset: Dataset, positions: Sequence[int], traits: Iterable[str]) -> Box:
    chosen = {trait: values_of(dataset, trait)[positions].tolist() for trait in traits}
    return {trait: (min(values), max(values)) for trait, values in chosen.items()}


def inside(dataset: Dataset, box: Box) -> list[int]:
    """The positions of the instances in the box."""
    is_inside = np.ones(len(dataset), bool)
    for trait, (low, high) in box.items():
        is_inside &= (low <= values_of(dataset, trait)) & (values_of(dataset, trait) <= high)
    return np.flatnonzero(is_inside).tolist()


def overlap(one: Box, other: Box) -> Box:
    both = one.keys() & other.keys()
    return one | other | {at: (max(one[at][0], other[at][0]), min(one[at][1], other[at][1])) for at in both}


def box_text(box: Box) -> str:
    """
    >>> box_text(overlap(read_box("per_bin:2:3,spread:0:1"), read_box("per_bin:2.5:4")))
    'per_bin:2.5:3.0,spread:0.0:1.0'
    """
    return ",".join(f"{trait}:{low}:{high}" for trait, (low, high) in box.items())


def read_box(text: str) -> Box:
    """Raises ValueError for nonsense."""
    box = {}
    for part in filter(None, text.split(",")):
        trait, low, high = part.split(":")
        if trait not in TRAITS or not 0 <= float(low) <= float(high) < math.inf:
            raise ValueError(f"{part!r} is not a trait with its range")
        box[trait] = float(low), float(high)
    return box
