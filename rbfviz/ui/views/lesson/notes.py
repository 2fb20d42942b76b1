"""The list of steps, and the presenter's notes."""

import streamlit as st

from rbfviz.teaching.lesson import LECTURE
from rbfviz.teaching.lesson.notes import notes_page
from rbfviz.ui.base import components, widgets
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import literal
from rbfviz.ui.views.lesson import position, site


def popover() -> None:
    panel = st.popover("Notes", key="notes-panel", on_change="rerun")
    if not panel.open:
        return
    with panel:
        titles = {name: f"{number}. {topic.title}" for number, (name, topic) in enumerate(LECTURE.items(), 1)}
        widgets.listbox("step", "Go to a step", titles, position.name(), position.go_to, width=320)
        if not is_presenter():  # the notes give the answers away
            return
        topic = LECTURE[position.name()]
        st.markdown(f"**Do:** {literal(topic.do)}\n\n**The point:** {literal(topic.point)}")
        printed = {"label": "Print the notes for all steps", "page": notes_page()}
        components.mount("lesson/print", styles=("controls.css",), data=[printed])
        site.downloads()
