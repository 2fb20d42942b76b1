"""Choosing ω by how few bins it needs on the validation set (the paper's section 4.4)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from rbfviz.core.arrays import Floats, evenly_spaced
from rbfviz.core.slack_packing import EACH_SUBSET, mean_bins
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_SEED, MAX_TRAINING_ITEMS
from rbfviz.rbf.reinforced_mbs import slack_rng
from rbfviz.runtime.executor import Progress, run_batch

OMEGA_DECIMALS = 2  # proposals are rounded, so at most 101 need scoring
_EFFORT_PER_CALL = 100_000  # a compiled call cannot be interrupted


@dataclass(frozen=True, eq=False)
class OmegaScores:
    omegas: Floats  # distinct, increasing
    bins: Floats  # for each, the validation set's total, averaged over the draws
    window: float = 0.0  # an ω is judged together with those within this distance

    @property
    def smoothed(self) -> Floats:
        """Each ω's bins, averaged with its neighbours'. Close values act alike, so a lone dip is luck.

        >>> OmegaScores(np.array([0.1, 0.2, 0.8]), np.array([5.0, 7.0, 9.0]), window=0.1).smoothed.tolist()
        [6.0, 6.0, 9.0]
        """
        near = np.abs(self.omegas[:, None] - self.omegas) <= self.window + 1e-9
        return near @ self.bins / near.sum(axis=1)

    @property
    def tied(self) -> Floats:
        """Every ω with the fewest bins."""
        smoothed = self.smoothed
        return self.omegas[smoothed <= smoothed.min() + 1e-9]

    @property
    def best(self) -> float:
        """The ω with the fewest bins; the middle one if several tie."""
        tied = self.tied
        return float(tied[len(tied) // 2])

    @property
    def why_best(self) -> str:
        if len(self.omegas) == 1:
            return "the only proposal"
        if len(self.tied) == len(self.omegas):
            return f"the middle one, as all {len(self.omegas)} proposals tie"
        if len(self.tied) > 1:
            return f"the middle one of {len(self.tied)} proposals that tie for the fewest validation bins"
        return f"the best of {len(self.omegas)} proposals on the validation set"

    def among(self, proposals: Iterable[float]) -> "OmegaScores":
        """The scores as they would be had only these been proposed."""
        kept = np.isin(self.omegas, _distinct(proposals))
        return OmegaScores(self.omegas[kept], self.bins[kept], self.window)


def _distinct(proposals: Iterable[float]) -> Floats:
    return np.unique(np.round(np.fromiter(proposals, float), OMEGA_DECIMALS))


def even_grid(points: int) -> list[float]:
    """The middles of equal steps from 0 to 1."""
    return [(step + 0.5) / points for step in range(points)]


def training_sample(instance: Instance, most: int = MAX_TRAINING_ITEMS) -> Instance:
    """The instance itself or, if it is very large, `most` items taken evenly from its sorted sizes."""
    if len(instance) <= most:
        return instance
    ranks = evenly_spaced(len(instance), most)
    return Instance(np.sort(instance.int_sizes)[ranks], instance.int_capacity, instance.name)


def score_omegas(
    validation: Sequence[Instance],
    proposals: Iterable[float],
    draws: int,
    seed: int,
    progress: Progress | None = None,
    fixed: bool = False,
    draw: str = "bin",
    window: float = 0.0,
) -> OmegaScores:
    """Pack the validation set with each proposal. `fixed` makes the slack ω × the smallest size, undrawn."""
    omegas = _distinct(proposals)
    draws = 1 if fixed else draws
    tasks = []
    for sample in map(training_sample, validation):
        at_once = max(1, int(_EFFORT_PER_CALL / (draws * effort(sample))))
        tasks += [(sample, omegas[first : first + at_once]) for first in range(0, len(omegas), at_once)]
    bins = np.concatenate(run_batch(partial(_mean_bins, draws, seed, fixed, draw), tasks, progress))
    return OmegaScores(omegas, sum(bins.reshape(len(validation), -1), np.zeros(len(omegas))), window)


def effort(instance: Instance) -> float:
    """Roughly what a packing by slack costs, in items. The search takes longer the finer the sizes are."""
    return len(instance) * (1 + instance.int_capacity // instance.int_unit / 2_000)


def _mean_bins(draws: int, seed: int, fixed: bool, draw: str, task: tuple[Instance, Floats]) -> Floats:
    # Every ω gets the same draws, so that differences come from ω. They are not the draws that `pack`
    # uses, so the winner's luck does not carry over into its results.
    sample, omegas = task
    lows = omegas if fixed else np.full(len(omegas), EACH_SUBSET if draw == "subset" else 0.0)
    rng = slack_rng(sample, MAX_SEED + 1 + seed)
    return mean_bins(sample.int_sizes, sample.int_capacity, lows, omegas, draws, rng)
