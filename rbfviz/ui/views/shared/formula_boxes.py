"""The boxes in which a student's formulas are shown and changed, on any page."""

from collections.abc import Collection

import streamlit as st

from rbfviz.formulas import FormulaError
from rbfviz.ui.base import state, widgets

SETTING_OF = {"my-slack": "slack", "my-fit": "score"}


def for_algorithms(names: Collection[str]) -> None:
    """A box for each of these algorithms that has a formula; nothing if none has."""
    if "my-policy" in names and not state.get("my_policy"):
        st.info(
            "My policy allows no slack, and so is MBS′, until you upload your agent’s policy on the Data page."
        )
    if settings := [setting for name, setting in SETTING_OF.items() if name in names]:
        for setting, column in zip(settings, st.columns(len(settings)), strict=True):
            with column:
                box(setting)


def box(setting: str) -> None:
    formula = widgets.text(setting, autocomplete="off")
    if refused := state.visitor().refused.get(setting):
        if isinstance(refused.error, FormulaError) and refused.error.place:
            st.code(refused.error.pointer, language=None)
        st.caption(f"The results are still those of `{' '.join(formula.split())}`.")
