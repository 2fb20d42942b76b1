"""A small instance on which a function still fails: leave out items for as long as the fault stays."""

import time
from collections.abc import Callable
from fractions import Fraction

from rbfviz.own.errors import AlgorithmError
from rbfviz.problem.instance import Instance

SECONDS = 2.0
_MOST_TRIES = 400


def smaller_failure(
    instance: Instance, error: AlgorithmError, attempt: Callable[[Instance], object]
) -> AlgorithmError | None:
    """The same kind of error on fewer items, if any is found. `attempt` packs, or raises AlgorithmError."""
    sizes = instance.int_sizes.tolist()
    deadline, tries, smallest = time.monotonic() + SECONDS, 0, None
    length, start = len(sizes) // 2, 0  # of the stretch to leave out next
    while length and tries < _MOST_TRIES and time.monotonic() < deadline:
        kept, tries = sizes[:start] + sizes[start + length :], tries + 1
        candidate = Instance(
            [Fraction(size, instance.scale) for size in kept], Fraction(instance.int_capacity, instance.scale)
        )
        try:
            attempt(candidate)
        except AlgorithmError as other:
            if not other.kind:  # its process has ended
                break
            if other.kind == error.kind:
                other.instance = candidate
                sizes, smallest = kept, other
                length, start = min(length, len(sizes) // 2), 0
                continue
        start += length
        if start >= len(sizes):
            length, start = length // 2, 0
    return smallest
