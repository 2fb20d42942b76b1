"""The presenter's buttons: inviting a class, setting it tasks, and what becomes of its results."""

import math
from collections.abc import Callable
from datetime import datetime
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.live import address, door, hosting, results
from rbfviz.live.presenter import Presenter
from rbfviz.live.store import Activity, LiveClass, Store, existing_store
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted
from rbfviz.runtime.network import own_addresses
from rbfviz.teaching.lesson import Shown
from rbfviz.teaching.practice import EXERCISES
from rbfviz.ui.base import components, state
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.views.live_class import failure, window
from rbfviz.ui.views.live_class.boards import WHAT_IT_OPENS

_MENU = "class-menu"
_MOST_BURSTS = 5


def invitation(buttons: DeltaGenerator) -> bool:
    """The button that starts a class. Returns whether it was pressed in vain."""
    if not buttons.button("Invite the class", "class-invite", help=WHAT_IT_OPENS, icon=":material/qr_code:"):
        return False
    try:
        with failure.noted():
            hosting.invite(window.name())
            st.rerun()
    except InputError as error:
        st.error(f"The class cannot be invited. {sentence(str(error))}")
    return True


def past_classes(place: DeltaGenerator) -> None:
    store = existing_store()
    ended = [each for each in store.classes() if not each.is_open] if store else []
    if store and ended:
        panel = place.popover("Past classes", type="tertiary", key="class-past", on_change="rerun")
        if panel.open:
            with panel:
                for each in ended:
                    _past_class(store, each)


def of_class(leader: Presenter, shown: Shown) -> None:
    menu = st.popover("Class", icon=":material/groups:", key=_MENU, on_change="rerun")
    if not menu.open:
        return
    with menu:
        _door(leader)
        rounds = leader.rounds(shown)
        if rounds and rounds[-1].state != "open":
            _action("reopen", "Open the vote again", partial(_reopen, leader, shown, rounds[-1]))
        with _row():
            _action("puzzle", "Pack it together", partial(leader.set_puzzle, shown.step.puzzle))
            _action("contest", "Beat the agent", leader.set_contest)
        with _row():
            name = st.selectbox("Exercise", list(EXERCISES), format_func=lambda name: EXERCISES[name].title)
            _action("exercise", "Set it", partial(leader.set_exercise, name, state.get("seed")))
        if address.setting()[0] is None:
            for host, interface in own_addresses().items():
                if host != leader.live.host:
                    move = partial(leader.change, host=host, inviting=True)
                    _action(f"move-{host}", literal(f"Move the class to {host} ({interface})"), move)
        with _row():
            _download(leader.store, leader.live)
            _action("end", "End it now", partial(leader.change, ended=True))
        st.caption("Ending the class cannot be undone. Its results stay under Past classes.")
        past_classes(menu)


def _row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="bottom", wrap=False)


def _action(name: str, label: str, act: Callable[[], None], closes_menu: bool = True) -> None:
    def on_click() -> None:
        with failure.noted():
            act()
        st.session_state[_MENU] = not closes_menu

    st.button(label, f"class-{name}", on_click=on_click, width="stretch")


def _door(leader: Presenter) -> None:
    live, bursts = leader.live, door.bursts_of(leader.store, leader.live.id)
    with _row():
        _action("code", "Show the QR code", partial(leader.change, inviting=True))
        if live.door_closed:
            _action("open-door", "Open the door", partial(leader.change, door_closed=False))
        else:
            _action("close-door", "Close the door", partial(leader.change, door_closed=True), not bursts)
    for burst in sorted(bursts, key=lambda each: not each.is_alarming)[:_MOST_BURSTS]:
        count, when = len(burst.students), f"{datetime.fromtimestamp(burst.began):%H:%M:%S}"
        verdict = "That is too quick for people." if burst.is_alarming else "A hall can be that quick."
        st.markdown(f"{count:,} joined within {math.ceil(burst.seconds) or 1} s at {when}. {verdict}")
        _action(
            f"remove-{burst.began}",
            f"Remove these {count:,} and their answers",
            partial(leader.remove, burst),
        )


def _reopen(leader: Presenter, shown: Shown, vote: Activity) -> None:
    state.put(screen=[each.phase for each in shown.step.screens].index("ask") + 1)
    leader.reopen(vote)


def _past_class(store: Store, past: LiveClass) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        when = f"{datetime.fromtimestamp(past.started):%d %b %Y, %H:%M}"
        st.markdown(f"{when}: {counted(store.joined(past.id), 'student')}", width="content")
        _download(store, past)
        if st.checkbox("Delete", key=f"class-doomed-{past.id}"):
            _action(f"delete-{past.id}", "Delete for good", partial(store.delete_class, past.id))


def _download(store: Store, live: LiveClass) -> None:
    name = f"class-{live.id}-{datetime.fromtimestamp(live.started):%Y-%m-%d}.csv"
    components.download("Results as CSV", name, partial(results.as_csv, store, live.id))
