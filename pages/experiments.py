"""Does the learning help, on the current dataset?"""

from functools import partial

import streamlit as st

from rbfviz.policy import PolicyParameters
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.studies.controls import PRETRAINING_PACKINGS, control_methods
from rbfviz.studies.price_training import PACKINGS as PRICE_PACKINGS
from rbfviz.studies.sweeps import sweep_methods, transfer_methods
from rbfviz.studies.trials import seeds_from
from rbfviz.ui import shell
from rbfviz.ui.base import state, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning, look_alikes
from rbfviz.ui.settings.learning import setting_names
from rbfviz.ui.views import experiments

ABOUT = {
    "controls": "Does the agent beat simpler ways? No search for ω gets more packings than the agent's. "
    f"The pretrained policy and the prices learned beforehand, from {PRETRAINING_PACKINGS:,} and {PRICE_PACKINGS:,} "
    "packings of generated instances.",
    "rules": "Does it matter which K instances the agent learns from? These are the four ways of the paper's Table 10.",
    "k": "How many instances, K, does the agent need to learn from?",
    "sweep": "Does this parameter matter? It is varied, and all the others keep their settings.",
    "transfer": "Does what an agent learns on another dataset work on this one?",
}


def open_on_the_controls() -> bool:
    """At a visitor's first look, if they have chosen no experiment. Returns whether it changed the view."""
    is_due = "has-seen-experiments" not in st.session_state and state.get("experiment") == "landscape"
    st.session_state["has-seen-experiments"] = True
    if is_due:
        state.put(experiment="controls")
    return is_due


if state.visitor().link_read:
    open_on_the_controls()
elif "data" in st.query_params:  # a shared link that names no experiment has always meant the landscape
    st.session_state["has-seen-experiments"] = True
controls = shell.open_page("experiments", "Does the learning help?")
if open_on_the_controls():  # a bare address, whose reading has just reset the settings
    st.rerun()

with controls:
    experiment = widgets.segments("experiment")
    seeds = seeds_from(state.get("seed"), widgets.number("runs", width=80))
    agent = "rbf" if experiment in ("landscape", "controls") else widgets.select("agent", width=180)
    kind = learning.AGENTS[agent]
    varied = {"rules": "rule", "k": "k"}.get(experiment, "")
    if experiment == "sweep":
        by_setting = {setting: name for name, setting in setting_names(kind).items()}
        varied = by_setting[widgets.select("sweep", among=list(by_setting), width=200)]
    other = datasets.source_picker() if experiment == "transfer" else None
    if agent == "rbf":
        widgets.select("draw", width=200)
    learning.parameter_controls(kind, besides=["draw"])

dataset, parameters = look_alikes.offered(datasets.current()), learning.parameters(kind)
show = partial(experiments.show_contest, dataset, ABOUT.get(experiment, ""))

if experiment == "landscape":
    experiments.show_landscape(dataset, learning.parameters(TrainingParameters), seeds)
elif experiment == "controls":
    agents = learning.parameters(TrainingParameters), learning.parameters(PolicyParameters)
    show(partial(control_methods, *agents), seeds, list(agents), key=None)
elif other is not None:
    show(partial(transfer_methods, dataset, other, parameters), seeds, [parameters], key=other.digest)
else:
    show(partial(sweep_methods, parameters, varied), seeds, [parameters], key=varied)
