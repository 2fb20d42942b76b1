"""The paper's Tables 4 to 10 and Figure 2, ours beside the printed values."""

from functools import partial

import streamlit as st

from rbfviz.studies.paper import printed
from rbfviz.studies.paper.runs import paper_so_far
from rbfviz.studies.paper.sets import find_paper_sets
from rbfviz.ui import shell
from rbfviz.ui.base import state, waiting, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.data.holdings import holdings
from rbfviz.ui.views import reproduce
from rbfviz.ui.views.data import data_sources

with shell.open_page("reproduce", "Reproduce the paper"):
    chosen = int(widgets.segments("table"))
    divide_by = widgets.segments("paper_divide")
    draw = widgets.select("draw", width=200)

keys = [
    key for key in datasets.choices() if key in holdings().own or datasets.REAL_KEYS.get(key) in printed.SETS
]
at_hand = list(map(datasets.dataset_for, keys))
sets = waiting.result(
    waiting.Task("looking-for-the-real-sets", "Looking for the real sets"),
    tuple(dataset.digest for dataset in at_hand),
    lambda _: find_paper_sets(instance for dataset in at_hand for instance in dataset),
)
if len(sets.real) < len(printed.SETS):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(f"{sets.summary()} Fetch the real sets, or upload them on the Data page.")
        data_sources.fetch_button()

seed = state.get("seed")
key = (seed, draw, *(dataset.digest for dataset in sets.datasets.values()))
work = partial(paper_so_far, sets, seed, draw)
with st.container():
    runs, whole = waiting.so_far(
        waiting.Task("reproduction", "Proving optima and training RBF"), key, work, items=300_000
    )
if chosen == 2:
    reproduce.show_figure(runs)
else:
    reproduce.show_table(runs, chosen, divide_by, whole)
