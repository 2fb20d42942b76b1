"""Putting the files that the browser sent back to use again, and forgetting them."""

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.ui.base.state import DEFAULT_DATA, visitor
from rbfviz.ui.base.text import sentence
from rbfviz.ui.data import browser_store, datasets, generated_data, own_data, saving, uploads
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.data.holdings import OWN_KINDS, BrowserState, holdings

_CALLED = {"optima": "The table of optima", "unread": "An upload that was not yet read"}


def finish() -> None:
    me, store = visitor(), holdings().store
    arrived = {role: store.arrived[name] for role, name in store.awaited.items() if name in store.arrived}
    for role, bundle in arrived.items():
        name = store.awaited[role]
        try:
            _restore(role, bundle)
        except InputError as error:
            if role == me.data:
                datasets.lose(str(error), {"data": role, "kept": name})
            else:
                what = _CALLED.get(role, "Your dataset")
                me.notices.append(f"{what} cannot be brought back: {sentence(str(error))}")
            store.shelf = [each for each in store.shelf if each.id != name]
        store.awaited.pop(role, None)
        store.offered.add(name)
    store.arrived.clear()
    if arrived:
        st.rerun()


def _restore(role: str, bundle: Bundle | str) -> None:
    if isinstance(bundle, str):
        raise InputError(bundle)
    if bundle.kind != role:
        raise InputError(browser_store.NOT_HERE)
    first = bundle.files[0]
    if role == "optima":
        uploads.use_optima(first)
    elif role == "unread":
        uploads.replace(bundle.copies())
    elif role == "upload":
        uploads.restore(bundle)
    elif role == "saved":
        saving.restore(first)
    elif role == "typed":
        datasets.hold(role, *own_data.remade(first))
    else:
        datasets.hold(role, *generated_data.remade(first))


def forget() -> None:
    me, held = visitor(), holdings()
    if me.data in OWN_KINDS:
        datasets.choose(DEFAULT_DATA)
    held.own, held.saved, held.set_aside, me.jobs = {}, {}, None, {}
    uploads.drop_optima()
    uploads.replace([])
    held.store = BrowserState(forgetting=True, reports=held.store.reports)
