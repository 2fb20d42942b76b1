"""Stage 1: the eigenvalues, and the validation set that they pick."""

import streamlit as st

from rbfviz.problem.words import counted, shortened
from rbfviz.rbf.mapping import select_validation
from rbfviz.ui import shell
from rbfviz.ui.base import state, waiting, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets
from rbfviz.ui.results import look_alikes
from rbfviz.ui.views import eigenvalues

READING = {
    "eigenvalue": "An instance's **eigenvalue** says where its mean size lies between its smallest (0) and its "
    "largest (1). The name is the paper's, and has nothing to do with matrices.",
    "spread": "**Items a bin** and **spread** tell families of instances apart. The eigenvalue cannot: it is "
    "about 0.5 wherever sizes are drawn evenly.",
}

controls = shell.open_page("eigenvalues")
dataset = look_alikes.offered(datasets.current())
with controls:
    plane = widgets.segments("plane")
    k = widgets.number("k", width=175)
    rule = widgets.select("rule", width=330)
    position = datasets.instance_picker(dataset)

seed = state.get("seed")
selection = waiting.result(
    waiting.Task("mapping-the-eigenvalues", "Mapping the eigenvalues"),
    (dataset.digest, k, rule, seed),
    lambda _: select_validation(dataset, k, rule, seed),
)
if len(dataset) == 1:
    st.markdown(f"{READING[plane]} With one instance there is nothing to choose: the agents learn from it.")
    eigenvalues.detail(dataset, selection, position, None)
else:
    bands = f"The bands are {counted(len(selection.subsets), 'subset')}. " if plane == "eigenvalue" else ""
    st.markdown(
        f"{READING[plane]} {bands}The agents learn from the diamonds alone: the **validation set**. "
        "Click a dot, or drag a box."
    )
    left, right = st.columns([5, 3], gap="medium")
    with left:
        with st.container(horizontal=True, vertical_alignment="center"):
            saved = eigenvalues.savings(dataset) if widgets.toggle("by_saving") else None
        eigenvalues.overview(dataset, selection, position, saved)
    with right:
        if state.get("box"):
            eigenvalues.selected(dataset, saved)
        else:
            eigenvalues.detail(dataset, selection, position, saved)
    if saved:
        st.markdown(
            f"Of all {len(dataset):,} instances, {eigenvalues.tally(saved, slice(None))} A larger triangle is "
            f"a larger difference. Settings: {saved.settings}."
        )

names = literal(", ".join(shortened(dataset[at].name) for at in selection.chosen))
too_few = f" K is {k}, but there are only {len(dataset)} instances, so all are chosen."
st.markdown(f"**Validation set:** {names}.{too_few if k > len(dataset) > 1 else ''}")
shell.page_link("training", "Next: learn the slack")
