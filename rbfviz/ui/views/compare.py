"""The parts of the Compare page."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from rbfviz.algorithms import label_of
from rbfviz.figures.wins import SIGNS, bins_figure, tally_figure
from rbfviz.formats.exports import table_to_latex
from rbfviz.prices.packing import COARSENED
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import counted, listed
from rbfviz.scoring.batch import Run
from rbfviz.scoring.optima import Optima
from rbfviz.scoring.standings import standings
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.settings.offer import on_offer
from rbfviz.ui.views.shared import instance_list, packing_controls

# Each measure's title on the page, with plain words before the paper's letters, and its format.
_COLUMNS = {
    "FSOL": ("Optima found (FSOL)", ","),
    "FSOL at most": ("At most", ","),
    "RT %": ("Share, % (RT)", ".1f"),
    "Bins": ("Bins", ","),
    "CR": ("Ratio (CR)", ".4f"),
    "Gap %": ("Gap, %", ".2f"),
    "IMP %": ("RBF's gain, % (IMP)", "+.1f"),
    "Time (ms)": ("Time, ms", ".2f"),
}
_HEIGHT = 390


def headline(dataset: Dataset, runs: Sequence[Run], optima: Optima, metrics: pd.DataFrame) -> str:
    if len(dataset) > 1:
        return f"{_leaders(metrics, len(dataset))} {optima.summary()}"
    bins = {_label(run): int(run.bins[0]) for run in runs}
    return f"**{literal(standings(bins))}** The optimum is {optima.describe(0)}."


def _as_shown(metrics: pd.DataFrame, instances: int) -> pd.DataFrame:
    if instances == 1:
        metrics = metrics[["Algorithm", "Bins", "CR", "Gap %", "Time (ms)"]]  # the rest count instances
    return metrics.dropna(axis="columns", how="all").rename(
        columns={key: _COLUMNS[key][0] for key in _COLUMNS}
    )


def latex(dataset: Dataset, metrics: pd.DataFrame) -> bytes:
    """With the page's titles and decimals, as it is for a report. The other downloads have every digit."""
    shown = _as_shown(metrics, len(dataset))
    for title, form in _COLUMNS.values():
        if title in shown:
            shown[title] = [
                None if pd.isna(cell) else format(cell, form).replace("-", "−") for cell in shown[title]
            ]
    return table_to_latex(shown)


def measures(dataset: Dataset, runs: Sequence[Run], metrics: pd.DataFrame) -> None:
    shown = _as_shown(metrics, len(dataset))
    components.text_table(shown, "Measures of each algorithm", dict(_COLUMNS.values()))

    notes = [f"The ratio is bins over the {state.get('divide')}, and the gap is the excess."]
    if len(dataset) > 1:
        notes.append("Both are means. An optimum is found when no packing can have fewer bins.")
    if _COLUMNS["IMP %"][0] in shown:
        notes.append("RBF's gain is how many more optima it finds than that row.")
    if "FSOL at most" in metrics:
        notes.append(
            "Only what is certain counts. “At most” adds the packings that equal the best one known."
        )
    if hits := [f"{_label(run)} on {run.work_limit_hits:,}" for run in runs if run.work_limit_hits]:
        notes.append(f"Some instances hit the work limit: {', '.join(hits)}.")
    if coarse := [f"{_label(run)} (on {run.coarsened:,})" for run in runs if run.coarsened]:
        notes.append(f"{listed(coarse)} {COARSENED}")
    st.caption(" ".join(notes))


def _leaders(metrics: pd.DataFrame, instances: int) -> str:
    most = metrics["FSOL"].max()
    leaders = metrics["Algorithm"][metrics["FSOL"] == most].tolist()
    if most == 0 or len(metrics) == 1:
        return ""
    who = f"{listed(leaders)} tie for" if len(leaders) > 1 else f"{leaders[0]} finds"
    return f"**{literal(who)} the most optima: {most:,} of {instances:,}.**"


def trained_on(dataset: Dataset, names: Sequence[str]) -> str:
    """An agent that has seen the instances has a head start, which a comparison must own up to."""
    agents = packing_controls.trained_here(names)
    if not agents:
        return ""
    seen = (
        "this very instance"
        if len(dataset) == 1
        else f"{min(state.get('k'), len(dataset))} of these instances"
    )
    return f"{listed(map(label_of, agents))} first trained on {seen}; the times leave that out."


def picture(dataset: Dataset, runs: Sequence[Run], optima: Optima) -> None:
    """Wins, ties and losses. They say little of one instance or one algorithm, which get their bins instead."""
    if len(dataset) > 1 and len(runs) > 1:
        _wins(dataset, {run.algorithm: run.bins for run in runs})
        return
    line = "the optimum" if optima.known.all() else "a lower bound"
    st.markdown(f"Bins used in all. The dashed line is {line}.")
    bins = {_label(run): int(run.bins.sum()) for run in runs}
    components.chart(bins_figure(bins, int(optima.lower.sum()), _height(len(runs))), "Bins used")
    if len(dataset) == 1:
        instance_list.button("See it packed", 0)


def _wins(dataset: Dataset, bins: dict[str, np.ndarray]) -> None:
    left, right = st.columns([5, 3], gap="medium")
    with left.container(horizontal=True, vertical_alignment="bottom"):
        labels = {name: label_of(name) for name in (_first_in_focus(list(bins)), *bins)}
        focus = widgets.select("focus", labels, width=200)
        st.caption("Fewer bins win. Click a bar to see its instances.")
    rivals = [name for name in bins if name != focus]
    with right.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        rival, outcome = widgets.select("rival", among=rivals), widgets.segments("outcome")

    def choose(chart: Any) -> None:
        for point in chart.selection.points[:1]:
            place, clicked = point["customdata"]
            state.put(rival=rivals[place], outcome=clicked)

    with left:
        by_label = {label_of(name): bins[name] - bins[focus] for name in rivals}
        figure = tally_figure(label_of(focus), by_label, _height(len(rivals)), (label_of(rival), outcome))
        components.chart(figure, "Wins and losses", on_pick=choose, selection_mode="points")
    with right:
        saved = bins[rival] - bins[focus]
        order = np.lexsort(
            (bins[focus], -np.abs(saved))
        ).tolist()  # the largest difference in the fewest bins
        remarks = {
            at: f"{bins[focus][at]:,} against {counted(bins[rival][at], 'bin')}"
            for at in order
            if np.sign(saved[at]) == SIGNS[outcome]
        }
        who = literal(f"{label_of(focus)} {outcome} against {label_of(rival)}")
        st.markdown(f"**{who} on {len(remarks):,} of {len(dataset):,}.**")
        if remarks:
            instance_list.show(dataset, remarks, [focus, rival], _HEIGHT - 45)


def _first_in_focus(names: list[str]) -> str:
    """An algorithm of the visitor's own is what they came to judge; otherwise the paper's is."""
    plug_ins = [name for name in names if on_offer(name).family == "own"]
    preferred = (*plug_ins, "my-policy", "my-slack", "my-fit", "rbf", names[-1])
    return next(name for name in preferred if name in names)


def _height(bars: int) -> int:
    return min(120 + 60 * bars, max(_HEIGHT, 120 + 24 * bars))


def _label(run: Run) -> str:
    return label_of(run.algorithm)
