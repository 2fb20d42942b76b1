"""The fit rules that the paper compares with (its section 2.3): from an instance to a checked packing."""

from collections.abc import Callable

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.sorting import sort_decreasing
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing

FitKernel = Callable[[Ints, int], Ints]


def sorted_sizes(instance: Instance) -> tuple[Ints, Ints]:
    """The sizes, largest first, and each item's place among them."""
    # The arrays are made here, as numpy makes a large one faster than numba does.
    count = len(instance.int_sizes)
    sizes, place_of = np.empty(count, np.int64), np.empty(count, np.int64)
    was_sorted = sort_decreasing(instance.int_sizes, sizes, place_of)
    if was_sorted:
        return instance.int_sizes, place_of
    sizes.setflags(write=False)  # like an instance's, or numba would compile every kernel again
    return sizes, place_of


def pack_by_fit(instance: Instance, name: str, fit: FitKernel, online: bool) -> Packing:
    if online:
        return Packing(instance, name, fit(instance.int_sizes, instance.int_capacity), online)
    sizes, place_of = sorted_sizes(instance)
    bin_of = fit(sizes, instance.int_capacity)
    if sizes is not instance.int_sizes:
        bin_of = bin_of[place_of]  # back in file order
    return Packing(instance, name, bin_of, turn_of=place_of)
