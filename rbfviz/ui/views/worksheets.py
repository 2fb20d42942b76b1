"""The exercises as worksheets. Their seed gives away the key, so it is no setting: settings travel in links."""

import secrets
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.problem.limits import MAX_SEED
from rbfviz.teaching.practice import EXERCISES
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from rbfviz.ui.base import components, presenter, state, widgets
from rbfviz.ui.settings import parse_settings

_HARD_TO_GUESS = 10**6  # the smallest such seed


def _new_seed() -> int:
    return _HARD_TO_GUESS + secrets.randbelow(MAX_SEED - _HARD_TO_GUESS)


@dataclass
class _Sheets:
    seed: int = field(default_factory=_new_seed)
    is_from_link: bool = False
    is_settled: bool = False  # once the browser has said which seed it had before a reload


def _use(seed: int) -> None:
    sheets = state.part(_Sheets)
    sheets.seed, sheets.is_settled = seed, True


def take_seed_from_link() -> None:
    """A link that opens on the worksheets and names a seed shows that seed's sheets."""
    linked, _ = parse_settings(st.query_params.to_dict())
    if not state.visitor().link_read and linked["practice"] == "paper" and linked["seed"]:
        sheets = state.part(_Sheets)
        sheets.seed, sheets.is_from_link = linked["seed"], True


def show(controls: DeltaGenerator) -> None:
    seed = state.part(_Sheets).seed
    with controls:
        variants = widgets.number("variants", width=140)
        names = widgets.several("sheet", placeholder=f"All {len(EXERCISES)}", width=400)
        about = "The same seed gives the same sheets. The key names it; no sheet or link does."
        tie = widgets.tied("sheet-seed", seed, _use)
        st.number_input("Seed", 0, MAX_SEED, help=about, width=state.grown(120), **tie)
        st.button("New set", on_click=lambda: _use(_new_seed()))
    with st.container(key="hidden-sheet-seed"):
        _keep_seed_in_the_tab()
    _show_files(Order(variants, seed, names or tuple(EXERCISES)), with_answers=presenter.is_presenter())


def _keep_seed_in_the_tab() -> None:
    """Or a reload between two downloads would give the key of other sheets."""
    sheets, linked = state.part(_Sheets), state.get("seed")

    def restore(sent: dict) -> None:
        earlier = sent.get("earlier") or {}
        is_another_link = sheets.is_from_link and earlier.get("linked") != linked
        is_a_seed = isinstance(earlier.get("seed"), int) and 0 <= earlier["seed"] <= MAX_SEED
        _use(earlier["seed"] if is_a_seed and not (sheets.is_settled or is_another_link) else sheets.seed)

    components.mount(
        "practice/sheet_seed",
        styles=(),
        data={"now": {"seed": sheets.seed, "linked": linked}, "isSettled": sheets.is_settled},
        on_earlier_change=state.callback("practice_sheet_seed", restore),
    )


def _show_files(order: Order, with_answers: bool) -> None:
    files = {name: file for name, file in FILES.items() if with_answers or not file.holds_answers}
    with components.footer():
        for name, file in files.items():
            components.download(file.label, name, partial(_whole, name, order))
    if not with_answers:
        st.caption(
            "Print the worksheets from your browser. Variant 1 is below. Only the presenter gets the key."
        )
    elif order.seed < _HARD_TO_GUESS or order.seed == state.get("seed"):
        st.warning(
            f"A student who guesses the seed {order.seed}, or finds it in a link, can make this key. "
            "For a test, press **New set**."
        )
    else:
        st.caption(
            "Print from your browser, or import the XML into Moodle. Variant 1 is below. "
            "Download the key with its sheets: a link or a later visit gives a new set."
        )
    previews = [name for name in files if name.endswith(".html")]
    for column, name in zip(st.columns(len(previews)), previews, strict=True):
        column.iframe(_whole(name, replace(order, variants=1)), height=470, alt=FILES[name].label)


def _whole(file: str, order: Order) -> str:
    return "".join(FILES[file].write(order))
