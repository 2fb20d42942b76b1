"""The guided lesson: predict, then reveal."""

import streamlit as st

from rbfviz.recordings import Recording
from rbfviz.teaching.lesson import STEPS, lesson_step
from rbfviz.ui import components, shell, solving, state, waiting
from rbfviz.ui.text import literal

shell.open_page(
    "lesson", lambda: f"{state.get('step')} of {len(STEPS)}: {list(STEPS)[state.get('step') - 1]}", False
)
number, fresh = state.get("step"), state.get("fresh")
text, question = st.container(), st.container(border=True)
exhibit = st.container()
with st.container(horizontal=True):
    st.button("Back", disabled=number == 1, on_click=state.put, kwargs={"step": number - 1, "fresh": 0})
    last = number == len(STEPS)
    st.button(
        "Next", disabled=last, type="primary", on_click=state.put, kwargs={"step": number + 1, "fresh": 0}
    )
    st.button("A fresh instance", icon=":material/casino:", on_click=state.another_fresh)
    if last:
        shell.page_link("experiments", "Try it on your own data")

with text:
    work = solving.once_compiled(lambda _: lesson_step(number, fresh))
    step = waiting.result("Preparing this step", (number, fresh), work)
    st.markdown(step.text)
with question:
    st.markdown(f"**Predict:** {step.question}")
    with st.container(horizontal=True, vertical_alignment="center"):
        guess = st.pills(
            "Your prediction", step.options, key=f"guess-{number}-{fresh}", label_visibility="collapsed"
        )
        revealed = st.toggle("Reveal", key=f"reveal-{number}-{fresh}")
    if revealed:
        verdict = (
            "The answer" if guess is None else "Right" if guess == step.answer else "Not quite. The answer"
        )
        st.markdown(f"**{verdict}: {step.answer}.** {literal(step.explanation)}")
with exhibit:
    shown = step.revealed if revealed and step.revealed is not None else step.exhibit
    if isinstance(shown, Recording):
        components.player(shown)
    else:
        components.chart(shown, "Lesson figure", (number, fresh, revealed))
