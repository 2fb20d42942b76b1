"""Optima, worked out in the background while a page shows what is known so far."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.executor import Progress, run_batch
from rbfviz.scoring.optima import Optima, find_optima, known_optima, optimal_packing
from rbfviz.ui.base import state, waiting

_QUICK_SECONDS = 0.3


def optima(dataset: Dataset) -> Optima:
    """What is known now. Until that is all there is to know, this draws a progress bar."""
    waiting.result(
        waiting.Task("bounds", "Working out bounds"), dataset.digest, lambda _: known_optima(dataset)
    )
    limit = state.get("time_limit")
    work = partial(find_optima, dataset, limit)
    waiting.background(waiting.Task("optima", "Proving optima"), (dataset.digest, limit), work)
    return known_optima(dataset)


def optimal(instance: Instance) -> Packing:
    return waiting.result(*_job(instance))


def optimal_if_ready(instance: Instance) -> Packing | None:
    return waiting.background(*_job(instance), wait=0.3, patience=6)


def with_known_bound(packing: Packing) -> Packing:
    """So that no page states a weaker bound than another has proven."""
    lower = int(known_optima([packing.instance]).lower[0])
    return replace(packing, proven_bound=lower, proof="") if lower > packing.lower_bound else packing


def _job(instance: Instance) -> tuple[waiting.Task, Hashable, Callable[[Progress], Packing], int]:
    limit = state.get("time_limit")

    def work(_: Progress) -> Packing:
        quick = optimal_packing(instance, min(limit, _QUICK_SECONDS))  # most need no turn in the slow queue
        if quick.proven_optimal:
            return quick
        return run_batch(partial(optimal_packing, time_limit=limit), [instance], slow=True)[0]

    return waiting.Task("optimum", "Finding the optimum"), (instance, limit), work, len(instance)
