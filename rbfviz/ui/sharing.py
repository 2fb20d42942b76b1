"""The Share panel: the link to this view, to copy or to scan, and the whole experiment as a file."""

from urllib.parse import urlencode, urlsplit

import segno
import streamlit as st

from rbfviz.formats.file_limits import MAX_FILE_BYTES
from rbfviz.policy import PolicyParameters, train_policy
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.ui.base import components, state
from rbfviz.ui.base.state import visitor
from rbfviz.ui.data import datasets, link, uploads
from rbfviz.ui.data.holdings import OWN_KINDS, holdings
from rbfviz.ui.data.saved_experiment import SavedExperiment, most_bytes
from rbfviz.ui.results import learning
from rbfviz.ui.settings import settings_as_text

_LONGEST_SCANNED = 600  # a longer link makes squares too small for a phone at the back of the room


def show() -> None:
    query = {name: text for name, text in link.query().items() if name != "unread"}
    address = f"{st.context.url or ''}?{urlencode(query)}"
    is_local = urlsplit(address).hostname == "localhost"
    scans = not is_local and len(address) <= _LONGEST_SCANNED
    code = segno.make_qr(address).svg_data_uri(light="#fff") if scans else None
    st.caption("This link opens the same page with the same data, settings and seed.")
    components.mount("share", data={"address": address, "code": code})
    if is_local:
        st.caption(
            "“localhost” works on this machine only. For a QR code, start with `rbfviz --classroom` and open "
            "this machine's address on the room's network."
        )
    elif not scans:
        st.caption("It is too long for a QR code.")
    if "kept" in query or "optima" in query:
        st.warning(
            "An uploaded file or a large dataset cannot travel in a link, so this one works in your browser only. "
            "Share the saved experiment instead."
        )


def save_button() -> None:
    if holdings().store.awaited.keys() & {visitor().data, "optima"}:
        return
    dataset, seed, table = datasets.current(), state.get("seed"), uploads.optima_table()
    if most_bytes(dataset, table) > MAX_FILE_BYTES:
        st.warning(
            f"This dataset is too large to save: the file could pass the limit of {MAX_FILE_BYTES // 2**20} MB."
        )
        return
    settings = settings_as_text(visitor().settings)
    agent, policy_agent = learning.parameters(TrainingParameters), learning.parameters(PolicyParameters)
    reopened = holdings().saved.get(learning.training_key(dataset, TrainingParameters))
    reopened_policy = holdings().saved.get(learning.training_key(dataset, PolicyParameters))

    def make() -> bytes:
        # Training is repeatable, so this is the agent that the pages show.
        trained = train(dataset, seed, agent)
        omega, q_table = reopened or (trained.omega, trained.q_table)
        policy = reopened_policy or train_policy(dataset, seed, policy_agent).policy
        return SavedExperiment(dataset, settings, omega, q_table, policy, table).to_bytes()

    components.download("Save the experiment", "experiment.json", make)
    optima = ", your table of optima" if table else ""
    st.caption(
        f"One file with the instances{optima}, the settings and both trained tables. The Data page opens it."
    )
    if state.get("source") in OWN_KINDS:
        st.caption("It does not hold the other dataset of yours that Experiments trains on.")
