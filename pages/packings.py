"""Stage 3: reinforced MBS's bins beside the other algorithms'."""

import streamlit as st

from rbfviz.ui import shell
from rbfviz.ui.base import widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import look_alikes, packers, solving
from rbfviz.ui.views.packings import bin_list, packing_views
from rbfviz.ui.views.shared import hints, packing_controls

controls = shell.open_page("packings")
dataset = look_alikes.offered(datasets.current())
opening = packing_views.opening_instance(dataset)
with controls:
    instance = dataset[datasets.instance_picker(dataset, *opening)]
    chosen = widgets.several("show", width=420)
if not chosen:
    st.info("Choose at least one algorithm.")
    st.stop()

with st.container():
    names = packing_controls.ready(dataset, chosen)
    options = packing_controls.options_for(dataset, names, controls)
    packings = packers.packings(instance, names, options)
    names = list(packings)  # without a plug-in that has failed
    best = solving.optimal_if_ready(instance)
    packings = {name: solving.with_known_bound(packing) for name, packing in packings.items()}
    pointing = " Point at an item to find it in every packing." if len(packings) > 1 else ""
    st.markdown(packing_views.verdict(instance, packings, best) + pointing)
packing_views.bins(packings)
hints.other_samples()
packing_views.why(packings)
packing_views.most_different(dataset, [name for name in names if name != "optimal"], options)
picked = " The page opened on this instance because Pretrained and MBS′ differ on it." if opening else ""
st.caption(packing_controls.footnote(dataset, names, options) + picked)
bin_list.show(packings, options)
packing_views.downloads(instance, packings)
