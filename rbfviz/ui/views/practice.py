"""A marked exercise on screen, and the same exercises as worksheets."""

from dataclasses import replace
from functools import partial

import streamlit as st

from rbfviz.teaching.practice import MAX_VARIANT, exercise
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from rbfviz.ui.base import components, state
from rbfviz.ui.base.text import literal


def show_exercise(name: str) -> None:
    key = name, state.get("seed"), state.get("variant")
    chosen = exercise(*key)
    st.container(key="exercise-rule").markdown(f"**{literal(chosen.given)}** {literal(chosen.rule)}")
    components.mount(
        "practice/exercise",
        styles=("controls.css", "game.css", "player.css", "practice/exercise.css"),
        data={"id": "/".join(map(str, key)), "json": chosen.json},
        on_another_change=_next_variant,
    )


def _next_variant() -> None:
    state.put(variant=state.get("variant") % MAX_VARIANT + 1)


def show_worksheets(order: Order, with_answers: bool) -> None:
    files = {name: file for name, file in FILES.items() if with_answers or not file.holds_answers}
    with components.footer():
        for name, file in files.items():
            components.download(file.label, name, partial(_whole, name, order))
    if with_answers:
        st.caption(
            "Print the worksheets and the key from your browser, or import the XML into Moodle. Variant 1 is below. "
            "Anyone who knows the seed can see the model answers, so before a test, change the seed in the menu."
        )
    else:
        st.caption(
            "Print the worksheets from your browser. Variant 1 is below. Only the presenter gets the key."
        )
    previews = [name for name in files if name.endswith(".html")]
    for column, name in zip(st.columns(len(previews)), previews, strict=True):
        column.iframe(_whole(name, replace(order, variants=1)), height=470, alt=FILES[name].label)


def _whole(file: str, order: Order) -> str:
    return "".join(FILES[file].write(order))
