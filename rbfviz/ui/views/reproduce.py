"""The parts of the Reproduce page."""

from collections import Counter
from html import escape

import numpy as np
import streamlit as st

from rbfviz import web
from rbfviz.figures.radar import radar_figure
from rbfviz.studies.paper import cells, printed, recount, tables
from rbfviz.studies.paper.cells import Cell, Table
from rbfviz.studies.paper.runs import RUNS, PaperRuns
from rbfviz.ui.base import components
from rbfviz.ui.views.shared.packing_controls import spelt_out

_RBF = f"RBF has the default parameters and one pass; we give the mean ± standard deviation of {RUNS} runs."
_MARKS = {
    True: '<i class="same" role="img" aria-label="matches">✓</i> ',
    False: '<i class="differs" role="img" aria-label="differs">✗</i> ',
    None: "",
}


def show_table(runs: PaperRuns, number: int, divide_by: str, whole: bool) -> None:
    table = tables.paper_table(runs, number, divide_by)
    st.markdown(
        f"**{f'Table {number}: {table.title}. {table.tally()}'.strip()}** Ours is bold and the paper's is in "
        f"brackets; ✓ matches, ✗ does not. {_RBF}"
    )
    st.html(f"<style>{web.source('paper_table.css')}</style>{_as_html(table)}")
    if number in (6, 7, 8, 9):
        st.markdown(recount.in_words(runs))
    if reasons := table.reasons():
        st.markdown("\n".join(f"- {reason}" for reason in reasons))
    st.caption(f"{table.key(divide_by)} {cells.MATCHING}")
    st.caption(spelt_out(printed.ALGORITHMS if table.row_title == "Algorithm" else ["mbs-prime", "rbf"]))
    if whole:
        with components.footer():
            components.table_downloads("This table", f"table{number}", table.as_rows, ("CSV", "Excel"))
            components.table_downloads("For a report", f"table{number}", table.side_by_side, ("LaTeX",))


def show_figure(runs: PaperRuns) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown("**Ours:** the share of each set's optima found. Further out is better.")
        groups = {runs.sets.title(name): len(dataset) for name, dataset in runs.sets.datasets.items()}
        found = {name: each for name, each in tables.optima_found(runs).items() if not np.isnan(each).all()}
        components.chart(radar_figure(groups, found), "Our Figure 2")
    with right:
        st.markdown("**The paper's Figure 2**, from its printed counts of optima.")
        groups = dict(zip(printed.SETS, printed.INSTANCES, strict=True))
        components.chart(radar_figure(groups, printed.BY_SET["FSOL"]), "The paper's Figure 2")
    st.markdown(recount.in_words(runs))
    st.caption(f"Tables 4 and 6 hold these counts, each marked as matching or not. {_RBF}")
    st.caption(spelt_out(printed.ALGORITHMS))


def _as_html(table: Table) -> str:
    """Streamlit's own table has no heading over several columns, and cannot align two numbers in a cell."""
    columns = {cell.column: cell for cell in table.cells}
    sets = Counter(cell.group for cell in columns.values() if cell.group)
    above = "".join(
        f'<th colspan="{span}" scope="colgroup">{escape(name)}</th>' for name, span in sets.items()
    )
    headings = [table.row_title, *(cells.MEASURES[cell.measure].heading for cell in columns.values())]
    head = "".join(f'<th scope="col">{each.replace(" %", "&nbsp;%")}</th>' for each in headings)
    body = "".join(
        f'<tr><th scope="row">{escape(name)}</th>{"".join(f"<td>{each}</td>" for each in values)}</tr>'
        for name, *values in table.grid(_written).to_numpy()
    )
    shape = "wide" if len(columns) > 5 else "long" if len(table.cells) > 20 * len(columns) else ""
    return (
        f'<div class="paper-table {shape}" role="region" aria-label="Table {table.number}" tabindex="0">'
        f"<table><thead>{above and f'<tr><td></td>{above}</tr>'}<tr>{head}</tr></thead>"
        f"<tbody>{body}</tbody></table></div>"
    )


def _written(cell: Cell) -> str:
    papers = cell.papers() and f" <span>{_MARKS[cell.matches]}({cell.papers()})</span>"
    return f"<b>{cell.ours()}</b>{papers}"
