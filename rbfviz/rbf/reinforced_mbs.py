"""MBS, MBS' and reinforced MBS (the paper's section 4.4, Algorithm 2)."""

from collections.abc import Callable

from rbfviz.core.arrays import Words
from rbfviz.core.rng import new_rng
from rbfviz.core.slack_packing import EACH_SUBSET, NO_TRACE, pack_with_slack
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.baselines import sorted_sizes
from rbfviz.runtime.executor import check_stop

# Algorithm 2 draws a slack for each bin. Algorithm 3 prints the draw again, inside the search.
DRAWS = {"bin": "For each bin", "subset": "For each subset tried"}


def slack_rng(instance: Instance, seed: int) -> Words:
    """The slack draws for one instance. Mixing in its total keeps a dataset's draws independent."""
    return new_rng(seed, len(instance), instance.int_total // instance.int_unit)


def pack_by_slack(
    instance: Instance,
    name: str,
    low: float = 0.0,
    high: float = 0.0,
    seed: int = 0,
    passes: int = 1,
    largest_first: bool = True,
    draw: str = "bin",
) -> Packing:
    """The best of `passes` packings, each bin's slack drawn from (low, high) × the smallest size left.

    With no slack this is MBS', or MBS if the largest item need not be in the bin. Reinforced MBS draws
    from (0, ω), and `low == high` is a fixed slack. With `draw="subset"` every subset tried draws from (0, high).
    """
    rng = slack_rng(instance, seed)
    sizes, place_of = sorted_sizes(instance)

    def one_pass() -> Packing:
        bin_of, slacks, limit_hit, _ = pack_with_slack(
            sizes,
            instance.int_capacity,
            int(largest_first),
            EACH_SUBSET if draw == "subset" else float(low),
            float(high),
            rng,
            -1,
            NO_TRACE,
        )
        return Packing(instance, name, bin_of[place_of], int_slacks=slacks, work_limit_hit=limit_hit)

    return best_of(passes, one_pass)


def best_of(passes: int, one_pass: Callable[[], Packing]) -> Packing:
    """The first of the packings with the fewest bins. One that meets its bound ends the passes."""
    best = one_pass()
    for _ in range(passes - 1):
        if best.proven_optimal:
            break
        check_stop()
        best = min(best, one_pass(), key=lambda packing: packing.bin_count)
    return best
