import csv
import io
import json

import pytest

from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.live import contest, results, student
from rbfviz.live.contest import Entry
from rbfviz.live.presenter import BACK, NEXT
from rbfviz.sources.generate import generate
from rbfviz.sources.surprises import EXAMPLE  # 12 11 10 6 6 5 4 4, in bins of 20

THREE_BINS, FOUR_BINS = [0, 1, 2, 0, 2, 1, 1, 2], [0, 1, 2, 1, 2, 7, 0, 0]


@pytest.fixture(autouse=True)
def at_a_step(room):
    room.go_to("ask")


def rows(room):
    return list(csv.DictReader(io.StringIO(results.as_csv(room.store, room.id).decode("utf-8-sig"))))


def test_the_server_counts_a_packing_s_bins_and_keeps_each_student_s_best(room):
    room.leader.set_puzzle(EXAMPLE)
    one, two = room.phone(), room.phone()
    assert "best" not in one.news["activity"]["puzzle"] and one.news["activity"]["puzzle"]["scores"] == []
    for phone, packing in ((one, FOUR_BINS), (two, THREE_BINS), (two, FOUR_BINS)):
        assert phone.answer(packing)[0] == 200
    best = [(each.nickname, each.score) for each in results.best_packings(room.answers)]
    assert best == [(two.news["nickname"], 3), (one.news["nickname"], 4)]
    assert rows(room)[0]["answer"] == "12 + 6 | 11 + 5 + 4 | 10 + 6 + 4"


def test_a_packing_that_is_none_is_refused(room):
    room.leader.set_puzzle(EXAMPLE)
    phone = room.phone()
    assert "overfull" in phone.answer([0, 0, 1, 1, 2, 2, 2, 2])[1]["error"]
    for bad in (THREE_BINS[1:], [-1, *THREE_BINS[1:]], [[0]] * 8, [0.5] * 8, "01201122", None):
        assert phone.answer(bad) == (400, {"error": "A packing gives a bin for every item."})
    assert room.answers == []


def test_a_task_left_open_goes_on_and_a_closed_one_stays_closed(room):
    room.leader.set_puzzle(None)
    first = room.leader.live.task
    assert room.press(BACK) and room.phone().news["activity"]["kind"] == "vote"
    room.leader.set_puzzle(None)
    assert room.leader.live.task == first
    assert room.press(NEXT) and room.press(NEXT) and room.leader.live.task is None
    room.leader.set_puzzle(None)
    assert room.leader.live.task != first and room.store.activity(room.id, first).state != "open"


def test_formulas_are_scored_and_the_unseen_instances_stay_unseen(room, monkeypatch):
    room.leader.set_contest()
    phone, seeds = room.phone(), room.leader.task().private["seeds"]
    assert "did you mean smallest" in phone.answer("smalest")[1]["error"]
    assert phone.answer("-1  +  smallest")[1]["mine"] == [
        {"value": "-1 + smallest", "score": None, "unseen": None}
    ]
    assert contest.score_next(room.store, room.id) and not contest.score_next(room.store, room.id)
    practice, unseen = (
        sum(pack(each, "my-slack", slack="smallest - 1").bin_count for each in generate("slack", count, seed))
        for count, seed in zip((20, 500), seeds, strict=True)
    )
    assert phone.news["mine"] == [{"value": "-1 + smallest", "score": practice, "unseen": None}]
    assert list(phone.news["activity"]["rivals"]) == [ALGORITHMS[name].label for name in contest.RIVALS]
    monkeypatch.setattr(student, "MAX_FORMULAS", 1)
    assert phone.answer("2")[0] == 403
    room.press(NEXT)
    assert phone.news["mine"][0]["unseen"] == unseen
    assert not any(str(seed) in json.dumps(phone.news) for seed in seeds)
    assert (rows(room)[-1]["answer"], rows(room)[-1]["unseen_bins"]) == ("'-1 + smallest", str(unseen))


def test_overfitting_is_a_lead_that_is_gone_on_the_unseen_instances():
    rivals = [Entry("RBF", "", 300, 7500), Entry("Pretrained", "", 295, 7400)]
    scores = {(299, 7500): ["RBF"], (299, 7499): [], (300, 7600): [], (290, 7450): ["Pretrained"]}
    assert {
        each: contest.beaten_only_in_practice(Entry("A", "1", *each), rivals) for each in scores
    } == scores


def test_an_exercise_s_progress_and_commonest_mistake(room):
    room.leader.set_exercise("ff", 0)
    one, two = room.phone(), room.phone()
    question = one.news["activity"]["exercise"]["questions"][2]
    for phone in (one, one, two):
        assert phone.answer({"question": 2, "mistake": 1})[0] == 200
    for done, right in ((3, 2), (0, 0), (3, 3)):  # starting again changes nothing
        one.answer({"done": done, "right": right})
    for attempts in (1, 2):
        one.answer({"attempts": attempts})
    for bad in ({"question": 2, "mistake": 0}, {"question": 99, "mistake": 1}, {"done": 1, "right": 2}, 3):
        assert one.answer(bad)[0] == 400
    assert results.progress(room.answers) == {one.news["nickname"]: {"done": 3, "right": 2}}
    assert (rows(room)[0]["right"], rows(room)[0]["attempts"]) == ("2", "2")
    named = (question["label"], question["responses"][1]["text"])
    assert results.mistakes(room.leader.task(), room.answers) == {named: 2}
    assert [row["answer"] for row in rows(room)][1:] == [named[1]] * 2
