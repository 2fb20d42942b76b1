"""The lab's first and last screens: the plan, and what the student takes away."""

from typing import Any

import streamlit as st

from rbfviz.problem.limits import MAX_SEED
from rbfviz.teaching.lab import STATIONS
from rbfviz.ui.base import state, widgets
from rbfviz.ui.settings import DEFAULTS, SETTINGS


def button_to(station: str, label: str, **look: Any) -> None:
    """A station always opens on its first variant and its first search."""
    first = {name: DEFAULTS[name] for name in ("variant", "hunt")}
    st.button(label, on_click=state.put, kwargs=first | {"station": station}, **look)


def show_plan() -> None:
    st.markdown(
        "First carry out the algorithms by hand, with every move marked. Then write a rule of your own, and find "
        "its weakness. **Next** leads the way, and your seed and your formulas come along."
    )
    st.number_input(
        "Your own seed, such as your seat’s number",
        min_value=0,
        max_value=MAX_SEED,
        width=state.grown(420),
        **widgets.tied("lab-seed", state.get("seed"), lambda seed: state.put(seed=seed)),
    )
    st.markdown("To join late, pick a station:")
    with st.container(key="stations", width=state.grown(420)):
        for number, (name, station) in enumerate(STATIONS.items(), start=1):
            button_to(name, f"**{number}. {station.title}** · {station.minutes} minutes", width="stretch")


def show_findings() -> None:
    st.markdown("\n".join(f"1. **{station.title}.** {station.point}" for station in STATIONS.values()))
    st.markdown("**To hand in your rules,** copy this page’s address. It holds your seed and these formulas:")
    formulas = (f"{SETTINGS[name].label}: {state.get(name)}" for name in ("slack", "score"))
    st.code("\n".join(formulas), language=None, wrap_lines=True)
