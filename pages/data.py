"""Choose a dataset, and see what is in it."""

import streamlit as st

from rbfviz.figures.sizes import distribution_figure
from rbfviz.formats import exports
from rbfviz.problem.words import counted, shortened
from rbfviz.scoring.metrics import dataset_table
from rbfviz.ui import shell
from rbfviz.ui.base import components, waiting
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets, uploads
from rbfviz.ui.views.data import data_sources, file_reports, generator

SOURCES = {
    "Upload": data_sources.upload,
    "Samples": data_sources.samples,
    "Type or paste": data_sources.type_sizes,
    "Generate": generator.show,
}

shell.open_page("data", has_controls=False)
sources, beside = st.columns([2, 3], gap="large")
for tab, show in zip(sources.tabs(list(SOURCES), key="source"), SOURCES.values(), strict=True):
    with tab:
        show()
if uploads.files():  # the files' previews and questions come first, so that they are in view
    with beside:
        file_reports.show()

dataset = datasets.current()
table, figure = waiting.result(
    waiting.Task("summarising-the-dataset", "Summarising the dataset"),
    dataset.digest,
    lambda _: (dataset_table(dataset), distribution_figure(dataset, 210)),
)
with sources if uploads.files() else beside:
    st.header(literal(shortened(dataset.name, 60)), anchor=False)
    st.markdown(
        f"{counted(len(dataset), 'instance')}, {counted(dataset.item_count, 'item')}. "
        "Each bar counts the items of that size; those over 50% can never share a bin."
    )
    components.chart(figure, "Size distribution")

components.table(table, "Instances", {"Mean": "%.6g"}, height=min(290, 38 + 35 * len(table)))
with components.footer():
    components.download(
        "Instances in the BPP layout", "instances.zip", lambda: exports.instances_to_zip(dataset)
    )
    components.table_downloads("This table", "instances", lambda: table)
    shell.page_link("eigenvalues", "Next: choose examples")
