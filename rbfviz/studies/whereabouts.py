"""Where a dataset's instances lie on the map, and how far the map speaks for them."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rbfviz.problem.instance import Instance
from rbfviz.studies.slack_map import CELLS, STEP, Cell

_ROW_OF = {cell: row for row, cell in enumerate(CELLS)}


class Whereabouts(NamedTuple):
    dots: Counter[tuple[int, int]]  # instances, by their smallest and largest size in percent of a bin
    rows: list[int]  # each instance's nearest cell, as its position in CELLS
    loads: list[float]  # each instance's total size, in bins
    uneven: int  # how many instances have sizes that are far from evenly spread
    usual_items: int  # the median

    @property
    def busiest_cell(self) -> Cell:
        return CELLS[Counter(self.rows).most_common(1)[0][0]]


def whereabouts(dataset: Sequence[Instance]) -> Whereabouts:
    ends = [
        (100 * (each.int_sizes.min() / each.int_capacity), 100 * (each.int_sizes.max() / each.int_capacity))
        for each in dataset
    ]
    return Whereabouts(
        Counter((round(smallest), round(largest)) for smallest, largest in ends),
        [_ROW_OF[nearest_cell(*pair)] for pair in ends],
        [each.int_total / each.int_capacity for each in dataset],
        sum(map(is_uneven, dataset)),
        int(np.median([len(each) for each in dataset])),
    )


def nearest_cell(smallest: float, largest: float) -> Cell:
    """Both are in percent of a bin.

    >>> nearest_cell(20.4, 49.2), nearest_cell(70, 70)
    (Cell(smallest=20, largest=50), Cell(smallest=48, largest=70))
    """
    low = min(STEP * round(smallest / STEP), CELLS[-1].smallest)
    return Cell(low, max(STEP * round(largest / STEP), low + STEP, CELLS[0].largest))


def is_uneven(instance: Instance) -> bool:
    """Kolmogorov and Smirnov's test: is the share of items up to some size far from what even draws give?

    >>> is_uneven(Instance(range(20, 50), 100)), is_uneven(Instance([20] * 25 + [30, 40, 50], 100))
    (False, True)
    """
    sizes, counts = np.unique(instance.int_sizes, return_counts=True)
    if len(sizes) == 1:
        return True
    span, up_to = sizes[-1] - sizes[0] + 1, np.cumsum(counts) / len(instance)
    too_many = up_to - (sizes - sizes[0] + 1) / span
    too_few = (sizes - sizes[0]) / span - (up_to - counts / len(instance))
    by_luck = 1.63 / np.sqrt(len(instance))  # even draws stay within this 99 times in 100
    return bool(max(too_many.max(), too_few.max()) > max(by_luck, 0.15))
