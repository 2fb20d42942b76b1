"""How fast the environments step, beside two of Gymnasium's own, and what the starter notebook's agents reach."""

import json
import sys
from functools import partial

import gymnasium
import numpy as np

from benchmarks.measuring import best_seconds, print_table
from rbfviz.environments import score
from rbfviz.sources.generate import generate
from tests.shared import ROOT

STEPS, SEEDS = 20_000, 10


def take_steps(env: gymnasium.Env, actions: list[int]) -> None:
    env.reset(seed=0)
    for action in actions:
        _, _, terminated, truncated, _ = env.step(action)
        if terminated or truncated:
            env.reset()


def speed() -> None:
    """With random actions, through the wrappers of `gymnasium.make`, and with the resets."""
    cases = [("CartPole-v1", "", None), ("FrozenLake-v1", "", None)]
    for name in ("rbfviz/Items-v0", "rbfviz/Slack-v0"):
        cases += [(name, "the default", None)]
        cases += [
            (name, f"`{family}`", generate(family, 48)) for family in ("bin1", "bin2", "sch-wae", "bin3")
        ]
    rows = []
    for name, label, instances in cases:
        env = gymnasium.make(name, instances=instances) if instances else gymnasium.make(name)
        actions = np.random.default_rng(0).integers(env.action_space.n, size=STEPS).tolist()
        rows.append([name, label, f"{STEPS / best_seconds(partial(take_steps, env, actions), 3):,.0f}"])
    print_table(["Environment", "Instances", "Steps a second"], rows)


def notebook_definitions() -> dict:
    cells = json.loads((ROOT / "notebooks/train_your_own_agent.ipynb").read_text("utf-8"))["cells"]
    names: dict = {}
    for cell in cells:
        if "definitions" in cell["metadata"].get("tags", ()):
            exec("".join(cell["source"]), names)
    return names


def agents(name: str, episodes: int) -> None:
    lab, env = notebook_definitions(), gymnasium.make(name)
    kinds = {"Q-learning": lab["q_learning"], "SARSA": lab["sarsa"]}
    players = {"Random": partial(lab["at_random"], env=env)}
    if name == "rbfviz/Slack-v0":
        players |= {f"Always action {action}": lambda *_, action=action: action for action in range(4, 9)}
    for kind, learn in kinds.items():
        players |= {f"{kind} {seed}": learn(env, episodes, seed=seed)[0] for seed in range(SEEDS)}
    table = score(players, env, time_limit=20)
    rows = []
    for label, group in table.groupby(
        lambda row: next((k for k in kinds if row.startswith(k)), row), sort=False
    ):
        cells = [
            f"{each.iloc[0]:,}"
            if len(each) == 1
            else f"{each.mean():,.1f} ({each.min():,} to {each.max():,})"
            for _, each in group.items()
        ]
        rows.append([label, *cells])
    print_table([f"{name}, {episodes:,} episodes", *table.columns], rows)


if __name__ == "__main__":
    if "agents" not in sys.argv:
        speed()
    if "speed" not in sys.argv:
        agents("rbfviz/Slack-v0", 3_000)
        agents("rbfviz/Items-v0", 500)
