"""Widgets for the settings. The visitor's settings hold the value; a widget only shows and changes it."""

import secrets
from collections.abc import Callable, Collection, Mapping
from typing import Any

import streamlit as st

from rbfviz.ui.base import state
from rbfviz.ui.base.text import sentence
from rbfviz.ui.settings import SETTINGS

OnChange = Callable[[Any], None]


def tied(name: str, value: Any, store: OnChange, shown_as: str = "value") -> dict[str, Any]:
    """The arguments that make a widget show `value` and hand any change to `store`.

    A value that changed elsewhere gets a new widget. The browser may yet send the old widget's value,
    which would otherwise pass for the visitor changing it back.
    """
    keys = state.visitor().widget_keys
    key = keys.get(name, f"widget-{name}")
    if st.session_state.get(key, value) != value:
        key = keys[name] = f"widget-{name}-{secrets.token_hex(4)}"
    latest = value

    def changed(sent: Any) -> None:
        """Streamlit also calls this for the unchanged value of a widget that has left the page."""
        nonlocal latest
        if sent != latest:
            store(sent)
            latest = sent

    return {"key": key, "on_change": state.callback(key, changed), shown_as: value}


def _grown(look: dict[str, Any]) -> dict[str, Any]:
    """A width is given for a laptop, and grows with the type."""
    return look | {"width": state.grown(look["width"])} if isinstance(look.get("width"), int) else look


def listbox(
    name: str, label: str, labels: Mapping[Any, str], value: Any, store: OnChange, **look: Any
) -> Any:
    """The labels are part of the key, or the box would go on showing the name of a replaced option."""
    options = list(labels)
    tie = tied(f"{name}-{hash(tuple(labels.values()))}", value, store, "index")
    tie["index"] = options.index(value) if value in labels else None
    return st.selectbox(label, options, format_func=labels.__getitem__, **tie, **_grown(look))


def _store(name: str) -> OnChange:
    def store(changed: Any) -> None:
        if changed is not None:
            state.put(**{name: tuple(changed) if isinstance(changed, list) else changed})

    return store


def _for(name: str, value: Any, shown_as: str = "value") -> dict[str, Any]:
    setting = SETTINGS[name]
    return {"label": setting.label, "help": setting.about, **tied(name, value, _store(name), shown_as)}


def _options(name: str) -> dict[str, Any]:
    return {"options": list(SETTINGS[name].options), "format_func": SETTINGS[name].options.__getitem__}


def number(name: str, **look: Any) -> Any:
    setting = SETTINGS[name]
    kind = type(setting.default)
    limits = {"min_value": kind(setting.low), "max_value": kind(setting.high), "step": kind(setting.step)}
    return st.number_input(
        **_for(name, state.get(name)), **limits, format="%d" if kind is int else "%g", **_grown(look)
    )


def one_of(name: str, count: int, default: int = 1, **look: Any) -> int:
    """A number from 1 to `count`. `default` stands in for 0, which means that none is chosen."""
    value = min(state.get(name) or default, count)
    return st.number_input(**_for(name, value), min_value=1, max_value=count, **_grown(look))


def slider(name: str, value: float, **look: Any) -> None:
    setting = SETTINGS[name]
    st.slider(
        **_for(name, value), min_value=setting.low, max_value=setting.high, step=setting.step, **_grown(look)
    )


def select(name: str, among: Collection[str] | Mapping[str, str] | None = None, **look: Any) -> str:
    """`among` narrows the options, and may rename them; if it rules out the current one, the first stands in."""
    setting = SETTINGS[name]
    labels = (
        among
        if isinstance(among, Mapping)
        else {key: setting.options[key] for key in among or setting.options}
    )
    value = state.get(name) if state.get(name) in labels else next(iter(labels))
    return listbox(name, setting.label, labels, value, _store(name), help=setting.about, **look)


def segments(name: str, **look: Any) -> str:
    shown = _for(name, state.get(name), "default")
    st.segmented_control(**shown, **_options(name), required=True, wrap=True, **_grown(look))
    return state.get(name)


def several(name: str, **look: Any) -> tuple[str, ...]:
    limit: dict[str, Any] = {"max_selections": int(SETTINGS[name].high) or None, "select_all": False}
    st.multiselect(**_for(name, list(state.get(name)), "default"), **_options(name), **limit, **_grown(look))
    return state.get(name)


def toggle(name: str) -> bool:
    return st.toggle(**_for(name, state.get(name)))


def text(name: str, **look: Any) -> str:
    """Free text. What the setting's check refuses stays in the box, over the reason, and is not used."""
    setting, value = SETTINGS[name], state.get(name)
    refused = state.visitor().refused.get(name)
    tie = tied(name, refused.text if refused else value, lambda typed: put_typed(name, typed))
    usual: dict[str, Any] = {"label": setting.label, "help": setting.about, "max_chars": setting.longest}
    st.text_input(**usual | tie | _grown(look))
    if refused:
        st.error(sentence(str(refused.error)))
    return value


def put_typed(name: str, typed: str) -> None:
    try:
        state.put(**{name: SETTINGS[name].parse(typed)})
    except ValueError as error:
        state.visitor().refused[name] = state.Refused(typed, error)


def any_setting(name: str) -> Any:
    return select(name) if SETTINGS[name].options else number(name)
