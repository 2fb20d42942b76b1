"""Putting the files that the browser sent back to use again, and forgetting them."""

from functools import partial

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.ui.base.state import DEFAULT_DATA, OWN_KINDS, Store, visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import browser_store, datasets, own_data, saving, uploads
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.settings import DEFAULTS

_CALLED = {"optima": "The table of optima", "unread": "An upload that was not yet read"}


def finish() -> None:
    me, store = visitor(), visitor().store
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
    me = visitor()
    if isinstance(bundle, str):
        raise InputError(bundle)
    if bundle.kind != role:
        raise InputError(browser_store.NOT_HERE)
    first = bundle.files[0]
    if role == "optima":
        me.optima_table = first
    elif role == "unread":
        uploads.replace(bundle.copies())
    elif role == "upload":
        uploads.restore(bundle)
    elif role == "saved":
        saving.restore(first)
    else:
        datasets.hold(role, *own_data.remade(role, first))


def show_kept() -> None:
    me = visitor()
    limit = f"{browser_store.MAX_KEPT_BYTES // 2**20} MB"
    names = list(dict.fromkeys(shortened(each.name) for each in me.store.shelf))
    listed = ", ".join(map(literal, names[:3])) + f" and {len(names) - 3} more" * (len(names) > 3)
    st.caption(
        f"Kept in this browser: {listed}. Past {limit}, the oldest go."
        if names
        else f"This browser keeps your latest {limit} of files, so that they outlive a reload."
    )
    with st.container(horizontal=True):
        if names or me.own or me.uploads or me.optima_table:
            st.button("Forget my files", icon=":material/delete:", type="tertiary", on_click=forget)
        if me.settings != DEFAULTS:
            reset = partial(me.settings.update, DEFAULTS)
            st.button("Reset the settings", icon=":material/restart_alt:", type="tertiary", on_click=reset)


def forget() -> None:
    me = visitor()
    if me.data in OWN_KINDS:
        datasets.choose(DEFAULT_DATA)
    me.own, me.saved, me.jobs = {}, {}, {}
    me.optima_table = me.set_aside = None
    uploads.replace([])
    me.store = Store(forgetting=True, reports=me.store.reports)
