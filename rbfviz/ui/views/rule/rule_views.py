"""A student's formula, scored beside the other algorithms on practice instances and on unseen ones."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.algorithms import ALGORITHMS, PackOptions, label_of
from rbfviz.figures.packings import Lane, packings_figure
from rbfviz.formulas.presets import SCORE_PRESETS, SLACK_PRESETS
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, listed, shortened
from rbfviz.rbf.mapping import select_validation
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.scoring.batch import Run, count_bins
from rbfviz.scoring.optima import Optima, find_optima, known_optima
from rbfviz.studies.own_rule import Split, against, beaten_only_in_practice, split
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.results import learning, packers, solving
from rbfviz.ui.views.rule import funsearch_view, tries
from rbfviz.ui.views.shared import formula_boxes, packing_controls


class Rule(NamedTuple):
    algorithm: str
    setting: str
    player: str  # on the Steps page
    presets: Mapping[str, str]
    rivals: tuple[str, ...]
    to_beat: tuple[str, ...]
    how: str


RULES = {
    "slack": Rule(
        "my-slack",
        "slack",
        "search",
        SLACK_PRESETS,
        ("mbs-prime", "rbf", "average-weight", "pretrained"),
        ("rbf", "average-weight", "pretrained"),
        "A bin takes the first subset that leaves no more room than your formula allows. Use `capacity`, and "
        "of the items left: `smallest`, `largest`, `mean`, `items`, `total` and `spare`.",
    ),
    "fit": Rule(
        "my-fit",
        "score",
        "fit",
        SCORE_PRESETS,
        ("bf", "mbs-prime", "rbf", "pretrained"),
        ("bf", "rbf"),
        "Items arrive one by one. Your formula scores each bin with room, then an empty one, and the first "
        "highest wins. Use `item`, `room` (before the item goes in) and `capacity`.",
    ),
}
_SPELT_OUT = (
    "MBS′ (minimum bin slack) fills each bin as full as it can. RBF (the Reinforced Bin Packing Framework) is "
    "the agent, which trains on the same practice instances. Pretrained learned from generated ones beforehand."
)
_LEARNS_NOTHING = "Average weight is a hand-made rule like yours: it learns nothing."
_ONLINE = "Only BF (best fit) plays by your rules: the others see all the items before they start."
_SORTED = "In this data the items arrive largest first, which makes an online rule's task much easier."
_READABLE_BINS = 40
_SOLVER_SECONDS = 0.25  # for each instance; whatever Compare has proven in more time is used too


def show_rule(rule: Rule, dataset: Dataset, controls: DeltaGenerator, in_lab: bool = False) -> None:
    """The lab has a path and a dataset of its own, so there nothing points to other pages."""
    with controls:
        _preset_picker(rule)
    formula_boxes.box(rule.setting)
    st.caption(rule.how)

    parts, rivals = _split(dataset), packing_controls.ready(dataset, rule.rivals)
    options = packers.pack_options(dataset, rivals)
    work = partial(count_bins, parts.dataset, rule.algorithm, options)
    own = waiting.result(
        waiting.Task("own-rule", "Packing with your rule"),
        (parts.dataset.digest, options.key_for(rule.algorithm)),
        work,
    )
    runs = {run.algorithm: run for run in (own, *packers.runs(parts.dataset, rivals, options))}
    st.markdown(_verdict(rule, parts, runs))

    scores, beside = st.columns([3, 2], gap="medium")
    with beside:
        tries.show(rule.setting, options, parts, own.bins)
        if not in_lab:
            _offer_other_pages(rule)
    if cut_short := [ALGORITHMS[name].label for name, run in runs.items() if run.work_limit_hits]:
        st.warning(
            f"{listed(cut_short)} hit the work limit on some instances, which may have changed the bins."
        )
    notes = [*parts.notes, _SPELT_OUT, f"Settings: {packers.described(dataset, options, rivals)}."]
    if rule.algorithm == "my-fit":
        st.caption(" ".join([_ONLINE, *([_SORTED] if parts.is_sorted else []), *notes]))
        if not in_lab:
            funsearch_view.show(dataset, options)
    else:
        st.caption(" ".join([_LEARNS_NOTHING, *notes]))
    _show_bins(parts, runs, options)
    with scores:  # last, so that it knows whatever was proven for the picture
        _show_scores(parts, runs)


def _preset_picker(rule: Rule) -> None:
    labels = {formula: label for label, formula in rule.presets.items()}
    current = state.get(rule.setting)
    widgets.listbox(
        "preset",
        "Start from",
        labels,
        current if current in labels else None,
        lambda formula: state.put(**{rule.setting: formula or current}),
        placeholder="Your own formula",
        width=280,
    )


def _split(dataset: Dataset) -> Split:
    """The practice instances are the agent's validation set, so that neither has seen more than the other."""
    agent = learning.parameters(TrainingParameters)
    choice = agent.k, agent.rule, state.get("seed") if agent.rule == "random" else 0
    return waiting.result(
        waiting.Task("practice-instances", "Choosing practice instances"),
        (dataset.digest, choice),
        lambda _: split(dataset, select_validation(dataset, *choice).chosen),
        dataset.item_count,
    )


def _verdict(rule: Rule, parts: Split, runs: Mapping[str, Run]) -> str:
    own = runs[rule.algorithm].bins
    rivals = {ALGORITHMS[name].label: runs[name].bins for name in rule.to_beat if name in runs}

    def outcome(part: slice) -> str:
        return listed(against(own[part], bins[part], name) for name, bins in rivals.items())

    practised, unseen = len(own[parts.practice]), len(own[parts.unseen])
    name = literal(shortened(parts.dataset[0].name))
    where = f"the practice instance, “{name}”" if practised == 1 else f"the {practised:,} practice instances"
    generated = (
        f", {'all' if parts.generated == unseen else parts.generated} generated" if parts.generated else ""
    )
    lines = [
        f"**On {where},** your rule {outcome(parts.practice)}.",
        f"**On {unseen:,} unseen instances{generated},** it {outcome(parts.unseen)}.",
    ]
    if beaten := beaten_only_in_practice(parts, own, rivals):
        lines.append(f"It beats {listed(beaten)} only on the practice data: that is luck, or overfitting.")
    return "  \n".join(lines)


def _show_scores(parts: Split, runs: Mapping[str, Run]) -> None:
    table, seconds = st.container(), min(_SOLVER_SECONDS, state.get("time_limit"))
    waiting.background(
        waiting.Task("optima", "Proving optima"),
        (parts.dataset.digest, seconds),
        partial(find_optima, parts.dataset, seconds),
    )
    optima = _optima(parts.dataset, runs)
    rows = {ALGORITHMS[name].label: run.bins for name, run in runs.items()}
    columns: dict[str, list] = {
        "Algorithm": [*rows, "Optimum" if optima.known.all() else "Optimum, at least"]
    }
    for title, part in (("Practice", parts.practice), ("Unseen", parts.unseen)):
        lower = optima.lower[part]
        columns[f"{title}: bins"] = [int(bins[part].sum()) for bins in (*rows.values(), optima.lower)]
        found = [f"{(bins[part] == lower).sum():,} of {len(lower):,}" for bins in rows.values()]
        columns[f"{title}: optimal"] = [*found, None]
    with table:
        formats = {"Practice: bins": ",", "Unseen: bins": ","}
        components.text_table(pd.DataFrame(columns, dtype=object), "Bins of each algorithm", formats)
        if unknown := int((~optima.known).sum()):
            st.caption(f"For {counted(unknown, 'instance')} a lower bound stands in for the optimum.")


def _optima(instances: Sequence[Instance], runs: Mapping[str, Run]) -> Optima:
    """Of the split's first instances, or all of them."""
    return known_optima(instances).tightened(*(run.bins[: len(instances)] for run in runs.values()))


def _show_bins(parts: Split, runs: Mapping[str, Run], options: PackOptions) -> None:
    """Until the visitor chooses: a small practice instance, if possible one on which the algorithms differ."""
    practice = parts.dataset[parts.practice]
    bins, optima = np.array([run.bins[parts.practice] for run in runs.values()]), _optima(practice, runs)
    opening = np.lexsort((optima.upper, np.ptp(bins, axis=0) == 0, optima.upper > _READABLE_BINS))[0]
    number = min(state.get("drawn") or int(opening) + 1, len(practice))
    if len(practice) > 1:
        labels = {
            at + 1: f"{shortened(each.name)}: {counted(int(own), 'bin')} with your rule, best found {best:,}"
            for at, (each, own, best) in enumerate(zip(practice, bins[0], optima.upper, strict=True))
        }
        widgets.listbox("drawn", "Practice instance", labels, number, lambda new: state.put(drawn=new))
    instance = practice[number - 1]
    packings = list(packers.packings(instance, list(runs), options).values())
    if best := solving.optimal_if_ready(instance):
        packings.append(best)
    lanes = [Lane.of(label_of(packing), packing) for packing in packings]
    figure = packings_figure(lanes, int(known_optima([instance]).lower[0]), width=components.chart_room()[0])
    components.chart(figure, "Packings", instance.digest)


def _offer_other_pages(rule: Rule) -> None:
    names = (rule.algorithm, *rule.to_beat)
    places: dict[str, tuple[str, dict[str, Any]]] = {
        "Step through it": ("steps", {"player": rule.player, rule.player: rule.algorithm}),
        "Race it": ("steps", {"player": "race", "race": names}),
        "Pack with it": ("packings", {"show": names, "listed": rule.algorithm}),
        "Compare it": ("compare", {"compare": (rule.algorithm, *rule.rivals)}),
        "Find where it fails": (
            "rule",
            {"own": "counterexample", "loser": rule.algorithm, "winner": "optimal", "hunt": 1},
        ),
    }
    with st.container(horizontal=True):
        for label, (page, settings) in places.items():
            if st.button(label, on_click=state.put, kwargs=settings) and page != "rule":
                st.switch_page(shell.PAGES[page].script)
