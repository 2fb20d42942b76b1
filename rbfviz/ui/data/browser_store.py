"""The visitor's own browser keeps their files, so that the server need not. `web/store.js` is the other end.

Each run tells the browser what to keep and what to send back. It answers only if it has news.
"""

from typing import Any

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.ui.base import components
from rbfviz.ui.base.state import Shelved, visitor
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import memory
from rbfviz.ui.data.bundles import Bundle, key_of

MAX_KEPT_BYTES = 48 * 2**20
MAX_KEPT_BUNDLES = 40  # each reading of a file is one
VIEW_COOKIE = "rbfviz-view"  # the latest address, until the browser is closed
NOT_HERE = (
    "its files are not in this browser. An uploaded file or a large dataset cannot travel in a link, "
    "and a browser keeps only its latest files"
)


def bundles() -> dict[str, Bundle]:
    """What the visitor has now that no link can carry, by role."""
    me = visitor()
    held = {kind: own.source for kind, own in me.own.items() if isinstance(own.source, Bundle)}
    gave_dataset = "upload" in held and key_of(held["upload"].files) == key_of(me.uploads)
    if me.uploads and not me.uploads_pending and not gave_dataset:
        held["unread"] = Bundle("unread", me.uploads[0].name, me.uploads)
    if me.optima_table:
        held["optima"] = Bundle("optima", me.optima_table.name, [me.optima_table])
    return held


def connect(address: str) -> None:
    me, store = visitor(), visitor().store
    new = [each for each in bundles().values() if each.id not in store.offered]
    for bundle in new:
        if bundle.size > MAX_KEPT_BYTES:
            _not_kept(bundle, f"it is over the {MAX_KEPT_BYTES // 2**20} MB that the browser keeps")
    orders = {
        "turn": [me.token, store.reports],
        "seen": store.seen,
        "cookie": [VIEW_COOKIE, address],
        "limits": {"bytes": MAX_KEPT_BYTES, "records": MAX_KEPT_BUNDLES},
        "forget": store.forgetting,
        "keep": [each.to_record() for each in new if each.size <= MAX_KEPT_BYTES],
        "send": [each for each in store.awaited.values() if each not in store.arrived],
    }
    # In a list, since for a dict Streamlit imports pandas, which would delay Home's first chart.
    components.mount("store", styles=(), data=[orders], on_report_change=_on_report)


def _on_report() -> None:
    if report := st.session_state["store"].get("report"):
        hear(report)


def hear(report: dict[str, Any]) -> None:
    store = visitor().store
    store.reports += 1
    store.seen = report["seen"]
    store.shelf = [Shelved(*(each[name] for name in Shelved._fields)) for each in report["shelf"]]
    store.forgetting &= not report["forgot"]
    for bundle in bundles().values():
        if report["failure"] and bundle.id in report["offered"]:
            _not_kept(bundle, "the browser refused to store it")
    store.offered.update(report["offered"])
    for name, record in report["sent"].items():
        if name in store.awaited.values():
            _receive(name, record)


def _receive(name: str, record: Any) -> None:
    me = visitor()
    try:
        if record is None:
            raise InputError(NOT_HERE)
        bundle = Bundle.from_record(record)
        with memory.room_for(me, files=bundle.files):
            me.store.arrived[name] = bundle
    except InputError as error:
        me.store.arrived[name] = str(error)


def _not_kept(bundle: Bundle, reason: str) -> None:
    visitor().store.offered.add(bundle.id)
    visitor().notices.append(f"{literal(bundle.name)} will not outlive a reload: {reason}.")
