"""Instances that open on the Packings page."""

from collections.abc import Mapping, Sequence

import streamlit as st

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import shortened
from rbfviz.ui import shell
from rbfviz.ui.base import state
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import link

_AT_ONCE = 30


def button(label: str, position: int, algorithms: Sequence[str] = ()) -> None:
    """With `algorithms`, the page shows those."""
    if st.button(label, f"open-{position}", type="tertiary", icon=":material/stacked_bar_chart:"):
        state.put(instance=position + 1, show=tuple(algorithms) or state.get("show"))
        st.switch_page(shell.PAGES["packings"].script, query_params=link.query())


def show(dataset: Dataset, remarks: Mapping[int, str], algorithms: Sequence[str], height: int) -> None:
    """`remarks` has a few words for each position to list, in the order to list them."""
    key = f"listed-{hash(tuple(remarks))}"
    count = st.session_state.get(key, _AT_ONCE)
    with st.container(height=state.grown(height), key="instance-list"):
        for at, remark in list(remarks.items())[:count]:
            button(f"**{literal(shortened(dataset[at].name, 26))}**: {remark}", at, algorithms)
        if count < len(remarks):
            more = {key: 2 * count}
            st.button(f"Show more of the {len(remarks):,}", on_click=st.session_state.update, args=(more,))
