"""The presenter's side of a live class, on the Lesson page. Other visitors see none of it."""

from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz import web
from rbfviz.live import hosting
from rbfviz.live.presenter import Presenter, presenter
from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson import Shown
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import sentence
from rbfviz.ui.views.live_class import boards, menu

_REDRAW_SECONDS = 1


def press(direction: int, shown: Shown) -> bool:
    """Offers a press of the clicker to the class. If it uses it, the lesson stays where it is."""
    leader = _leader()
    return leader is not None and leader.press(direction, shown)


def tally(shown: Shown) -> list[list[int]] | None:
    leader = _leader()
    return leader.tally(shown) if leader else None


def show(shown: Shown, buttons: DeltaGenerator) -> bool:
    """Tells the phones, and draws the class's buttons and strip. True if the class has filled the projector."""
    if not is_presenter():
        return False
    leader = _leader()
    try:
        with buttons:
            if leader is None:
                menu.without_class(shown)
            else:
                menu.of_class(leader, shown)
    except InputError as error:
        st.error(f"The class cannot be invited. {sentence(str(error))}")
    if leader is None:
        return False
    leader.follow(shown)
    st.html(f"<style>{web.source('live_board.css')}</style>")
    st.fragment(_board, run_every=_REDRAW_SECONDS)(shown, _outline(leader, shown))
    return bool(leader.live.inviting or leader.live.task)


def _leader() -> Presenter | None:
    with suppress(InputError):  # "Invite the class" says what is wrong with the store
        return presenter() if is_presenter() else None
    return None


def _outline(leader: Presenter | None, shown: Shown) -> object:
    """What the rest of the page depends on."""
    return leader and (leader.live.id, leader.live.inviting, leader.live.task, leader.tally(shown))


def _board(shown: Shown, drawn_for: object) -> None:
    leader = _leader()
    if leader is None or _outline(leader, shown) != drawn_for:  # changed in another window
        st.rerun()
    hosting.resume()
    st.html(boards.strip(leader, shown) + boards.board(leader))
