"""One visitor's state. It follows them from page to page, and no other visitor can reach it.

It ends with the session, on a reload for one. The address and the browser's store then bring it back.
"""

import secrets
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import streamlit as st

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.limits import MAX_SEED
from rbfviz.runtime.jobs import Job
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.settings import DEFAULTS

DEFAULT_DATA = "slack"
FIRST_DEFAULT_DATA = "bin1"  # what a link with settings but no data has always meant
LAPTOP = (1366, 768)
OWN_KINDS = ("upload", "saved", "typed", "generated")


class OwnData(NamedTuple):
    dataset: Dataset
    source: dict[str, str] | Bundle  # what a link says to carry it, or the files that the browser keeps


class Lost(NamedTuple):
    """Data that the address names, and that cannot be shown."""

    reason: str
    link: dict[str, str]


class Refused(NamedTuple):
    text: str
    error: ValueError


class Shelved(NamedTuple):
    id: str
    kind: str
    name: str
    size: int


@dataclass
class Store:
    """Where we stand with the browser's store. A role is one of OWN_KINDS, "unread" or "optima"."""

    shelf: list[Shelved] = field(default_factory=list)  # what it holds, newest first
    offered: set[str] = field(default_factory=set)  # the ids that it has answered for
    awaited: dict[str, str] = field(default_factory=dict)  # by role: an id that is not yet back in use
    arrived: dict[str, Bundle | str] = field(default_factory=dict)  # by id: the bundle, or why there is none
    forgetting: bool = False
    reports: int = 0
    seen: str = ""  # the browser's own summary of its last report


@dataclass(eq=False)
class Visitor:
    token: str = field(default_factory=lambda: secrets.token_hex(4))  # differs in each session
    settings: dict[str, Any] = field(default_factory=lambda: dict(DEFAULTS))
    data: str = DEFAULT_DATA  # a sample, a fetched set, or one of OWN_KINDS
    own: dict[str, OwnData] = field(default_factory=dict)
    lost: Lost | None = None
    set_aside: dict[str, str] | None = None  # the address of their own data, while a link shows other data
    store: Store = field(default_factory=Store)
    uploads: list[Upload] = field(default_factory=list)
    uploads_pending: Literal["", "to list", "to show"] = ""  # they have changed, and are yet to be read
    boxed: dict[str, set[str]] = field(default_factory=dict)  # by upload box: Streamlit's ids of its files
    boxes_emptied: int = 0
    optima_table: Upload | None = None
    saved: dict[Hashable, Any] = field(default_factory=dict)  # reopened results, by training key
    refused: dict[str, Refused] = field(default_factory=dict)  # by setting: typed, but not accepted
    widget_keys: dict[str, str] = field(default_factory=dict)  # see `widgets.tied`
    notices: list[str] = field(default_factory=list)  # yet to be shown
    on_show: tuple[object, list[str]] = (None, [])  # a view, and the notices that stay as long as it does
    jobs: dict[str, Job] = field(default_factory=dict)  # the latest of each kind; keeps its result alive
    stopped: dict[str, Hashable] = field(default_factory=dict)
    window: tuple[int, int] = LAPTOP  # in pixels; the browser tells us if it differs much
    link_read: bool = False


def visitor() -> Visitor:
    if (me := st.session_state.get("visitor")) is None:
        me = st.session_state["visitor"] = Visitor()
    return me


def get(name: str) -> Any:
    return visitor().settings[name]


def put(**values: Any) -> None:
    me = visitor()
    if values.get("instance", me.settings["instance"]) != me.settings["instance"]:
        me.settings.update({name: DEFAULTS[name] for name in ("first_bin", "last_bin")})
    me.settings.update(values)
    for name in values:
        me.refused.pop(name, None)


def growth() -> float:
    """How much larger than on a laptop the type is, as `page.css` and `projector.css` work it out."""
    by_window = min(length / usual for length, usual in zip(visitor().window, LAPTOP, strict=True))
    return min(max(1, by_window), 1.75) * (1.25 if get("projector") else 1)


def grown(pixels: int) -> int:
    return round(pixels * growth())


def another_fresh() -> None:
    put(fresh=(get("fresh") + 1) % MAX_SEED)
