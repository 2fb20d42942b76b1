"""The presenter's buttons: inviting a class, setting it tasks, and what becomes of its results."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from functools import partial

import streamlit as st

from rbfviz.live import address, hosting, results
from rbfviz.live.presenter import Presenter
from rbfviz.live.store import LiveClass, Store, existing_store
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted
from rbfviz.runtime.network import own_addresses
from rbfviz.teaching.lesson import LECTURE, Shown
from rbfviz.teaching.practice import EXERCISES
from rbfviz.ui.base import components, state
from rbfviz.ui.base.text import literal
from rbfviz.ui.views.live_class.boards import WHAT_IT_OPENS

_MENU = "class-menu"


def without_class(shown: Shown) -> None:
    """Raises InputError if the class cannot be invited."""
    if st.button("Invite the class", "class-invite", help=WHAT_IT_OPENS, icon=":material/qr_code:"):
        hosting.invite()
        st.rerun()
    with suppress(InputError):
        store = existing_store()
        classes = store.classes() if store else []
        # Not at every step for ever: beside a long title, the button would take a line from the picture.
        is_wanted = shown.name == next(iter(LECTURE)) or any(each.idle_hours < 1 for each in classes)
        if store and classes and is_wanted:
            with st.popover("Past classes", type="tertiary"):
                for each in classes:
                    _past_class(store, each)


def of_class(leader: Presenter, shown: Shown) -> None:
    menu = st.popover("Class", icon=":material/groups:", key=_MENU, on_change="rerun")
    if not menu.open:
        return
    with menu:
        _action("Show the QR code", partial(leader.change, inviting=True))
        _action("Pack it together", partial(leader.set_puzzle, shown.step.puzzle))
        _action("Beat the agent", leader.set_contest)
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            name = st.selectbox("Exercise", list(EXERCISES), format_func=lambda name: EXERCISES[name].title)
            _action("Set it", partial(leader.set_exercise, name, state.get("seed")))
        if address.setting()[0] is None:
            for host, interface in own_addresses().items():
                if host != leader.live.host:
                    move = partial(leader.change, host=host, inviting=True)
                    _action(literal(f"Move the class to {host} ({interface})"), move)
        _download(leader.store, leader.live)
        with st.expander("End the class"):
            st.markdown("This cannot be undone. The results stay under Past classes.")
            _action("End it now", partial(leader.change, ended=True))


def _action(label: str, act: Callable[[], None]) -> None:
    def act_and_close() -> None:
        act()
        st.session_state[_MENU] = False

    st.button(label, f"class-{label}", on_click=act_and_close, width="stretch")


def _past_class(store: Store, past: LiveClass) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        when = f"{datetime.fromtimestamp(past.started):%d %b %Y, %H:%M}"
        st.markdown(f"{when}: {counted(store.joined(past.id), 'student')}", width="content")
        _download(store, past)
        if st.checkbox("Delete", key=f"class-doomed-{past.id}"):
            st.button(
                "Delete for good", f"class-delete-{past.id}", on_click=store.delete_class, args=(past.id,)
            )


def _download(store: Store, live: LiveClass) -> None:
    name = f"class-{live.id}-{datetime.fromtimestamp(live.started):%Y-%m-%d}.csv"
    components.download("Results as CSV", name, partial(results.as_csv, store, live.id))
