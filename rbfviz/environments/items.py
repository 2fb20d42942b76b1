"""`rbfviz/Items-v0`: the world of the paper's agent (its Algorithm 1)."""

from collections.abc import Iterable

import numpy as np

from rbfviz.core.agent import BANDS, OVERFLOW, STILL_OPEN, state_band, try_item
from rbfviz.environments.episodes import PACKED_BY, AgentPacking, Info, PackingEnv
from rbfviz.problem.checks import require_range
from rbfviz.problem.instance import Instance
from rbfviz.rbf.agent import action_bands_of, action_range, rules_of
from rbfviz.rbf.parameters import TrainingParameters


class ItemsEnv(PackingEnv):
    """Choose the item to offer to the one open bin.

    Observation: the bin's room, as one of 20 bands.
    Action: one of 20 bands of sizes, from which an item is drawn. `info["action_mask"]` marks the bands with
        items left. An empty band stands for the nearest that has any, the larger on a tie.
    Reward: +1 for a bin exactly full, +0.5 for one whose room is at most `epsilon` of the capacity, and -1 for
        an item that does not fit, which stays unpacked. All three close the bin, and set `info["bin_closed"]`.
    The episode ends when all is packed.

    >>> env = ItemsEnv([Instance([12, 8, 5], 20)])
    >>> state, info = env.reset(seed=0)
    >>> state, np.flatnonzero(info["action_mask"]).tolist()
    (19, [4, 7, 11])
    >>> [env.step(action)[:3] for action in (11, 7, 4)]
    [(7, 0.0, False), (19, 1.0, False), (14, 0.0, True)]
    """

    def __init__(
        self,
        instances: Instance | Iterable[Instance] | None = None,
        epsilon: float = 0.1,
        parameters: TrainingParameters | None = None,
        render_mode: str | None = None,
    ) -> None:
        super().__init__(instances, states=BANDS, actions=BANDS, render_mode=render_mode)
        require_range("epsilon", epsilon, 0, 1)
        parameters = parameters or TrainingParameters()
        self.epsilon, self._rules = epsilon, rules_of(parameters)
        self._action_range = action_range(self.instances, parameters.action_bands)

    def action_masks(self) -> np.ndarray:
        return self._mask.astype(bool)

    def _begin(self) -> tuple[int, Info]:
        bands = action_bands_of(self.instance, *self._action_range).tolist()
        self._left: list[list[int]] = [[] for _ in range(BANDS)]
        for item, band in enumerate(bands):
            self._left[band].append(item)
        self._mask = np.array([len(items) > 0 for items in self._left], np.int8)
        self._turn_of, self._packed = np.empty(len(bands), np.int64), 0
        self._room = self.instance.int_capacity
        return self._look(bin_closed=False)

    def _move(self, action: int) -> tuple[int, float, Info]:
        if not self._left[action]:
            action = min(np.flatnonzero(self._mask)[::-1].tolist(), key=lambda band: abs(band - action))
        items, instance = self._left[action], self.instance
        place = int(self.np_random.random() * len(items))
        item = items[place]
        outcome, reward, self._room = try_item(
            int(instance.int_sizes[item]), self._room, instance.int_capacity, self.epsilon, self._rules
        )
        if outcome != OVERFLOW:
            items[place] = items[-1]
            items.pop()
            self._mask[action] = len(items) > 0
            self._bin_of[item], self._turn_of[item] = self._closed_bins, self._packed
            self._packed += 1
        if outcome != STILL_OPEN:
            self._closed_bins += 1

        state, info = self._look(bin_closed=outcome != STILL_OPEN)
        if self._packed == len(instance):
            info["packing"] = AgentPacking(instance, PACKED_BY, self._bin_of, turn_of=self._turn_of)
        return state, reward, info

    def _look(self, bin_closed: bool) -> tuple[int, Info]:
        info = {"action_mask": self._mask.copy(), "bin_closed": bin_closed}
        return state_band(self._room, self.instance.int_capacity), info
