"""The parts of the Packings page."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from rbfviz.algorithms import PackOptions, label_of, pack
from rbfviz.figures import packings as drawing
from rbfviz.figures.lanes import MAX_BINS, MAX_ITEMS
from rbfviz.figures.why import why_figure
from rbfviz.formats import exports
from rbfviz.prices.packing import COARSENED
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import listed, shortened
from rbfviz.scoring.optima import known_optima
from rbfviz.scoring.standings import standings
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.results import packers

_NARROW_BIN = 28  # in pixels; narrower ones get a slider to zoom in with
_MOST_SLIDER_BINS = 3_000
_MOST_TRIED_ITEMS = 20_000  # in the search for an instance to open on
_MOST_EXCEL_ROWS = 250_000  # more would take longer to write than a browser waits


def opening_instance(dataset: Dataset) -> list[int]:
    """Until the visitor chooses: the smallest instance, if any, on which slack helps or hurts."""

    def search(_: object) -> list[int]:
        by_size = np.argsort([len(instance) for instance in dataset], kind="stable")
        affordable = np.cumsum([len(dataset[at]) for at in by_size]) <= _MOST_TRIED_ITEMS
        for at in by_size[affordable].tolist():
            if pack(dataset[at], "pretrained").bin_count != pack(dataset[at], "mbs-prime").bin_count:
                return [at]
        return []

    if state.get("instance") or len(dataset) == 1:
        return []
    return waiting.result(waiting.Task("opening-instance", "Choosing an instance"), dataset.digest, search)


def most_different(dataset: Dataset, names: Sequence[str], options: PackOptions) -> None:
    """On request, buttons for the instances on which the algorithms' numbers of bins are furthest apart."""
    if len(dataset) < 2 or len(names) < 2:
        return
    row, request = st.container(horizontal=True, vertical_alignment="center"), f"differences-{dataset.digest}"
    row.button("Where do they differ most?", on_click=st.session_state.update, args=({request: "asked"},))
    if request not in st.session_state:
        return
    bins = np.array([run.bins for run in packers.runs(dataset, names, options)])
    spread = np.ptp(bins, axis=0)
    # Of equal differences, the one among the fewest bins is the easiest to see.
    top = [at for at in np.lexsort((bins.min(axis=0), -spread))[:4].tolist() if spread[at] > 0]
    if top and st.session_state[request] == "asked":
        state.put(instance=top[0] + 1)
        st.session_state[request] = "shown"
        st.rerun()
    row.markdown("Furthest apart:" if top else "Nowhere: they tie on every instance.", width="content")
    for at in top:
        label = f"{literal(shortened(dataset[at].name, 20))} ({bins[:, at].min():,} to {bins[:, at].max():,})"
        row.button(label, f"differs-{at}", type="tertiary", on_click=state.put, kwargs={"instance": at + 1})


def verdict(instance: Instance, packings: Mapping[str, Packing], best: Packing | None) -> str:
    """How each algorithm stands, and what is known of the optimum."""
    known = known_optima([instance])
    lower = int(known.lower[0])
    fewest = min(packings.values(), key=lambda packing: packing.bin_count)
    upper = min(int(known.upper[0]), fewest.bin_count)
    optimum = f"{lower:,} (proven)" if lower == upper else f"between {lower:,} and {upper:,}"
    reason = best.proof if best is not None and best.proven_bound == lower else ""
    results = standings({label_of(each): each.bin_count for each in packings.values()})
    return f"**{literal(results)}** The optimum is {optimum}. {literal(f'{reason} {fewest.caveat}')}"


def bins(packings: Mapping[str, Packing]) -> None:
    lanes = [drawing.Lane.of(label_of(packing), packing) for packing in packings.values()]
    most, bound = max(lane.bin_count for lane in lanes), next(iter(packings.values())).lower_bound
    last = min(state.get("last_bin"), most)
    window = (min(state.get("first_bin"), last), last)
    width, height = components.chart_room()
    height -= 150 if state.get("projector") else 280  # for the heading, the controls and the verdict
    figure = drawing.packings_figure(lanes, bound, window, height, width)
    components.chart(figure, "Packings", (lanes[0].instance.digest, window))
    if most > _MOST_SLIDER_BINS:
        with st.container(horizontal=True):
            widgets.one_of("first_bin", last, width=160)
            widgets.one_of("last_bin", most, width=160)
    elif most * _NARROW_BIN > width or (most > 1 and window != (1, most)):
        tie = widgets.tied(
            f"window-{most}", window, lambda ends: state.put(first_bin=ends[0], last_bin=ends[1])
        )
        st.slider("Bins shown: narrow this to see the sizes", 1, most, **tie)
    if drawing.is_summarised(lanes, *window):
        st.caption(
            f"Drawn in summary, as means of bins. Items appear with at most {MAX_BINS} bins and "
            f"{MAX_ITEMS:,} items in view."
        )
    if cut_short := [label_of(each) for each in packings.values() if each.work_limit_hit]:
        st.warning(f"{listed(cut_short)} hit the work limit, so not every choice was looked at.")
    if coarse := [label_of(each) for each in packings.values() if each.coarsened]:
        st.caption(f"{listed(coarse)} {COARSENED}")


def why(packings: Mapping[str, Packing]) -> None:
    """Two of the packings side by side: at first the first, against MBS′ if that is shown."""
    if len(packings) < 2:
        return
    labels = {name: label_of(packing) for name, packing in packings.items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header("Why: where the waste goes", anchor=False, width="content")
        look: dict[str, Any] = {"width": 160, "label_visibility": "collapsed"}
        first = widgets.select("why", labels, **look)
        st.markdown("against", width="content")
        second = widgets.select(
            "why_against", {name: labels[name] for name in labels if name != first}, **look
        )
    sides = [(labels[name], packings[name]) for name in (first, second)]
    components.chart(why_figure(sides, 380, components.chart_room()[0]), "Why")


def downloads(instance: Instance, packings: Mapping[str, Packing]) -> None:
    every = list(packings.values())
    kinds = ("CSV", "Excel") if len(instance) * len(every) <= _MOST_EXCEL_ROWS else ("CSV",)
    with st.container(horizontal=True, vertical_alignment="center"):
        components.table_downloads(
            "Packings", "packings", partial(exports.packings_table, every, by_bin=True), kinds
        )
        components.download("JSON", "packings.json", lambda: exports.packings_to_json(every))
        components.download(
            "The instance (BPP)", f"{instance.name}.BPP", lambda: exports.instance_to_bpp(instance)
        )
