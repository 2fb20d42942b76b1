"""The page's address holds the dataset and the settings, so that a link, a reload and Back give the same view."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.ui.base import presenter, state, streamlit_internals
from rbfviz.ui.base.state import DEFAULT_DATA, FIRST_DEFAULT_DATA, visitor
from rbfviz.ui.data import browser_store, datasets, generated_data, own_data, uploads
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.data.holdings import OWN_KINDS, holdings
from rbfviz.ui.settings import SETTINGS, settings_as_text

_DATA_FIELDS = ("data", "kept", "sizes", "capacity", "recipe")
_BESIDE_THE_DATA = ("unread", "optima")  # roles in the browser's store


def read() -> None:
    """The address is read on a session's first run and after Back or Forward. Otherwise it follows the view."""
    me, held = visitor(), holdings()
    if me.link_read and not streamlit_internals.went_back_or_forward():
        return
    presenter.take_secret_from_link()
    latest = dict(parse_qsl(browser_store.latest_address(), keep_blank_values=True))
    texts = st.query_params.to_dict() or latest  # a bare address in a second tab carries on from the first
    if not me.link_read and latest.get("data") in OWN_KINDS and "kept" not in texts:
        held.set_aside = latest if _data_fields(latest) != _data_fields(texts) else None
    _show(texts)
    me.link_read = True


def return_to_own() -> None:
    """The visitor's own data and settings again, under those settings that the link has set."""
    me, held = visitor(), holdings()
    linked = settings_as_text(me.settings, changed_only=True)
    own, held.set_aside = held.set_aside or {}, None
    of_its_data = ("instance", "omega", "box", "only", *state.OF_ONE_INSTANCE)
    _show(own | {name: text for name, text in linked.items() if name not in of_its_data})


def stay() -> None:
    holdings().set_aside = None


def _show(texts: Mapping[str, str]) -> None:
    me, held = visitor(), holdings()
    held.lost, held.store.awaited = None, {}
    try:
        _read_data(texts)
    except InputError as error:
        datasets.lose(str(error), _data_fields(texts))
    _read_files(texts)
    state.apply_settings(texts, "This link")
    is_countable = not (held.lost or me.data in held.store.awaited or me.settings["alike"])
    if is_countable and me.settings["instance"] > len(datasets.current()):
        me.notices.append(f"This dataset has no instance {me.settings['instance']}, so the first is shown.")
        state.put(instance=0)


def write(wanted: dict[str, str]) -> None:
    if wanted != st.query_params.to_dict():
        st.query_params.from_dict(wanted)


def query() -> dict[str, str]:
    me, held = visitor(), holdings()
    ids = {role: bundle.id for role, bundle in browser_store.bundles().items()} | held.store.awaited
    if held.lost:
        data = held.lost.link
    elif me.data in ids:
        data = {"data": me.data, "kept": ids[me.data]}
    elif me.data in held.own and not isinstance(carried := held.own[me.data].source, Bundle):
        data = {"data": me.data, **carried}
    else:
        data = {"data": me.data}
    beside = {role: ids[role] for role in _BESIDE_THE_DATA if role in ids}
    return data | beside | settings_as_text(me.settings, changed_only=True)


def _data_fields(texts: Mapping[str, str]) -> dict[str, str]:
    return {name: texts[name] for name in _DATA_FIELDS if name in texts}


def _read_data(texts: Mapping[str, str]) -> None:
    key = texts.get("data", FIRST_DEFAULT_DATA if SETTINGS.keys() & texts.keys() else DEFAULT_DATA)
    if key in OWN_KINDS and "kept" in texts:
        _ask_for(key, texts["kept"])
    elif key == "typed":
        datasets.hold(key, *own_data.typed_from_link(texts.get("sizes", ""), texts.get("capacity", "")))
    elif key == "generated":
        datasets.hold(key, *generated_data.generated_from_link(texts.get("recipe", "")))
    elif key in OWN_KINDS:
        raise InputError("an uploaded file or a large dataset cannot travel in a link")
    elif key in datasets.REAL_KEYS and key not in datasets.choices():
        raise InputError(f"{datasets.REAL_KEYS[key]} is not on this machine yet; fetch it on the Data page")
    elif key not in datasets.choices():
        raise InputError(f"there is no dataset “{shortened(key)}”")
    visitor().data = key


def _read_files(texts: Mapping[str, str]) -> None:
    if "optima" not in texts and uploads.optima_table():
        uploads.drop_optima()
    if "unread" not in texts and "unread" in uploads.bundles():
        uploads.return_to_dataset()
    for role in filter(texts.__contains__, _BESIDE_THE_DATA):
        _ask_for(role, texts[role])


def _ask_for(role: str, name: str) -> None:
    if (bundle := browser_store.bundles().get(role)) is None or bundle.id != name:
        holdings().store.awaited[role] = name
