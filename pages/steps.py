"""Every algorithm, one step at a time."""

from dataclasses import replace
from functools import partial

import streamlit as st

from rbfviz.algorithms import label_of
from rbfviz.recordings import (
    record_episode,
    record_fit,
    record_prices,
    record_race,
    record_search,
    telling_episode,
)
from rbfviz.recordings.search import record_search_of
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning, packers, solving
from rbfviz.ui.settings.offer import on_offer
from rbfviz.ui.views.shared import packing_controls

READING = {
    "fit": "Each item is offered to the open bins: ✕ has no room for it, ✓ has.",
    "search": "Each branch of the tree is a subset to fill the bin with; the orange one is the best so far.",
    "episode": "The framed row is the state, and the framed cell the action, whose value is then updated.",
    "run": "The table after each episode, in step with the curves. Blue is good, red is bad.",
    "prices": "A network prices the sizes before each bin. Where small items are cheap, slack follows by itself.",
    "race": "The algorithms pack the same items; a red frame marks the first bin where they part.",
}
RECORDING = waiting.Task("recording", "Recording")

controls = shell.open_page("steps")
dataset = datasets.current()
names: list[str] = []
with controls:
    kind = widgets.segments("player")
    if kind in ("fit", "search", "race"):
        instance = datasets.instance_or_example(dataset)
    elif kind == "prices":  # the example has too few sizes for a curve
        instance = dataset[datasets.instance_picker(dataset)]

if kind == "fit":
    with controls:
        name = widgets.select("fit", width=150)
    names = [name]
    options = packing_controls.options_for(dataset, names, controls)
    made = packers.packings(instance, names, options)[name]
    if on_offer(name).family == "own" and not made.online:
        st.info(f"{name} returns all its bins at once, so its steps are not known. A race shows its bins.")
        st.button("Race it against FFD", on_click=state.put, kwargs={"player": "race", "race": (name, "ffd")})
        st.stop()
    packing = solving.with_known_bound(made)
    formula = (options.score, options.seed) if name == "my-fit" else ()
    inputs = (instance, options.key_for(on_offer(name)), packing.lower_bound)
    recording = waiting.result(RECORDING, inputs, lambda _: record_fit(packing, *formula), len(instance))
elif kind == "search":
    with controls:
        name = widgets.select("search", width=130)
    names = [name]
    options = replace(packing_controls.options_for(dataset, names, controls, with_passes=False), passes=1)
    packing = packers.packings(instance, names, options)[name]
    with controls:
        number = widgets.one_of("bin", packing.bin_count, width=130)
    if name in ("mbs", "mbs-prime", "rbf"):
        omega, seed = (options.omega or 0.0, options.seed) if name == "rbf" else (0.0, 0)
        search = partial(record_search, instance, number - 1, omega, seed, name != "mbs", False, options.draw)
    else:
        rule = options.slack if name == "my-slack" else "the table's choice"
        search = partial(record_search_of, packing, number - 1, rule)
    recording = waiting.result(RECORDING, search.args, lambda _: search(), len(instance))
elif kind == "prices":
    names = ["priced", "mbs-prime"]
    options = packing_controls.options_for(dataset, names, controls)
    recording = waiting.result(RECORDING, (instance, kind), lambda _: record_prices(instance), len(instance))
elif kind == "episode":
    training = learning.training(dataset)
    with controls:
        number = widgets.one_of("episode", len(training.history), telling_episode(training) + 1, width=150)
    key = (learning.training_key(dataset, type(training.parameters)), number)
    recording = waiting.result(RECORDING, key, lambda _: record_episode(training, number - 1))
elif kind == "run":
    with controls:
        trainer = learning.training if widgets.segments("agent") == "rbf" else learning.policy_training
    recording = learning.run_recording(dataset, trainer(dataset))
else:
    with controls:
        names = list(widgets.several("race", width=340))
    if len(names) < 2:
        st.info("Choose at least two algorithms.")
        st.stop()
    options = packing_controls.options_for(dataset, names, controls)
    packings = packers.packings(instance, names, options)
    if len(names := list(packings)) < 2:  # the page has said which plug-in has no result
        st.stop()
    recording = record_race({label_of(packing): packing for packing in packings.values()})

st.markdown(f"{READING[kind]} Use the arrow keys to step, and space to play.")
components.player(recording)
if names:
    st.caption(packing_controls.footnote(dataset, names, options))
