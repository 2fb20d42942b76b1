"""A student's online rule beside the figures that FunSearch reports, where the data is the same."""

import pandas as pd
import streamlit as st

from rbfviz.algorithms import PackOptions
from rbfviz.problem.dataset import Dataset
from rbfviz.studies.funsearch import percent_over_bound, sets_within
from rbfviz.ui.base import components, waiting

_NEWS = "FunSearch (Romera-Paredes et al., 2024) made the news by having a language model write such scores."


def show(dataset: Dataset, options: PackOptions) -> None:
    sets = waiting.result(
        waiting.Task("falkenauer-sets", "Looking for Falkenauer's sets"),
        dataset.digest,
        lambda _: sets_within(dataset),
    )
    if not sets:
        st.caption(f"{_NEWS} Load Falkenauer's uniform instances on the Data page to compare yours with it.")
        return

    def measure(_: object) -> pd.DataFrame:
        table: dict[str, list] = {"Rule": ["My fit", "Best fit", "FunSearch, as its authors report"]}
        for reported, instances in sets.items():
            ours = [percent_over_bound(instances, name, options) for name in ("my-fit", "bf")]
            table[f"{reported.name}, {reported.items:,} items"] = [*ours, reported.percent_over_bound]
        return pd.DataFrame(table)

    table = waiting.result(
        waiting.Task("falkenauer-scores", "Scoring Falkenauer's sets"),
        (dataset.digest, options.key_for("my-fit")),
        measure,
    )
    st.markdown(
        f"{_NEWS} Below: bins above the bound ⌈total / capacity⌉, in percent of it, on all 20 instances of "
        "each of Falkenauer's uniform sets. Lower is better. FunSearch's row was not measured here."
    )
    components.text_table(table, "Against FunSearch", dict.fromkeys(table.columns[1:], ".2f"))
