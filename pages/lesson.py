"""The lecture, a screen for each press of the clicker. Its editor and its presenter's window are here too."""

from functools import partial

import streamlit as st

from rbfviz.problem.errors import InputError
from rbfviz.teaching import game
from rbfviz.teaching.lesson import step_json
from rbfviz.ui import shell
from rbfviz.ui.base import components, state
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.views import live_class
from rbfviz.ui.views.lesson import desk, editor, notes, position

STYLES = ("controls.css", "player.css", "game.css", "lesson/lesson.css")


def heading() -> str:
    if editor.is_open():
        return "Edit the lesson"
    try:
        lecture = position.lecture()
    except InputError:
        return "Lesson"
    return literal(position.heading(lecture, position.name(lecture)))


def another_example() -> None:
    state.another_fresh()
    state.put(screen=1)


if "desk" in st.query_params:
    desk.show()
    st.stop()
buttons = shell.open_page("lesson", heading, has_controls=False)
live_class.recognise_window()
try:
    if editor.is_open():
        editor.show(buttons)
        st.stop()
    lecture = position.lecture()
except InputError as error:
    cause = sentence(str(error)) if is_presenter() else "The presenter's page says why."
    st.error(f"**The lesson cannot be shown.** {cause}")
    st.button("Show the standard plan", on_click=partial(state.put, plan="standard", editing=False))
    st.stop()

name = position.name(lecture)
position.listen()
with buttons:
    if name == list(lecture)[-1]:
        shell.page_link("lab", "On to the lab")
    st.button("Back", help="Page Up", on_click=position.press, args=(-1,))
    st.button("Next", help="Page Down", type="primary", on_click=position.press, args=(1,))
    st.button("Fresh instance", disabled=not lecture[name].has_examples, on_click=another_example)
    notes.popover(lecture)
    if is_presenter() and not state.get("projector"):
        st.button("Edit", on_click=editor.begin)

shown = position.shown(lecture)
with st.container():  # always there, so that the lesson below keeps its place when a class is invited
    is_covered = live_class.show(shown, buttons)
if not is_covered:
    asked = (st.session_state.get("lesson_lesson") or {}).get("hint")
    data = {
        "step": step_json(shown.step),
        "screen": shown.screen,
        "tally": live_class.tally(shown),
        "hint": game.answer(shown.step.puzzle, asked) if shown.step.puzzle else None,
    }
    components.mount("lesson/lesson", STYLES, data=[data], on_hint_change=lambda: None)
if position.has_desk() and is_presenter():
    desk.tell(lecture, shown)
