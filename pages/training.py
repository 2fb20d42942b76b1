"""Stage 2: watch either agent learn."""

from typing import Any

import pandas as pd
import streamlit as st

from rbfviz.recordings.episode_table import episode_rows
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning, look_alikes
from rbfviz.ui.settings.learning import setting_names
from rbfviz.ui.views.shared import hints
from rbfviz.ui.views.training import pinning, training_notes

# The slack policy averages its trials, so it has neither a learning rate nor a discount.
SLIDERS = {
    "rbf": ["learning_rate", "discount", "theta_start"],
    "policy": ["smoothing", "last_bin_weight", "theta_start"],
}

# The controls share the heading's row, as the player needs the screen's height.
with shell.open_page("training", has_controls=False):
    agent = widgets.segments("agent", label_visibility="collapsed")
    settings = setting_names(learning.AGENTS[agent])
    with st.container(
        horizontal=True, vertical_alignment="center", width="content", wrap=False, gap="xsmall"
    ):
        st.markdown("Episodes", width="content")
        widgets.number(settings["episodes"], label_visibility="collapsed", width=80)
    learning.parameter_controls(learning.AGENTS[agent], besides=["episodes", *SLIDERS[agent]])
    pinning.controls(agent)
with st.container(horizontal=True, vertical_alignment="center"):
    for name in SLIDERS[agent]:
        widgets.slider(settings[name], state.get(settings[name]), width=170)
    st.caption(pinning.description(agent) or training_notes.INTRODUCTIONS[agent], width=state.grown(470))
with st.container():  # whatever it holds, the player keeps its place on the page
    hints.contradictions()
    dataset = look_alikes.offered(datasets.current())

train: Any = learning.training if agent == "rbf" else learning.policy_training
runs = [trained := train(dataset)]
if pinned := pinning.other_run(agent):
    runs.append(train(dataset, pinned))
components.player(learning.run_recording(dataset, *runs))

hints.other_samples()
training_notes.on_the_data(dataset, *runs)
training_notes.control(learning.unseen_by(dataset, *runs))
training_notes.glossary(agent)
if agent == "rbf":
    training_notes.choice_of_omega(trained)

with components.footer():
    components.table_downloads(
        "Episodes", "episodes", lambda: pd.DataFrame(episode_rows(trained.history, dataset))
    )
    shell.page_link("packings", "Next: pack with it")
