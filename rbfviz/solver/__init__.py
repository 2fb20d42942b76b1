"""The algorithm `optimal`: the best packing found within a time limit, and a proven lower bound."""

import time

from rbfviz.bounds import l1_bound, l2_bound
from rbfviz.core.best_fit import best_fit_decreasing
from rbfviz.executor import stop_requested
from rbfviz.heuristics import pack_by_fit, pack_by_slack
from rbfviz.instance import Instance
from rbfviz.packing import Packing

__all__ = ["solve", "warm_up"]


def solve(instance: Instance, time_limit: float = 20.0, seed: int = 0) -> Packing:
    deadline = time.monotonic() + time_limit
    bound = l2_bound(instance)
    best = pack_by_fit(instance, "optimal", best_fit_decreasing, online=False)
    for attempt in range(40):
        if best.bin_count == bound or time.monotonic() >= deadline or stop_requested():
            break
        packing = pack_by_slack(instance, "optimal", high=attempt % 10 / 10, seed=seed + attempt)
        best = min(best, packing, key=lambda each: each.bin_count)
    cause = "The total size" if bound == l1_bound(instance) else "The room beside the large items"
    proof = f"{cause} rules out fewer than {bound} bins."
    return Packing(instance, "optimal", best.bin_of, proven_bound=bound, proof=proof)


def warm_up() -> None:
    """Compile the solver's kernels, or load them from disk."""
    solve(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20))
