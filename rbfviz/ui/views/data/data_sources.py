"""The ways to get a dataset, one function for each tab of the Data page."""

import streamlit as st

from rbfviz.runtime.executor import Progress
from rbfviz.sources import fetch
from rbfviz.ui.base import waiting
from rbfviz.ui.base.state import grown, visitor
from rbfviz.ui.data import datasets, kept, uploads

_FETCHING = waiting.Task("fetching", "Fetching the real sets")
_EXAMPLE = "capacity: 20\nsizes: 12 11 10 6 6 5 4 4"
_MOST_TYPED_CHARACTERS = 2_000_000


def upload() -> None:
    label = "Files of item sizes, archives of them, a saved experiment, or your agent’s policy"
    uploads.box("files", label, uploads.receive, accept_multiple_files=True)
    st.caption(
        "A plain list, CSV, Excel, JSON, a zip or tar, or a benchmark's own layout. The content tells which."
    )
    kept.show()


def samples() -> None:
    datasets.sample_buttons()
    st.caption(
        "The samples come from rbfviz's own generator. The first is made so that slack matters. The next four "
        "resemble the paper's benchmark sets, but are not them, and on some of them slack barely helps."
    )
    fetch_button()


def fetch_button() -> None:
    if len(datasets.fetched_files()) == len(fetch.REAL_SETS):
        st.caption("The real benchmark sets are fetched, and are in the list of datasets.")
        return
    if st.button(
        "Fetch the real benchmark sets", icon=":material/cloud_download:", help="From ESICUP's collection."
    ):
        waiting.forget(_FETCHING)
        st.session_state["fetches"] = st.session_state.get("fetches", 0) + 1
    if "fetches" in st.session_state:
        key = (id(visitor()), st.session_state["fetches"])
        if waiting.background(_FETCHING, key, _fetch, wait=1.0):
            del st.session_state["fetches"]
            st.rerun()


def _fetch(progress: Progress) -> bool:
    try:
        return bool(fetch.fetch(progress=progress))
    finally:
        datasets.fetched_files.cache_clear()


def type_sizes() -> None:
    with st.form("typed", border=False):
        text = st.text_area(
            "Sizes, typed or pasted", _EXAMPLE, 140, key="typed-sizes", persist_state="session"
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            capacity = st.text_input(
                "Capacity",
                placeholder="as in the text",
                width=grown(140),
                key="typed-capacity",
                persist_state="session",
            )
            submitted = st.form_submit_button("Use these sizes", type="primary")
    st.caption("A list, columns from a spreadsheet, or whatever else a file may hold.")
    if submitted and len(text) > _MOST_TYPED_CHARACTERS:
        st.error(
            f"That is over the limit of {_MOST_TYPED_CHARACTERS:,} typed characters; upload it as a file."
        )
    elif submitted:
        uploads.paste(text, capacity)
