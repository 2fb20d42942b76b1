"""Home, and the entry point: `streamlit run app.py`. It calls no kernel, so it never waits for numba."""

import numpy as np
import streamlit as st

from rbfviz import warm_up
from rbfviz.figures.packings import Lane, packings_figure
from rbfviz.sources.samples import home_packings
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.ui import shell
from rbfviz.ui.base import components
from rbfviz.ui.views.shared import hints

STAGES = {
    "eigenvalues": (
        "1. Choose examples",
        "Each list of sizes, or instance, gets one number. A few typical ones are picked by it.",
    ),
    "training": (
        "2. Learn the slack",
        "An agent packs those few again and again, and proposes how much room to accept.",
    ),
    "packings": (
        "3. Pack with it",
        "Every instance is packed with that slack, beside the classic rules.",
    ),
}

shell.open_page("home", "A fuller bin can be a worse one", has_controls=False)
st.markdown(
    f"Eight items, bins of {EXAMPLE.capacity}. A perfect first bin uses up both 4s. But if a bin that "
    "reaches the red line counts as full enough, the 4s are kept for later. "
    "The room that a bin may leave is its **slack**."
)

stored = home_packings()
lanes = [
    Lane(title, EXAMPLE, *(np.array(stored[name][part]) for part in ("items", "bins", "slacks")))
    for name, title in (("perfect", "Perfect bins"), ("slack", "A little slack"))
]
width, height = components.chart_room()
figure = packings_figure(lanes, stored["slack"]["lower_bound"], height=max(height - 410, 300), width=width)
components.chart(figure, "Four bins against three")

st.markdown(
    "The **Reinforced Bin Packing Framework** (RBF; Yang et al., 2021) learns a slack in three stages:"
)
for column, (page, (title, about)) in zip(st.columns(3, border=True), STAGES.items(), strict=True):
    with column:
        shell.page_link(page, f"**{title}**")
        st.markdown(about)
with st.container(horizontal=True):
    shell.page_link("map", "Where does slack help?")
    shell.page_link("lesson", "Take the guided lesson")
    shell.page_link("data", "Bring your own files")
    shell.page_link("experiments", "Does the learning help?")
hints.other_samples()

warm_up.start_in(seconds=2)  # once the browser has drawn the picture
