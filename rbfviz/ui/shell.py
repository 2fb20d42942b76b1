"""The frame around every page. A link can run a page without `app.py`, so each page draws it itself."""

import gc
from collections.abc import Callable
from functools import cache
from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz import warm_up, web
from rbfviz.live import hosting
from rbfviz.sources.samples import SAMPLES
from rbfviz.ui import sharing
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import browser_store, datasets, kept, link, restoring, uploads
from rbfviz.ui.data.holdings import holdings


class Page(NamedTuple):
    script: str
    title: str
    icon: str


PAGES = {
    "home": Page("app.py", "Home", "home"),
    "data": Page("pages/data.py", "Data", "folder_open"),
    "map": Page("pages/map.py", "Map", "map"),
    "packings": Page("pages/packings.py", "Packings", "stacked_bar_chart"),
    "compare": Page("pages/compare.py", "Compare", "leaderboard"),
    "eigenvalues": Page("pages/eigenvalues.py", "Eigenvalues", "scatter_plot"),
    "training": Page("pages/training.py", "Training", "model_training"),
    "lesson": Page("pages/lesson.py", "Lesson", "school"),
    "practice": Page("pages/practice.py", "Practice", "edit_note"),
    "steps": Page("pages/steps.py", "Step through", "skip_next"),
    "play": Page("pages/play.py", "Pack it yourself", "extension"),
    "lab": Page("pages/lab.py", "Lab", "route"),
    "rule": Page("pages/rule.py", "Your own rule", "function"),
    "experiments": Page("pages/experiments.py", "Experiments", "science"),
    "reproduce": Page("pages/reproduce.py", "Reproduce", "fact_check"),
}
MENU = {
    "Start": ("home", "data"),
    "See where slack helps": ("map", "packings", "compare"),
    "Watch it learn": ("eigenvalues", "training"),
    "Teach or study": ("lesson", "practice"),
    "Test an idea": ("rule", "experiments"),
}
# Pages that share an entry of the menu, which is the first of them. They stand as tabs above the heading.
TABS = (("practice", "steps", "play", "lab"), ("experiments", "reproduce"))
_WITH_EXAMPLES_OF_THEIR_OWN = ("home", "practice", "lab", "reproduce")

# Every page enters the server through this module. With Python's 700, full collections would stall a class.
gc.set_threshold(7_000)


def open_page(name: str, heading: str | Callable[[], str] = "", has_controls: bool = True) -> DeltaGenerator:
    """Draws the menu and the heading. Returns the place for the controls or, with none, for a few buttons.

    A heading that depends on a setting is a function, as the link is read only here.
    """
    page = PAGES[name]
    st.set_page_config(f"{page.title} · rbfviz", str(web.ICON), "wide", 250)
    hosting.resume()  # after a restart, the phones of a live class are waiting
    link.read()
    uploads.take_if_quickly_read()
    query = link.query()
    link.write(query)
    projector = state.get("projector")
    with components.page_style(projector):
        browser_store.connect(urlencode(holdings().set_aside or query))

    tabs = next((names for names in TABS if name in names), ())
    if tabs and not projector:
        st.html(f"<style>{web.source('tabs.css')}</style>")
        _tabs(tabs, query)
    top = st.container(horizontal=True, vertical_alignment="center", key="top")
    top.title(heading() if callable(heading) else heading or page.title, anchor=False, width="stretch")
    notices = st.container()
    controls: DeltaGenerator
    if not has_controls:
        controls = top.container(horizontal=True, vertical_alignment="center", width="content")
    elif projector:
        controls = top.popover("Controls", icon=":material/tune:")
    else:
        controls = st.container(horizontal=True, vertical_alignment="bottom", key="controls")
    with top.popover("Menu", icon=":material/menu:") if projector else st.sidebar:
        if tabs and projector:
            _tabs(tabs, query)
        _menu(tabs[0] if tabs else name, query)
        _settings(has_own_seed=name == "practice" and state.get("practice") == "paper")
    with notices:
        _notices((name, query))
        _other_data(name)

    if name != "home":  # Home starts this after it has drawn, since compiling slows everything else
        warm_up.start()
    restoring.finish()
    if name not in ("home", "data"):
        uploads.finish_reading()
        waiting.kernels(_warm_up_step(name))
    return controls


def page_link(name: str, label: str | None = None, query: dict[str, str] | None = None) -> None:
    """The link carries the view, for a visitor who opens it in a new tab."""
    page = PAGES[name]
    icon = f":material/{page.icon}:"
    query = query or link.query()
    if name == "experiments":  # a link that names none has always meant the landscape
        query = {"experiment": "controls"} | query
    st.page_link(_target(name), label=label or page.title, icon=icon, query_params=query)


@cache
def _target(name: str) -> st.Page:
    """Given a path instead, Streamlit would look it up on the disk for every link of every run."""
    return st.Page(PAGES[name].script, default=name == "home")


def _warm_up_step(page: str) -> str | None:
    """The last step of the warm-up that the page needs. Most pages can show any algorithm, and need them all."""
    if page == "training" and state.get("agent") == "rbf":
        return "training"
    return "eigenvalues" if page == "eigenvalues" else None


def _tabs(names: tuple[str, ...], query: dict[str, str]) -> None:
    with st.container(horizontal=True, gap="xsmall", key="tabs"):
        for name in names:
            page_link(name, query=query)


def _menu(entry: str, query: dict[str, str]) -> None:
    with st.container(key="menu"):
        for purpose, names in MENU.items():
            st.caption(purpose)
            for name in names:
                page_link(name, f"**{PAGES[name].title}**" if name == entry else None, query)


def _settings(has_own_seed: bool) -> None:
    kept.picker()
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        if not has_own_seed:
            widgets.number("seed", width=100)
        share = st.popover("Share", key="share-panel", on_change="rerun", width="stretch")
    widgets.toggle("projector")
    if share.open:
        with share:
            sharing.show()
            sharing.save_button()


def _notices(view: object) -> None:
    """A notice stays until the visitor changes the view. The reading of an upload changes it by itself."""
    me = visitor()
    shown_in, shown = me.on_show
    notices = list(dict.fromkeys([*(shown if shown_in in (view, None) else []), *me.notices]))
    me.on_show, me.notices = (None if uploads.are_pending() else view, notices), []
    for notice in notices:
        st.warning(notice)


def _other_data(page: str) -> None:
    """Data that stands in for the visitor's own is named as such until they choose."""
    me, held = visitor(), holdings()
    if held.lost and page != "lab":  # a handed-in Lab link may name an upload, which the Lab ignores
        st.warning(
            f"**The data that this address names cannot be shown:** {sentence(held.lost.reason)} "
            f"The sample “{SAMPLES[me.data]}” stands in."
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Go on with the sample", on_click=datasets.choose, args=(me.data,))
            page_link("data", "Bring the data")
    elif held.set_aside and page not in _WITH_EXAMPLES_OF_THEIR_OWN:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(f"This link shows “{literal(datasets.choices()[me.data])}”, not your own data.")
            st.button("Use my data and settings", on_click=link.return_to_own)
            st.button("Stay with this", on_click=link.stay)
