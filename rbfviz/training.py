"""The Q-agent that proposes ω (the paper's section 4.3), and the choice among its proposals (4.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rbfviz.arrays import Floats, Ints, evenly_spaced
from rbfviz.core import agent
from rbfviz.core.agent import BANDS
from rbfviz.core.rng import new_rng
from rbfviz.executor import Progress, check_stop
from rbfviz.instance import Instance
from rbfviz.mapping import Selection, select_validation
from rbfviz.omega import OmegaScores, score_omegas, training_sample
from rbfviz.parameters import TrainingParameters

MAX_SNAPSHOTS = 400  # a longer run keeps the table at evenly spaced episodes
_NO_TRACE = np.empty((0, len(agent.TRACE_COLUMNS)))


class Episode(NamedTuple):
    reward: float  # per bin
    epsilon: float  # the slack this episode proposes, as a share of the capacity
    omega: float  # 1 - epsilon
    theta: float  # the chance of exploring during it
    instance: int  # the position in the dataset of the instance it packed
    bins: int
    exactly_full: int
    within_epsilon: int
    overflows: int


@dataclass(frozen=True, eq=False)
class Training:
    """A whole run. Tables are indexed [state, action]: the band of the room, the band of the item."""

    omega: float
    q_table: Floats
    visits: Ints
    history: list[Episode]
    snapshot_episodes: Ints  # the episodes, from 0, after which the two arrays below were taken
    q_snapshots: np.ndarray
    visited_snapshots: np.ndarray
    action_range: tuple[float, float]  # the shares of the capacity that the action bands span
    scores: OmegaScores
    selection: Selection
    validation: list[Instance]
    parameters: TrainingParameters
    seed: int


class Learner:
    """The agent between episodes. `play` runs the next one."""

    def __init__(self, validation: Sequence[Instance], parameters: TrainingParameters, seed: int) -> None:
        self.instances = [training_sample(instance) for instance in validation]
        self.parameters = parameters
        self.q_table = np.zeros((BANDS, BANDS))
        self.visits = np.zeros((BANDS, BANDS), np.int64)
        self.epsilon = parameters.max_epsilon
        self.episodes_played = 0
        self.action_range = _action_range(self.instances, parameters.action_bands)
        self._actions = [_action_bands(instance, *self.action_range) for instance in self.instances]
        self._rules = agent.Rules(*(float(getattr(parameters, name)) for name in agent.Rules._fields))
        self._rng = new_rng(seed)

    def play(self, trace: Floats = _NO_TRACE) -> Episode:
        """The episode's `instance` is its place in the validation set. Steps are written to `trace`."""
        settings = self.parameters
        turn = self.episodes_played % len(self.instances)
        instance = self.instances[turn]
        theta = float(
            max(settings.theta_min, settings.theta_start * settings.theta_decay**self.episodes_played)
        )
        total_reward, bins, _, outcomes = agent.run_episode(
            instance.int_sizes,
            self._actions[turn],
            instance.int_capacity,
            self.q_table,
            self.visits,
            theta,
            float(self.epsilon),
            self._rules,
            self._rng,
            trace,
        )
        reward = total_reward / bins
        self.epsilon = settings.epsilon_after(reward)
        self.episodes_played += 1
        return Episode(reward, self.epsilon, 1 - self.epsilon, theta, turn, bins, *outcomes[1:].tolist())


def train(
    dataset: Sequence[Instance],
    seed: int = 0,
    parameters: TrainingParameters | None = None,
    progress: Progress | None = None,
    **changes: Any,
) -> Training:
    """Learn ω on the dataset's validation set. Keywords change single parameters, as in `episodes=100`."""
    parameters = (parameters or TrainingParameters()).changed(**changes)
    selection = select_validation(dataset, parameters.k, parameters.rule, seed)
    validation = [dataset[position] for position in selection.chosen]
    learner = Learner(validation, parameters, seed)

    kept = evenly_spaced(parameters.episodes, MAX_SNAPSHOTS)
    keep = set(kept.tolist())
    history, q_snapshots, visited_snapshots = [], [], []
    for number in range(parameters.episodes):
        check_stop()
        episode = learner.play()
        history.append(episode._replace(instance=selection.chosen[episode.instance]))
        if number in keep:
            q_snapshots.append(learner.q_table.astype(np.float32))
            visited_snapshots.append(learner.visits > 0)

    scores = score_omegas(
        validation, [episode.omega for episode in history], parameters.draws, seed, progress
    )
    return Training(
        omega=scores.best,
        q_table=learner.q_table,
        visits=learner.visits,
        history=history,
        snapshot_episodes=kept,
        q_snapshots=np.array(q_snapshots),
        visited_snapshots=np.array(visited_snapshots),
        action_range=learner.action_range,
        scores=scores,
        selection=selection,
        validation=validation,
        parameters=parameters,
        seed=seed,
    )


def _action_range(instances: Sequence[Instance], action_bands: str) -> tuple[float, float]:
    """The whole capacity, unless the sizes crowd into a few of its bands: then just their range."""
    low = min((int(each.int_sizes.min()) - 1) / each.int_capacity for each in instances)
    high = max(int(each.int_sizes.max()) / each.int_capacity for each in instances)
    exact_already = all(each.int_capacity <= BANDS for each in instances)
    crowded = high - low <= 0.25 and not exact_already
    return (low, high) if action_bands == "auto" and crowded else (0.0, 1.0)


def _action_bands(instance: Instance, low: float, high: float) -> Ints:
    position = (instance.int_sizes / instance.int_capacity - low) / (high - low)
    return np.clip(np.ceil(position * BANDS - 1e-9) - 1, 0, BANDS - 1).astype(np.int64)


def reward_at_both_ends(history: Sequence[Any]) -> tuple[float, float]:
    """The mean reward per bin over the first tenth of either agent's episodes, and over the last."""
    rewards = [episode.reward for episode in history]
    tenth = max(1, len(rewards) // 10)
    return float(np.mean(rewards[:tenth])), float(np.mean(rewards[-tenth:]))


def reward_trend(history: Sequence[Any]) -> str:
    """A sentence on the reward. A change within its noise counts as flat."""
    first, last = reward_at_both_ends(history)
    tenth = len(history) // 10
    if tenth < max(2, len({each.instance for each in history})):
        return "There are too few episodes to see a trend in the reward."
    # Instances earn very different rewards. That is not noise, so each one's own level is taken out.
    ends = [*history[:tenth], *history[-tenth:]]
    rewards, instances = np.array([(each.reward, each.instance) for each in ends]).T
    for instance in np.unique(instances):
        rewards[instances == instance] -= rewards[instances == instance].mean()
    noise = max(
        0.001, 2 * float(np.sqrt((rewards[:tenth].var(ddof=1) + rewards[tenth:].var(ddof=1)) / tenth))
    )
    change = rewards[tenth:].mean() - rewards[:tenth].mean()
    trend = "stays flat" if abs(change) <= noise else "rises" if change > 0 else "falls"
    return (
        f"The reward per bin {trend}: {first:.3f} in the first tenth of the episodes, {last:.3f} in the last."
    )
