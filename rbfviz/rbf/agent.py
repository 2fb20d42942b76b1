"""The Q-agent that proposes ω (the paper's section 4.3, Algorithm 1). Its inner loop is `core/agent.py`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rbfviz.core import agent
from rbfviz.core.agent import BANDS
from rbfviz.core.arrays import Floats, Ints
from rbfviz.core.rng import new_rng
from rbfviz.problem.instance import Instance
from rbfviz.rbf.omega import training_sample
from rbfviz.rbf.parameters import TrainingParameters

NO_TRACE = np.empty((0, len(agent.TRACE_COLUMNS)))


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
    mean_reward: float = 0.0  # the running mean of `reward`, which sets epsilon


class Learner:
    """The agent between episodes. `play` runs the next one."""

    def __init__(self, validation: Sequence[Instance], parameters: TrainingParameters, seed: int) -> None:
        self.instances = [training_sample(instance) for instance in validation]
        self.parameters = parameters
        self.q_table = np.zeros((BANDS, BANDS))
        self.visits = np.zeros((BANDS, BANDS), np.int64)
        self.epsilon = parameters.max_epsilon
        self.mean_reward = 0.0  # the running mean of the reward per bin
        self.episodes_played = 0
        self.action_range = action_range(self.instances, parameters.action_bands)
        self._actions = [action_bands_of(instance, *self.action_range) for instance in self.instances]
        self._rules = rules_of(parameters)
        self._rng = new_rng(seed)

    def play(self, trace: Floats = NO_TRACE) -> Episode:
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
        self.mean_reward = settings.mean_after(self.mean_reward, reward)
        self.epsilon = settings.epsilon_for(self.mean_reward)
        self.episodes_played += 1
        _, full, within, overflows = outcomes.tolist()
        return Episode(
            reward,
            self.epsilon,
            1 - self.epsilon,
            theta,
            turn,
            bins,
            full,
            within,
            overflows,
            self.mean_reward,
        )


def acting_at_random(parameters: TrainingParameters) -> TrainingParameters:
    """The control: the same rewards and equation 11, but every item is picked at random and nothing is learned."""
    return parameters.changed(learning_rate=0.0, theta_min=1.0)


def rules_of(settings: TrainingParameters) -> agent.Rules:
    rewards = settings.full_reward, settings.slack_reward, settings.overflow_reward
    rate, discount, full, slack, overflow = map(float, (settings.learning_rate, settings.discount, *rewards))
    return agent.Rules(rate, discount, full, slack, overflow, settings.bin_end == "terminal")


def action_range(instances: Sequence[Instance], action_bands: str) -> tuple[float, float]:
    """The whole capacity, unless the sizes crowd into a few of its bands: then just their range."""
    low = min((int(each.int_sizes.min()) - each.int_unit) / each.int_capacity for each in instances)
    high = max(int(each.int_sizes.max()) / each.int_capacity for each in instances)
    exact_already = all(each.int_capacity // each.int_unit <= BANDS for each in instances)
    crowded = high - low <= 0.25 and not exact_already
    return (low, high) if action_bands == "auto" and crowded else (0.0, 1.0)


def action_bands_of(instance: Instance, low: float, high: float) -> Ints:
    position = (instance.int_sizes / instance.int_capacity - low) / (high - low)
    return np.clip(np.ceil(position * BANDS - 1e-9) - 1, 0, BANDS - 1).astype(np.int64)
