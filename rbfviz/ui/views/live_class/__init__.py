"""The presenter's side of a live class, on the Lesson page. Other visitors see none of it."""

from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz import web
from rbfviz.live import hosting
from rbfviz.live.database import StoreError
from rbfviz.live.presenter import Presenter, presenter
from rbfviz.teaching.lesson import Shown
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.views.live_class import boards, failure, menu, window
from rbfviz.ui.views.live_class.window import recognise as recognise_window

__all__ = ["press", "recognise_window", "show", "tally", "votes"]

_REDRAW_SECONDS = 1


def press(direction: int, shown: Shown) -> bool:
    """Offers a press of the clicker to the class. If it uses it, the lesson stays where it is."""
    with failure.noted():
        leader = _leader()
        return leader is not None and leader.press(direction, shown)
    return False


def tally(shown: Shown) -> list[list[int]] | None:
    with failure.noted():
        leader = _leader()
        return leader.tally(shown) if leader else None
    return None


def votes() -> tuple[int, list[int] | None] | None:
    """For the presenter's window: how many have joined, and each option's votes in the present round, if any."""
    with suppress(StoreError):
        if is_presenter() and (class_ := presenter()):
            vote = class_.store.activity(class_.live.id, class_.live.vote)
            return class_.store.joined(class_.live.id), class_.counts(vote) if vote else None
    return None


def show(shown: Shown, buttons: DeltaGenerator) -> bool:
    """Tells the phones, and draws the class's buttons and strip. True if the class has filled the projector."""
    if not is_presenter():
        return False
    if failure.stands():
        failure.show(is_urgent=menu.invitation(buttons))
        return False
    with failure.noted():
        return _show(shown, buttons)
    return st.rerun()  # to show the failure, and no half of a menu


def _show(shown: Shown, buttons: DeltaGenerator) -> bool:
    class_ = presenter()
    if class_ is None:
        if menu.invitation(buttons) and failure.stands():
            failure.show(is_urgent=True)
        menu.past_classes(buttons)
        return False
    is_leading = window.leads(class_)
    if is_leading:
        class_.follow(shown)
        with buttons:
            menu.of_class(class_, shown)
    else:
        menu.past_classes(buttons)
    st.html(f"<style>{web.source('live_board.css')}</style>")
    st.fragment(_board, run_every=_REDRAW_SECONDS)(shown, _outline(class_, shown))
    return is_leading and bool(class_.live.inviting or class_.live.task)


def _leader() -> Presenter | None:
    """The open class, if this window leads it."""
    class_ = presenter() if is_presenter() and not failure.stands() else None
    return class_ if class_ and window.leads(class_) else None


def _outline(class_: Presenter, shown: Shown) -> object:
    """What the rest of the page depends on."""
    live = class_.live
    return (live.id, live.inviting, live.task, class_.tally(shown)) if window.leads(class_) else live.id


def _board(shown: Shown, drawn_for: object) -> None:
    with failure.noted():
        class_ = presenter()
        if class_ and _outline(class_, shown) == drawn_for:
            hosting.resume()
            if window.leads(class_):
                window.report(class_)
                st.html(boards.strip(class_, shown) + boards.board(class_))
            else:
                window.offer_the_lead(class_)
            return
    st.rerun()  # the class has ended or failed, or another window has taken over
