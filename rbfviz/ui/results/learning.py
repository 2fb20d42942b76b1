"""The trained agents. They follow from the dataset and the settings alone."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from rbfviz.policy import PolicyParameters, PolicyTraining, train_policy
from rbfviz.problem.dataset import Dataset
from rbfviz.rbf.parameters import Parameters, TrainingParameters
from rbfviz.rbf.training import Training, train
from rbfviz.recordings import Recording, record_policy_run, record_run
from rbfviz.recordings.unseen import FEWEST, Unseen, held_out
from rbfviz.ui.base import state, waiting, widgets
from rbfviz.ui.base.state import visitor
from rbfviz.ui.data.holdings import holdings
from rbfviz.ui.results import look_alikes
from rbfviz.ui.settings import DEFAULTS, SETTINGS
from rbfviz.ui.settings.learning import AgentParameters, parameters_from, run_key, setting_names

Values = Mapping[str, Any]  # of settings

AGENTS: dict[str, type[Parameters]] = {"rbf": TrainingParameters, "policy": PolicyParameters}
_KEPT = "Training again gives another result than the saved experiment holds. The saved one is in use"
_RECORDING_ITEMS = 60_000  # a recording takes about as much memory as so many items

# The panel's tabs. A parameter that is not named here goes under the first.
_TABS = {
    "Learning": (),
    "Exploring": ("theta_start", "theta_decay", "theta_min"),
    "Rewards": ("full_reward", "slack_reward", "overflow_reward", "last_bin_weight"),
    "Slack ε": ("mean_rate", "reward_weight", "iota", "a", "d", "max_epsilon"),
    "Choosing ω": ("draw", "draws", "omega_window"),
    "Instances": ("k", "rule", "practice_items", "capacity_change", "squeeze"),
}


def parameters(kind: type[AgentParameters]) -> AgentParameters:
    return parameters_from(visitor().settings, kind)


def training_key(dataset: Dataset, kind: type[Parameters], pinned: Values | None = None) -> Hashable:
    return run_key(dataset, kind, pinned or visitor().settings)


def _job(
    dataset: Dataset, kind: type[Parameters], pinned: Values | None
) -> tuple[waiting.Task, Hashable, Any, int]:
    """Training with the visitor's settings, or with those of their pinned run, as `waiting` takes it."""
    values = pinned or visitor().settings
    name = "the agent" if kind is TrainingParameters else "the slack policy"
    trainer: Any = train if kind is TrainingParameters else train_policy
    work = partial(trainer, dataset, values["seed"], parameters_from(values, kind))
    task = waiting.Task(f"training-{kind.__name__}", f"Training {name}")
    if pinned:
        task = waiting.Task("pinned-training", "Training the pinned run")
    return task, training_key(dataset, kind, pinned), work, dataset.item_count


def is_trained(dataset: Dataset, kind: type[Parameters]) -> bool:
    """Starts the training. Until it is done, this draws a progress bar and the page goes on."""
    return waiting.background(*_job(dataset, kind, None), wait=0.3, patience=8) is not None


def training(dataset: Dataset, pinned: Values | None = None) -> Training:
    trained = waiting.result(*_job(dataset, TrainingParameters, pinned))
    key = training_key(dataset, TrainingParameters, pinned)
    omega, q_table = holdings().saved.get(key, (trained.omega, trained.q_table))
    if omega == trained.omega and np.allclose(q_table, trained.q_table):
        return trained
    st.info(f"{_KEPT} (ω = {omega:g}), and its table is the animation's last frame.")
    snapshots = np.concatenate([trained.q_snapshots[:-1], [q_table]])
    return replace(trained, omega=omega, q_table=q_table, q_snapshots=snapshots)


def origin_of_omega(dataset: Dataset, omega: float | None) -> str:
    if state.get("omega") is not None:
        return "set by hand"
    scores = waiting.result(*_job(dataset, TrainingParameters, None)).scores
    all_tie = omega == scores.best and 1 < len(scores.tied) == len(scores.omegas)
    return "the middle proposal, as all tied in training" if all_tie else "learned"


def policy_training(dataset: Dataset, pinned: Values | None = None) -> PolicyTraining:
    trained = waiting.result(*_job(dataset, PolicyParameters, pinned))
    key = training_key(dataset, PolicyParameters, pinned)
    if (policy := holdings().saved.get(key, trained.policy)).digest == trained.policy.digest:
        return trained
    st.info(f"{_KEPT} for packing.")
    return replace(trained, policy=policy)


def unseen_by(dataset: Dataset, *runs: Training | PolicyTraining) -> Unseen:
    """The instances that no run trained on or, if those are too few, generated ones like the dataset's."""
    others = held_out(dataset, [instance for run in runs for instance in run.validation])
    if len(others) >= FEWEST:
        return Unseen.among(others)
    return Unseen.among(look_alikes.generated_like(dataset), "generated")


def run_recording(dataset: Dataset, trained: Training | PolicyTraining, pinned: Any = None) -> Recording:
    """`pinned` is another run of the same agent."""
    runs = [trained, pinned] if pinned else [trained]
    key = (
        dataset.digest,
        *((run.seed, run.parameters, run.q_table.tobytes(), getattr(run, "omega", 0)) for run in runs),
    )
    record: Any = record_run if isinstance(trained, Training) else record_policy_run
    unseen = unseen_by(dataset, *runs)
    return waiting.result(
        waiting.Task("run-recording", "Recording the run"),
        key,
        lambda _: record(trained, unseen, pinned).json_only(),
        _RECORDING_ITEMS,
    )


def parameter_controls(kind: type[Parameters], besides: Collection[str] = ()) -> None:
    """A widget for each parameter, but for those in `besides`, which the page shows itself."""
    panel: Any = st.popover("All parameters", key="all-parameters", on_change="rerun")
    if not panel.open:
        return
    tabs: dict[str, list[str]] = {title: [] for title in _TABS}
    for name, setting in setting_names(kind).items():
        if name not in besides:
            tabs[next((title for title in _TABS if name in _TABS[title]), "Learning")].append(setting)
    tabs = {title: names for title, names in tabs.items() if names}
    with panel:
        for tab, names in zip(st.tabs(list(tabs), width=620), tabs.values(), strict=True):
            with tab.container(horizontal=True):
                for name in names:
                    with st.container(width=290 if SETTINGS[name].options else 190):
                        widgets.any_setting(name)
        defaults = {setting: DEFAULTS[setting] for setting in setting_names(kind).values()}
        st.button("Back to the defaults", on_click=state.put, kwargs=defaults)
