"""The slack landscape: what every ω would have done, on every instance."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import listed
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.runtime.executor import Progress, stage
from rbfviz.studies.trials import Trial, bins_of_trials

OMEGAS = np.linspace(0, 1, 21).round(2)


class Landscape(NamedTuple):
    bins: Ints  # [ω in OMEGAS, seed, instance]
    learned: float | None = None  # the agent's ω, with the first seed
    by_average_weight: int | None = None  # the bins, in all, of the rule that needs no ω


def landscape_so_far(
    dataset: Sequence[Instance],
    parameters: TrainingParameters,
    seeds: Sequence[int],
    progress: Progress | None = None,
) -> Iterator[Landscape]:
    """The landscape after each seed, and at last with the learned ω and the control."""
    bins, steps = np.empty((len(OMEGAS), 0, len(dataset)), np.int64), len(seeds) + 1
    for done, seed in enumerate(seeds):
        trials = [[Trial(seed, omega, draw=parameters.draw)] for omega in OMEGAS]
        more = bins_of_trials(dataset, trials, stage(progress, done / steps, (done + 1) / steps))
        bins = np.concatenate([bins, more], axis=1)
        yield Landscape(bins)
    learned = train(dataset, seeds[0], parameters, stage(progress, 1 - 1 / steps, 1)).omega
    yield Landscape(
        bins, learned, int(bins_of_trials(dataset, [[Trial(0, algorithm="average-weight")]]).sum())
    )


def best_in_words(totals: Ints) -> str:
    """`totals` has the bins for each ω and seed. Every ω that ties for the fewest is named.

    >>> best_in_words(np.array([[4]] * 10 + [[3]] * 3 + [[4]] * 7 + [[3]]))
    'With hindsight, ω = 0.5 to 0.6 and 1 tie for the fewest bins: 3, against 4 with no slack.'
    """
    means = totals.mean(axis=1)
    best = np.flatnonzero(means == means.min())
    fewest, without = (f"{round(bins, 1):,.10g}" for bins in (means.min(), means[0]))
    if len(best) == len(OMEGAS):
        return f"Every ω ties, with {fewest} bin{'s' * (fewest != '1')}, so slack makes no difference here."
    runs = np.split(OMEGAS[best], np.flatnonzero(np.diff(best) > 1) + 1)
    named = listed(f"{run[0]:g} to {run[-1]:g}" if len(run) > 1 else f"{run[0]:g}" for run in runs)
    averaged = " on average" if np.ptp(totals[best]) else ""
    wins = "tie for" if len(best) > 1 else "needs"
    against = ", so slack does not help here" if best[0] == 0 else f", against {without} with no slack"
    return f"With hindsight, ω = {named} {wins} the fewest bins: {fewest}{averaged}{against}."
