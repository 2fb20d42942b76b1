"""The offer of generated instances, on a page that needs more than the dataset has."""

import streamlit as st

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import shortened
from rbfviz.sources.look_alikes import COUNT, MOST_ITEMS, look_alikes
from rbfviz.ui.base import waiting, widgets
from rbfviz.ui.base.text import literal

FEW = 8


def offered(dataset: Dataset, needed: int = FEW) -> Dataset:
    """The dataset to show. With fewer than `needed` instances, a switch puts look-alikes in its place."""
    if len(dataset) >= needed:
        return dataset
    with st.container(horizontal=True, vertical_alignment="center"):
        if not widgets.toggle("alike"):
            return dataset
        cut = f", and at most {MOST_ITEMS} items" if max(map(len, dataset)) > MOST_ITEMS else ""
        st.markdown(
            f"**Generated data:** {COUNT} instances with the capacity and the spread of sizes of "
            f"“{literal(shortened(dataset.name))}”{cut}."
        )
    return generated_like(dataset)


def generated_like(dataset: Dataset) -> Dataset:
    """The same for every visitor and seed."""
    items = COUNT * MOST_ITEMS
    return waiting.result(
        waiting.Task("look-alikes", "Generating look-alikes"),
        dataset.digest,
        lambda _: look_alikes(dataset),
        items,
    )
