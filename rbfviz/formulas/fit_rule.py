"""`my-fit`: each item, in file order, goes to the bin that a formula scores highest.

Every bin with room for the item is scored, and one empty bin after them. The first highest wins.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rbfviz.core.arrays import Floats, Ints, Words
from rbfviz.core.jit import inner_kernel
from rbfviz.formulas.evaluator import evaluate
from rbfviz.formulas.parser import Formula, parse
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.reinforced_mbs import slack_rng
from rbfviz.runtime.executor import check_stop

DEFAULT_SCORE = "item - room"
SCORE_NAMES = {  # in the order of their slots
    "item": "the size of the arriving item",
    "room": "the bin's room before the item goes in",
    "capacity": "what a bin holds",
}

# Work counts in additions. Once an instance has had WORK_LIMIT, an item is offered only to the newest
# bins: as many as keeps the rest of the work within that limit too.
WORK_LIMIT = 200_000_000
_WORK_PER_CALL = 5_000_000  # a compiled call cannot be interrupted
_MOST_TABLED_CAPACITY = 255

# Slots of `_Bins.state`.
PLACED, OPENED, IN_USE, WORK, LIMIT_HIT = range(5)


class _Bins(NamedTuple):
    capacity: int
    smallest: int  # a bin with less room than this is of no more use, and leaves `numbers` and `rooms`
    work_limit: int
    numbers: Ints  # of the bins in use, oldest first
    rooms: Ints
    bin_of: Ints
    state: Ints
    scores: (
        Floats  # [0, size, room] is a score and [1, size, room] its error: NaN until worked out. May be empty
    )
    errors: Floats  # for the evaluator


def parse_score(text: object) -> Formula:
    return parse(text, tuple(SCORE_NAMES), "the score formula")


def pack_by_score(instance: Instance, score: str, seed: int = 0) -> Packing:
    """An online rule sees each item once, so there are no passes.

    >>> pack_by_score(Instance([5, 7, 3, 2], 10), "item - room").bins
    [[5, 2], [7, 3]]
    """
    bins = _place_first(len(instance), instance, parse_score(score), seed, np.empty((0, 0)))
    return Packing(instance, "my-fit", bins.bin_of, online=True, work_limit_hit=bool(bins.state[LIMIT_HIT]))


def first_scores(instance: Instance, score: str, seed: int, items: int) -> Floats:
    """The score that each of the first items gave each bin: [item, bin], NaN where there was none."""
    items = min(items, len(instance))
    trace = np.full((items, items), np.nan)
    _place_first(items, instance, parse_score(score), seed, trace)
    return trace


def _place_first(items: int, instance: Instance, formula: Formula, seed: int, trace: Floats) -> _Bins:
    sizes, values, rng = instance.int_sizes[:items], formula.values.copy(), slack_rng(instance, seed)
    numbers, rooms, bin_of = (np.empty(items, np.int64) for _ in range(3))
    state = np.zeros(5, np.int64)
    scores = _known_scores(formula, instance.int_capacity, instance.scale)
    capacity, smallest, errors = instance.int_capacity, int(sizes.min()), np.zeros(len(values))
    bins = _Bins(capacity, smallest, WORK_LIMIT, numbers, rooms, bin_of, state, scores, errors)
    while state[PLACED] < items:
        check_stop()
        _place_items(sizes, bins, formula.steps, values, formula.cost, float(instance.scale), rng, trace)
    return bins


@lru_cache(64)
def _known_scores(formula: Formula, capacity: int, scale: int) -> Floats:
    """Small bins meet the same size and room again and again. Threads may share this: they write equal values."""
    side = 0 if formula.is_random or capacity > _MOST_TABLED_CAPACITY else capacity + 1
    return np.full((2, side, side), np.nan)


@inner_kernel
def _place_items(
    sizes: Ints, bins: _Bins, steps: Ints, values: Floats, cost: int, scale: float, rng: Words, trace: Floats
) -> None:
    """Go on from where `bins.state` stands, for about _WORK_PER_CALL."""
    numbers, rooms, state, known, errors = bins.numbers, bins.rooms, bins.state, bins.scores, bins.errors
    remembers = known.size > 0
    newest = max(1, bins.work_limit // (len(sizes) * (cost + 1)))
    pause = state[WORK] + _WORK_PER_CALL
    values[2] = bins.capacity / scale
    while state[PLACED] < len(sizes) and state[WORK] < pause:
        item, empty = state[PLACED], state[IN_USE]
        size = sizes[item]
        numbers[empty], rooms[empty] = state[OPENED], bins.capacity
        first = max(0, empty - newest) if state[WORK] > bins.work_limit else 0
        if first > 0:
            state[LIMIT_HIT] = 1

        values[0] = size / scale
        best, to_beat, scored = empty, -np.inf, 0
        for place in range(first, empty + 1):
            if rooms[place] >= size:
                room, score, error = rooms[place], np.nan, np.nan
                scored += 1
                if remembers:
                    if known[0, size, room] <= to_beat and item >= len(trace):
                        continue
                    score, error = known[0, size, room], known[1, size, room]
                if np.isnan(score - error):
                    values[1] = room / scale
                    score, error = evaluate(steps, values, errors, rng)
                    if remembers:
                        known[0, size, room], known[1, size, room] = score, error
                if score - error > to_beat:  # a score that is higher only by rounding is a tie
                    best, to_beat = place, score + error
                if item < len(trace):
                    trace[item, numbers[place]] = score
        state[WORK] += empty + 1 - first + scored * cost

        bins.bin_of[item] = numbers[best]
        rooms[best] -= size
        state[PLACED] += 1
        if best == empty:
            state[OPENED] += 1
            state[IN_USE] += 1
        if rooms[best] < bins.smallest:
            state[IN_USE] -= 1
            for place in range(best, state[IN_USE]):
                numbers[place], rooms[place] = numbers[place + 1], rooms[place + 1]
