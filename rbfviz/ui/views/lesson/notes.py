"""The list of steps, the presenter's notes, and the ways to hand the lesson out."""

import streamlit as st

from rbfviz.teaching.lesson import Lecture
from rbfviz.teaching.lesson.notes import notes_page
from rbfviz.teaching.slides import notes_of
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import literal
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.views.lesson import editor, handouts, position


def popover(lecture: Lecture) -> None:
    # With a new key the panel is closed, so the notes leave the projector when the presenter's window opens.
    panel = st.popover(
        "Notes", key="notes-on-desk" if position.has_desk() else "notes-panel", on_change="rerun"
    )
    if not panel.open:
        return
    with panel:
        name = position.name(lecture)
        titles = {each: f"{number}. {topic.title}" for number, (each, topic) in enumerate(lecture.items(), 1)}
        with st.container(horizontal=True):
            widgets.listbox("step", "Go to a step", titles, name, position.go_to, width=320)
            widgets.listbox("plan", "Plan", SETTINGS["plan"].options, state.get("plan"), _choose, width=180)
        if not is_presenter():  # the notes give the answers away
            return
        if not position.has_desk():
            st.markdown("  \n".join(map(literal, notes_of(lecture[name]).splitlines())))
        with st.container(horizontal=True):
            components.mount("lesson/notes", ("controls.css",), data=[notes_page(lecture)], width="content")
            st.button("Edit the lesson", on_click=editor.begin)
        handouts.downloads(lecture)


def _choose(plan: str) -> None:
    state.put(plan=plan)
    position.go_to("")
