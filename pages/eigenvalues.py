"""Stage 1: the eigenvalues, and the validation set that they pick."""

from typing import Any

import streamlit as st

from rbfviz.figures.eigenvalues import eigenvalue_figure
from rbfviz.figures.sizes import sizes_figure
from rbfviz.problem.words import counted, shortened
from rbfviz.rbf.mapping import select_validation
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets
from rbfviz.ui.results import look_alikes

controls = shell.open_page("eigenvalues")
dataset = look_alikes.offered(datasets.current())
with controls:
    k = widgets.number("k", width=190)
    rule = widgets.select("rule", width=330)
    position = datasets.instance_picker(dataset)

seed, instance = state.get("seed"), dataset[position]
selection = waiting.result(
    "Mapping the eigenvalues",
    (dataset.digest, k, rule, seed),
    lambda _: select_validation(dataset, k, rule, seed),
)
st.markdown(
    "An instance's **eigenvalue** says where its mean size lies between its smallest (0) and its largest (1). "
    "The name is the paper's, and has nothing to do with matrices."
)
if len(dataset) == 1:
    st.markdown("With one instance there is nothing to choose: the agents learn from it alone.")
else:
    too_few = f" K is {k}, but there are only {len(dataset)} instances, so all are chosen." * (
        k > len(dataset)
    )
    st.markdown(
        f"The bands cut the instances into {counted(len(selection.subsets), 'subset')}. The diamonds are "
        f"the **validation set**: all that the agents learn from.{too_few} Click a dot to look inside it."
    )


def show_clicked(chart: Any) -> None:
    for point in chart.selection.points[:1]:
        state.put(instance=int(point["customdata"][0]) + 1)


if len(dataset) == 1:
    detail = st.container()
else:
    overview, detail = st.columns([3, 2], gap="medium")
    with overview:
        figure = eigenvalue_figure(dataset, selection, position)
        on_click = state.callback(components.chart_key("Eigenvalues", dataset.digest), show_clicked)
        components.chart(figure, "Eigenvalues", dataset.digest, on_select=on_click, selection_mode="points")
with detail:
    chosen = ", in the validation set" if position in selection.chosen else ""
    st.markdown(f"**{literal(shortened(instance.name))}**: {counted(len(instance), 'item')}{chosen}")
    components.chart(sizes_figure(instance, 220), "Sizes of the instance")
    least, most = instance.as_text(instance.int_sizes.min()), instance.as_text(instance.int_sizes.max())
    if least == most:
        st.markdown(f"Every size is {least}, so there is no range to divide by, and the eigenvalue is 0.")
    else:
        mean = f"{instance.total / len(instance):.{instance.decimals + 2}f}"
        st.latex(
            r"\begin{aligned} \text{eigenvalue} &= \frac{\text{mean} - \min}{\max - \min} \\[0.6em] &= "
            rf"\frac{{{mean} - {least}}}{{{most} - {least}}} = {selection.eigenvalues[position]:.5f} \end{{aligned}}"
        )
st.markdown(
    "**Validation set:** " + literal(", ".join(shortened(dataset[at].name) for at in selection.chosen))
)
shell.page_link("training", "Next: learn the slack")
