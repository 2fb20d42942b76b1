"""The parts of the Experiments page."""

from collections.abc import Hashable
from dataclasses import fields
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from rbfviz.figures.curves import curves_figure
from rbfviz.figures.differences import differences_figure
from rbfviz.figures.landscape import landscape_figure
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import counted, listed, shortened
from rbfviz.rbf.parameters import Parameters, TrainingParameters
from rbfviz.rbf.yardstick import FIXED_EPSILON
from rbfviz.scoring.optima import Optima
from rbfviz.studies.contest import STAND_INS, Contest, Plan, contest_so_far
from rbfviz.studies.controls import against_average_weight
from rbfviz.studies.landscape import OMEGAS, Landscape, best_in_words, landscape_so_far
from rbfviz.studies.statistics import FEWEST_INSTANCES
from rbfviz.studies.sweeps import in_plain_words
from rbfviz.ui.base import components, state, waiting
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets
from rbfviz.ui.results import solving

_FORMATS = {
    "Mean ω": ".2f",
    "Tuning packings": ",.0f",
    "Optima found": ".1f",
    "± over seeds": ".1f",
    "Bins": ",.1f",
    **dict.fromkeys(("Difference", "95% from", "95% to"), "+.1f"),
}
_TERMS = (
    "MBS′ (minimum bin slack) fills one bin at a time, as fully as it can. RBF (the Reinforced Bin Packing "
    "Framework) lets it settle for a bin with a little room left: the slack, at most ω × the smallest size."
)
_METHODS = (
    "The average-weight rule learns nothing: each bin takes the fullest subset whose mean size is no less than "
    "that of the items left. A policy chooses each bin's slack, and prices say what each size is worth."
)


def show_landscape(dataset: Dataset, parameters: TrainingParameters, seeds: list[int]) -> None:
    st.markdown(f"What would every ω have done? {_TERMS}")
    work = partial(landscape_so_far, dataset, parameters, seeds)
    with st.container():
        landscape, _ = waiting.so_far(
            waiting.Task("landscape", "Packing with every ω"), (dataset.digest, parameters, *seeds), work
        )
    bins, learned, control = landscape
    totals = bins.sum(axis=2)
    agent = "" if learned is None else f" The agent learned ω = {learned:g}."
    if control is not None:
        agent += f" The average-weight rule, which learns nothing, needs {counted(control, 'bin')}."
    st.info(f"**{best_in_words(totals)}{agent}**")
    charts = st.container()
    with st.container():
        optima = solving.optima(dataset).tightened(bins.min(axis=(0, 1)))
    found = (bins == optima.lower).sum(axis=2)
    with charts:
        if len(dataset) > 1:
            sides = ((found, f"Optima found, of {len(dataset):,}"), (totals, "Bins used"))
            for column, (values, title) in zip(st.columns(2, gap="medium"), sides, strict=True):
                with column:
                    components.chart(
                        landscape_figure(OMEGAS, values, title, learned), f"{title} against omega"
                    )
        _one_instance(dataset, landscape, optima)
    done = seeds[: bins.shape[1]]
    st.caption(
        f"One pass, means over {counted(len(done), 'seed')}. {optima.summary()} {_in_force(parameters)}"
    )
    rows = {"ω": np.repeat(OMEGAS, len(done)), "Seed": done * len(OMEGAS)}
    table = pd.DataFrame(rows | {"Optima found": found.ravel(), "Bins": totals.ravel()})
    components.table_downloads("The landscape", "landscape", lambda: table)


def _one_instance(dataset: Dataset, landscape: Landscape, optima: Optima) -> None:
    at, bins = 0, landscape.bins
    if len(dataset) > 1:  # it opens on where ω matters most, by the first seed so that the choice stays put
        at = datasets.instance_picker(dataset, default=int(np.ptp(bins[:, 0], axis=0).argmax()))
    st.markdown(f"The optimum of **{literal(shortened(dataset[at].name))}** is {optima.describe(at)}.")
    optimum = int(optima.lower[at]) if optima.known[at] else None
    figure = landscape_figure(OMEGAS, bins[:, :, at], "Bins used", landscape.learned, optimum, 270)
    components.chart(figure, "One instance against omega")


def show_contest(
    dataset: Dataset, about: str, plan: Plan, seeds: list[int], agents: list[Parameters], key: Hashable
) -> None:
    """`agents` and `key` hold all that the plan depends on."""
    intro = st.empty()
    intro.markdown(about)
    work = partial(contest_so_far, dataset, plan, seeds)
    with st.container():
        contest, whole = waiting.so_far(
            waiting.Task("running-the-experiment", "Running the experiment"),
            (dataset.digest, key, *agents, *seeds),
            work,
        )
        if whole:
            st.info(f"**{literal(contest.verdict)}**")
    intro.markdown(f"{about} {_scored_on(contest, len(dataset), agents[0], seeds)}")
    with st.container():
        if contest.curves:
            _learning_curves(contest)
    has_intervals = len(contest.held_out) >= FEWEST_INSTANCES
    with st.container():
        if has_intervals and contest.differences:
            components.chart(differences_figure(contest.reference, contest.differences), "Paired differences")
        if whole and (learners := against_average_weight(contest)):
            st.info(f"**{learners}**")
    scores = st.container()
    with st.container():
        optima = solving.optima(dataset)
    table = contest.table(optima)
    with scores:
        components.text_table(table, "Scores of each method", _FORMATS)
    intervals = (
        f"Differences are extra bins per 100 instances over {literal(contest.reference)}, paired by instance and "
        "seed. Each 95% interval is a bootstrap over both, and is not widened for there being several. "
    )
    st.caption(
        f"{_TERMS} No slack is plain MBS′. {_METHODS} One pass, means over {len(seeds)} seeds. "
        "Tuning packings are those a method spent here on choosing ω or, for a policy, on practice. "
        f"{intervals * has_intervals}{optima.summary()} {_in_force(*agents)}"
    )
    if whole:
        components.table_downloads("Scores", "experiment", lambda: table)


def _learning_curves(contest: Contest) -> None:
    by_name, judges = contest.curves.items(), counted(contest.curves_judged_on, "instance")
    excess = {name: (runs[0].episodes, np.array([run.excess for run in runs])) for name, runs in by_name}
    panels, held = {"Bins above the bound, %": excess}, ""
    if all(runs[0].epsilons is not None for _, runs in by_name):
        panels["Slack ε, as a share of a bin"] = {
            name: (runs[0].episodes, np.array([run.epsilons for run in runs])) for name, runs in by_name
        }
        held = (
            f", with ε held at {FIXED_EPSILON}. Only ω = 1 − ε reaches RBF, so a better table need not give a "
            "better end value below. And ε falls even for an agent that learns nothing"
        )
    is_wide = components.chart_room()[0] > 700
    components.chart(curves_figure(panels, 340, is_wide), "Learning curves")
    st.caption(
        f"Means over the seeds; the band is their range for the first. Lower is better: each episode's table packs "
        f"{judges} of those scored{held}."
    )


def _scored_on(contest: Contest, instances: int, parameters: Parameters, seeds: list[int]) -> str:
    scored = counted(len(contest.held_out), "instance")
    if not contest.tuned_on_look_alikes:
        return f"Scored on the {scored} that no method was tuned on."
    if instances <= FEWEST_INSTANCES:
        why = f"{counted(instances, 'instance')} cannot serve for both learning and testing"
    else:
        why = (
            f"With K = {parameters.k} and {len(seeds)} seeds, learning from these {instances} instances would "
            f"leave {contest.spare or 'none'} unseen to test on"
        )
    overlap = " Even so, it is tested on sizes that were learned from." * contest.overlaps
    return (
        f"{why}, so the methods learn from **{STAND_INS} generated look-alikes** and are scored on the "
        f"dataset's {scored}.{overlap}"
    )


def _in_force(*agents: Parameters) -> str:
    """Settings made on other pages count here too, or are passed over. Neither may go unsaid."""
    changed = dict.fromkeys(
        in_plain_words(agent, each.name)
        for agent in agents
        for each in fields(agent)
        if getattr(agent, each.name) != each.default
    )
    said = [f"Changed from the defaults: {listed(changed)}."] if changed else []
    if state.get("omega") is not None:
        said.append(f"Your own ω = {state.get('omega'):g} is not used here.")
    if state.get("passes") > 1:
        said.append(f"Your {state.get('passes')} passes are not used here.")
    return " ".join(said)
