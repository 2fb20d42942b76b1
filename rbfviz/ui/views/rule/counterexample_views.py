"""Instances on which an algorithm does badly: found by a search, or built as in the textbooks."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.algorithms import ALGORITHMS, DEFAULT_TIME_LIMIT, PackOptions, label_of
from rbfviz.figures.worst_cases import growth_figure
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_SEED
from rbfviz.problem.packing import Packing
from rbfviz.recordings import record_race
from rbfviz.runtime.executor import run_batch
from rbfviz.sources.worst_cases import WORST_CASES
from rbfviz.studies.counterexamples import MOST_ITEMS, Search, check_pair, find_counterexample
from rbfviz.studies.worst_ratios import growth
from rbfviz.ui.base import components, state, waiting
from rbfviz.ui.base.text import sentence
from rbfviz.ui.results import failures, packers
from rbfviz.ui.settings.offer import on_offer
from rbfviz.ui.views.shared import formula_boxes, packing_controls


def search_button(hunt: int, controls: DeltaGenerator) -> None:
    label = "Search again" if hunt else "Search"
    controls.button(
        label,
        type="secondary" if hunt else "primary",
        on_click=state.put,
        kwargs={"hunt": hunt % MAX_SEED + 1},
    )


def show_search(pair: tuple[str, str], hunt: int, dataset: Dataset) -> None:
    """`hunt` counts the searches, from 0 for none yet. An agent among the pair trains on `dataset`."""
    formula_boxes.for_algorithms(pair)
    loser, winner = map(on_offer, pair)
    try:
        check_pair(loser, winner)
    except InputError as error:
        st.info(sentence(str(error).capitalize()))
        return
    legend = packing_controls.spelt_out(pair)
    if not hunt:
        st.markdown(
            f"Better on average does not mean better always. **Search** tries small random instances until "
            f"{loser.label} needs more bins than {winner.label}, shrinks that instance, and races the two on it."
        )
        st.caption(legend)
        return

    # Whatever time limit the visitor has set, "Optimal" must mean it here.
    options = replace(packers.pack_options(dataset, pair), time_limit=DEFAULT_TIME_LIMIT)
    seed = options.seed * (MAX_SEED + 1) + hunt
    search = partial(find_counterexample, loser, winner, options)
    key = (seed, options.key_for(loser), options.key_for(winner))
    slow = options.passes > 1 or "own" in (loser.family, winner.family)
    work = failures.caught(lambda _: run_batch(search, [seed], slow=slow)[0])
    found = waiting.result(waiting.Task("counterexample", "Searching"), key, work)
    if failures.shown(found):
        return
    st.markdown(_outcome(found, loser.label, winner.label))
    if found.packings:
        _race(*found.packings)
    st.caption(f"{legend} Settings: {packers.described(dataset, options, pair)}.")


def _outcome(search: Search, loser: str, winner: str) -> str:
    if search.packings is None or search.found is None:
        return (
            f"**None found.** On {search.tries:,} random instances of up to {MOST_ITEMS} items, {loser} never "
            f"needed more bins than {winner}. That is no proof: can you give one, or build a counterexample?"
        )
    lost, won = search.packings
    instance, first = lost.instance, search.found
    shrunk = f", and shrunk from {len(first)} items in bins of {first.capacity}"
    return (
        f"**{loser} needs {lost.bin_count} bins and {winner} {won.bin_count}** for the sizes "
        f"{', '.join(map(str, instance.sizes))} in bins of {instance.capacity}. "
        f"Found at try {search.tries:,}{shrunk if first != instance else ''}."
    )


def _race(*packings: Packing) -> None:
    race = record_race({label_of(packing): packing for packing in packings})
    components.player(replace(race, opens_at_end=True))


def show_worst_case(family: str) -> None:
    case, own = WORST_CASES[family], ("my-fit", "my-slack")
    options = PackOptions(seed=state.get("seed"), slack=state.get("slack"), score=state.get("score"))
    names = (case.algorithm, *own)
    key = (family, *map(options.key_for, own))
    measured = waiting.result(
        waiting.Task("worst-case", "Packing the family"), key, lambda _: growth(case, names, options)
    )

    label, bins, optima = ALGORITHMS[case.algorithm].label, measured.bins[case.algorithm], measured.optima
    st.markdown(
        f"**On these built instances, the ratio of {label}'s bins to the optimum tends to {case.limit}**: from "
        f"{bins[0]}/{optima[0]} = {bins[0] / optima[0]:.3f} to {bins[-1]}/{optima[-1]} = "
        f"{bins[-1] / optima[-1]:.3f}, as measured here. {case.trap} Do your rules fall into the same trap?"
    )
    components.chart(growth_figure(measured, case.limit), "Bins over the optimum", family)
    formula_boxes.for_algorithms(own)
    if measured.cut_short:
        st.warning("A rule of yours hit its work limit on some instances, which may have changed its bins.")
    st.markdown("**The smallest of them**, bin by bin. Every optimum here is proven: it meets a lower bound.")
    best = case.optimal(1)
    _race(ALGORITHMS[case.algorithm].run(best.instance, options), best)
    st.caption(
        f"{packing_controls.spelt_out([case.algorithm])} `rbfviz generate {family}` writes these instances."
    )
