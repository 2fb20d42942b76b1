"""An agent is a function from a state and its info to an action, or a table of Q-values."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import ArrayLike

from rbfviz.environments.episodes import Info
from rbfviz.policy.actions import ACTIONS
from rbfviz.policy.states import STATES
from rbfviz.policy.table import Policy
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.outputs import write_whole

Agent = Callable[[Any, Info], Any] | Policy | ArrayLike


def greedy(values: np.ndarray, info: Info) -> int:
    """The first action with the highest value, among those that the mask allows.

    >>> greedy(np.array([0.2, 0.9, 0.5]), {"action_mask": np.array([1, 0, 1])})
    2
    """
    if "action_mask" in info:
        values = np.where(info["action_mask"], values, -np.inf)
    return int(values.argmax())


def play(agent: Agent, env: gymnasium.Env, instance: Instance, seed: int | None = 0) -> Packing:
    """The agent's packing of one instance. It goes through the wrappers that `env` has."""
    choose = _as_function(agent, env)
    state, info = env.reset(seed=seed, options={"instance": instance})
    while "packing" not in info:
        state, _, terminated, truncated, info = env.step(choose(state, info))
        if (terminated or truncated) and "packing" not in info:
            raise InputError(f"a wrapper ended the episode before {instance.name} was packed")
    return info["packing"]


def save_policy(agent: Policy | ArrayLike, path: str | Path) -> Policy:
    """Write a `Slack-v0` Q-table's best actions as a policy file, which the dashboard's Data page opens."""
    if not isinstance(agent, Policy):
        agent = Policy.of_actions(_q_table(agent, (STATES, ACTIONS)).argmax(axis=1).tolist())
    write_whole(Path(path), f"{json.dumps(agent.to_json())}\n".encode())
    return agent


def _as_function(agent: Agent, env: gymnasium.Env) -> Callable[[Any, Info], Any]:
    if callable(agent):
        return agent
    shape = tuple(int(getattr(space, "n", 0)) for space in (env.observation_space, env.action_space))
    if isinstance(agent, Policy):
        if shape != (STATES, ACTIONS):
            raise InputError("a Policy plays rbfviz/Slack-v0 only")
        return lambda state, _: agent.actions[state]
    table = _q_table(agent, shape)
    return lambda state, info: greedy(table[state], info)


def _q_table(given: Any, shape: tuple[int, ...]) -> np.ndarray:
    wanted = (
        f"a Q-table here has a row for each of {shape[0]} states and a column for each of {shape[1]} actions"
    )
    try:
        table = np.asarray(given, float)
    except (TypeError, ValueError):
        raise InputError(f"the agent is a {type(given).__name__}, not a table of numbers; {wanted}") from None
    if table.shape != shape:
        raise InputError(f"the table's shape is {table.shape}; {wanted}")
    if not np.isfinite(table).all():
        state, action = np.argwhere(~np.isfinite(table))[0]
        raise InputError(f"the table holds {table[state, action]} for state {state} and action {action}")
    return table
