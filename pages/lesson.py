"""The lecture, a screen for each press of the clicker."""

import streamlit as st

from rbfviz.teaching import game
from rbfviz.teaching.lesson import LECTURE, step_json
from rbfviz.ui import shell
from rbfviz.ui.base import components, state
from rbfviz.ui.views import live_class
from rbfviz.ui.views.lesson import notes, position

STYLES = ("controls.css", "player.css", "game.css", "lesson/lesson.css")


def heading() -> str:
    name = position.name()
    return f"{position.NAMES.index(name) + 1} of {len(LECTURE)}: {LECTURE[name].title}"


def another_example() -> None:
    state.another_fresh()
    state.put(screen=1)


buttons = shell.open_page("lesson", heading, has_controls=False)
position.listen()
with buttons:
    if position.name() == position.NAMES[-1]:
        shell.page_link("lab", "On to the lab")
    st.button("Back", help="Page Up", on_click=position.press, args=(-1,))
    st.button("Next", help="Page Down", type="primary", on_click=position.press, args=(1,))
    st.button("Fresh instance", disabled=LECTURE[position.name()].on_course, on_click=another_example)
    notes.popover()

shown = position.shown()
with st.container():  # always there, so that the lesson below keeps its place when a class is invited
    is_covered = live_class.show(shown, buttons)
if is_covered:
    st.stop()
asked = (st.session_state.get("lesson_lesson") or {}).get("hint")
data = {
    "step": step_json(shown.step),
    "screen": shown.screen,
    "tally": live_class.tally(shown),
    "hint": game.answer(shown.step.puzzle, asked) if shown.step.puzzle else None,
}
components.mount("lesson/lesson", STYLES, data=[data], on_hint_change=lambda: None)
