"""What is known of each instance's optimum, and finding out more."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from time import thread_time

import numpy as np
from cachetools import TTLCache

from rbfviz.algorithms import DEFAULT_TIME_LIMIT, pack
from rbfviz.core.arrays import Ints
from rbfviz.core.forks import fork_safe_lock
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.executor import Progress, run_batch, stop_requested
from rbfviz.scoring import optimum_cache
from rbfviz.scoring.optimum_cache import RETRY_AFTER, Cached
from rbfviz.solver import solve

_FIRST_ROUND_SECONDS = 1.0
_FAIR_SHARE = 0.6  # of a core; a try that got less counts only for the processor time it had

# digest -> (lower bound, best packing's bins, the time limit tried). Spares pages the disk.
_ranges: TTLCache[str, tuple[int, int, float]] = TTLCache(100_000, RETRY_AFTER)
_lock = fork_safe_lock()


@dataclass(frozen=True, eq=False)
class Optima:
    """For each instance, lower <= optimum <= upper."""

    lower: Ints
    upper: Ints
    given: np.ndarray  # True where the value is from the user's table, and so not proven here

    @property
    def known(self) -> np.ndarray:
        return self.lower == self.upper

    def tightened(self, *bin_counts: Ints) -> "Optima":
        """Any packing is an upper bound."""
        return Optima(self.lower, np.minimum.reduce([self.upper, *bin_counts]), self.given)

    def with_table(self, table: Sequence[int | None]) -> tuple["Optima", list[int]]:
        """Fill the gaps from a user's table. Also returns the positions where it is provably wrong."""
        values = np.array([min(value or 0, np.iinfo(np.int64).max) for value in table])
        possible = (self.lower <= values) & (values <= self.upper)
        used = possible & ~self.known
        wrong = np.flatnonzero((values > 0) & ~possible).tolist()
        return Optima(np.where(used, values, self.lower), np.where(used, values, self.upper), used), wrong

    def describe(self, position: int) -> str:
        if not self.known[position]:
            return f"{self.lower[position]} to {self.upper[position]}"
        return f"{self.lower[position]} ({'from your table' if self.given[position] else 'proven'})"

    def summary(self) -> str:
        count, given, unknown = len(self.lower), int(self.given.sum()), int((~self.known).sum())
        parts = [f"{count - given - unknown:,} of {count:,} optima are proven"]
        if given:
            parts.append(f"{given:,} come from your table")
        if unknown:
            parts.append(f"for {unknown:,} a lower bound stands in")
        return "; ".join(parts) + "."


def known_optima(dataset: Sequence[Instance]) -> Optima:
    """What earlier solving found, and cheap bounds for the rest. Solves nothing."""
    lower, upper, _ = zip(*map(_range, dataset), strict=True)
    return Optima(np.array(lower), np.array(upper), np.zeros(len(dataset), bool))


def unsolved(dataset: Sequence[Instance], time_limit: float) -> list[Instance]:
    """The distinct instances that are neither proven nor already tried for this long."""
    return list({each.digest: each for each in dataset if _is_open(each, time_limit)}.values())


def find_optima(
    dataset: Sequence[Instance], time_limit: float = DEFAULT_TIME_LIMIT, progress: Progress | None = None
) -> Optima:
    """Solve what the cache lacks. A short round comes first, so hard instances do not hold up easy ones."""

    def report(limit: float, done: int, total: int) -> None:
        if progress is not None:  # the last round has no successor, so what it has tried is done
            left = (
                total - done if limit == time_limit else sum(_is_open(each, time_limit) for each in dataset)
            )
            progress(len(dataset) - left, len(dataset))

    for limit in sorted({min(_FIRST_ROUND_SECONDS, time_limit), time_limit}):
        attempt, pending = partial(_attempt, time_limit=limit), unsolved(dataset, limit)
        for packing, tried in run_batch(attempt, pending, partial(report, limit), slow=True):
            if _is_open(packing.instance, tried):  # solved on a cluster, which has its own cache
                _remember(packing, tried)
    optimum_cache.trim()
    return known_optima(dataset)


def optimal_packing(instance: Instance, time_limit: float = DEFAULT_TIME_LIMIT) -> Packing:
    """The solver's packing, from the cache if that is proven or has lately had as long."""
    return _attempt(instance, time_limit).packing


def _attempt(instance: Instance, time_limit: float) -> Cached:
    cached = optimum_cache.read(instance)
    if cached is not None and (cached.packing.proven_optimal or cached.time_limit >= time_limit):
        _note_range(*cached)
        return cached
    started = thread_time()
    packing = solve(instance, time_limit)
    had = thread_time() - started
    tried = time_limit if packing.proven_optimal or had >= _FAIR_SHARE * time_limit else had
    if cached is not None:  # on a busy machine a longer run can get less far
        best = min(packing, cached.packing, key=lambda each: each.bin_count)
        proof = max(packing, cached.packing, key=lambda each: each.proven_bound)
        packing = Packing(
            instance, "optimal", best.bin_of, proven_bound=proof.proven_bound, proof=proof.proof
        )
    if packing.proven_optimal or not stop_requested():
        _remember(packing, tried)
    return Cached(packing, tried)


def _is_open(instance: Instance, time_limit: float) -> bool:
    lower, upper, tried = _range(instance)
    return lower < upper and tried < time_limit


def _range(instance: Instance) -> tuple[int, int, float]:
    with _lock:
        if (found := _ranges.get(instance.digest)) is not None:
            return found
    return _note_range(*(optimum_cache.read(instance, with_proof=False) or (pack(instance, "bfd"), -1.0)))


def _remember(packing: Packing, time_limit: float) -> None:
    optimum_cache.write(packing, time_limit)
    _note_range(packing, time_limit)


def _note_range(packing: Packing, tried: float) -> tuple[int, int, float]:
    lower, upper, digest = packing.lower_bound, packing.bin_count, packing.instance.digest
    with _lock:
        old_lower, old_upper, old_tried = _ranges.get(digest, (lower, upper, tried))
        _ranges[digest] = found = (max(lower, old_lower), min(upper, old_upper), max(tried, old_tried))
    return found
