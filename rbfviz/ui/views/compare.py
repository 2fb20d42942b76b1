"""The parts of the Compare page."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from rbfviz.algorithms import ALGORITHMS
from rbfviz.figures.radar import radar_figure
from rbfviz.figures.wins import bins_figure, by_instance_figure, tally_figure
from rbfviz.prices.packing import COARSENED
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import listed
from rbfviz.scoring.batch import Run
from rbfviz.scoring.metrics import radar_groups
from rbfviz.scoring.optima import Optima
from rbfviz.scoring.standings import standings
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.results.look_alikes import FEW
from rbfviz.ui.views.shared import packing_controls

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
_HEIGHT = 380


def measures(dataset: Dataset, runs: Sequence[Run], optima: Optima, metrics: pd.DataFrame) -> None:
    if len(dataset) == 1:
        bins = {_label(run): int(run.bins[0]) for run in runs}
        st.markdown(f"**{standings(bins)}** The optimum is {optima.describe(0)}.")
        metrics = metrics[["Algorithm", "Bins", "CR", "Gap %", "Time (ms)"]]  # the rest count instances
    else:
        st.markdown(f"{_leaders(metrics, len(dataset))} {optima.summary()}")
    shown = metrics.dropna(axis="columns", how="all").rename(
        columns={key: _COLUMNS[key][0] for key in _COLUMNS}
    )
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
    return f"**{who} the most optima: {most:,} of {instances:,}.**"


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
    return f"{listed(ALGORITHMS[name].label for name in agents)} first trained on {seen}; the times leave that out."


def charts(dataset: Dataset, runs: Sequence[Run], optima: Optima) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        (_all_bins if len(dataset) < FEW else _radar)(dataset, runs, optima)
    if len(runs) == 1:
        return
    names = [run.algorithm for run in runs]
    # A rule of the student's own is what they came to judge; otherwise the paper's is.
    champion = runs[
        names.index(
            next(name for name in ("my-policy", "my-slack", "my-fit", "rbf", names[-1]) if name in names)
        )
    ]
    label = _label(champion)
    saved = {run.algorithm: run.bins - champion.bins for run in runs if run is not champion}
    with right:
        st.markdown(f"**{label} against each of the others.** Fewer bins win.")
        by_label = {ALGORITHMS[name].label: each for name, each in saved.items()}
        components.chart(tally_figure(label, by_label, _HEIGHT), "Wins and losses")
    if len(dataset) == 1:
        return
    rival = widgets.select("rival", among=list(saved), width=260)
    if saved[rival].any():
        figure = by_instance_figure(dataset, label, ALGORITHMS[rival].label, saved[rival])
        components.chart(figure, "Wins and losses by instance")
    else:
        st.markdown(f"{label} and {ALGORITHMS[rival].label} tie on every instance.")


def _all_bins(_: Dataset, runs: Sequence[Run], optima: Optima) -> None:
    line = "the optimum" if optima.known.all() else "a lower bound"
    st.markdown(f"**Bins used in all.** The dashed line is {line}.")
    bins = {_label(run): int(run.bins.sum()) for run in runs}
    components.chart(bins_figure(bins, int(optima.lower.sum()), _HEIGHT), "Bins used")


def _radar(dataset: Dataset, runs: Sequence[Run], optima: Optima) -> None:
    kind, groups = waiting.result("Grouping the instances", dataset.digest, lambda _: radar_groups(dataset))
    st.markdown(f"**Share of optima found in each {kind}.** Further out is better.")
    found = {run.algorithm: [(run.bins == optima.lower)[at].sum() for at in groups.values()] for run in runs}
    sizes = {name: len(at) for name, at in groups.items()}
    components.chart(radar_figure(sizes, found, _HEIGHT), "Radar of optima")


def _label(run: Run) -> str:
    return ALGORITHMS[run.algorithm].label
