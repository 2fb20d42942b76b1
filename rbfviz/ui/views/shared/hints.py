"""Remarks on the visitor's settings and data that several pages make."""

from collections.abc import Iterator, Mapping
from typing import Any

import streamlit as st

from rbfviz.problem.words import listed
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.sources.samples import SAMPLES
from rbfviz.ui.base.state import visitor
from rbfviz.ui.data import datasets
from rbfviz.ui.settings import DEFAULTS, SETTINGS
from rbfviz.ui.settings.learning import setting_names

SLACK_BARELY_HELPS = ["bin1", "bin2"]
_OTHER_SAMPLES = {
    "slack": (
        "The sample in use was made so that slack matters. RBF's slack barely helps on:",
        SLACK_BARELY_HELPS,
    ),
    **dict.fromkeys(
        SLACK_BARELY_HELPS, ("RBF's slack barely helps on the sample in use. It matters on:", ["slack"])
    ),
}

# A setting, another that it should not exceed, and what happens if it does.
_ORDERED = (
    ("theta_min", "theta_start", "θ stays at its least value and never decays"),
    ("policy_theta_min", "policy_theta_start", "the slack policy's θ stays at its least value"),
    ("a", "max_epsilon", "ε is stuck at its largest value"),
    ("slack_reward", "full_reward", "the agent earns more for leaving room than for filling a bin"),
    ("first_bin", "last_bin", "only the last is shown"),
)


def contradictions(rbf_packs: bool = False) -> None:
    """Warns of settings that work against each other. `rbf_packs` on a page that uses a hand-set ω."""
    for sentence in _contradictions(visitor().settings, rbf_packs):
        st.warning(sentence)


def _contradictions(values: Mapping[str, Any], rbf_packs: bool) -> Iterator[str]:
    def named(name: str) -> str:
        return f"“{SETTINGS[name].label}” ({values[name]})"

    for low, high, outcome in _ORDERED:
        if values[low] > values[high]:
            yield f"{named(low)} is above {named(high)}, so {outcome}."
    if not rbf_packs or values["omega"] is None:
        return
    changed = [name for name in DEFAULTS if values[name] != DEFAULTS[name]]
    idle = set(setting_names(TrainingParameters).values()) - {"draw"}
    if values["omega"] == 0:
        idle |= {"draw", "passes"}
    if ignored := [named(name) for name in changed if name in idle]:
        yield f"ω is set to {values['omega']:g} by hand, so RBF is not affected by {listed(ignored, 'or')}."


def other_samples() -> None:
    """The opening sample flatters slack, so the samples that do not are one click away, and it from them."""
    if visitor().data not in _OTHER_SAMPLES:
        return
    text, keys = _OTHER_SAMPLES[visitor().data]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(text, width="content")
        for key in keys:
            look: dict[str, Any] = {"type": "tertiary", "icon": ":material/swap_horiz:"}
            st.button(SAMPLES[key], f"sample-{key}", on_click=datasets.choose, args=(key,), **look)
