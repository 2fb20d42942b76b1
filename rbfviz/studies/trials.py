"""Many ways to choose a slack, each tried on the same instances."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from rbfviz.algorithms import pack
from rbfviz.core.arrays import Ints
from rbfviz.policy import Policy, PolicyParameters, PolicyTraining, pack_by_policy, train_policy
from rbfviz.policy.actions import ACTIONS
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_SEED
from rbfviz.rbf.parameters import Parameters, TrainingParameters
from rbfviz.rbf.reinforced_mbs import pack_by_slack
from rbfviz.rbf.training import Training, train
from rbfviz.runtime.executor import Progress, check_stop
from rbfviz.scoring.batch import for_each_instance

PACKINGS_AN_EPISODE = ACTIONS + 1  # the policy packs a practice instance with each action, and with no slack


class Trial(NamedTuple):
    """One pass of MBS′ with a slack: drawn below ω, fixed at ω, or chosen by a policy. Or of another algorithm."""

    seed: int
    omega: float = np.nan
    fixed: bool = False
    policy: Policy | None = None
    draw: str = "bin"
    validation: tuple[int, ...] = ()  # the positions of the instances it was tuned on
    tuning_packings: int = 0  # the packings that choosing its ω, or practising its policy, took
    algorithm: str = ""  # one in the registry that needs no tuning, in place of MBS′ with a slack
    run: Training | PolicyTraining | None = None  # the whole training, only until its curve is drawn

    def bins(self, instance: Instance) -> int:
        if self.algorithm:
            return pack(instance, self.algorithm).bin_count
        if self.policy is not None:
            return pack_by_policy(instance, self.policy, self.seed).bin_count
        least = self.omega if self.fixed else 0.0
        return pack_by_slack(instance, "rbf", least, self.omega, self.seed, draw=self.draw).bin_count


def seeds_from(seed: int, runs: int) -> list[int]:
    return [(seed + run) % (MAX_SEED + 1) for run in range(runs)]


def learn(dataset: Sequence[Instance], parameters: Parameters, seed: int, keep_run: bool = False) -> Trial:
    """Train the agent that the parameters belong to."""
    run: Training | PolicyTraining
    if isinstance(parameters, PolicyParameters):
        run = train_policy(dataset, seed, parameters)
        trial = Trial(seed, policy=run.policy, tuning_packings=len(run.history) * PACKINGS_AN_EPISODE)
    else:
        assert isinstance(parameters, TrainingParameters)
        run = train(dataset, seed, parameters)
        packings = len(run.scores.omegas) * parameters.draws * len(run.validation)
        trial = Trial(seed, run.omega, draw=parameters.draw, tuning_packings=packings)
    return trial._replace(validation=tuple(run.selection.chosen), run=run if keep_run else None)


def bins_of_trials(
    instances: Sequence[Instance], trials: Sequence[Sequence[Trial]], progress: Progress | None = None
) -> Ints:
    """Indexed [row of `trials`, seed, instance]."""
    return np.stack(for_each_instance(partial(_bins, trials), instances, progress), axis=-1)


def _bins(trials: Sequence[Sequence[Trial]], instance: Instance) -> Ints:
    bins = np.empty((len(trials), len(trials[0])), np.int64)
    for row, column in np.ndindex(bins.shape):
        check_stop()
        bins[row, column] = trials[row][column].bins(instance)
    return bins
