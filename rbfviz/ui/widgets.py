"""Widgets for the settings. The visitor's settings hold the value; a widget only shows and changes it."""

from collections.abc import Callable, Collection
from typing import Any

import streamlit as st

from rbfviz.settings import SETTINGS
from rbfviz.ui import state


def tied(name: str, value: Any, store: Callable[[Any], None]) -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand any change to `store`."""
    key = f"widget-{name}"
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}


def _for(name: str, value: Any = None) -> dict[str, Any]:
    setting = SETTINGS[name]

    def store(changed: Any) -> None:
        if changed is not None:
            state.put(**{name: tuple(changed) if isinstance(changed, list) else changed})

    shown = state.get(name) if value is None else value
    return {"label": setting.label, "help": setting.about, **tied(name, shown, store)}


def number(name: str, high: int | None = None, **look: Any) -> Any:
    """`high` narrows the setting's range, as when there are only so many bins."""
    setting = SETTINGS[name]
    kind = type(setting.default)
    top = kind(setting.high if high is None else high)
    limits = {"min_value": kind(setting.low), "max_value": top, "step": kind(setting.step)}
    form = "%d" if kind is int else "%g"
    return st.number_input(**_for(name, min(state.get(name), top)), **limits, format=form, **look)


def slider(name: str, value: float, **look: Any) -> float:
    setting = SETTINGS[name]
    return st.slider(
        **_for(name, value), min_value=setting.low, max_value=setting.high, step=setting.step, **look
    )


def select(name: str, among: Collection[str] | None = None, **look: Any) -> str:
    """`among` narrows the options; if it rules out the current one, the first stands in."""
    labels = SETTINGS[name].options
    options = list(labels if among is None else among)
    value = state.get(name) if state.get(name) in options else options[0]
    return st.selectbox(**_for(name, value), options=options, format_func=labels.__getitem__, **look)


def segments(name: str, **look: Any) -> str:
    labels = SETTINGS[name].options
    st.segmented_control(
        **_for(name), options=list(labels), format_func=labels.__getitem__, required=True, **look
    )
    return state.get(name)


def several(name: str, **look: Any) -> tuple[str, ...]:
    setting = SETTINGS[name]
    labels = setting.options
    limit: dict[str, Any] = {"max_selections": int(setting.high) or None, "select_all": False}
    st.multiselect(
        **_for(name, list(state.get(name))), options=labels, format_func=labels.__getitem__, **limit, **look
    )
    return state.get(name)


def toggle(name: str) -> bool:
    return st.toggle(**_for(name))


def any_setting(name: str) -> Any:
    return select(name) if SETTINGS[name].options else number(name)
