"""Pinning a run, so that the next one is shown together with it. The link carries the pin."""

from typing import Any

import streamlit as st

from rbfviz.problem.words import number
from rbfviz.rbf.parameters import FIRST_AGENT
from rbfviz.ui.base import state
from rbfviz.ui.base.state import visitor
from rbfviz.ui.results import learning
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.settings.learning import pin_text, pinned_values, setting_names

# For each agent, changes that are worth a look beside the present run.
WHAT_IF: dict[str, dict[str, dict[str, Any]]] = {
    "rbf": {
        "it learns nothing?": {"learning_rate": 0.0},
        "it never explores?": {"theta_start": 0.0, "theta_min": 0.0},
        "ε follows the last episode alone?": {"mean_rate": FIRST_AGENT["mean_rate"]},
        "a closed bin still has a future?": {"bin_end": FIRST_AGENT["bin_end"]},
        "every subset draws its own slack?": {"draw": "subset"},
    },
    "policy": {
        "it never explores?": {"policy_theta_start": 0.0, "policy_theta_min": 0.0},
        "it learns from one instance?": {"k": 1},
        "only whole bins count?": {"policy_last_bin_weight": 0.0},
    },
}


def controls(agent: str) -> None:
    panel: Any = st.popover("What if…", key="what-if", on_change="rerun")
    if panel.open:
        panel.caption("Each shows the change beside the pinned run, and first pins this run if none is.")
        for question, changes in WHAT_IF[agent].items():
            panel.button(f"… {question}", on_click=_try, args=(changes,), type="tertiary")
        panel.button("… it has other luck?", on_click=_try, args=(None,), type="tertiary")
    if state.get("pinned"):
        st.button("Unpin", on_click=state.put, kwargs={"pinned": ""})
    else:
        st.button("Pin this run", on_click=_pin)


def other_run(agent: str) -> dict[str, Any] | None:
    """The pinned run's settings, if there is one and it is not this run."""
    return pinned_values(state.get("pinned")) if _differences(agent) else None


def description(agent: str) -> str:
    """How the two runs differ; empty if none is pinned."""
    if not state.get("pinned"):
        return ""
    if differences := _differences(agent):
        return f"**This run:** {'; '.join(differences)}."
    return "**This run is pinned.** Change a parameter or the seed to see both runs together."


def _differences(agent: str) -> list[str]:
    if not state.get("pinned"):
        return []
    now, pinned = visitor().settings, pinned_values(state.get("pinned"))
    names = ["seed", *setting_names(learning.AGENTS[agent]).values()]
    return [
        f"{SETTINGS[name].label} = {_written(name, now[name])} (pinned: {_written(name, pinned[name])})"
        for name in names
        if now[name] != pinned[name]
    ]


def _written(name: str, value: Any) -> str:
    return f"“{SETTINGS[name].options[value]}”" if SETTINGS[name].options else number(value, 10)


def _pin() -> None:
    state.put(pinned=pin_text(visitor().settings))


def _try(changes: dict[str, Any] | None) -> None:
    """The change starts from the pinned run, so that it is the only difference. None changes the seed."""
    next_seed = (state.get("seed") + 1) % int(SETTINGS["seed"].high)
    if not state.get("pinned"):
        _pin()
    state.put(**pinned_values(state.get("pinned")) | (changes or {"seed": next_seed}))
    st.session_state["what-if"] = False  # the panel would hide the result
