"""Makes the table of `pretrained`, from generated instances alone: `python -m rbfviz.studies.pretraining`."""

import json
import random

import numpy as np

from rbfviz.policy import Policy, PolicyTraining, train_policy
from rbfviz.policy.pretrained import FILE
from rbfviz.problem.instance import Instance
from rbfviz.runtime.executor import run_batch
from rbfviz.runtime.outputs import write_whole
from rbfviz.sources.generate import FAMILIES, Shape

RUNS, EPISODES, INSTANCES = 3, 20_000, 100
_FAMILY_WEIGHTS = {"bin1": 8, "bin2": 8, "bin3": 1, "sch-wae": 2, "slack": 1}


def any_shape(chance: random.Random) -> Shape:
    """From two items a bin to ten, and from nearly equal sizes to sizes that reach down to nothing."""
    capacity = chance.choice([100, 150, 300, 1000])
    mean, spread = capacity / (1.8 * (10 / 1.8) ** chance.random()), chance.uniform(0.1, 1)
    return Shape(200, capacity, max(1, round(mean * (1 - spread))), min(capacity, round(mean * (1 + spread))))


def varied_instances(seed: int) -> list[Instance]:
    """Half are of the generator's named families, and half of any shape."""
    chance = random.Random(seed)
    families = chance.choices(list(_FAMILY_WEIGHTS), list(_FAMILY_WEIGHTS.values()), k=INSTANCES // 2)
    shapes = [chance.choice(FAMILIES[family]) for family in families]
    shapes += [any_shape(chance) for _ in range(INSTANCES // 2)]
    return [shape.draw(chance.random, "generated") for shape in shapes]


def one_run(seed: int) -> PolicyTraining:
    return train_policy(varied_instances(seed), seed, k=INSTANCES, episodes=EPISODES)


def pretrain() -> Policy:
    """Each state takes the action that saved most over the trials of all the runs."""
    runs = run_batch(one_run, range(RUNS), slow=True)
    trials = sum(np.array(run.policy.trials) for run in runs)
    saved = np.sum([run.q_table * run.visits for run in runs], axis=0)
    q_table = saved / np.maximum(trials, 1)[:, None]
    actions = np.where(trials, q_table.argmax(axis=1), saved.sum(axis=0).argmax())
    return Policy(
        *(tuple(np.asarray(each).tolist()) for each in (actions, trials, q_table.max(axis=1).round(4)))
    )


if __name__ == "__main__":
    write_whole(FILE, f"{json.dumps(pretrain().to_json())}\n".encode())
