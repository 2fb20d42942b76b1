"""The presenter's window, and what the Lesson page tells it. `web/lesson/desk_component.js` joins the two."""

import json

import streamlit as st

from rbfviz import web
from rbfviz.problem.words import counted
from rbfviz.teaching.lesson import Lecture, Shown
from rbfviz.teaching.slides import SHEET_STYLES, notes_of, stills
from rbfviz.ui.base import components
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.views import live_class
from rbfviz.ui.views.lesson import position

_REDRAW_SECONDS = 1
_BARE_PAGE = """[data-testid="stHeader"], [data-testid="stSidebar"] { display: none; }
[data-testid="stMainBlockContainer"] { padding: 0.8rem 1.2rem 0; }"""
# The projector shows only the lesson. Its buttons come back under the mouse, and for the keyboard.
_NO_BUTTONS = """.st-key-top:not(:hover, :has(:focus-visible)) :is(button, a) { opacity: 0; }
[data-testid="stHeader"] { display: none; }"""


def show() -> None:
    """The whole page of the presenter's window."""
    st.set_page_config("Presenter · rbfviz", str(web.ICON), "wide")
    st.html(f"<style>{_BARE_PAGE}</style>")
    if is_presenter():
        st.fragment(_desk, run_every=_REDRAW_SECONDS)()
    else:
        st.error("This window is for the presenter. Open the link that rbfviz printed when it started.")


def _desk() -> None:
    components.mount("lesson/desk", (*SHEET_STYLES, "lesson/desk.css"), data=[_votes()])


def _votes() -> str:
    if (live := live_class.votes()) is None:
        return ""
    joined, counts = live
    if counts is None:
        return f"{counted(joined, 'student')} joined"
    return f"{sum(counts)} of {joined} voted\nBy choice: {' · '.join(map(str, counts))}"


def tell(lecture: Lecture, shown: Shown) -> None:
    """Last on the page, as the next step may have to be built."""
    st.html(f"<style>{_NO_BUTTONS}</style>")
    with st.container(key="hidden-news"):
        _tell_now(lecture, shown)
        _tell_next(lecture, shown)


def _tell_now(lecture: Lecture, shown: Shown) -> None:
    topic = lecture[shown.name]
    start = sum(lecture[name].minutes for name in list(lecture)[: list(lecture).index(shown.name)])
    _tell(
        "rbfvizNow",
        place=_place(shown),
        planned=f"Planned for minutes {start} to {start + topic.minutes}, of {lecture.minutes}",
        notes=notes_of(topic),
        page=_page(lecture, shown),
    )


def _tell_next(lecture: Lecture, shown: Shown) -> None:
    later = list(lecture)[list(lecture).index(shown.name) + 1 :]
    if shown.screen + 1 < len(shown.step.screens):
        what, page = "Next screen", _page(lecture, shown._replace(screen=shown.screen + 1))
    elif later:
        step = position.built(lecture, later[0], position.example(later[0]))
        what, page = "Next step", _page(lecture, Shown(later[0], step, 0))
    else:
        what, page = "This is the last screen.", None
    _tell("rbfvizNext", after=_place(shown), what=what, page=page)


def _place(shown: Shown) -> str:
    return f"{shown.title}: screen {shown.screen + 1} of {len(shown.step.screens)}"


def _page(lecture: Lecture, shown: Shown) -> dict[str, object]:
    return {"title": position.heading(lecture, shown.name), "step": stills(shown.step)[shown.screen]}


def _tell(name: str, **news: object) -> None:
    components.mount("lesson/news", (), data=[name, json.dumps(news)], key=name)
