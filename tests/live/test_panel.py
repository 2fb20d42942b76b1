"""The Lesson page's side of a class."""

import socket

import pytest
import streamlit as st

from rbfviz.live.contest import Entry
from rbfviz.live.presenter import NEXT, presenter
from rbfviz.live.store import Activity, Answer
from rbfviz.ui.views import live_class
from rbfviz.ui.views.live_class import boards
from rbfviz.ui.views.live_class.leaderboard import leaderboard
from tests.ui.test_pages import opened, press, text


def labels(app):
    return [each.label for each in app.button]


@pytest.mark.slow
def test_a_visitor_without_the_secret_link_neither_sees_nor_moves_the_class(room, monkeypatch):
    room.go_to("ask")
    before = room.leader.live
    monkeypatch.setenv("RBFVIZ_PRESENTER", "secret")
    monkeypatch.setattr(type(st.context), "cookies", {})
    app = press(opened("lesson", f"data=slack&step=fit&screen={room.shown.screen + 1}"), "Next")
    assert room.leader.live == before and room.phone().answer(0)[0] == 200
    assert not any("live-strip" in each.proto.body for each in app.get("html"))
    room.leader.change(ended=True)
    assert "Invite the class" not in labels(opened("lesson"))
    monkeypatch.delenv("RBFVIZ_PRESENTER")
    assert "Invite the class" in labels(opened("lesson"))


@pytest.mark.slow
def test_an_invitation_that_fails_says_why_and_the_lesson_goes_on(data, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        monkeypatch.setenv("RBFVIZ_LIVE_ADDRESS", f"127.0.0.1:{other.getsockname()[1]}")
        assert "is taken" in press(opened("lesson"), "Invite the class").error[0].value
    assert presenter() is None


@pytest.mark.slow
def test_a_second_window_changes_nothing_until_it_takes_over(room):
    room.go_to("ask")
    question = room.shown.screen + 1
    first = opened("lesson", f"data=slack&step=fit&screen={question}")
    phone = room.phone()
    before = phone.news
    second = press(opened("lesson", "data=slack&step=fit&screen=99"), "Next")
    assert phone.news == before and "Another window leads" in text(second)
    assert "Another window leads" not in text(press(second, "Take over"))
    assert phone.news["screen"] == before["screen"] and phone.answer(1)[0] == 200
    assert "Take over" in labels(press(first, "Next")) and phone.news["activity"]["open"]
    press(second, "Next")
    assert not phone.news["activity"]["open"]


def test_the_presenter_s_window_gets_the_votes_and_a_student_s_does_not(room, monkeypatch):
    monkeypatch.setattr(live_class, "is_presenter", lambda: True)
    room.phone()
    assert live_class.votes() == (1, None)
    room.go_to("ask")
    room.phone().answer(2)
    assert live_class.votes() == (2, [0, 0, 1])
    monkeypatch.setattr(live_class, "is_presenter", lambda: False)
    assert live_class.votes() is None


def test_the_invitation_says_how_many_phones_fit_if_that_is_few(room):
    room.leader.change(inviting=True, trouble="", phones_that_fit=96)
    assert "about 96 phones fit" in boards.board(room.leader)


def test_the_leader_in_practice_stays_on_the_final_board_and_its_formula_stays_text():
    private = {"rivals": [Entry("RBF", "", 300, 7500)]}
    closed = Activity(1, "contest", "", 1, "Beat the agent", "shown", {}, private)
    steady = [Answer(f"Steady {number}", "8", 299, 7400 + number) for number in range(20)]
    board = "".join(leaderboard(closed, [*steady, Answer("Lucky Owl", "1<items", 290, 7600)]))
    cells = "22", "Lucky Owl", "<code>1&lt;items</code>", "290 (place 1)", "7,600", "overfitted"
    assert "".join(f"<td>{each}</td>" for each in cells) in board
    assert board.count("Steady") == 5 and "1 of 21 overfitted: they beat RBF in practice" in board


def test_an_empty_class_has_boards_too(room):
    room.go_to("ask")
    for start in (lambda: room.leader.set_puzzle(None), lambda: room.leader.set_exercise("q-update", 0)):
        start()
        assert room.press(NEXT) and room.leader.task().title in boards.board(room.leader)
