"""A marked exercise on screen."""

import streamlit as st

from rbfviz.teaching.practice import MAX_VARIANT, exercise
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
