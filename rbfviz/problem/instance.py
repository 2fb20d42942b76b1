"""One bin packing problem."""

import hashlib
import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from rbfviz.core.arrays import Ints, read_only
from rbfviz.problem import limits
from rbfviz.problem.containers import require_few_enough, sizes_and_labels
from rbfviz.problem.errors import InputError
from rbfviz.problem.pictures import Drawable
from rbfviz.problem.units import Size, decimals_of, scaled_exactly
from rbfviz.problem.words import number


class Instance(Drawable):
    """Item sizes and the capacity of a bin. Treat it as read-only.

    `sizes` is a list or array, a mapping of labels to sizes, a Counter of sizes, or a pandas Series.
    `sizes` and `capacity` are in the user's units. The kernels work on `int_sizes` and `int_capacity`,
    which are the same numbers times `scale`: exactly, unless `rounded` is set.

    >>> tenths = Instance(sizes=[0.1, 0.2], capacity=0.3)
    >>> tenths.sizes, tenths.int_sizes.tolist(), tenths.int_capacity
    ((0.1, 0.2), [1, 2], 3)
    """

    def __init__(
        self,
        sizes: Iterable[Size] | Mapping[Any, Size] | np.ndarray,
        capacity: Size,
        name: str = "instance",
        labels: Sequence[str] | None = None,
        source: str = "",
        rounded: bool = False,
    ) -> None:
        listed, own_labels = sizes_and_labels(sizes)
        if len(listed) == 0:
            raise InputError("the instance is empty: it has no items")
        require_few_enough(len(listed))
        if labels is None:
            labels = own_labels
        elif len(labels) != len(listed):
            raise InputError(f"there are {len(labels)} labels for {len(listed)} items")
        self.int_sizes, self.int_capacity, self.scale, had_to_round = scaled_exactly(listed, capacity)
        self.int_sizes.setflags(write=False)
        could_overflow = len(listed) * self.int_capacity > limits.MAX_TOTAL_SIZE
        if could_overflow and self.int_sizes.sum(dtype=np.float64) > limits.MAX_TOTAL_SIZE:
            raise InputError(
                f"the total size, counted in the last decimal place, is over the limit of "
                f"{limits.MAX_TOTAL_SIZE:.1e}; round the sizes or use a larger unit"
            )
        self.rounded = rounded or had_to_round  # sizes up and the capacity down, each by under 1 / scale
        self.name = name
        self.labels = None if labels is None else tuple(labels)
        self.source = source  # the file it was read from, if any

    @cached_property
    def int_total(self) -> int:
        return int(self.int_sizes.sum())

    @cached_property
    def int_unit(self) -> int:
        """The greatest common divisor of `int_sizes` and `int_capacity`.

        Whatever draws or rounds counts in this unit, so that metres and millimetres give the same result.

        >>> Instance([120, 45], 300).int_unit
        15
        """
        unit = math.gcd(self.int_capacity, *self.int_sizes[:32].tolist())  # mostly 1 already
        return unit if unit == 1 else math.gcd(unit, int(np.gcd.reduce(self.int_sizes)))

    @property
    def decimals(self) -> int:
        return decimals_of(self.scale)

    @property
    def is_decimal(self) -> bool:
        """False if it takes fractions, such as 1/3, to write the sizes exactly."""
        return self.scale == 10**self.decimals

    @property
    def relaxed(self) -> "Instance":
        """The instance with any rounding turned the other way. A lower bound for it holds for the true sizes."""
        if not self.rounded:
            return self
        # Each size loses 1 and the capacity gains 1. A size of 1 has to stay, so the capacity gains that too.
        relaxed = Instance([1], 1, self.name)
        relaxed.int_sizes = read_only(np.maximum(self.int_sizes - 1, 1))
        relaxed.int_capacity, relaxed.scale = (
            self.int_capacity + 1 + int((self.int_sizes == 1).sum()),
            self.scale,
        )
        return relaxed

    @cached_property
    def sizes(self) -> tuple[float, ...]:
        return tuple(self.array_in_units(self.int_sizes).tolist())

    @property
    def capacity(self) -> float:
        return self.in_units(self.int_capacity)

    @property
    def total(self) -> float:
        return self.in_units(self.int_total)

    @cached_property
    def digest(self) -> str:
        """Identifies the sizes, in their order, and the capacity; names and labels play no part."""
        unit = self.decimals if self.is_decimal else f"over {self.scale}"
        header = f"{self.int_capacity}/{unit}/{'rounded/' if self.rounded else ''}".encode()
        return hashlib.sha256(header + self.int_sizes.tobytes()).hexdigest()

    def in_units(self, scaled: int) -> float:
        """A scaled integer in the user's units: an int if the instance has no decimals."""
        return int(scaled) / self.scale if self.scale > 1 else int(scaled)

    def array_in_units(self, scaled: Ints) -> np.ndarray:
        return scaled / float(self.scale) if self.scale > 1 else scaled

    def as_text(self, scaled: int) -> str:
        """A scaled integer in the user's units, exactly and with no exponent."""
        if not self.is_decimal:
            return str(Fraction(int(scaled), self.scale))
        return f"{Decimal(int(scaled)).scaleb(-self.decimals).normalize():f}"

    def written(self, scaled: int) -> str:
        """A scaled integer in the user's units, for a sentence or a label. `as_text` is for files.

        >>> Instance(["1/3"], 1).written(1), Instance([12_000.5], 20_000).written(120_005)
        ('1/3', '12,000.5')
        """
        return number(self.in_units(scaled) if self.rounded else Fraction(int(scaled), self.scale))

    def __len__(self) -> int:
        return len(self.int_sizes)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return (self.digest, self.name, self.labels) == (other.digest, other.name, other.labels)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __setstate__(self, state: dict[str, object]) -> None:
        # A writeable copy is another type to numba, and would compile every kernel a second time.
        self.__dict__.update(state)
        self.int_sizes.flags.writeable = False

    def __repr__(self) -> str:
        return f"Instance({self.name!r}, {len(self)} items, capacity {self.capacity})"
