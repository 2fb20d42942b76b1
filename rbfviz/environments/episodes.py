"""What both environments share: an episode packs one instance."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import gymnasium
import numpy as np
from gymnasium.spaces import Discrete

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.sources.generate import generate

Info = dict[str, Any]
Outcome = tuple[int, float, bool, bool, Info]

PACKED_BY = "Your agent"
FAMILY = "slack"
TRAINING_SEED, UNSEEN_SEED = 1, 2  # the dashboard's sample has seed 0, so it is unseen too


@cache
def default_instances() -> Dataset:
    return generate(FAMILY, 1_000, TRAINING_SEED)


def as_dataset(instances: Instance | Iterable[Instance]) -> Dataset:
    if isinstance(instances, Dataset):
        return instances
    listed = list(instances) if isinstance(instances, Iterable) else [instances]
    if not all(isinstance(each, Instance) for each in listed):
        raise InputError(
            "instances must be Instance objects; try rbfviz.load(FILE) or [rbfviz.Instance(sizes, capacity)]"
        )
    return Dataset(listed)


class AgentPacking(Packing):
    """Equal to another with the same bins, since Gymnasium compares the infos of two runs with one seed."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Packing) and (self.instance, self.items) == (other.instance, other.items)

    def __hash__(self) -> int:
        return hash(self.instance)


class PackingEnv(gymnasium.Env[Any, Any]):
    """`reset` draws one of `instances`, or takes `options["instance"]`. Subclasses begin it and make the moves."""

    def __init__(
        self,
        instances: Instance | Iterable[Instance] | None,
        states: int,
        actions: int,
        render_mode: str | None,
    ) -> None:
        if render_mode is not None:
            raise InputError(
                f'render_mode is {render_mode!r}, but can only be None; show info["packing"] instead'
            )
        self.instances = default_instances() if instances is None else as_dataset(instances)
        self.observation_space, self.action_space = Discrete(states), Discrete(actions)
        self._actions = range(actions)
        self._running = False

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[int, Info]:
        super().reset(seed=seed)
        if options and "instance" in options:
            instance = options["instance"]
            if not isinstance(instance, Instance):
                raise InputError(f'options["instance"] must be an Instance, not {type(instance).__name__}')
        else:
            instance = self.instances[int(self.np_random.integers(len(self.instances)))]
        self.instance, self._running = instance, True
        self._bin_of, self._closed_bins = np.empty(len(instance), np.int64), 0
        return self._begin()

    def step(self, action: int) -> Outcome:
        if not self._running:
            raise gymnasium.error.ResetNeeded("there is no item to pack; call reset() to begin an episode")
        if np.ndim(action) > 0 or action not in self._actions:
            raise InputError(f"the action is {action!r}; choose a whole number from 0 to {self._actions[-1]}")
        state, reward, info = self._move(int(action))
        self._running = "packing" not in info
        return state, reward, not self._running, False, info

    def action_masks(self) -> np.ndarray:
        """The actions that are possible now, under the name that Stable-Baselines3's MaskablePPO asks for."""
        return np.ones(len(self._actions), bool)

    def _begin(self) -> tuple[int, Info]:
        raise NotImplementedError

    def _move(self, action: int) -> tuple[int, float, Info]:
        """The next state, the reward and the info, which holds the packing once all is packed."""
        raise NotImplementedError
