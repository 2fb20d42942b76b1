"""The algorithm `optimal`: the best packing found within a time limit, and a proven lower bound.

`docs/solver.md` explains the method; `schedule.py` is the place to start reading.
"""

from collections.abc import Callable
from functools import cache
from time import monotonic

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.check import INVALID, count_valid_bins
from rbfviz.core.rng import new_rng
from rbfviz.core.sorting import decreasing_order, group_equal_sizes
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.executor import stop_requested
from rbfviz.solver.cheap_bounds import AsText, cheap_bound
from rbfviz.solver.local_search import improve
from rbfviz.solver.pricing import Pricer
from rbfviz.solver.problem import Bins, Problem
from rbfviz.solver.quick import best_fit
from rbfviz.solver.reasons import sentence
from rbfviz.solver.record import Record
from rbfviz.solver.reduction import sure_bins
from rbfviz.solver.schedule import search
from rbfviz.solver.work import up_to

__all__ = ["solve", "warm_up"]

VERSION = 2  # cached results name it; raise it with any change to what the solver can prove


def solve(instance: Instance, time_limit: float = 20.0, seed: int = 0) -> Packing:
    """Returns once the packing is proven optimal, the time is up or a stop is requested.

    >>> packing = solve(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20))
    >>> packing.bin_count, packing.proof
    (3, 'No fewer than 3 bins will do: the sizes add up to 58, enough to fill 2.9 bins of 20.')
    """
    if instance.rounded:
        return _solve_rounded(instance, time_limit, seed)
    problem, order = _as_problem(instance)
    bound, reason = cheap_bound(problem, instance.written)
    record = Record(best_fit(problem), bound, sentence(bound, reason))
    if not record.proven and time_limit > 0 and not stop_requested():
        warm_up()
        deadline = monotonic() + time_limit  # only now, or compiling any of the above would use up the time

        def may_go_on() -> bool:
            return monotonic() < deadline and not stop_requested()

        _close_gap(problem, record, instance.written, seed, may_go_on)
    bin_of = _bin_of_each_item(record.best, order)
    return Packing(instance, "optimal", bin_of, proven_bound=record.bound, proof=record.reason)


def cheap_proof(instance: Instance, bound: int) -> str:
    """The sentence for a bound that took no search, worked out again."""
    relaxed = instance.relaxed
    problem, _ = _as_problem(relaxed)
    reached, reason = cheap_bound(problem, relaxed.written)
    if reached >= bound:
        return sentence(bound, reason)
    sure = sure_bins(problem)
    reached, reason = cheap_bound(problem.without(sure.sizes), relaxed.written)
    if sure.count + reached == bound:
        return sentence(bound, reason, sure.count)
    return sentence(bound, "an earlier run of the solver proved it")


@cache
def warm_up() -> None:
    """Compile the solver's kernels, or load them from disk, so that no time limit pays for that."""
    solve(Instance([3, 2], 4))
    problem = _small_problem()
    for _ in up_to(100_000, search(problem, Record(best_fit(problem), 0), new_rng(0))):
        pass  # with no bound to start from, the search goes through every phase
    # The LP on so small a problem needs no new pattern.
    Pricer(problem, np.empty((0, 2), np.int64)).worth_more(problem.sizes.copy(), 0, problem.capacity)


def warm_up_trades() -> None:
    """Only the largest kernel, which need not wait for the search for a bin as the rest of `warm_up` does."""
    problem = _small_problem()
    next(improve(Record(best_fit(problem), 0), problem.capacity, new_rng(0)))


def _small_problem() -> Problem:
    return Problem(np.array([9, 7, 4]), np.array([3, 3, 3]), 20)


def _as_problem(instance: Instance) -> tuple[Problem, Ints]:
    """Also the items' positions, largest first."""
    order = decreasing_order(instance.int_sizes)
    return Problem(*group_equal_sizes(instance.int_sizes, order), instance.int_capacity), order


def _solve_rounded(instance: Instance, time_limit: float, seed: int) -> Packing:
    """The sizes were rounded up, so only a bound for sizes rounded down holds for the true ones."""
    started = monotonic()
    relaxed = solve(instance.relaxed, time_limit / 2, seed)
    bin_of = relaxed.bin_of
    fits = count_valid_bins(instance.int_sizes, instance.int_capacity, bin_of) != INVALID
    if not (fits and relaxed.proven_optimal):
        as_rounded = Instance(instance.int_sizes, instance.int_capacity)
        packing = solve(as_rounded, time_limit - (monotonic() - started), seed)
        if not fits or packing.bin_count < relaxed.bin_count:
            bin_of = packing.bin_of
    return Packing(instance, "optimal", bin_of, proven_bound=relaxed.proven_bound, proof=relaxed.proof)


def _close_gap(
    problem: Problem, record: Record, as_text: AsText, seed: int, may_go_on: Callable[[], bool]
) -> None:
    """Set the sure bins aside, and search on the rest in units of their common divisor."""
    sure = sure_bins(problem, may_go_on)
    rest = problem.without(sure.sizes) if sure.count else problem
    unit = max(1, rest.divisor)
    core = Problem(rest.sizes // unit, rest.counts, rest.capacity // unit)
    if sure.count > 0:
        found = Record(best_fit(core), *cheap_bound(rest, as_text))
    else:
        found = Record(Bins(record.best.sizes // unit, record.best.bin_of), 0)
    found.prove(record.bound - sure.count, "")  # adds nothing to the record, so it needs no reason
    steps = search(core, found, new_rng(seed))
    while not found.proven and may_go_on():
        next(steps)
    record.offer(sure + Bins(found.best.sizes * unit, found.best.bin_of))
    bound = sure.count + found.bound
    record.prove(bound, sentence(bound, found.reason, sure.count))


def _bin_of_each_item(bins: Bins, order: Ints) -> Ints:
    """Bins are numbered as if opened by their largest items, like those of the other algorithms."""
    in_order = bins.bin_of[bins.largest_first]
    opened_by = np.full(bins.count, len(order))
    np.minimum.at(opened_by, in_order, np.arange(len(order)))
    bin_of = np.empty(len(order), np.int64)
    bin_of[order] = np.argsort(np.argsort(opened_by, kind="stable"), kind="stable")[in_order]
    return bin_of
