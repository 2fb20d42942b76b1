"""From what a function returned to each item's bin, or to what is wrong with it.

Messages count bins from 1, as the pictures do, and positions from 0, as the function does.
"""

from collections import Counter, defaultdict
from typing import Any

from rbfviz.own.calling import RETURNS
from rbfviz.own.errors import AlgorithmError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, number, summed

Bins = list[list[int]]  # of positions


def checked_bins(instance: Instance, result: list[Any]) -> Bins:
    """The bins that hold anything, as positions.

    >>> example = Instance([6, 7, 3], 10)
    >>> [checked_bins(example, each) for each in ([[6], [7, 3]], [[0], [1, 2]], [0, 1, 1])]
    [[[0], [1, 2]], [[0], [1, 2]], [[0], [1, 2]]]
    """
    if result and not isinstance(result[0], list):
        bins = _from_bin_numbers(instance, result)
    elif _holds_positions(instance, result):
        bins = _from_positions(instance, result)
    else:
        bins = _from_sizes(instance, result)
    _require_each_item(instance, bins)
    sizes = instance.int_sizes.tolist()
    for at, held in enumerate(bins, 1):
        if (load := sum(sizes[item] for item in held)) > instance.int_capacity:
            terms = summed([instance.written(sizes[item]) for item in held])
            raise AlgorithmError(
                f"bin {at} is overfull: {terms} = {instance.written(load)}, and the capacity is "
                f"{instance.written(instance.int_capacity)}",
                "overfull",
            )
    return [held for held in bins if held]


def _from_bin_numbers(instance: Instance, numbers: list[float]) -> Bins:
    if len(numbers) != len(instance):
        raise AlgorithmError(
            f"the function returned {counted(len(numbers), 'number')} for {counted(len(instance), 'item')}. "
            f"It must {RETURNS}",
            "count",
        )
    bins: dict[float, list[int]] = defaultdict(list)  # in the order in which they are opened
    for position, target in enumerate(numbers):
        if target < 0 or target % 1:
            raise AlgorithmError(
                f"{_item(instance, position)} has the bin number {number(target)}, not a whole number from 0",
                "bin number",
            )
        bins[target].append(position)
    return list(bins.values())


def _holds_positions(instance: Instance, bins: list[list[float]]) -> bool:
    """Only positions include 0. Bins that have lost it are still told by what most of their numbers are."""
    held = Counter(each for contents in bins for each in contents)
    as_positions, as_sizes = held & Counter(range(len(instance) + 1)), held & Counter(instance.sizes)
    return 0 in held or as_positions.total() > as_sizes.total()


def _from_positions(instance: Instance, bins: list[list[float]]) -> Bins:
    bin_of: dict[float, int] = {}
    for at, held in enumerate(bins, 1):
        for position in held:
            if position % 1 or not 0 <= position < len(instance):
                raise AlgorithmError(
                    f"bin {at} holds {number(position)}, but positions run from 0 to {len(instance) - 1:,}",
                    "unknown",
                )
            if position in bin_of:
                raise AlgorithmError(
                    f"{_item(instance, int(position))} is packed twice: in bin {bin_of[position]} and in bin {at}",
                    "doubled",
                )
            bin_of[position] = at
    return [[int(position) for position in held] for held in bins]


def _from_sizes(instance: Instance, bins: list[list[float]]) -> Bins:
    waiting: dict[float, list[int]] = defaultdict(list)
    for position in reversed(range(len(instance))):
        waiting[instance.sizes[position]].append(position)

    def take(size: float, at: int) -> int:
        if size not in waiting:
            raise AlgorithmError(f"bin {at} holds {size}, which is no item's size", "unknown")
        if not waiting[size]:
            raise AlgorithmError(
                f"an item is packed twice: the instance has {counted(instance.sizes.count(size), 'item')} of size "
                f"{number(size, 15)}, and bin {at} holds one more",
                "doubled",
            )
        return waiting[size].pop()

    return [[take(size, at) for size in held] for at, held in enumerate(bins, 1)]


def _require_each_item(instance: Instance, bins: Bins) -> None:
    packed = {item for held in bins for item in held}
    if len(packed) < len(instance):
        lost = next(position for position in range(len(instance)) if position not in packed)
        raise AlgorithmError(
            f"{_item(instance, lost)} is in no bin: the bins hold {len(packed):,} of "
            f"{counted(len(instance), 'item')}",
            "lost",
        )


def _item(instance: Instance, position: int) -> str:
    return f"the item at position {position}, of size {instance.written(instance.int_sizes[position])},"
