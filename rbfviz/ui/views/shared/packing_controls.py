"""The options of the chosen algorithms: their controls, and the words that go with them."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.algorithms import PackOptions
from rbfviz.problem.dataset import Dataset
from rbfviz.ui.base import state, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.results import learning, packers
from rbfviz.ui.settings.offer import on_offer
from rbfviz.ui.views.shared import formula_boxes, hints


def ready(dataset: Dataset, names: Sequence[str]) -> list[str]:
    """Those that can pack now. An agent that is still training gets a progress bar, and joins them later."""
    trainees = trained_here(names)
    found = [
        name for name in names if name not in trainees or learning.is_trained(dataset, learning.AGENTS[name])
    ]
    if not found:
        st.stop()
    return found


def trained_here(names: Sequence[str]) -> list[str]:
    """Those that train on the visitor's data. RBF need not if its ω is set by hand."""
    return [name for name in names if name == "policy" or (name == "rbf" and state.get("omega") is None)]


def options_for(
    dataset: Dataset, names: Sequence[str], controls: DeltaGenerator, with_passes: bool = True
) -> PackOptions:
    """Draws a control for each option that one of these algorithms uses."""
    formula_boxes.for_algorithms(names)
    options = packers.pack_options(dataset, names)
    used = {option for name in names for option in on_offer(name).uses}
    with controls:
        if "omega" in used and options.omega is not None:
            widgets.slider("omega", options.omega, width=110)
            if state.get("omega") is not None:
                st.button("Use the learned ω", type="tertiary", on_click=state.put, kwargs={"omega": None})
        if "draw" in used:
            widgets.select("draw", width=150)
        if "passes" in used and with_passes:
            widgets.number("passes", width=70)
    hints.contradictions(rbf_packs="rbf" in names)
    return options


def footnote(dataset: Dataset, names: Sequence[str], options: PackOptions) -> str:
    return f"{spelt_out(names)} Settings: {packers.described(dataset, options, names)}."


def spelt_out(names: Sequence[str]) -> str:
    return " ".join(f"**{literal(each.label)}:** {literal(each.rule)}." for each in map(on_offer, names))
