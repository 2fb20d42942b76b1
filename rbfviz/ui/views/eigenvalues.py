"""The parts of the Eigenvalues page."""

from typing import Any, NamedTuple

import streamlit as st

from rbfviz.algorithms import label_of
from rbfviz.core.arrays import Ints
from rbfviz.figures.eigenvalues import Marks, eigenvalue_figure, spread_figure
from rbfviz.figures.sizes import sizes_figure
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import counted, number, shortened
from rbfviz.rbf.mapping import Selection
from rbfviz.studies import traits
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets
from rbfviz.ui.results import packers
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.views.shared import instance_list

_TRAITS_SHOWN = {"eigenvalue": ["eigenvalue"], "spread": ["per_bin", "spread"]}
_HEIGHT = 380


class Savings(NamedTuple):
    pair: list[str]  # of algorithms
    bins: Ints  # for each instance, how many fewer the first needs
    settings: str


def savings(dataset: Dataset) -> Savings | None:
    """Draws the choice of the two algorithms, which Compare shares. None if one of them has failed."""
    options = SETTINGS["rival"].options
    look: dict[str, Any] = {"width": 150, "label_visibility": "collapsed"}
    focus = widgets.select("focus", {"rbf": options["rbf"], **options}, **look)
    st.markdown("against", width="content")
    pair = [focus, widgets.select("rival", [name for name in options if name != focus], **look)]
    waiting.kernels()
    chosen = packers.pack_options(dataset, pair)
    runs = packers.runs(dataset, pair, chosen)
    if len(runs) < 2:
        return None
    return Savings(pair, runs[1].bins - runs[0].bins, packers.described(dataset, chosen, pair))


def boxed(dataset: Dataset) -> list[int]:
    return traits.inside(dataset, traits.read_box(state.get("box"))) if state.get("box") else []


def overview(dataset: Dataset, selection: Selection, position: int, saved: Savings | None) -> None:
    shown = _TRAITS_SHOWN[state.get("plane")]

    def choose(chart: Any) -> None:
        positions = [int(point["customdata"][0]) for point in chart.selection.points]
        if chart.selection.box and positions:
            state.put(box=traits.box_text(traits.box_around(dataset, positions, shown)))
        else:
            state.put(box="", instance=positions[0] + 1 if positions else state.get("instance"))

    marks = Marks(saved.bins if saved else None, boxed(dataset), can_drag=True)
    picked = None if state.get("box") else position
    if state.get("plane") == "eigenvalue":
        figure = eigenvalue_figure(dataset, selection, picked, _HEIGHT, marks)
    else:
        places = traits.values_of(dataset, "per_bin"), traits.values_of(dataset, "spread")
        figure = spread_figure(dataset, selection, picked, _HEIGHT, marks, places)
    components.chart(figure, "Eigenvalues", dataset.digest, on_pick=choose, selection_mode=("points", "box"))
    with st.container(horizontal=True, gap="medium"):
        for trait in shown:
            _range_slider(dataset, trait)


def _range_slider(dataset: Dataset, trait: str) -> None:
    """The box's edges, for a keyboard or a touch screen."""
    values, box = traits.values_of(dataset, trait), traits.read_box(state.get("box"))
    least, most = float(values.min()), float(values.max())
    if least == most:
        return

    def move(ends: tuple[float, float]) -> None:
        state.put(box=traits.box_text(box | {trait: (round(ends[0], 6), round(ends[1], 6))}))

    # The slider's steps are hundredths, so its ends are whole hundredths beyond the instances.
    least, most = int(least * 100) / 100, int(most * 100 + 1) / 100
    ends = tuple(min(max(end, least), most) for end in box.get(trait, (least, most)))
    tie = widgets.tied(f"range-{trait}-{least}-{most}", ends, move)
    st.slider(f"Select by {traits.TRAITS[trait].label.lower()}", least, most, step=0.01, **tie)


def selected(dataset: Dataset, saved: Savings | None) -> None:
    positions = boxed(dataset)
    st.markdown(f"**{len(positions):,} of {len(dataset):,} instances selected.** {tally(saved, positions)}")
    with st.container(horizontal=True):
        if dataset is datasets.current():  # generated stand-ins cannot become the dataset
            is_a_part = 0 < len(positions) < len(dataset)
            st.button("Use as the dataset", type="primary", on_click=datasets.narrow, disabled=not is_a_part)
        st.button("Clear the selection", on_click=state.put, kwargs={"box": ""})
    if saved:
        positions.sort(key=lambda at: -abs(saved.bins[at]))
    remarks = {
        at: _outcome(int(saved.bins[at])) if saved else counted(len(dataset[at]), "item") for at in positions
    }
    if remarks:
        instance_list.show(dataset, remarks, saved.pair if saved else (), 300)


def _outcome(saved: int) -> str:
    return f"{counted(abs(saved), 'bin')} {'fewer' if saved > 0 else 'more'}" if saved else "a tie"


def tally(saved: Savings | None, positions: list[int] | slice) -> str:
    if saved is None:
        return ""
    (focus, rival), bins = (literal(label_of(name)) for name in saved.pair), saved.bins[positions]
    return f"{focus} needs fewer bins than {rival} on {(bins > 0).sum():,}, and more on {(bins < 0).sum():,}."


def detail(dataset: Dataset, selection: Selection, position: int, saved: Savings | None) -> None:
    instance = dataset[position]
    chosen = ", in the validation set" if position in selection.chosen else ""
    st.markdown(f"**{literal(shortened(instance.name))}**: {counted(len(instance), 'item')}{chosen}")
    components.chart(sizes_figure(instance, 220), "Sizes of the instance")
    least, most = instance.written(instance.int_sizes.min()), instance.written(instance.int_sizes.max())
    mean = number(instance.total / len(instance))
    if state.get("plane") == "spread":
        capacity = instance.written(instance.int_capacity)
        _formula(
            rf"\text{{items a bin}} &= \frac{{{capacity}}}{{{mean}}} = {traits.items_a_bin(instance):,.2f}",
            rf"\text{{spread}} &= \frac{{{most} - {least}}}{{{mean}}} = {traits.spread(instance):,.2f}",
        )
    elif least == most:
        st.markdown(f"Every size is {least}, so there is no range to divide by, and the eigenvalue is 0.")
    else:
        _formula(
            r"\text{eigenvalue} &= \frac{\text{mean} - \min}{\max - \min}",
            rf"&= \frac{{{mean} - {least}}}{{{most} - {least}}} = {selection.eigenvalues[position]:.5f}",
        )
    instance_list.button("See it packed", position, saved.pair if saved else ())


def _formula(*lines: str) -> None:
    body = r" \\[0.6em] ".join(lines).replace(",", "{,}")  # a bare comma would be followed by a space
    st.latex(rf"\begin{{aligned}} {body} \end{{aligned}}")
