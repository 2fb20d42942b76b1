"""Pack by hand, against the algorithms."""

import streamlit as st

from rbfviz.algorithms import label_of
from rbfviz.figures.packings import Lane, packings_figure
from rbfviz.problem.words import counted
from rbfviz.scoring.standings import standings
from rbfviz.sources.surprises import SURPRISES
from rbfviz.teaching import game
from rbfviz.teaching.puzzles import fresh_puzzle
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.views.shared import packing_controls

controls = shell.open_page("play")
with controls:
    chosen = widgets.select("puzzle", width=280)
    if chosen == "mine":
        instance = datasets.current()[datasets.instance_picker(datasets.current())]
    elif chosen == "fresh":
        st.button("Another one", icon=":material/casino:", on_click=state.another_fresh)
if chosen == "fresh":
    fresh = state.get("fresh")
    instance = waiting.result(
        waiting.Task("puzzle", "Drawing a puzzle"), fresh, lambda _: fresh_puzzle(fresh)
    )
elif chosen in SURPRISES:
    instance = SURPRISES[chosen].instance
if not game.is_playable(instance):
    st.info(
        f"This instance is too large to pack by hand: the limit is {game.MAX_ITEMS} items. Choose another."
    )
    st.stop()

puzzle = waiting.result(
    waiting.Task("optimum", "Finding the optimum"), instance, lambda _: game.puzzle(instance)
)
with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown(
        f"Put the {counted(len(instance), 'item')} into as few bins of {instance.written(instance.int_capacity)} "
        "as you can: click an item and then a bin, or drag it.",
        width="stretch",
    )
    shows_rivals = st.toggle("Show how the algorithms do", key=f"rivals-{puzzle['id']}")
rivals = st.container()  # above the game, so that it comes up on the screen
hint = game.answer(instance, (st.session_state.get("game") or {}).get("hint"))
components.mount("game", data={"puzzle": puzzle, "hint": hint}, on_hint_change=lambda: None)
if not shows_rivals:
    st.stop()

width, window = components.chart_room()
height = max(300, window - 400)
algorithms, *surprise = rivals.tabs(
    ["The algorithms", "The surprise"] if chosen in SURPRISES else ["The algorithms"]
)
for tab in surprise:
    with tab:
        st.markdown(SURPRISES[chosen].why)
        lanes = [Lane.of(title, packing) for title, packing in SURPRISES[chosen].contrast().items()]
        components.chart(packings_figure(lanes, height=height, width=width), "The surprise", chosen)
with algorithms:
    inputs = (instance, state.get("seed"), state.get("draw"), puzzle["best"])
    packings, why = waiting.result(
        waiting.Task("packings", "Packing"), inputs, lambda _: game.rivals(*inputs)
    )
    st.markdown(f"**{standings({label_of(each): each.bin_count for each in packings})}** {why}")
    lanes = [Lane.of(label_of(each), each) for each in packings]
    components.chart(packings_figure(lanes, height=height, width=width), "The algorithms", puzzle["id"])
    st.caption(packing_controls.spelt_out(game.RIVALS))
    widgets.select("draw", width=220)
