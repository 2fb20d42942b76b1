"""One window leads a class. Another changes nothing for the phones, unless it takes over."""

import secrets
import time
from dataclasses import dataclass, field
from datetime import datetime

import streamlit as st

from rbfviz.live.presenter import Presenter
from rbfviz.ui.base import components, state
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets
from rbfviz.ui.settings import settings_as_text

_AWAY_SECONDS = 90  # a browser may wake a hidden window only once a minute


@dataclass
class _Window:
    name: str = field(default_factory=lambda: secrets.token_hex(8))


def name() -> str:
    return state.part(_Window).name


def recognise() -> None:
    """A reload begins a new session, so the browser keeps the window's name. Call this before the clicker listens."""
    if not is_presenter():
        return
    st.html("<style>.st-key-class-window, div:has(> .st-key-class-window) { display: none; }</style>")
    with st.container(key="class-window"):
        earlier = components.mount("window_name", styles=(), data=name(), on_name_change=lambda: None).get(
            "name"
        )
    if isinstance(earlier, str) and earlier:
        state.part(_Window).name = earlier


def leads(class_: Presenter) -> bool:
    if not class_.live.leader:
        class_.take_over(name())
    return class_.live.leader == name()


def report(class_: Presenter) -> None:
    """Where the leading window is. As this writes, it also finds out at once if the store can take no more."""
    me = state.visitor()
    place = settings_as_text(me.settings, changed_only=True) | {"data": me.data}
    class_.store.note(class_.live.id, leader_seen=time.time(), place=place)


def offer_the_lead(class_: Presenter) -> None:
    live = class_.live
    deed = (
        f"took it over at {_clock(live.led_since)}"
        if live.led_since
        else f"invited it at {_clock(live.started)}"
    )
    words = f"**Another window leads the class:** the one that {deed}."
    if title := live.screen.get("title"):
        words += f" The phones are at “{literal(title)}”."
    if live.leader_seen and time.time() - live.leader_seen > _AWAY_SECONDS:
        words += f" That window last showed the lesson at {_clock(live.leader_seen)}."
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="class-elsewhere"):
        st.markdown(words, width="stretch")
        if st.button("Take over", help="This window goes to where the class is, and then leads it"):
            class_.take_over(name())
            _go_to(live.place)
            st.rerun()


def _go_to(place: dict[str, str]) -> None:
    if not place:
        return
    if place["data"] in datasets.choices():
        datasets.choose(place["data"])
    projector = state.get("projector")
    state.apply_settings(place, "The class")
    state.put(projector=projector)


def _clock(moment: float) -> str:
    return f"{datetime.fromtimestamp(moment):%H:%M}"
