"""Where a packing wastes its room: early or late, and what it has left half-way."""

from collections.abc import Iterable

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.problem.packing import Packing


def waste_so_far(packing: Packing) -> Ints:
    """The room left in the first 0, 1, 2, ... bins together, scaled.

    >>> from rbfviz import Instance, pack
    >>> waste_so_far(pack(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20), "mbs-prime")).tolist()
    [0, 0, 3, 7, 22]
    """
    return np.concatenate([[0], np.cumsum(packing.instance.int_capacity - packing.int_loads)])


def half_way(packings: Iterable[Packing]) -> int:
    """Half of the bins of the shortest packing, so that all are looked at after as many bins."""
    return min(packing.bin_count for packing in packings) // 2


def sizes_left(packing: Packing, bins: int) -> Ints:
    """The scaled sizes that are not in the first `bins` bins."""
    return packing.instance.int_sizes[packing.bin_of >= bins]
