"""A small instance on which one algorithm needs more bins than another: guess at random, then shrink."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

from rbfviz.algorithms import Algorithm, AlgorithmLike, PackOptions, find_algorithm, find_algorithms
from rbfviz.own import AlgorithmError
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.executor import check_stop

# The search is limited by a count and not by time, so that a seed gives the same answer on any machine.
TRIES = 10_000
_MOST_BINS, _MOST_PIECES = 6, 4
MOST_ITEMS = _MOST_BINS * _MOST_PIECES
_CAPACITIES = (10, 12, 20, 30, 40, 50, 60, 100, 150)


class _Guess(NamedTuple):
    sizes: list[int]
    capacity: int


@dataclass(frozen=True)
class Search:
    tries: int  # random instances, up to and with the one found
    found: Instance | None = None  # before shrinking
    packings: tuple[Packing, Packing] | None = None  # of the shrunk instance: the loser's and the winner's


def check_pair(loser: AlgorithmLike, winner: AlgorithmLike) -> None:
    """Raises InputError where a search would be pointless."""
    if len(find_algorithms([loser, winner])) == 1:
        raise InputError("an algorithm always ties with itself; choose two different ones")
    if find_algorithm(loser).family == "exact":
        raise InputError("nothing needs fewer bins than the optimum; swap the two")


def find_counterexample(
    loser: AlgorithmLike, winner: AlgorithmLike, options: PackOptions | None = None, seed: int = 0
) -> Search:
    """Each is a name or a function of your own.

    Give `rbf` its `omega` and `policy` its `policy` in the options, or they train on every guess.

    >>> first_fit, best = find_counterexample("ffd", "optimal").packings
    >>> first_fit.bin_count, best.bin_count, len(best.instance)
    (3, 2, 6)
    """
    check_pair(loser, winner)
    first, second = find_algorithms([loser, winner])
    with first.started() as first, second.started() as second:
        try:
            return _search(first, second, options or PackOptions(), seed)
        except AlgorithmError as error:
            error.place = "on an instance of the search"
            raise


def _search(first: Algorithm, second: Algorithm, given: PackOptions, seed: int) -> Search:
    def packings_if_lost(guess: _Guess) -> tuple[Packing, Packing] | None:
        check_stop()
        instance = Instance(*guess, name="a counterexample")
        lost = first.run(instance, given)
        if lost.proven_optimal:
            return None
        won = second.run(instance, given)
        return (lost, won) if won.bin_count < lost.bin_count else None

    unit = random.Random(seed).random  # the one method whose stream Python keeps fixed
    for tried in range(TRIES):
        guess = _random_guess(unit, bins=2 + tried % (_MOST_BINS - 1))
        if packings := packings_if_lost(guess):
            found = packings[0].instance
            while smaller := next(filter(None, map(packings_if_lost, _simpler(packings[1]))), None):
                packings = smaller
            return Search(tried + 1, found, packings)
    return Search(TRIES)


def _random_guess(unit: Callable[[], float], bins: int) -> _Guess:
    """Nearly full bins, cut into pieces. With so little room to spare, one slip costs a bin."""

    def between(low: int, high: int) -> int:
        return low + int(unit() * (high - low + 1))

    capacity = _CAPACITIES[between(0, len(_CAPACITIES) - 1)]
    least, most_waste = between(1, capacity // 4), between(0, capacity // 10)
    sizes = []
    for _ in range(bins):
        load = capacity - between(0, most_waste)
        pieces = min(between(2, _MOST_PIECES), load // least)
        free = load - pieces * least
        cuts = sorted(between(0, free) for _ in range(pieces - 1))
        sizes += [least + end - start for start, end in pairwise([0, *cuts, free])]
    keeps_order = unit() < 0.2  # then even next fit finds these bins, and can beat a cleverer rule
    return _Guess(sizes if keeps_order else sorted(sizes, key=lambda _: unit()), capacity)


def _simpler(won: Packing) -> Iterator[_Guess]:
    """Fewer items, else smaller numbers. Each is simpler than the last, so shrinking ends."""
    sizes, capacity = won.instance.int_sizes.tolist(), won.instance.int_capacity
    positions = range(len(sizes))
    for dropped in (*won.items, *combinations(positions, 2), *combinations(positions, 1)):
        if len(dropped) < len(sizes):
            yield _Guess([sizes[at] for at in positions if at not in dropped], capacity)
    for kept, joined in combinations(positions, 2):
        if sizes[kept] + sizes[joined] <= capacity:
            yield _Guess(
                [sizes[at] + sizes[joined] * (at == kept) for at in positions if at != joined], capacity
            )
    for smaller in range(2, capacity):
        for rounding in (capacity // 2, 0):
            yield _Guess([max(1, (size * smaller + rounding) // capacity) for size in sizes], smaller)
    if sizes != (decreasing := sorted(sizes, reverse=True)):
        yield _Guess(decreasing, capacity)
