"""Charts, players, tables and downloads, as every page shows them."""

from __future__ import annotations

import importlib
import re
import sys
from collections.abc import Callable, Hashable
from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz import web
from rbfviz.figures.base import Figure, with_type_size
from rbfviz.formats import exports
from rbfviz.recordings import Recording
from rbfviz.ui.base import state
from rbfviz.ui.base.state import growth
from rbfviz.ui.base.text import literal
from rbfviz.ui.settings import SETTINGS

if TYPE_CHECKING:  # Home has no table, and draws sooner without pandas
    import pandas as pd

_MOST_ROWS = 20_000
_NUMBER = re.compile(r"\W*\d|\W*$")  # how one starts, or a dash for none
_WRITERS: dict[str, tuple[str, Callable[[pd.DataFrame], bytes]]] = {
    "CSV": ("csv", exports.table_to_csv),
    "Excel": ("xlsx", exports.table_to_excel),
    "JSON": ("json", exports.table_to_json),
    "LaTeX": ("tex", exports.table_to_latex),
}


def mount(name: str, styles: tuple[str, ...] | None = None, **arguments: Any) -> Any:
    """Runs `NAME_component.js` of rbfviz/web, styled by `controls.css` and `NAME.css` unless told otherwise.

    Registered at each use, not on import: the registry belongs to a server, which a module can outlive.
    """
    css = web.source(*(("controls.css", f"{name}.css") if styles is None else styles))
    key = name.replace("/", "_")
    component = st.components.v2.component(
        f"rbfviz_{key}", js=web.script(f"{name}_component.js"), css=css or None
    )
    arguments.setdefault("key", key)
    return component(**arguments)


def page_style(projector: bool) -> DeltaGenerator:
    """Returns a hidden place for components that draw nothing."""
    st.html(f"<style>{web.source('page.css', *['projector.css'] * projector)}</style>")
    sent = st.session_state.get("page", {})
    if size := sent.get("window"):
        state.visitor().window = (int(size[0]), int(size[1]))
    with (hidden := st.container(key="page-script")):
        data = {"window": state.visitor().window, "edit": sent.get("edit") or 0}  # see web/presses.js
        mount("page", styles=(), data=data, on_window_change=lambda: None, on_edit_change=lambda: None)
    return hidden


def chart_room() -> tuple[int, int]:
    """The page's width and the window's height, in pixels as they would be if the type had not grown."""
    width, height = state.visitor().window
    sidebar = 0 if state.get("projector") or width < 768 else 250
    return round(0.95 * width / growth() - sidebar), round(height / growth())


def chart(
    figure: Figure, name: str, key: Hashable = "", on_pick: Callable[[Any], object] | None = None, **more: Any
) -> Any:
    """`name` is for screen readers and the downloaded file. A new `key` resets any zoom."""
    key = f"chart-{name}-{key}"
    if on_pick:
        more["on_select"] = state.callback(key, on_pick)
    config = {
        "displayModeBar": False,
        "toImageButtonOptions": {"filename": exports.safe_file_name(name)},
        "showTips": False,
    }
    # Plotly would use pandas even while another thread is halfway through importing it. This waits for that.
    if "pandas" in sys.modules:
        importlib.import_module("pandas")
    sized = with_type_size(figure, round(14 * growth()))
    return st.plotly_chart(sized, key=key, config=config, alt=name, **more)


def player(recording: Recording) -> None:
    data = recording.json.encode()  # Streamlit would escape a text twice, and it can be 2 MB
    mount("player", data=data, on_place_change=state.callback("player", _note_place))
    page = partial(web.standalone_html, recording)
    download("This player as one HTML file", f"{recording.title}.html", page, key="player")


def _note_place(player: Any) -> None:
    """A training run tells where it is paused, for the link."""
    if place := player.get("place"):
        texts = {"paused": str(-1 if place["episode"] is None else place["episode"]), "panel": place["panel"]}
        state.put(**{name: SETTINGS[name].parse(text) for name, text in texts.items()})


def table(frame: pd.DataFrame, name: str, formats: dict[str, str] | None = None, **more: Any) -> None:
    """Cells are plain text here, whatever they hold."""
    columns = {title: st.column_config.NumberColumn(format=form) for title, form in (formats or {}).items()}
    if isinstance(more.get("height"), int):
        more["height"] = state.grown(more["height"])
    st.dataframe(
        frame.head(_MOST_ROWS), hide_index=True, column_config=columns, placeholder="–", alt=name, **more
    )
    if len(frame) > _MOST_ROWS:
        st.caption(f"The first {_MOST_ROWS:,} of {len(frame):,} rows.")


def text_table(frame: pd.DataFrame, name: str, formats: dict[str, str]) -> None:
    """A short table in the page's own type, so that it grows on a projector. Numbers stand on the right."""

    def written(title: str, cell: Any) -> str:
        is_missing = cell is None or cell != cell  # NaN != NaN
        return "–" if is_missing else format(cell, formats.get(title, ""))

    texts = {title: [written(title, cell) for cell in frame[title]] for title in frame.columns}
    key = "table-" + re.sub(r"\W", "-", name, flags=re.ASCII)
    numeric = [at for at, cells in enumerate(texts.values(), 1) if at > 1 and all(map(_NUMBER.match, cells))]
    columns = ", ".join(f":nth-child({at})" for at in numeric)
    st.html(f"<style>.st-key-{key} tr > :is({columns}) {{ text-align: right !important; }}</style>")
    shown = {title: list(map(literal, cells)) for title, cells in texts.items()}
    st.container(key=key).table(shown, hide_index=True, border="horizontal", alt=name)


def download(label: str, file_name: str, make: Callable[[], bytes | str], key: str = "") -> None:
    """The file is made only if the button is pressed. Its name tells the buttons apart, unless `key` does."""
    stem, _, extension = file_name.rpartition(".")
    safe = f"{exports.safe_file_name(stem)}.{extension}"
    look: dict[str, Any] = {"icon": ":material/download:", "type": "tertiary", "on_click": "ignore"}
    st.download_button(label, make, safe, key=f"download-{key or safe}", **look)


def table_downloads(
    title: str, stem: str, make: Callable[[], pd.DataFrame], kinds: tuple[str, ...] = ("CSV", "Excel", "JSON")
) -> None:
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.markdown(f"{title}:", width="content")
        for kind in kinds:
            extension, write = _WRITERS[kind]
            download(kind, f"{stem}.{extension}", partial(lambda write: write(make()), write))


def footer() -> DeltaGenerator:
    """A row for downloads and links."""
    return st.container(horizontal=True, vertical_alignment="center", gap="medium")
