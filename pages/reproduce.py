"""The paper's Tables 4 to 10 and Figure 2, ours beside the printed values."""

from functools import partial

import streamlit as st

from rbfviz.figures.radar import radar_figure
from rbfviz.studies.paper import cells, printed, tables
from rbfviz.studies.paper.runs import RUNS, run_paper
from rbfviz.studies.paper.sets import find_paper_sets
from rbfviz.ui import components, data_sources, datasets, shell, state, waiting, widgets
from rbfviz.ui.state import visitor

MARKS = {True: " :blue[**✓**]", False: " :orange[**✗**]", None: ""}


def written(cell: cells.Cell) -> str:
    return f"**{cell.ours()}**" + (cell.papers() and f" ({cell.papers()})") + MARKS[cell.matches]


def papers_radar() -> None:
    st.markdown("**The paper's Figure 2**, from its printed counts of optima.")
    groups = dict(zip(printed.SETS, printed.INSTANCES, strict=True))
    components.chart(radar_figure(groups, printed.BY_SET["FSOL"]), "The paper's Figure 2")


with shell.open_page("reproduce", "Reproduce the paper"):
    chosen = int(widgets.segments("table"))
    divide_by = widgets.segments("paper_divide")

keys = [
    key for key in datasets.choices() if key in visitor().own or datasets.REAL_KEYS.get(key) in printed.SETS
]
at_hand = list(map(datasets.dataset_for, keys))
sets = waiting.result(
    "Looking for the real sets",
    tuple(dataset.digest for dataset in at_hand),
    lambda _: find_paper_sets(instance for dataset in at_hand for instance in dataset),
)
if len(sets.real) < len(printed.SETS):
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(f"{sets.summary()} Fetch the real sets, or upload them on the Data page.")
        data_sources.fetch_button()

seed = state.get("seed")
key = (seed, *(dataset.digest for dataset in sets.datasets.values()))
work = partial(run_paper, sets, seed)
runs = waiting.background(f"Training and packing {RUNS} times over", key, work, items=300_000)
if runs is None:
    papers_radar()
elif chosen == 2:
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown(f"**Ours**, with RBF's mean of {RUNS} runs. Further out is better.")
        groups = {sets.title(name): len(dataset) for name, dataset in sets.datasets.items()}
        components.chart(radar_figure(groups, tables.optima_found(runs)), "Our Figure 2")
    with right:
        papers_radar()
    st.caption("Tables 4 and 6 hold these counts, each marked as matching or not.")
else:
    make = partial(tables.paper_tables, runs, divide_by)
    made = waiting.result("Making the tables", (key, divide_by), lambda _: make())
    table = next(each for each in made if each.number == chosen)
    st.markdown(
        f"**Table {table.number}: {table.title}. {table.tally()}** Ours is bold and the paper's is in brackets; "
        f"✓ matches, ✗ does not. RBF has one pass, and shows the mean ± standard deviation of {RUNS} runs."
    )
    grid = table.grid(written)
    st.table(grid, hide_index=True, height="content" if len(grid) < 20 else 380)
    st.markdown("\n".join(f"- {reason}" for reason in table.reasons()))
    st.caption(cells.MATCHING)
    with components.footer():
        components.table_downloads("This table", f"table{chosen}", table.as_rows, ("CSV", "Excel"))
        components.table_downloads("For a report", f"table{chosen}", table.side_by_side, ("LaTeX",))
