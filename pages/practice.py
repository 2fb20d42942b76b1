"""Marked exercises, and the same ones as worksheets."""

from dataclasses import replace
from functools import partial

import streamlit as st

from rbfviz.teaching.practice import EXERCISES, MAX_VARIANT, exercise
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.base.text import literal


def heading() -> str:
    if state.get("practice") == "paper":
        return "Practice on paper"
    return f"Practice: {EXERCISES[state.get('exercise')].title}"


def next_variant() -> None:
    state.put(variant=state.get("variant") % MAX_VARIANT + 1)


def on_screen() -> None:
    with controls:
        name = widgets.select("exercise", width=250)
        widgets.number("variant", width=140)
    key = name, state.get("seed"), state.get("variant")
    chosen = exercise(*key)
    st.markdown(f"**{literal(chosen.given)}** {literal(chosen.rule)}")
    components.mount(
        "practice/exercise",
        styles=("controls.css", "game.css", "player.css", "practice/exercise.css"),
        data={"id": "/".join(map(str, key)), "json": chosen.json},
        on_another_change=next_variant,
    )


def whole(file: str, order: Order) -> str:
    return "".join(FILES[file].write(order))


def on_paper() -> None:
    with controls:
        widgets.number("variants", width=140)
        names = widgets.several("sheet", placeholder=f"All {len(EXERCISES)}", width=480)
    order = Order(state.get("variants"), state.get("seed"), names or tuple(EXERCISES))
    with components.footer():
        for name, file in FILES.items():
            components.download(file.label, name, partial(whole, name, order))
    st.caption(
        "Print the worksheets and the key from your browser, or import the XML into Moodle. Variant 1 is below. "
        "Anyone who knows the seed can see the answers here, so before a test, change the seed in the menu."
    )
    for column, name in zip(st.columns(2), ("worksheets.html", "answer-key.html"), strict=True):
        column.iframe(whole(name, replace(order, variants=1)), height=470, alt=FILES[name].label)


controls = shell.open_page("practice", heading)
with controls:
    place = widgets.segments("practice")
if place == "screen":
    on_screen()
else:
    on_paper()
