"""Practice instances. Ten validation instances would soon be learned by heart, so each episode varies one."""

import math

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.policy.parameters import PolicyParameters
from rbfviz.problem.instance import Instance

# Finer sizes are rounded to this capacity, which bounds the work of every search in training.
FINEST_CAPACITY = 1_000
_FEWEST_ITEMS = 0.3  # as a share of the most
_MOST_GROWTH = 4  # a practice instance has at most this many times the items of its source


def practice_instance(
    source: Instance, settings: PolicyParameters, rng: np.random.Generator
) -> tuple[Ints, int]:
    """Sizes drawn from the source's and moved toward their mean, and a capacity near the source's."""
    for_count, for_squeeze, for_capacity = rng.random(3).tolist()
    most = min(settings.practice_items, _MOST_GROWTH * len(source))
    count = math.ceil(most * (1 - (1 - _FEWEST_ITEMS) * for_count))
    drawn = source.int_sizes[rng.integers(len(source), size=count)] // source.int_unit
    total, capacity = source.int_total // source.int_unit, source.int_capacity // source.int_unit

    squeeze = settings.squeeze * for_squeeze
    sizes = (1 - squeeze) * drawn + squeeze * total / len(source)
    room = max(capacity * (1 + settings.capacity_change * (2 * for_capacity - 1)), sizes.max())
    scale = min(1.0, FINEST_CAPACITY / room)
    return np.maximum(np.rint(sizes * scale), 1).astype(np.int64), max(round(room * scale), 1)
