"""Learning the slack policy on the validation set."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rbfviz.arrays import Floats, Ints
from rbfviz.bounds import l2_bound
from rbfviz.core.rng import new_rng
from rbfviz.executor import Progress, Stopped, stop_requested
from rbfviz.instance import Instance
from rbfviz.mapping import Selection, select_validation
from rbfviz.omega import training_sample
from rbfviz.policy.actions import ACTIONS
from rbfviz.policy.kernels import follow
from rbfviz.policy.parameters import PolicyParameters
from rbfviz.policy.states import STATES
from rbfviz.policy.table import Policy

MAX_SNAPSHOTS = 200


class PolicyEpisode(NamedTuple):
    reward: float  # per bin
    theta: float  # the chance of exploring during it
    instance: int  # the position in the dataset of the instance it packed
    bins: int


@dataclass(frozen=True, eq=False)
class PolicyTraining:
    """A whole run. Tables are indexed [state, action]."""

    policy: Policy
    q_table: Floats
    visits: Ints
    history: list[PolicyEpisode]
    snapshot_episodes: Ints  # the episodes, from 0, after which the three arrays below were taken
    q_snapshots: np.ndarray
    visited_snapshots: np.ndarray
    greedy_snapshots: np.ndarray  # each state's action; -1 if it had not been visited
    selection: Selection
    validation: list[Instance]
    parameters: PolicyParameters
    seed: int


def train_policy(
    dataset: Sequence[Instance],
    seed: int = 0,
    parameters: PolicyParameters | None = None,
    progress: Progress | None = None,
    **changes: Any,
) -> PolicyTraining:
    """Learn on the dataset's validation set. Keywords change single parameters, as in `episodes=100`."""
    parameters = (parameters or PolicyParameters()).changed(**changes)
    selection = select_validation(dataset, parameters.k, parameters.rule, seed)
    validation = [dataset[position] for position in selection.chosen]
    samples = [training_sample(each) for each in validation]
    q, visits, rng = np.zeros((STATES, ACTIONS)), np.zeros((STATES, ACTIONS), np.int64), new_rng(seed)
    kept = np.unique(np.linspace(0, parameters.episodes - 1, MAX_SNAPSHOTS).round().astype(np.int64))
    history, tables, visited, greedy = [], [], [], []
    for number in range(parameters.episodes):
        if stop_requested():
            raise Stopped
        turn, theta = number % len(samples), parameters.theta_decay**number
        sample = samples[turn]
        log = follow(sample.int_sizes, sample.int_capacity, q.argmax(axis=1), theta, rng)[1]
        reward = (l2_bound(sample) - len(log)) / len(log)
        visits[log[:, 0], log[:, 1]] += 1
        q[log[:, 0], log[:, 1]] += 0.1 * (reward - q[log[:, 0], log[:, 1]])
        history.append(PolicyEpisode(reward, theta, selection.chosen[turn], len(log)))
        if number in kept:
            tables.append(q.astype(np.float32))
            visited.append(visits > 0)
            greedy.append(np.where(visits.any(axis=1), q.argmax(axis=1), -1))
            if progress is not None:
                progress(number + 1, parameters.episodes)
    return PolicyTraining(
        Policy(tuple(q.argmax(axis=1).tolist())),
        q,
        visits,
        history,
        kept,
        np.array(tables),
        np.array(visited),
        np.array(greedy),
        selection,
        validation,
        parameters,
        seed,
    )
