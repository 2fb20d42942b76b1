"""What can be said of the reward over a training run, of either agent."""

from collections.abc import Sequence
from typing import Any

import numpy as np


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
