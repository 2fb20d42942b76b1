"""The Data page's tab for generating a dataset."""

import streamlit as st

from rbfviz.problem import limits
from rbfviz.problem.errors import InputError
from rbfviz.sources.generate import FAMILY_LABELS, UNIFORM, Shape
from rbfviz.ui.base.state import grown
from rbfviz.ui.base.text import sentence
from rbfviz.ui.data import datasets, generated_data


def show() -> None:
    with st.container(horizontal=True):
        family = st.selectbox(
            "Family", FAMILY_LABELS, format_func=FAMILY_LABELS.__getitem__, width=grown(170)
        )
        count = st.number_input("Instances", 1, limits.MAX_INSTANCES, 50, width=grown(110))
        seed = st.number_input("Generator seed", 0, limits.MAX_SEED, 0, width=grown(110))
    numbers = []
    if family == UNIFORM:
        defaults = {"Items": 100, "Bin capacity": 100, "Smallest": 10, "Largest": 70}
        with st.container(horizontal=True):
            numbers = [
                st.number_input(label, 1, None, value, width=grown(100)) for label, value in defaults.items()
            ]
    if st.button("Generate", type="primary"):
        try:
            with st.spinner("Generating"):
                made = generated_data.generated(family, count, seed, Shape(*numbers) if numbers else None)
            datasets.adopt("generated", *made)
        except InputError as error:
            st.error(f"{sentence(str(error))} Your current dataset is unchanged.")
        else:
            st.rerun()
