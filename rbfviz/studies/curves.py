"""Learning curves: how an agent's table would have packed unseen instances, as its training went on."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rbfviz.core.arrays import Floats, Ints, evenly_spaced
from rbfviz.policy import PolicyTraining
from rbfviz.policy.actions import GREEDY
from rbfviz.policy.rollout import roll_out
from rbfviz.problem.bounds import l1_bound
from rbfviz.problem.instance import Instance
from rbfviz.rbf.omega import effort, training_sample
from rbfviz.rbf.training import Training
from rbfviz.rbf.yardstick import FIXED_EPSILON, Examiner
from rbfviz.runtime.executor import check_stop

_POINTS = 25
_WORK, _FEWEST = 3_000, 3  # in items, and in instances


class Curve(NamedTuple):
    episodes: Ints  # from 1
    excess: Floats  # after each of those: the bins above the bound, in % of it
    epsilons: Floats | None  # the slack policy has none


def few_of(instances: Sequence[Instance]) -> list[Instance]:
    """Evenly spaced, and few enough to pack again for every point of every curve."""
    count = max(_FEWEST, int(_WORK / np.mean(list(map(effort, instances)))))
    return [training_sample(instances[at]) for at in evenly_spaced(len(instances), count)]


def learning_curve(instances: Sequence[Instance], run: Training | PolicyTraining) -> Curve:
    """The paper's agent is judged at one fixed ε, as its reward falls with ε even while its table improves."""
    # The points lie closer at the start, where most is learned.
    frames = np.unique(np.rint(np.linspace(0, 1, _POINTS) ** 2 * (len(run.snapshot_episodes) - 1))).astype(
        int
    )
    played = run.snapshot_episodes[frames]
    if isinstance(run, Training):
        bins = Examiner(instances, run).bins(run.q_snapshots[frames], FIXED_EPSILON)
        epsilons = np.array([run.history[episode].epsilon for episode in played])
    else:
        bins, epsilons = np.array([_bins(instances, run.evidence[frame].actions) for frame in frames]), None
    return Curve(played + 1, 100 * (bins / sum(map(l1_bound, instances)) - 1), epsilons)


def _bins(instances: Sequence[Instance], actions: Ints) -> int:
    check_stop()
    return sum(len(roll_out(each.int_sizes, each.int_capacity, actions, GREEDY)[1]) for each in instances)
