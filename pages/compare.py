"""The paper's measures for each algorithm, on the whole dataset."""

import streamlit as st

from rbfviz.scoring.metrics import instance_table, metrics_table, size_bounds
from rbfviz.ui import shell
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import look_alikes, optima_table, packers, solving
from rbfviz.ui.views import compare
from rbfviz.ui.views.shared import hints, packing_controls

controls = shell.open_page("compare")
with controls:
    chosen = widgets.several("compare", width="stretch", wrap=True)
if not chosen:
    st.info("Choose at least one algorithm.")
    st.stop()

with st.container():
    dataset = look_alikes.offered(datasets.current())
    names = packing_controls.ready(dataset, chosen)
    options = packing_controls.options_for(dataset, names, controls)
    with controls, st.popover("Optima"):
        widgets.segments("divide")
        widgets.number("time_limit")
        optima_table.uploader()
    runs = packers.runs(dataset, names, options)
    names = [run.algorithm for run in runs]  # without a plug-in that has failed
    optima = optima_table.applied(dataset, solving.optima(dataset).tightened(*(run.bins for run in runs)))

metrics = metrics_table(runs, optima, size_bounds(dataset) if state.get("divide") == "bound" else None)
st.markdown(compare.headline(dataset, runs, optima, metrics))
compare.picture(dataset, runs, optima)
hints.other_samples()
compare.measures(dataset, runs, metrics)
with st.container(horizontal=True, vertical_alignment="center"):
    components.table_downloads("Measures", "measures", lambda: metrics)
    components.download("LaTeX", "measures.tex", lambda: compare.latex(dataset, metrics))
st.caption(f"{packing_controls.footnote(dataset, names, options)} {compare.trained_on(dataset, names)}")

by_instance = instance_table(dataset, runs, optima)
components.table(by_instance, "Bins by instance", height=min(290, 38 + 35 * len(dataset)))
components.table_downloads("By instance", "bins-by-instance", lambda: by_instance)
