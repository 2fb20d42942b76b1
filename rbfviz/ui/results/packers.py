"""Packing with the chosen algorithms. It follows from the dataset and the settings alone."""

from collections.abc import Callable, Collection, Hashable
from functools import partial
from typing import Any

import streamlit as st

from rbfviz.algorithms import Algorithm, PackOptions
from rbfviz.policy.sharing import from_code
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress, stage
from rbfviz.scoring.batch import Run, count_bins, pack_all
from rbfviz.ui.base import state, waiting
from rbfviz.ui.results import failures, solving
from rbfviz.ui.results.learning import origin_of_omega, policy_training, training
from rbfviz.ui.settings.offer import on_offer

_PLUGIN_SECONDS = 1.5  # that a page waits for a plug-in, before it shows the others without it


def pack_options(dataset: Dataset, algorithms: Collection[str]) -> PackOptions:
    """Trains only the agents that these algorithms need."""
    omega = state.get("omega")
    if omega is None and "rbf" in algorithms:
        omega = training(dataset).omega
    policy = policy_training(dataset).policy if "policy" in algorithms else None
    chosen = {name: state.get(name) for name in ("seed", "passes", "time_limit", "draw", "slack", "score")}
    return PackOptions(omega, policy=policy, my_policy=from_code(state.get("my_policy")), **chosen)


def packings(instance: Instance, names: Collection[str], options: PackOptions) -> dict[str, Packing]:
    """Without the plug-ins that have failed or are still at work; the page says so in their place."""
    heuristics = [name for name in names if on_offer(name).family not in ("exact", "own")]

    def work(_: Progress) -> dict[str, Packing]:
        return {name: on_offer(name).run(instance, options) for name in heuristics}

    key = (instance, *(options.key_for(name) for name in heuristics))
    found = waiting.result(waiting.Task("packings", "Packing"), key, work, len(instance) * len(names))
    own = _of_plugins("packing", names, instance, options, partial(pack_all, [instance]), len(instance))
    found = found | {name: packing for name, (packing,) in own.items()}
    found |= {name: solving.optimal(instance) for name in names if on_offer(name).family == "exact"}
    return {name: found[name] for name in names if name in found}


def runs(dataset: Dataset, names: Collection[str], options: PackOptions) -> list[Run]:
    """Like `packings`, it leaves out the plug-ins that have no result."""

    def count(names: list[str], progress: Progress) -> dict[str, Run]:
        return {
            name: count_bins(dataset, name, options, stage(progress, at / len(names), (at + 1) / len(names)))
            for at, name in enumerate(names)
        }

    # An algorithm with options has a job of its own, so that one visitor's seed repeats no other's work.
    ours = [each for each in map(on_offer, names) if each.family != "own"]
    groups = {
        waiting.Task("runs", "Packing with the baselines"): [each.name for each in ours if not each.uses]
    }
    groups |= {_task("runs", each): [each.name] for each in ours if each.uses}
    found: dict[str, Run] = {}
    for task, group in groups.items():
        if group:
            found |= waiting.result(
                task, (dataset.digest, *map(options.key_for, group)), partial(count, group)
            )
    found |= _of_plugins("runs", names, dataset.digest, options, partial(count_bins, dataset))
    return [found[name] for name in names if name in found]


def _task(kind: str, algorithm: Algorithm) -> waiting.Task:
    return waiting.Task(f"{kind}-{algorithm.name}", f"Packing with {algorithm.label}")


def _of_plugins(
    kind: str,
    names: Collection[str],
    data: Hashable,
    options: PackOptions,
    work: Callable[..., Any],
    items: int = 0,
) -> dict[str, Any]:
    """Each plug-in has a job of its own, so that one that is slow or wrong holds up no other result."""
    found = {}
    plugins = [each for each in map(on_offer, names) if each.family == "own"]
    for plugin in plugins:
        job = failures.caught(partial(work, plugin, options))
        key = (data, options.key_for(plugin))
        result = waiting.background(_task(kind, plugin), key, job, items, _PLUGIN_SECONDS, patience=8.0)
        if result is not None and not failures.shown(result, kind):
            found[plugin.name] = result
    if not found and len(plugins) == len(names):
        st.stop()
    return found


def described(dataset: Dataset, options: PackOptions, algorithms: Collection[str]) -> str:
    """What every comparison must state."""
    drawn = "a draw for each subset, " if options.draw == "subset" else ""
    omega = ""
    if "rbf" in algorithms:
        omega = f"ω = {options.omega:g} ({origin_of_omega(dataset, options.omega)}), {drawn}"
    own = "".join(f"{option} = `{formula}`, " for option, formula in options.formulas_of(algorithms).items())
    return f"{omega}{own}{counted(options.passes, 'pass')}, seed {options.seed}"
