"""What the agent sees before each bin: three measures of the items left, each cut into bands."""

from itertools import pairwise, product
from typing import NamedTuple

from rbfviz.core.jit import helper

# A measure that equals an edge is in the band above it.
PER_BIN_EDGES = (2.5, 3.5)
SPARE_EDGES = (0.04, 0.12)
EXTRA_EDGES = (0.01, 0.2, 0.4, 0.6, 0.8, 1.0, 1.5)


def _labels(edges: tuple[float, ...]) -> tuple[str, ...]:
    return (f"< {edges[0]:g}", *(f"{low:g}–{high:g}" for low, high in pairwise(edges)), f"≥ {edges[-1]:g}")


STATE_AXES = (
    ("items per bin", _labels(PER_BIN_EDGES)),
    ("spare room", ("tight", "medium", "loose")),
    ("extra items", _labels(EXTRA_EDGES)),
)
STATE_WORDS = tuple(
    ", ".join(f"{name} {band}" for (name, _), band in zip(STATE_AXES, bands, strict=True))
    for bands in product(*(labels for _, labels in STATE_AXES))
)
STATES = len(STATE_WORDS)


class Outlook(NamedTuple):
    """The items left, if they went into the fewest bins that their total size allows."""

    bins: int
    spare: int  # the room those bins would have left, all together
    per_bin: float  # the items each would hold
    largest_that_fit: int  # how many of the largest size one bin holds
    extra: float  # the items each would hold beyond that, and so must be smaller ones


@helper
def outlook(items: int, total: int, largest: int, capacity: int) -> Outlook:
    """
    >>> outlook(items=11, total=38, largest=4, capacity=20)
    Outlook(bins=2, spare=2, per_bin=5.5, largest_that_fit=5, extra=0.5)
    """
    bins = (total + capacity - 1) // capacity
    fit = capacity // largest
    return Outlook(bins, bins * capacity - total, items / bins, fit, (items - fit * bins) / bins)


@helper
def state_of(ahead: Outlook, smallest: int, unit: int = 1) -> int:
    """The table's row. Spare room counts per bin, as a share of the smallest size."""
    spare = (ahead.spare // unit) / ahead.bins / (smallest // unit)  # so that it rounds alike in any unit
    state = _band(ahead.per_bin, PER_BIN_EDGES)
    state = state * (len(SPARE_EDGES) + 1) + _band(spare, SPARE_EDGES)
    return state * (len(EXTRA_EDGES) + 1) + _band(ahead.extra, EXTRA_EDGES)


@helper
def _band(measure: float, edges: tuple[float, ...]) -> int:
    band = 0
    for edge in edges:
        band += measure >= edge
    return band
