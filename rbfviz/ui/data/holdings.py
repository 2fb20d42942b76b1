"""What the server holds of one visitor's own data. Only the modules of this folder change it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from rbfviz.problem.dataset import Dataset
from rbfviz.ui.base import state
from rbfviz.ui.data.bundles import Bundle, Upload

OWN_KINDS = ("upload", "saved", "typed", "generated")


class OwnData(NamedTuple):
    dataset: Dataset
    source: dict[str, str] | Bundle  # what a link says to carry it, or the files that the browser keeps


class Lost(NamedTuple):
    """Data that the address names, and that cannot be shown."""

    reason: str
    link: dict[str, str]


class Shelved(NamedTuple):
    id: str
    kind: str
    name: str
    files: str  # their digests, which all readings of the same files share


@dataclass
class BrowserState:
    """Where we stand with the browser's store. A role is one of OWN_KINDS, "unread" or "optima"."""

    shelf: list[Shelved] = field(default_factory=list)  # what it holds, newest first
    offered: set[str] = field(default_factory=set)  # the ids that it has answered for
    awaited: dict[str, str] = field(default_factory=dict)  # by role: an id that is not yet back in use
    arrived: dict[str, Bundle | str] = field(default_factory=dict)  # by id: the bundle, or why there is none
    forgetting: bool = False
    reports: int = 0
    seen: str = ""  # the browser's own summary of its last report


@dataclass
class Uploads:
    """Only `uploads.py` changes this."""

    files: list[Upload] = field(default_factory=list)
    pending: Literal["", "to list", "to show"] = ""  # the files have changed, and are yet to be read
    optima_table: Upload | None = None
    boxed: dict[str, set[str]] = field(default_factory=dict)  # by upload box: Streamlit's ids of its files
    boxes_emptied: int = 0


@dataclass(eq=False)
class Holdings:
    own: dict[str, OwnData] = field(default_factory=dict)  # by kind
    uploads: Uploads = field(default_factory=Uploads)
    store: BrowserState = field(default_factory=BrowserState)
    saved: dict[Hashable, Any] = field(default_factory=dict)  # a reopened experiment's, by training key
    lost: Lost | None = None
    set_aside: dict[str, str] | None = None  # the address of their own data, while a link shows other data


def holdings() -> Holdings:
    return state.part(Holdings)
