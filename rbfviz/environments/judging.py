"""One call that scores any agent on unseen instances, beside our own algorithms and the optimum."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import gymnasium
import numpy as np
import pandas as pd

from rbfviz.algorithms import ALGORITHMS, PackOptions
from rbfviz.core.arrays import Ints
from rbfviz.environments.agents import Agent, play
from rbfviz.environments.episodes import (
    FAMILY,
    PACKED_BY,
    UNSEEN_SEED,
    PackingEnv,
    as_dataset,
    default_instances,
)
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted
from rbfviz.rbf.training import train
from rbfviz.scoring.batch import count_bins
from rbfviz.scoring.optima import find_optima
from rbfviz.sources.generate import generate
from rbfviz.sources.look_alikes import look_alikes

RIVALS = ("mbs-prime", "rbf", "average-weight", "pretrained", "priced")
UNSEEN = 200


def score(
    agents: Agent | Mapping[str, Agent],
    env: gymnasium.Env,
    instances: Instance | Iterable[Instance] | None = None,
    seed: int = 0,
    time_limit: float = 1.0,
) -> pd.DataFrame:
    """A row for each agent, each rival and the optimum. All get one pass over the same instances.

    `env` is the environment that the agents trained in, and RBF learns its ω from the same training instances.
    `instances` must be none of those; by default 200 like them are generated. `time_limit` is for each optimum.
    """
    world = getattr(env, "unwrapped", None)
    if not isinstance(world, PackingEnv):
        raise InputError('env must come from gymnasium.make("rbfviz/Slack-v0") or "rbfviz/Items-v0"')
    options = PackOptions(seed=seed, time_limit=time_limit)
    unseen = _unseen(world.instances, instances)
    named = agents if isinstance(agents, Mapping) else {PACKED_BY: agents}
    rows = [(name, _bins(agent, env, unseen, seed)) for name, agent in named.items()]
    options = replace(options, omega=train(world.instances, seed).omega)
    rows += [(ALGORITHMS[name].label, count_bins(unseen, name, options).bins) for name in RIVALS]

    optima = find_optima(unseen, time_limit).tightened(*(bins for _, bins in rows))
    unproven = int((~optima.known).sum())
    rows.append((f"Optimum (a lower bound for {unproven:,})" if unproven else "Optimum", optima.lower))
    return pd.DataFrame(
        [(bins.sum(), (bins - optima.lower).sum(), (bins == optima.lower).sum()) for _, bins in rows],
        index=pd.Index([name for name, _ in rows], name=f"On {counted(len(unseen), 'unseen instance')}"),
        columns=["bins", "over the optimum", "optimal"],
    )


def _bins(agent: Agent, env: gymnasium.Env, instances: Dataset, seed: int) -> Ints:
    env.action_space.seed(seed)  # so that an agent that samples it repeats too
    return np.array([play(agent, env, each, seed + at).bin_count for at, each in enumerate(instances)])


def _unseen(training: Dataset, given: Instance | Iterable[Instance] | None) -> Dataset:
    seen = set(map(_in_any_order, training))
    if given is not None:
        dataset = as_dataset(given)
        if repeated := [each.name for each in dataset if _in_any_order(each) in seen]:
            raise InputError(
                f"the environment trains on {counted(len(repeated), 'instance')} of these, such as {repeated[0]}; "
                "give it one part of your data and score on another"
            )
        return dataset
    if training.digest == default_instances().digest:
        return generate(FAMILY, UNSEEN, UNSEEN_SEED)
    if fresh := [each for each in look_alikes(training, UNSEEN) if _in_any_order(each) not in seen]:
        return Dataset(fresh)
    raise InputError("every instance generated like the training ones equals one of them; give instances=")


def _in_any_order(instance: Instance) -> tuple[int, bytes]:
    """No algorithm here minds the items' order, so a shuffled training instance is not unseen."""
    return instance.int_capacity, np.sort(instance.int_sizes).tobytes()
