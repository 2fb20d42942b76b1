"""`rbfviz/Slack-v0`: MBS′, with each bin's slack chosen by the agent. Its states and actions are those of `policy`."""

from collections.abc import Iterable

import numpy as np

from rbfviz.core.search import WORK_LIMIT, search_bin
from rbfviz.core.stock import ITEMS_LEFT, close_bin, new_stock
from rbfviz.environments.episodes import PACKED_BY, AgentPacking, Info, PackingEnv
from rbfviz.policy.actions import ACTIONS, GREEDY, slack_for
from rbfviz.policy.rollout import LARGEST_GOES_IN, what_is_left
from rbfviz.policy.states import STATES, outlook, state_of
from rbfviz.problem.instance import Instance

_NO_TRACE = np.empty((0, 3), np.int64)


class SlackEnv(PackingEnv):
    """Choose how much room the next bin may leave. A step fills one bin.

    Observation: one of 72 states, made of the items a bin, the spare room and the extra items.
        `info["outlook"]` holds the numbers behind it.
    Action: a slack of 0, 5, 10, 20, ... 90% of the smallest size left. Action 0 throughout is MBS′.
    Reward: -1 if the bin wasted more room than there was to spare, so that the fewest bins still possible rose
        by one; else 0. An episode's rewards add up to minus its bins over the bound ⌈total / capacity⌉.
    The episode ends when all is packed.

    >>> env = SlackEnv([Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)])
    >>> _ = env.reset()
    >>> [env.step(0)[1] for _ in range(4)]
    [0.0, -1.0, 0.0, 0.0]
    """

    def __init__(
        self, instances: Instance | Iterable[Instance] | None = None, render_mode: str | None = None
    ) -> None:
        super().__init__(instances, states=STATES, actions=ACTIONS, render_mode=render_mode)

    def _begin(self) -> tuple[int, Info]:
        self._stock = new_stock(self.instance.int_sizes, self.instance.int_capacity)
        self._slacks: list[int] = []
        self._limit_hit = False
        return self._look()

    def _move(self, action: int) -> tuple[int, float, Info]:
        before = self._ahead
        slack = slack_for(action, GREEDY, self._smallest, before.spare)
        self._limit_hit |= search_bin(self._stock, slack, LARGEST_GOES_IN, _NO_TRACE) == WORK_LIMIT
        close_bin(self._stock, self._bin_of, self._closed_bins)
        self._closed_bins += 1
        self._slacks.append(slack)

        if self._stock.state[ITEMS_LEFT] > 0:
            state, info = self._look()
            return state, float(before.bins - 1 - self._ahead.bins), info
        packing = AgentPacking(
            self.instance,
            PACKED_BY,
            self._bin_of,
            int_slacks=np.array(self._slacks),
            work_limit_hit=self._limit_hit,
        )
        # Nothing is left to observe, and a last bin never raises the bound.
        return 0, 0.0, {"packing": packing}

    def _look(self) -> tuple[int, Info]:
        items, total, largest, self._smallest = map(int, what_is_left(self._stock))
        self._ahead = outlook(items, total, largest, self.instance.int_capacity)
        state = state_of(self._ahead, self._smallest, self.instance.int_unit)
        return state, {"outlook": self._ahead._asdict()}
