"""Saving the whole experiment, and opening it again."""

import streamlit as st

from rbfviz.formats.file_limits import MAX_FILE_BYTES
from rbfviz.policy import PolicyParameters, train_policy
from rbfviz.problem.errors import InputError
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.ui.base import components, state
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import datasets, link
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.saved_experiment import SavedExperiment, most_bytes, read_experiment
from rbfviz.ui.results import learning
from rbfviz.ui.settings import parse_settings, settings_as_text


def save_button() -> None:
    if visitor().data in visitor().store.awaited:
        return
    dataset, seed = datasets.current(), state.get("seed")
    if most_bytes(dataset) > MAX_FILE_BYTES:
        st.warning(
            f"This dataset is too large to save: the file could pass the limit of {MAX_FILE_BYTES // 2**20} MB."
        )
        return
    settings = settings_as_text(visitor().settings)
    agent, policy_agent = learning.parameters(TrainingParameters), learning.parameters(PolicyParameters)
    reopened = visitor().saved.get(learning.training_key(dataset, TrainingParameters))
    reopened_policy = visitor().saved.get(learning.training_key(dataset, PolicyParameters))

    def make() -> bytes:
        # Training is repeatable, so this is the agent that the pages show.
        trained = train(dataset, seed, agent)
        omega, q_table = reopened or (trained.omega, trained.q_table)
        policy = reopened_policy or train_policy(dataset, seed, policy_agent).policy
        return SavedExperiment(dataset, settings, omega, q_table, policy).to_bytes()

    components.download("Save the experiment", "experiment.json", make)
    st.caption("One file with the instances, the settings and both trained tables. The Data page opens it.")


def reopen(file: Upload) -> bool:
    """With its settings. A damaged file changes nothing."""
    try:
        settings = restore(file)
    except InputError as error:
        visitor().notices.append(f"{sentence(str(error))} Your current work is unchanged.")
        return False
    datasets.choose("saved")
    link.apply_settings(settings, literal(file.name))
    return True


def restore(file: Upload) -> dict[str, str]:
    """Takes the instances and the trained tables. Returns the settings, which may have been changed since."""
    me, saved = visitor(), read_experiment(file.name, file.data)
    datasets.hold("saved", saved.dataset, Bundle("saved", saved.dataset.name, [file]))
    now, me.settings = me.settings, parse_settings(saved.settings)[0]  # a training key is made of these
    me.saved = {
        learning.training_key(saved.dataset, TrainingParameters): (saved.omega, saved.q_table),
        learning.training_key(saved.dataset, PolicyParameters): saved.policy,
    }
    me.settings = now
    return saved.settings
