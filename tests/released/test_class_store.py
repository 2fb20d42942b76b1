"""A store of a166aae opens whole. That release wrote both files: a class of three, and its CSV."""

import csv
import io
import shutil
import time
from pathlib import Path

import pytest

from rbfviz.live import contest, door, results, student
from rbfviz.live.database import FORMAT_VERSION
from rbfviz.live.presenter import Presenter
from rbfviz.live.store import Store

HERE = Path(__file__).parent


@pytest.fixture
def store(tmp_path):
    return Store(shutil.copy(HERE / "class_a166aae.sqlite", tmp_path / "classes.sqlite"))


def cells(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def test_its_results_have_the_same_columns_and_rows_and_no_attempts(store):
    then = cells((HERE / "class_a166aae.csv").read_bytes())
    assert store.value("PRAGMA user_version") == FORMAT_VERSION
    for opened in (store, Store(store.path)):
        now = cells(results.as_csv(opened, 1))
        assert [row[:-1] for row in now] == then and len(then) == 19
        assert [row[-1] for row in now] == ["attempts"] + [""] * 18


def test_its_open_class_goes_on(store):
    store.note(1, last_used=time.time())
    leader = Presenter(store, store.open_class())
    assert [leader.counts(each) for each in store.activities(1, kind="vote")] == [[2, 1, 0], [0, 2, 0]]
    assert (leader.live.leader, leader.live.door_closed, door.bursts_of(store, 1)) == ("", False, [])
    assert contest.entries(store.answers(leader.live.task))[0] == ("Amber Otter", "smallest / 2", 295, 7449)
    student.join(store, leader.live, "d" * 32)
    old, new = (student.find(store, 1, letter * 32) for letter in "ad")
    assert (old.nickname, new.nickname) == ("Amber Otter", "Brave Panda")
    student.answer(store, new, leader.task(), "1")
    assert store.answered(leader.live.task) == 4
