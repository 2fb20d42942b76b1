"""The network that prices the sizes, anew before each bin.

    price = size / capacity × (1 + gain × Σ slope × measure of the size)

The network sees only measures of the items left, and from them sets the gain and the six slopes. Its weights are
a row for each unit: the hidden units, then the slopes, then the gain. With all weights 0, price = size.
"""

import json
import math
from functools import cache
from pathlib import Path

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.core.jit import helper, kernel
from rbfviz.prices.shelf import Left, Shelf

FILE = Path(__file__).with_name("weights.json")

HIDDEN, SLOPES = 8, 6
GAIN = HIDDEN + SLOPES
SHAPE = (GAIN + 1, HIDDEN + 1)  # each unit has eight inputs and a constant

_FULL_BIN = 2**26  # the price of a whole bin's size. Prices are whole numbers, so that ties are exact
_USUAL_GAIN, _LEAST_FACTOR, _MOST_FACTOR = 0.04, 0.05, 8.0


@cache
def shipped_weights() -> Floats:
    """`python -m rbfviz.studies.price_training` remakes them."""
    return np.array(json.loads(FILE.read_text("utf-8"))["weights"])


@kernel
def set_prices(shelf: Shelf, left: Left, weights: Floats, prices: Ints) -> None:
    """Price each lot that fits beside the largest item. The others get 0."""
    capacity, largest, smallest = shelf.capacity, shelf.sizes[0], shelf.sizes[left.lots - 1]
    mean, always_fit = left.total / left.items, capacity // largest
    bins, over_half, in_short_bins = _outlook(shelf, left)
    spare = (bins - left.total / capacity) * capacity / bins / smallest
    # Every measure is shifted and scaled to about ±1.
    of_items_left = (
        1.0,
        2 * min(left.items / bins - always_fit, 2.0) - 1.6,  # items a bin beyond those that always fit
        3 * spare / (spare + 0.1) - 1.5,  # spare room a bin, over the smallest size
        2 * over_half / bins - 0.6,
        6 * bins / left.items - 2,
        3 * (largest - smallest) / (largest + smallest) - 1.5,
        4 / math.sqrt(bins) - 1.3,  # how near the end is
        3 * in_short_bins / (in_short_bins + always_fit) - 1,
        3 * 10 / (left.lots + 10) - 1.2,  # how few distinct sizes there are
    )
    hidden, slopes = np.empty(HIDDEN + 1), np.empty(SLOPES)
    hidden[HIDDEN] = 1
    for unit in range(HIDDEN):
        total = _weighted(weights[unit], of_items_left)
        hidden[unit] = total / (1 + abs(total))
    for slope in range(SLOPES):
        slopes[slope] = _weighted(weights[HIDDEN + slope], hidden)
    gain = _USUAL_GAIN * math.exp(2 * _weighted(weights[GAIN], of_items_left))

    larger = 0
    for lot in range(left.lots):
        size, count = shelf.sizes[lot], shelf.counts[lot]
        prices[lot] = 0
        if lot >= left.first_fitting:
            of_size = (
                4 * (size - mean) / (largest - smallest + shelf.cell),
                3 * (larger + count / 2) / left.items - 1.5,  # its rank
                3 * smallest / size - 1.5,
                4 * count / (count + bins / 4) - 1,  # how plentiful it is
                8 * (capacity % size) / capacity - 1,  # the room in a bin of this size alone
                3 * size / left.room - 1.5,
            )
            factor = min(max(1 + gain * _weighted(slopes, of_size), _LEAST_FACTOR), _MOST_FACTOR)
            prices[lot] = max(1, int(size / capacity * factor * _FULL_BIN))
        larger += count


@helper
def _outlook(shelf: Shelf, left: Left) -> tuple[int, int, float]:
    """About how many bins the items need, how many are over half a bin, and how many must go in *short* bins.

    If k items always fit, a short bin has only k. A bin of more needs a mean size of at most capacity / (k + 1),
    which only so many of the smallest items have between them.
    """
    always_fit = shelf.capacity // shelf.sizes[0]
    limit = shelf.capacity / (always_fit + 1)
    over_half, in_short_bins, below_limit = 0, 0.0, 0.0
    for lot in range(left.lots - 1, -1, -1):
        size, count = shelf.sizes[lot], shelf.counts[lot]
        if 2 * size > shelf.capacity:
            over_half += count
        below_limit += count * (limit - size)
        if below_limit < 0:
            in_short_bins += min(count, below_limit / (limit - size))
    bins = max((left.total + shelf.capacity - 1) // shelf.capacity, over_half)
    if in_short_bins > 0:
        by_count = in_short_bins / always_fit + (left.items - in_short_bins) / (always_fit + 1)
        bins = max(bins, math.ceil(by_count - 1e-9))
    return bins, over_half, in_short_bins


@helper
def _weighted(weights: Floats, inputs: tuple[float, ...] | Floats) -> float:
    total = 0.0
    for at in range(len(inputs)):
        total += weights[at] * inputs[at]
    return total
