"""The result of any algorithm."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.check import INVALID, count_valid_bins
from rbfviz.core.grouping import items_of_bins
from rbfviz.core.sorting import decreasing_order
from rbfviz.problem.bounds import l2_bound
from rbfviz.problem.instance import Instance
from rbfviz.problem.pictures import Drawable


@dataclass(eq=False, repr=False)
class Packing(Drawable):
    """Which bin each item went into. Only a valid packing can be constructed."""

    instance: Instance
    algorithm: str
    bin_of: Ints  # for each item, in file order, its bin; bins count from 0 as they were opened
    online: bool = False  # items arrived in file order, not largest first
    int_slacks: Ints | None = None  # for a slack algorithm, the slack accepted for each bin, scaled
    work_limit_hit: bool = False  # some bin's search stopped early with its best subset so far
    proven_bound: int = 0  # a lower bound the algorithm proved, if it looked for one
    proof: str = ""  # a sentence on why fewer bins than `proven_bound` cannot do
    turn_of: Ints | None = None  # each item's place in `arrival_order`; giving it spares `items` a sort
    coarsened: bool = False  # a knapsack rounded the sizes, or one subset served several bins
    bin_count: int = field(init=False)

    def __post_init__(self) -> None:
        self.bin_count = count_valid_bins(self.instance.int_sizes, self.instance.int_capacity, self.bin_of)
        if self.bin_count == INVALID:
            raise AssertionError(f"{self.algorithm} made an invalid packing of {self.instance.name}")

    @cached_property
    def bins(self) -> list[list[float]]:
        """Each bin's sizes in the user's units, in the order they were put in."""
        sizes = self.instance.sizes
        return [[sizes[item] for item in each] for each in self.items]

    @cached_property
    def items(self) -> list[list[int]]:
        """Like `bins`, but each item's position in the instance."""
        turn_of = self.arrival_order().argsort() if self.turn_of is None else self.turn_of
        return items_of_bins(self.bin_of, turn_of, self.bin_count)

    @property
    def int_loads(self) -> Ints:
        loads = np.zeros(self.bin_count, np.int64)
        np.add.at(loads, self.bin_of, self.instance.int_sizes)
        return loads

    @cached_property
    def lower_bound(self) -> int:
        return max(self.proven_bound, l2_bound(self.instance))

    @property
    def proven_optimal(self) -> bool:
        return self.bin_count == self.lower_bound

    @property
    def caveat(self) -> str:
        """A sentence if rounding the sizes may have cost a bin, else nothing."""
        if not self.instance.rounded or self.proven_optimal:
            return ""
        return (
            f"The sizes were rounded up to {self.instance.decimals} decimal places, which may have cost a bin. "
            "Give them as fractions or as text to keep them exact."
        )

    def arrival_order(self) -> Ints:
        """Item positions in the order the algorithm considered them."""
        return np.arange(len(self.instance)) if self.online else decreasing_order(self.instance.int_sizes)

    def __repr__(self) -> str:
        note = ", sizes rounded" if self.caveat else ""
        return f"Packing({self.instance.name!r}, {self.algorithm!r}, {self.bin_count} bins{note})"
