"""One visitor's state. It follows them from page to page, and no other visitor can reach it.

It ends with the session, on a reload for one. The address and the browser's store then bring it back.
"""

import secrets
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from rbfviz.problem.limits import MAX_SEED
from rbfviz.problem.words import shortened
from rbfviz.runtime.jobs import Job
from rbfviz.ui.base.text import literal
from rbfviz.ui.settings import DEFAULTS, SETTINGS, parse_settings
from rbfviz.ui.settings.offer import without_absent_plugins

DEFAULT_DATA = "slack"
FIRST_DEFAULT_DATA = "bin1"  # what a link with settings but no data has always meant
LAPTOP = (1366, 768)
OF_ONE_INSTANCE = ("first_bin", "last_bin")  # settings that would hide the bins of another

Part = TypeVar("Part")


class Refused(NamedTuple):
    text: str
    error: ValueError


@dataclass(eq=False)
class Visitor:
    token: str = field(default_factory=lambda: secrets.token_hex(4))  # differs in each session
    settings: dict[str, Any] = field(default_factory=lambda: dict(DEFAULTS))
    data: str = DEFAULT_DATA  # a sample, a fetched set, or a kind of their own data
    refused: dict[str, Refused] = field(default_factory=dict)  # by setting: typed, but not accepted
    widget_keys: dict[str, str] = field(default_factory=dict)  # see `widgets.tied`
    notices: list[str] = field(default_factory=list)  # yet to be shown
    on_show: tuple[object, list[str]] = (None, [])  # a view, and the notices that stay as long as it does
    jobs: dict[str, Job] = field(default_factory=dict)  # the latest of each kind; keeps its result alive
    stopped: dict[str, Hashable] = field(default_factory=dict)
    window: tuple[int, int] = LAPTOP  # in pixels; the browser tells us if it differs much
    link_read: bool = False
    parts: dict[type, Any] = field(default_factory=dict)  # see `part`


_fixed: ContextVar[Visitor | None] = ContextVar("fixed", default=None)  # see `_acting_for`


def visitor() -> Visitor:
    if (me := _fixed.get() or st.session_state.get("visitor")) is None:
        me = st.session_state["visitor"] = Visitor()
    return me


@contextmanager
def _acting_for(me: Visitor) -> Iterator[None]:
    token = _fixed.set(me)
    try:
        yield
    finally:
        _fixed.reset(token)


def with_only(names: Collection[str]) -> AbstractContextManager[None]:
    """Within this, the visitor seems to have brought no data and to have changed only these settings.

    Widgets still change the visitor's real settings, as their callbacks run before the page does.
    """
    me = visitor()
    settings = DEFAULTS | {name: me.settings[name] for name in names}
    return _acting_for(replace(me, settings=settings, data=DEFAULT_DATA, parts={}))


def part(kind: type[Part]) -> Part:
    """The visitor's one object of this class, for a module that keeps state of its own."""
    parts = visitor().parts
    if kind not in parts:
        parts[kind] = kind()
    return parts[kind]


def callback(key: str, handle: Callable[[Any], object]) -> Callable[[], None]:
    """A callback that hands the new value of the widget `key` to `handle`. It guards against two things.

    A change can arrive for a widget that has left the page, whose value Streamlit has dropped. It is ignored.
    And the next click ends a run at its next look at `st.session_state`, which would leave a change half made.
    So the visitor is looked up once, before `handle` begins.
    """

    def on_change() -> None:
        gone = object()
        me, value = visitor(), st.session_state.get(key, gone)
        if value is not gone:
            with _acting_for(me):
                handle(value)

    return on_change


def get(name: str) -> Any:
    return visitor().settings[name]


def put(**values: Any) -> None:
    me = visitor()
    if values.keys() & {"instance", "alike", "only"}:  # a change of dataset puts the instance too
        me.settings.update({name: DEFAULTS[name] for name in OF_ONE_INSTANCE})
    me.settings.update(values)
    for name in values:
        me.refused.pop(name, None)


def apply_settings(texts: Mapping[str, str], origin: str) -> None:
    """All settings, from their texts in a link or a saved file. `origin` names that in a notice."""
    me = visitor()
    texts, absent = without_absent_plugins(texts, SETTINGS)
    for name in absent:
        me.notices.append(
            f"{origin} names the plug-in “{literal(shortened(name, 60))}”, which this dashboard was not started "
            "with, so it is left out. To offer it, start with `rbfviz --plugin FILE.py:NAME`."
        )
    me.settings, nonsense = parse_settings(texts)
    me.refused.clear()
    for name in nonsense:
        default = SETTINGS[name].as_text(SETTINGS[name].default) or "the learned value"
        me.notices.append(
            f"{origin} sets {literal(name)} to “{literal(shortened(texts[name]))}”, which is not possible, "
            f"so the default ({literal(default)}) is used."
        )


def growth() -> float:
    """How much larger than on a laptop the type is, as `page.css` and `projector.css` work it out."""
    by_window = min(length / usual for length, usual in zip(visitor().window, LAPTOP, strict=True))
    return min(max(1, by_window), 1.75) * (1.25 if get("projector") else 1)


def grown(pixels: int) -> int:
    return round(pixels * growth())


def another_fresh() -> None:
    put(fresh=(get("fresh") + 1) % MAX_SEED)
