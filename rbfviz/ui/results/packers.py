"""Packing with the chosen algorithms. It follows from the dataset and the settings alone."""

from collections.abc import Collection
from functools import partial

from rbfviz.algorithms import ALGORITHMS, PackOptions
from rbfviz.policy.sharing import from_code
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress, stage
from rbfviz.scoring.batch import Run, count_bins
from rbfviz.ui.base import state, waiting
from rbfviz.ui.results import solving
from rbfviz.ui.results.learning import origin_of_omega, policy_training, training


def pack_options(dataset: Dataset, algorithms: Collection[str]) -> PackOptions:
    """Trains only the agents that these algorithms need."""
    omega = state.get("omega")
    if omega is None and "rbf" in algorithms:
        omega = training(dataset).omega
    policy = policy_training(dataset).policy if "policy" in algorithms else None
    chosen = {name: state.get(name) for name in ("seed", "passes", "time_limit", "draw", "slack", "score")}
    return PackOptions(omega, policy=policy, my_policy=from_code(state.get("my_policy")), **chosen)


def packings(instance: Instance, names: Collection[str], options: PackOptions) -> dict[str, Packing]:
    heuristics = [name for name in names if ALGORITHMS[name].family != "exact"]

    def work(_: Progress) -> dict[str, Packing]:
        return {name: ALGORITHMS[name].run(instance, options) for name in heuristics}

    key = (instance, *(options.key_for(name) for name in heuristics))
    found = waiting.result("Packing", key, work, len(instance) * len(names))
    return {name: found.get(name) or solving.optimal(instance) for name in names}


def runs(dataset: Dataset, names: Collection[str], options: PackOptions) -> list[Run]:
    def count(names: list[str], progress: Progress) -> dict[str, Run]:
        return {
            name: count_bins(dataset, name, options, stage(progress, at / len(names), (at + 1) / len(names)))
            for at, name in enumerate(names)
        }

    # An algorithm with options has a job of its own, so that one visitor's seed repeats no other's work.
    groups: dict[str, list[str]] = {}
    for name in names:
        groups.setdefault(ALGORITHMS[name].label if ALGORITHMS[name].uses else "the baselines", []).append(
            name
        )
    found: dict[str, Run] = {}
    for title, group in groups.items():
        key = (dataset.digest, *(options.key_for(name) for name in group))
        found |= waiting.result(f"Packing with {title}", key, partial(count, group))
    return [found[name] for name in names]


def described(dataset: Dataset, options: PackOptions, algorithms: Collection[str]) -> str:
    """What every comparison must state."""
    drawn = "a draw for each subset, " if options.draw == "subset" else ""
    omega = ""
    if "rbf" in algorithms:
        omega = f"ω = {options.omega:g} ({origin_of_omega(dataset, options.omega)}), {drawn}"
    own = "".join(f"{option} = `{formula}`, " for option, formula in options.formulas_of(algorithms).items())
    return f"{omega}{own}{counted(options.passes, 'pass')}, seed {options.seed}"
