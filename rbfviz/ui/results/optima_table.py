"""A table of known optima that the visitor brings."""

import streamlit as st

from rbfviz.formats import read_optima
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import counted
from rbfviz.scoring.optima import Optima
from rbfviz.ui.base import waiting
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import uploads


def uploader() -> None:
    uploads.box("optima", "A table of known optima (columns: name, optimum)", uploads.receive_optima)
    if (table := uploads.optima_table()) is not None:
        st.button(f"Stop using {literal(table.name)}", on_click=uploads.drop_optima)


def applied(dataset: Dataset, optima: Optima) -> Optima:
    """The table fills the gaps; it never overrules a proof."""
    if (table := uploads.optima_table()) is None:
        return optima
    values = waiting.background(
        waiting.Task("optima-table", "Reading the table of optima"),
        (table.name, table.digest, dataset.digest),
        lambda _: read_optima(table.name, table.data, dataset),
        wait=1.0,
    )
    if values is None:
        return optima
    optima, wrong = optima.with_table(values)
    st.caption(
        f"{literal(table.name)} lists {sum(value is not None for value in values):,} of these instances."
    )
    if wrong:
        first = wrong[0]
        st.warning(
            f"Left out as impossible: {counted(len(wrong), 'value')} of your table. For {literal(dataset[first].name)} "
            f"it says {values[first]}, but the optimum is {optima.describe(first)}."
        )
    return optima
