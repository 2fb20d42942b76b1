"""The parts of the Map page."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from rbfviz.algorithms import label_of
from rbfviz.figures.why import why_figure
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted, number, shortened
from rbfviz.recordings.slack_map import map_picture
from rbfviz.sources.generate import UNIFORM
from rbfviz.studies import map_words
from rbfviz.studies.slack_map import CAPACITY, INSTANCES, OMEGA, Cell, SlackMap, typical
from rbfviz.studies.whereabouts import Whereabouts
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import datasets, generated_data
from rbfviz.ui.results import packers, slack_map
from rbfviz.ui.results.slack_map import Match
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.settings.offer import on_offer

_FAMILY_INSTANCES = 100
_OMEGA_STEP = 0.05  # coarser than elsewhere, so that a class shares a few maps


def match_of(names: Sequence[str], dataset: Dataset) -> Match:
    """The map's ω is not learned, since that would tie it to one dataset."""
    options = packers.pack_options(dataset, [name for name in names if name != "rbf"])
    omega = OMEGA if options.omega is None else options.omega
    return Match([*map(on_offer, names)], replace(options, omega=omega, seed=state.get("map_seed")))


def omega_slider(match: Match) -> bool:
    """Whether there is one: only RBF has an ω."""
    if uses_omega := any("omega" in each.uses for each in match.sides):
        tie = widgets.tied("omega", match.options.omega, lambda omega: state.put(omega=omega))
        label = "**ω**, the most slack that RBF allows, as a share of the smallest size left"
        st.slider(label, 0.0, 1.0, step=_OMEGA_STEP, help=SETTINGS["omega"].about, **tie)
    return uses_omega


def show_map(found: SlackMap, places: Whereabouts, chosen: Cell, height: int) -> None:
    def choose(sent: Any) -> None:
        with suppress(ValueError):
            state.put(map_cell=SETTINGS["map_cell"].parse(str(sent.get("cell"))), map_instance=0)

    data = {"picture": map_picture(found, places).json, "chosen": chosen, "height": state.grown(height)}
    on_cell = state.callback("slack_map", choose)
    components.mount("slack_map", styles=("slack_map.css",), data=data, on_cell_change=on_cell)


def own_data(match: Match, found: SlackMap, dataset: Dataset, places: Whereabouts) -> None:
    """What the map expects on the visitor's instances, and what packing them gives."""
    is_known = found.is_packed[places.rows].all()
    expected = map_words.expectation(found, places) if is_known else "Its cells are not packed yet."
    heading = f"● Your data: {shortened(dataset.name, 30)}, {counted(len(dataset), 'instance')}."
    text = f"**{literal(heading)}** {literal(expected)} {literal(map_words.caution(places))}"
    place = st.empty()
    if bins := slack_map.measured(match, dataset):
        text += f" **Measured:** {literal(map_words.outcome(found.label, found.against_label, *bins))}"
    place.markdown(text)


def show_cell(match: Match, cell: Cell, height: int, width: int) -> None:
    """One of the cell's instances packed both ways, and why they differ."""
    if (packings := slack_map.cell_packings(match, cell)) is None:
        return
    bins, against_bins = (np.array([each.bin_count for each in side]) for side in packings)
    outcome = map_words.outcome(match.sides[0].label, match.sides[1].label, bins, against_bins)
    sizes = f"▢ Sizes {number(cell.shape.low)} to {number(cell.shape.high)}, in bins of {number(CAPACITY)}"
    st.markdown(f"**{sizes}; {INSTANCES} instances.** {literal(outcome)}")
    picture = st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        names = {
            at: f"Instance {at}: {ours} against {theirs}"
            for at, (ours, theirs) in enumerate(zip(bins, against_bins, strict=True), 1)
        }
        shown = state.get("map_instance") or typical(against_bins - bins) + 1
        look: dict[str, Any] = {"label_visibility": "collapsed", "width": 225}
        widgets.listbox(
            "map_instance", "Instance", names, shown, lambda at: state.put(map_instance=at), **look
        )
        _family_buttons(cell, match.options.seed)
    sides = [(label_of(side[shown - 1]), side[shown - 1]) for side in packings]
    with picture:
        components.chart(why_figure(sides, height, width, with_bins=True), "Packed both ways")


def _family_buttons(cell: Cell, seed: int) -> None:
    about = f"Makes {_FAMILY_INSTANCES} instances with these sizes the dataset of every page."
    uses = st.button("Use as dataset", help=about)
    trains = st.button("Train on it", help=f"{about} Then opens Training.", type="primary")
    if not (uses or trains):
        return
    try:
        datasets.adopt("generated", *generated_data.generated(UNIFORM, _FAMILY_INSTANCES, seed, cell.shape))
    except InputError as error:
        st.error(f"{sentence(str(error))} Your current dataset is unchanged.")
        return
    if trains:
        st.switch_page(shell.PAGES["training"].script)
    st.rerun()


def notes(match: Match, found: SlackMap, is_whole: bool) -> None:
    if is_whole:
        st.markdown(literal(map_words.overview(found)))
    rules = " ".join(f"**{literal(each.label)}:** {each.rule}." for each in match.sides)
    trained = " Policy has trained on your data." if match.options.policy else ""
    settings = literal(map_words.settings(match.sides, match.options))
    st.caption(f"{map_words.METHOD} {rules}{trained} Settings: {settings}.")
    with components.footer():
        widgets.number("map_seed", width=150)
        if is_whole:
            components.table_downloads("The cells", "map", found.table)
