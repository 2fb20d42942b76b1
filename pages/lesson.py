"""The guided lesson: predict, then reveal."""

import streamlit as st

from rbfviz.recordings import Recording
from rbfviz.teaching.lesson import STEPS, lesson_step
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, waiting
from rbfviz.ui.base.text import literal


def heading() -> str:
    return f"{state.get('step')} of {len(STEPS)}: {list(STEPS)[state.get('step') - 1]}"


def go_to(step: int) -> None:
    state.put(step=step, fresh=0)


with shell.open_page("lesson", heading, has_controls=False):
    number, fresh = state.get("step"), state.get("fresh")
    last = number == len(STEPS)
    # A presenter's clicker presses the buttons that have these keys.
    st.button("Back", "clicker-back", disabled=number == 1, on_click=go_to, args=(number - 1,))
    st.button("Next", "clicker-next", disabled=last, type="primary", on_click=go_to, args=(number + 1,))
    st.button("Fresh instance", icon=":material/casino:", on_click=state.another_fresh)

step = waiting.result("Preparing this step", (number, fresh), lambda _: lesson_step(number, fresh))
st.markdown(step.text)
with st.container(border=True):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**Predict:** {step.question}", width="content")
        guess = st.pills(
            "Your prediction",
            step.options,
            key=f"guess-{number}-{fresh}",
            label_visibility="collapsed",
            wrap=True,
        )
        revealed = st.toggle("Reveal", key=f"reveal-{number}-{fresh}")
    if revealed:
        verdict = (
            "The answer" if guess is None else "Right" if guess == step.answer else "Not quite. The answer"
        )
        st.markdown(f"**{verdict}: {step.answer}.** {literal(step.explanation)}")

shown = step.revealed if revealed and step.revealed is not None else step.exhibit
if isinstance(shown, Recording):
    components.player(shown)
else:
    height = (
        min(max(components.chart_room()[1] - 290, 300), 460) * components.growth()
    )  # what the vote leaves
    components.chart(shown, "Lesson figure", (number, fresh, revealed), height=round(height))
if last:
    shell.page_link("experiments", "Try it on your own data")
