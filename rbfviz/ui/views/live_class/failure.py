"""When the class's store fails, the page says why and the lesson goes on. The class comes back by itself if it can."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import streamlit as st

from rbfviz.live.database import DamagedStoreError, StoreError, set_aside
from rbfviz.live.store import open_store, store_path
from rbfviz.ui.base import state
from rbfviz.ui.base.text import literal, sentence

_RETRY_SECONDS = 2


@dataclass
class _Failure:
    error: StoreError | None = None
    at: float = 0


@contextmanager
def noted() -> Iterator[None]:
    """Every use of the store is inside this. A failure ends the block, and is kept for `show`."""
    failure = state.part(_Failure)
    try:
        yield
    except StoreError as error:
        failure.error, failure.at = error, time.monotonic()


def stands() -> bool:
    return state.part(_Failure).error is not None


@st.fragment(run_every=_RETRY_SECONDS)
def show(is_urgent: bool) -> None:
    failure = state.part(_Failure)
    if time.monotonic() - failure.at > _RETRY_SECONDS / 2:
        with noted():
            open_store().try_writing()
            failure.error = None
    if failure.error is None:
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        say = st.error if is_urgent else st.warning
        say(f"**The live class cannot run.** {sentence(str(failure.error))}")
        if isinstance(failure.error, DamagedStoreError) and st.button("Set it aside"):
            _set_aside()


def _set_aside() -> None:
    with noted():
        kept = set_aside(store_path())
        state.part(_Failure).error = None
        state.visitor().notices.append(
            f"The damaged file is kept as {literal(str(kept))}. Invite the class again."
        )
        st.rerun()
    st.error(sentence(str(state.part(_Failure).error)))
