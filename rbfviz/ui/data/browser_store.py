"""The visitor's own browser keeps their files, so that the server need not. `web/store.js` is the other end.

Each run tells the browser what to keep and what to send back. It answers only if it has news.
"""

from typing import Any

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.ui.base import components, presenter, state
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import memory, uploads
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.data.holdings import Shelved, holdings

MAX_KEPT_BYTES = 48 * 2**20
MAX_KEPT_BUNDLES = 40  # each reading of a file is one
NOT_HERE = (
    "its files are not in this browser. An uploaded file or a large dataset cannot travel in a link, "
    "and a browser keeps only its latest files"
)


def bundles() -> dict[str, Bundle]:
    """What the visitor has now that no link can carry, by role."""
    own = holdings().own
    return {
        kind: each.source for kind, each in own.items() if isinstance(each.source, Bundle)
    } | uploads.bundles()


def latest_address() -> str:
    """From a cookie, which lasts until the browser is closed."""
    return st.context.cookies.get(presenter.cookie_name("view"), "")


def connect(address: str) -> None:
    me, store = visitor(), holdings().store
    new = [each for each in bundles().values() if each.id not in store.offered]
    for bundle in new:
        if bundle.size > MAX_KEPT_BYTES:
            _not_kept(bundle, f"it is over the {MAX_KEPT_BYTES // 2**20} MB that the browser keeps")
    orders = {
        "turn": [me.token, store.reports],
        "seen": store.seen,
        "cookie": [presenter.cookie_name("view"), address],
        "limits": {"bytes": MAX_KEPT_BYTES, "records": MAX_KEPT_BUNDLES},
        "forget": store.forgetting,
        "keep": [each.to_record() for each in new if each.size <= MAX_KEPT_BYTES],
        "send": [each for each in store.awaited.values() if each not in store.arrived],
    }
    # In a list, since for a dict Streamlit imports pandas, which would delay Home's first chart.
    components.mount("store", styles=(), data=[orders], on_report_change=state.callback("store", _hear))


def _hear(component: dict[str, Any]) -> None:
    if not (report := component.get("report")):
        return
    store = holdings().store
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
    held = holdings()
    try:
        if record is None:
            raise InputError(NOT_HERE)
        bundle = Bundle.from_record(record)
        with memory.room_for(held, files=bundle.files):
            held.store.arrived[name] = bundle
    except InputError as error:
        held.store.arrived[name] = str(error)


def _not_kept(bundle: Bundle, reason: str) -> None:
    holdings().store.offered.add(bundle.id)
    visitor().notices.append(f"{literal(bundle.name)} will not outlive a reload: {reason}.")
