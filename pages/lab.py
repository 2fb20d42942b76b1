"""The lab hour, station by station. The seed and the student's formulas come along."""

import streamlit as st

from rbfviz.sources.samples import sample
from rbfviz.teaching.lab import END, OWN_SETTINGS, PATH, SAMPLE, START, STATIONS, Station
from rbfviz.ui import shell
from rbfviz.ui.base import state
from rbfviz.ui.views import lab, practice
from rbfviz.ui.views.rule import counterexample_views, rule_views


def heading() -> str:
    name = state.get("station")
    if name in STATIONS:
        return f"Lab {PATH.index(name)} of {len(STATIONS)}: {STATIONS[name].title}"
    return "The lab" if name == START else "The lab: what you found"


def show_station(station: Station) -> None:
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    controls.markdown(f"**To do:** {station.do}", width="stretch")
    if station.task == "exercise":
        practice.show_exercise(station.subject)
    elif station.task == "rule":
        rule_views.show_rule(rule_views.RULES[station.subject], sample(SAMPLE), controls, in_lab=True)
    elif station.task == "counterexample":
        hunt = state.get("hunt") or 1
        counterexample_views.search_button(hunt, controls)
        counterexample_views.show_search(("my-slack", station.subject), hunt, sample(SAMPLE))
    else:
        counterexample_views.show_worst_case(station.subject)


with shell.open_page("lab", heading, has_controls=False):
    name = state.get("station")
    at = PATH.index(name)
    if name in STATIONS:
        st.popover("The point").markdown(STATIONS[name].point)
    lab.button_to(PATH[at - 1], "Back", disabled=name == START)
    lab.button_to(PATH[(at + 1) % len(PATH)], "Next", disabled=name == END, type="primary")

if name == START:
    lab.show_plan()
elif name == END:
    lab.show_findings()
else:
    with state.with_only(OWN_SETTINGS):
        show_station(STATIONS[name])
