import asyncio
import json

import pytest

from rbfviz.live.presenter import BACK, NEXT
from rbfviz.teaching.lesson import LECTURE, Course, Shown, build_step


def test_the_clicker_drives_two_rounds_and_the_first_stays_hidden(room):
    room.go_to("ask")
    one, two = room.phone(), room.phone()
    first_round = one.news["activity"]["id"]
    for phone, option in ((one, 2), (one, 0), (two, 1), (two, 1)):
        assert phone.answer(option)[0] == 200
    assert room.store.answered(first_round) == 2 and room.tally is None
    assert room.press(NEXT) and room.tally is None
    assert room.press(BACK) and room.tally is None
    assert (one.news["activity"]["round"], one.news["mine"]) == (2, [])
    assert one.answer(2, first_round)[0] == 409
    for phone, option in ((one, 1), (two, 1), (room.phone(), 2)):
        phone.answer(option)
    assert room.press(NEXT) and room.tally == [[1, 1, 0], [0, 2, 1]]
    assert not room.press(NEXT) and not room.press(BACK)


def test_a_shown_result_can_be_asked_again(room):
    room.go_to("ask")
    room.phone().answer(1)
    assert room.press(NEXT) and room.press(NEXT) and room.tally == [[0, 1, 0]]
    assert not room.press(NEXT)
    assert room.press(BACK) and room.tally is None


@pytest.mark.parametrize("presses", [0, 1, 2])
def test_going_back_from_the_reveal_opens_nothing(room, presses):
    room.go_to("ask")
    phone = room.phone()
    phone.answer(1)
    for _ in range(presses):
        room.press(NEXT)
    room.go_to("reveal")
    room.go_to("ask", "search")
    room.go_to("ask")
    assert not room.press(BACK) and not room.press(NEXT)
    assert phone.answer(0)[0] == 409 and room.tally == [[0, 1, 0]]
    room.go_to("ask", fresh=1)
    assert phone.answer(0)[0] == 200


def test_a_vote_sent_again_after_the_close_is_still_confirmed(room):
    room.go_to("ask")
    phone = room.phone()
    phone.answer(1)
    room.press(NEXT)
    assert phone.answer(1)[0] == 200 and phone.answer(2)[0] == 409


@pytest.mark.slow
def test_phones_get_the_present_screen_and_no_more_in_every_step(room):
    course = Course()
    for name, topic in LECTURE.items():
        step, revealed, asked = build_step(name, course), False, False
        for number, screen in enumerate(step.screens):
            room.show(Shown(name, step, number))
            revealed, asked = revealed or screen.phase == "reveal", asked or screen.phase == "ask"
            news = room.phone().news
            answer = {"answer": step.options.index(step.answer)} if revealed else {}
            assert news["screen"] == {"title": topic.title, "text": screen.text} | answer
            if asked:
                assert news["activity"].keys() == {
                    "id",
                    "kind",
                    "round",
                    "title",
                    "open",
                    "question",
                    "options",
                }
                assert news["activity"]["open"] == (screen.phase == "ask")
            else:
                assert news["activity"] is None


def test_a_phone_sees_only_its_own_answer_also_after_a_restart(room):
    room.go_to("ask")
    one, two = room.phone(), room.phone()
    nickname = one.news["nickname"]
    one.answer(2)
    room.restart()
    one.server = two.server = room.server
    assert one.ask("POST", "/join")[1]["nickname"] == nickname and room.store.joined(room.id) == 2
    assert [each["value"] for each in one.news["mine"]] == [2]
    assert two.news["mine"] == [] and nickname not in json.dumps(two.news)


def test_a_waiting_phone_hears_of_a_new_screen_and_of_the_end(room):
    phone = room.phone()

    async def wait_through(change):
        waiting = asyncio.create_task(phone.call("GET", f"/news?after={room.leader.live.version}"))
        await asyncio.wait([waiting], timeout=0.02)
        assert not waiting.done()
        change()
        room.server.look()
        return await asyncio.wait_for(waiting, 10)

    assert b"Fit rules" in asyncio.run(wait_through(lambda: room.go_to("ask")))[1]
    assert asyncio.run(wait_through(lambda: room.leader.change(ended=True)))[0] == 410


def test_a_vote_that_was_left_opens_again_with_its_answers(room):
    room.go_to("ask")
    early, late = room.phone(), room.phone()
    early.answer(1)
    room.go_to("reveal")
    room.go_to("ask")
    room.leader.reopen(room.leader.rounds(room.shown)[-1])
    assert late.answer(2)[0] == 200 and early.news["mine"][0]["value"] == 1 and room.tally is None
    assert room.press(NEXT) and room.press(NEXT) and room.tally == [[0, 1, 1]]
