"""Choosing a dataset, or any other file that the visitor's browser keeps."""

from collections import Counter
from functools import partial

import streamlit as st

from rbfviz.problem.words import shortened
from rbfviz.ui.base import widgets
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import browser_store, datasets, restoring, uploads
from rbfviz.ui.data.holdings import OWN_KINDS, Shelved, holdings
from rbfviz.ui.settings import DEFAULTS

_REMARKS = {"saved": " (saved)", "unread": " (not read)", "optima": " (optima)"}


def picker() -> None:
    """The Dataset list: the visitor's latest data of each kind, their earlier data, and then the rest."""
    labels = datasets.choices()
    if visitor().data not in labels:
        datasets.current()
    latest = {kind: label for kind, label in labels.items() if kind in OWN_KINDS}
    earlier = {each.id: each for each in _on_the_shelf() if each.kind in OWN_KINDS and not _is_latest(each)}
    named = latest | {key: _name(each) for key, each in earlier.items()} | labels

    def choose(key: str) -> None:
        if key in earlier:
            _bring_back(earlier[key])
        else:
            _choose(key)

    widgets.listbox("data", "Dataset", _told_apart(named), visitor().data, choose)
    datasets.part_in_use()


def show() -> None:
    me, held = visitor(), holdings()
    limit = f"{browser_store.MAX_KEPT_BYTES // 2**20} MB"
    if shelf := _on_the_shelf():
        st.caption(f"Kept in this browser, up to {limit}. Press one to use it.")
        labels = _told_apart({each.id: _name(each) for each in shelf})
        with st.container(horizontal=True, gap="xsmall", key="kept"):
            for each in shelf:
                st.button(literal(labels[each.id]), f"kept-{each.id}", on_click=_bring_back, args=(each,))
    else:
        st.caption(f"This browser keeps your latest {limit} of files, so that they outlive a reload.")
    with st.container(horizontal=True):
        if shelf or held.own or uploads.files() or uploads.optima_table():
            st.button("Forget my files", icon=":material/delete:", type="tertiary", on_click=restoring.forget)
        if me.settings != DEFAULTS:
            reset = partial(me.settings.update, DEFAULTS)
            st.button("Reset the settings", icon=":material/restart_alt:", type="tertiary", on_click=reset)


def _on_the_shelf() -> list[Shelved]:
    """Newest first. Files that were read in several ways are listed once, with the latest reading."""
    shelf = holdings().store.shelf
    read = {each.files for each in shelf if each.kind == "upload"}
    latest: dict[tuple[str, str], Shelved] = {}
    for each in shelf:
        if not (each.kind == "unread" and each.files in read):
            latest.setdefault((each.kind, each.files), each)
    return list(latest.values())


def _is_latest(record: Shelved) -> bool:
    """Whether it is what its kind stands for in the Dataset list."""
    held = holdings()
    if record.kind in held.store.awaited:
        return record.id == held.store.awaited[record.kind]
    if record.kind in held.own:
        bundle = browser_store.bundles().get(record.kind)
        return bundle is not None and set(record.files.split(",")) == {each.digest for each in bundle.files}
    return record == next(each for each in held.store.shelf if each.kind == record.kind)


def _name(record: Shelved) -> str:
    return shortened(record.name) + _REMARKS.get(record.kind, "")


def _told_apart(labels: dict[str, str]) -> dict[str, str]:
    """Streamlit knows an option by its label, and two files may have one name.

    >>> _told_apart({"a": "cuts.csv", "b": "cuts.csv"})
    {'a': 'cuts.csv', 'b': 'cuts.csv (2)'}
    """
    uses: Counter[str] = Counter()
    distinct = {}
    for key, label in labels.items():
        uses[label] += 1
        distinct[key] = label if uses[label] == 1 else f"{label} ({uses[label]})"
    return distinct


def _bring_back(record: Shelved) -> None:
    if record.kind in OWN_KINDS:
        _choose(record.kind)
    elif record.kind == "optima":
        visitor().notices.append(f"Compare now takes its known optima from {literal(record.name)}.")
    holdings().store.awaited[record.kind] = record.id


def _choose(key: str) -> None:
    """The Data page's account of the files follows the choice."""
    datasets.choose(key)
    if key == "saved":
        uploads.replace([])
    elif key == "upload" and (not uploads.files() or uploads.is_pasted()):
        uploads.return_to_dataset()
