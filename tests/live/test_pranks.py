"""One student cannot spoil a class."""

import asyncio
import random
import secrets

from rbfviz.live import contest, door, student
from rbfviz.live.door import Join


def test_a_closed_door_keeps_newcomers_out_and_members_in(room):
    room.go_to("ask")
    member, late = room.phone(), room.stranger()
    room.leader.change(door_closed=True)
    assert late.ask("POST", "/join") == (403, {"error": "The door is closed. Ask the lecturer to open it."})
    assert member.ask("POST", "/join")[0] == member.answer(1)[0] == 200
    room.leader.change(door_closed=False)
    assert late.ask("POST", "/join")[0] == 200


def test_a_burst_goes_with_its_answers_and_the_others_stay(room):
    room.go_to("ask")
    early, script, late = room.phone(), [room.phone() for _ in range(30)], room.phone()
    room.store.write(
        "UPDATE students SET joined = CASE id WHEN 1 THEN 10 WHEN 32 THEN 30 ELSE 20 + id / 600.0 END"
    )
    for phone, option in ((early, 1), (late, 1), *((each, 0) for each in script)):
        phone.answer(option)
    vote = room.store.activity(room.id, room.leader.live.vote)
    [burst] = door.bursts_of(room.store, room.id)
    assert burst.is_alarming and room.leader.counts(vote) == [30, 2, 0]
    room.leader.remove(burst)
    assert room.leader.counts(vote) == [0, 2, 0] and room.store.answered(vote.id) == 2
    assert script[0].answer(0, vote.id)[0] == 401 and late.news["mine"][0]["value"] == 1
    assert door.bursts_of(room.store, room.id) == []
    for _ in range(40):
        student.join(room.store, room.leader.live, secrets.token_hex(16))
    assert room.store.value("SELECT count(DISTINCT nickname) FROM students") == 42


def test_a_script_stands_apart_from_a_hall_that_is_joining():
    chance = random.Random(0)
    hall = [Join(chance.uniform(0, 20), student) for student in range(500)]
    script = [Join(8 + student / 650, 500 + student) for student in range(1_500)]
    [burst] = [each for each in door.bursts(sorted(hall + script)) if each.is_alarming]
    innocent = [hall[each].time for each in burst.students if each < 500]
    assert len(burst.students) - len(innocent) == 1_500 and all(7.8 < time < 10.5 for time in innocent)
    assert not any(each.is_alarming for each in door.bursts(sorted(hall)))


def test_a_slow_script_is_listed_and_a_trickle_of_students_is_not():
    trickle = [Join(2.0 * student, student) for student in range(40)]
    script = [Join(100 + student / 20, 40 + student) for student in range(200)]
    assert [each.students for each in door.bursts(trickle + script)] == [list(range(40, 240))]


def test_formulas_take_turns_and_a_newer_one_replaces_a_waiting_one(room, monkeypatch):
    monkeypatch.setattr(contest, "prepare", lambda: ({}, {"seeds": [], "rivals": []}))
    monkeypatch.setattr(contest, "_instances", lambda: (300, 7_500))
    monkeypatch.setattr(contest, "_bins", lambda instances, *_, slack: instances)
    room.leader.set_contest()
    hasty, honest = room.phone(), room.phone()
    for number in range(20):
        hasty.answer(str(number))
    honest.answer("smallest")
    assert [each["value"] for each in hasty.answer("20")[1]["mine"]] == ["20"]
    contest.score_next(room.store, room.id)
    hasty.answer("21")
    honest.answer("mean")
    scores = [("smallest", 300, 7_500), ("20", 300, None), ("21", None, None), ("mean", None, None)]
    assert [each[1:] for each in room.answers] == scores
    contest.score_next(room.store, room.id)
    assert [each[1:] for each in room.answers][1:] == [("20", 300, 7_500), scores[2], ("mean", 300, None)]


def test_nothing_waits_for_a_phone_that_has_hung_up(room):
    phone = room.phone()

    async def hang_up():
        poll = asyncio.create_task(phone.call("GET", f"/news?after={room.leader.live.version}"))
        while not room.server.waiting:
            await asyncio.sleep(0)
        phone.incoming.put_nowait({"type": "http.disconnect"})
        await asyncio.wait_for(poll, 10)  # half of the time for which it would be held

    asyncio.run(hang_up())
    assert not room.server.waiting
