"""The page's address holds the dataset and the settings, so that a link, a reload and Back give the same view."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.ui.base.state import DEFAULT_DATA, FIRST_DEFAULT_DATA, OWN_KINDS, visitor
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import browser_store, datasets, own_data
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.settings import SETTINGS, parse_settings, settings_as_text

_DATA_FIELDS = ("data", "kept", "sizes", "capacity", "recipe")
_BESIDE_THE_DATA = ("unread", "optima")  # roles in the browser's store


def read() -> None:
    """The address is read on a session's first run and after Back or Forward. Otherwise it follows the view."""
    me, context = visitor(), get_script_run_ctx()
    if me.link_read and not (context and context.is_history_navigation):
        return
    latest = dict(parse_qsl(st.context.cookies.get(browser_store.VIEW_COOKIE, ""), keep_blank_values=True))
    texts = st.query_params.to_dict() or latest  # a bare address in a second tab carries on from the first
    if not me.link_read and latest.get("data") in OWN_KINDS and "kept" not in texts:
        me.set_aside = latest if _data_fields(latest) != _data_fields(texts) else None
    _show(texts)
    me.link_read = True


def return_to_own() -> None:
    """The visitor's own data and settings again, under those settings that the link has set."""
    me = visitor()
    linked = settings_as_text(me.settings, changed_only=True)
    own, me.set_aside = me.set_aside or {}, None
    _show(own | {name: text for name, text in linked.items() if name not in ("instance", "omega")})


def _show(texts: Mapping[str, str]) -> None:
    me = visitor()
    me.lost, me.store.awaited = None, {}
    try:
        _read_data(texts)
    except InputError as error:
        datasets.lose(str(error), _data_fields(texts))
    _read_files(texts)
    apply_settings(texts, "This link")
    is_countable = not (me.lost or me.data in me.store.awaited or me.settings["alike"])
    if is_countable and me.settings["instance"] > len(datasets.current()):
        me.notices.append(f"This dataset has no instance {me.settings['instance']}, so the first is shown.")
        me.settings["instance"] = 0


def apply_settings(texts: Mapping[str, str], origin: str) -> None:
    me = visitor()
    me.settings, nonsense = parse_settings(texts)
    me.refused.clear()
    for name in nonsense:
        default = SETTINGS[name].as_text(SETTINGS[name].default) or "the learned value"
        me.notices.append(
            f"{origin} sets {literal(name)} to “{literal(shortened(texts[name]))}”, which is not possible, "
            f"so the default ({literal(default)}) is used."
        )


def write(wanted: dict[str, str]) -> None:
    if wanted != st.query_params.to_dict():
        st.query_params.from_dict(wanted)


def query() -> dict[str, str]:
    me = visitor()
    ids = {role: bundle.id for role, bundle in browser_store.bundles().items()} | me.store.awaited
    if me.lost:
        data = me.lost.link
    elif me.data in ids:
        data = {"data": me.data, "kept": ids[me.data]}
    elif me.data in me.own and not isinstance(carried := me.own[me.data].source, Bundle):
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
        datasets.hold(key, *own_data.generated_from_link(texts.get("recipe", "")))
    elif key in OWN_KINDS:
        raise InputError("an uploaded file or a large dataset cannot travel in a link")
    elif key in datasets.REAL_KEYS and key not in datasets.choices():
        raise InputError(f"{datasets.REAL_KEYS[key]} is not on this machine yet; fetch it on the Data page")
    elif key not in datasets.choices():
        raise InputError(f"there is no dataset “{shortened(key)}”")
    visitor().data = key


def _read_files(texts: Mapping[str, str]) -> None:
    me, held = visitor(), browser_store.bundles()
    if "optima" not in texts:
        me.optima_table = None
    if "unread" in held and "unread" not in texts:
        me.uploads = held["upload"].copies() if "upload" in held else []
        me.boxes_emptied += 1
    for role in filter(texts.__contains__, _BESIDE_THE_DATA):
        _ask_for(role, texts[role])


def _ask_for(role: str, name: str) -> None:
    if (held := browser_store.bundles().get(role)) is None or held.id != name:
        visitor().store.awaited[role] = name
