"""Seeded look-alikes of the paper's four families (its Table 3), and of a few others."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product

from rbfviz.problem import limits
from rbfviz.problem.checks import require_whole
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance


@dataclass(frozen=True)
class Shape:
    """`items` sizes drawn evenly from `low` to `high`."""

    items: int
    capacity: int
    low: int
    high: int

    def __post_init__(self) -> None:
        require_whole("the number of items", self.items, 1, limits.MAX_ITEMS)
        require_whole("the capacity", self.capacity, 1, limits.MAX_CAPACITY)
        require_whole("the largest size", self.high, 1, self.capacity)
        require_whole("the smallest size", self.low, 1, self.high)

    def draw(self, unit: Callable[[], float], name: str) -> Instance:
        span = self.high - self.low + 1
        return Instance([self.low + int(unit() * span) for _ in range(self.items)], self.capacity, name)


class WeibullShape(Shape):
    """Sizes of scale 45 and shape 3, as in FunSearch's instances, rounded and kept from `low` to `high`."""

    def draw(self, unit: Callable[[], float], name: str) -> Instance:
        drawn = (round(45 * (-math.log(1 - unit())) ** (1 / 3)) for _ in range(self.items))
        return Instance([min(max(size, self.low), self.high) for size in drawn], self.capacity, name)


_COUNTS = (50, 100, 200, 500)
# A generated dataset goes through its family's shapes in turn.
FAMILIES: dict[str, list[Shape]] = {
    "slack": [Shape(40, 100, 20, 50)],  # perfect fits use up the small items that later bins need
    "bin1": [
        Shape(n, capacity, low, 100) for capacity, low, n in product((100, 120, 150), (1, 20, 30), _COUNTS)
    ],
    "bin2": [
        Shape(n, 1000, round(1000 / per_bin * (1 - spread)), round(1000 / per_bin * (1 + spread)))
        for per_bin, spread, n in product((3, 5, 7, 9), (0.2, 0.5, 0.9), _COUNTS)
    ],
    "bin3": [Shape(200, 100_000, 20_000, 35_000)],
    "sch-wae": [Shape(100, 1000, 150, 200), Shape(120, 1000, 150, 200)],
    "weibull": [WeibullShape(5000, 100, 1, 100)],
}
PAPER_NAMES = {"bin1": "Bin1data", "bin2": "Bin2data", "bin3": "Bin3data", "sch-wae": "SCH_WAE"}
UNIFORM = "uniform"
FAMILY_LABELS = {
    "slack": "Slack matters",
    **{family: f"Like {name}" for family, name in PAPER_NAMES.items()},
    "weibull": "Like Weibull 5k",
    UNIFORM: "Uniform sizes",
}


def dataset_name(family: str) -> str:
    label = FAMILY_LABELS[family]
    return f"Generated, {label[0].lower()}{label[1:]}"


def generate(
    family: str, count: int, seed: int = 0, shape: Shape | None = None, items: int | None = None
) -> Dataset:
    """`count` instances of a family in FAMILIES or, for the family "uniform", of `shape`.

    `items`, if given, replaces the number of items in each.

    >>> generate("sch-wae", 2)[1]
    Instance('generated-sch-wae-2', 120 items, capacity 1000)
    """
    require_whole("seed", seed, 0, limits.MAX_SEED)
    chosen = [each if items is None else replace(each, items=items) for each in _shapes(family, count, shape)]
    if (total := sum(each.items for each in chosen)) > limits.MAX_TOTAL_ITEMS:
        raise InputError(f"{total:,} items in all are over the limit of {limits.MAX_TOTAL_ITEMS:,}")
    unit = random.Random(f"{family}/{seed}").random  # the one method whose stream Python keeps fixed
    width = len(str(count))
    return Dataset(
        (each.draw(unit, f"generated-{family}-{number:0{width}}") for number, each in enumerate(chosen, 1)),
        dataset_name(family),
    )


def item_count(family: str, count: int, shape: Shape | None = None) -> int:
    """How many items `generate` would make."""
    return sum(each.items for each in _shapes(family, count, shape))


def _shapes(family: str, count: int, shape: Shape | None) -> list[Shape]:
    if family != UNIFORM and family not in FAMILIES:
        raise InputError(f"there is no family {family!r}; choose from {', '.join([*FAMILIES, UNIFORM])}")
    require_whole("the number of instances", count, 1, limits.MAX_INSTANCES)
    shapes = FAMILIES.get(family) or [shape or Shape(100, 100, 10, 70)]
    return [shapes[number % len(shapes)] for number in range(count)]
