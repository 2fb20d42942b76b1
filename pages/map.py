"""Where one algorithm saves bins against another, where the visitor's data lies, and why."""

import streamlit as st

from rbfviz.ui import shell
from rbfviz.ui.base import components, state, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.results import slack_map
from rbfviz.ui.settings.slack_map import cell_from
from rbfviz.ui.views import slack_map as views
from rbfviz.ui.views.shared import formula_boxes


def heading() -> str:
    is_usual = (state.get("map_algorithm"), state.get("map_against")) == ("rbf", "mbs-prime")
    return "Where does slack help?" if is_usual else "Which needs fewer bins, and where?"


with shell.open_page("map", heading, has_controls=False):
    first = widgets.select("map_algorithm", label_visibility="collapsed", width=170)
    st.markdown("against", width="content")
    second = widgets.select("map_against", label_visibility="collapsed", width=170)
with st.container():
    formula_boxes.for_algorithms((first, second))
    dataset = datasets.current()
    match = views.match_of((first, second), dataset)
    places = slack_map.places(dataset)
cell = cell_from(state.get("map_cell")) if state.get("map_cell") else places.busiest_cell

width, height = components.chart_room()
width = width // 2 if width > 640 else width  # on a phone the columns stand one above the other
height = min(height, width + 360)
left, right = st.columns(2, gap="medium")
with left:
    slider, picture, progress, own = st.container(), st.container(), st.container(), st.container()
with slider:
    has_slider = views.omega_slider(match)
with progress:
    found, is_whole = slack_map.so_far(match)
if found is None:
    st.stop()
with picture:
    views.show_map(found, places, cell, max(height - (340 if has_slider else 265), 330))
with right:
    views.show_cell(match, cell, max(height - 250, 420), width)
with own:
    views.own_data(match, found, dataset, places)
views.notes(match, found, is_whole)
