"""From what a function returned to each item's bin, or to what is wrong with it.

Messages count bins from 1, as the pictures do, and positions from 0, as the function does.
"""

from collections import Counter
from itertools import chain
from typing import Any

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.own.calling import RETURNS
from rbfviz.own.errors import AlgorithmError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, listed, number, summed


def checked(instance: Instance, result: list[Any]) -> tuple[Ints, Ints]:
    """Each item's bin, leaving out empty ones, and each item's place in the order in which they were listed.

    >>> example = Instance([6, 7, 3], 10)
    >>> [checked(example, each)[0].tolist() for each in ([[6], [7, 3]], [[0], [], [1, 2]], [5, 2, 2])]
    [[0, 1, 1], [0, 1, 1], [0, 1, 1]]
    """
    if result and not isinstance(result[0], list):
        bin_of, turn_of = _from_bin_numbers(instance, result), np.arange(len(instance))
    else:
        turn_of = _turns(instance, result)
        bin_of = np.repeat(np.arange(len(result)), list(map(len, result)))[turn_of]
    loads = np.zeros(bin_of.max() + 1, np.int64)
    np.add.at(loads, bin_of, instance.int_sizes)
    if loads.max() > instance.int_capacity:
        at, written = int((loads > instance.int_capacity).argmax()), instance.written
        terms = summed([written(size) for size in instance.int_sizes[bin_of == at]])
        sums = f"{terms} = {written(loads[at])}, and the capacity is {written(instance.int_capacity)}"
        raise AlgorithmError(f"bin {at + 1} is overfull: {sums}", "overfull")
    return (np.cumsum(loads > 0) - 1)[bin_of], turn_of


def _from_bin_numbers(instance: Instance, numbers: list[float]) -> Ints:
    """Numbered again, in the order in which they are opened."""
    if len(numbers) != len(instance):
        counts = f"{counted(len(numbers), 'number')} for {counted(len(instance), 'item')}"
        raise AlgorithmError(f"the function returned {counts}. It must {RETURNS}", "count")
    renumbered = {target: at for at, target in enumerate(dict.fromkeys(numbers))}
    for target in renumbered:
        if target < 0 or target % 1:
            item = _item(instance, numbers.index(target))
            raise AlgorithmError(f"{item} has the bin number {target}, not a whole number from 0", "number")
    return np.array([renumbered[target] for target in numbers])


def _turns(instance: Instance, bins: list[list[float]]) -> Ints:
    """Where each item stands in the bins, read one after the other. Of equal sizes, the first comes first."""
    held = np.array(list(chain.from_iterable(bins)))
    by_value, by_size = held.argsort(kind="stable"), instance.int_sizes.argsort(kind="stable")
    if np.array_equal(held[by_value], np.arange(len(instance))):
        return by_value
    if np.array_equal(held[by_value], instance.array_in_units(instance.int_sizes[by_size])):
        return by_value[by_size.argsort()]
    raise _mismatch(instance, bins)


def _mismatch(instance: Instance, bins: list[list[float]]) -> AlgorithmError:
    held, sizes = Counter(chain.from_iterable(bins)), Counter(instance.sizes)
    # Only positions include 0. Bins that have lost it are still told by what most of their numbers are.
    has_positions = 0 in held or (held & Counter(range(len(instance) + 1))).total() > (held & sizes).total()
    names = range(len(instance)) if has_positions else instance.sizes
    wanted = Counter(names)
    for extra in held - wanted:
        holders = [str(at) for at, contents in enumerate(bins, 1) if extra in contents]
        if extra not in wanted:
            known = (
                f"positions run from 0 to {len(instance) - 1:,}" if has_positions else "no item has that size"
            )
            return AlgorithmError(f"bin {holders[0]} holds {number(extra, 17)}, but {known}", "unknown")
        item = _item(instance, names.index(extra))  # type: ignore[arg-type]
        if wanted[extra] > 1:
            item = f"one of the {wanted[extra]:,} items of size {number(extra, 15)}"
        where = f"bin{'s' * (len(holders) > 1)} {listed(holders[:8])}"
        return AlgorithmError(f"{item} is packed more than once: see {where}", "doubled")
    lost = wanted - held
    position = max(at for at, name in enumerate(names) if name in lost)
    counts = f"the bins hold {held.total():,} of {counted(len(instance), 'item')}"
    return AlgorithmError(f"{_item(instance, position)} is in no bin: {counts}", "lost")


def _item(instance: Instance, position: int) -> str:
    return f"the item at position {position}, of size {instance.written(instance.int_sizes[position])},"
