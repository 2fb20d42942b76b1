"""A store that is locked, full, damaged or gone."""

import sqlite3
from contextlib import closing, contextmanager

import pytest

from rbfviz.live import database, hosting
from rbfviz.live.database import DamagedStoreError, StoreError, set_aside
from rbfviz.live.presenter import presenter
from rbfviz.live.store import Store
from rbfviz.ui.views.live_class import failure
from tests.ui.test_pages import opened, press, text


@contextmanager
def locked(store):
    with closing(sqlite3.connect(store.path)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


@contextmanager
def full(store):
    """SQLite answers a file that may not grow as it does a full disk. Here each write needs a new page."""
    store.rows("CREATE TABLE ballast (bytes)")
    for event in ("INSERT ON answers", "UPDATE ON classes"):
        store.rows(
            f"CREATE TRIGGER on_{event[-7:]} AFTER {event} BEGIN INSERT INTO ballast VALUES (zeroblob(9000)); END"
        )
    store.rows("PRAGMA max_page_count = 1")
    yield
    store.rows("PRAGMA max_page_count = 100000")


def overwrite(store):
    store.rows("PRAGMA wal_checkpoint(TRUNCATE)")
    with store.path.open("r+b") as file:
        file.seek(4096)
        file.write(b"ruined" * 4000)


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(database, "PATIENCE_SECONDS", 0.01)


@pytest.mark.parametrize(("trouble", "cause"), [(locked, "locked it. Close"), (full, "disk is full. Free")])
def test_a_vote_is_confirmed_only_once_it_is_stored(room, trouble, cause):
    room.go_to("ask")
    phone, vote = room.phone(), room.leader.live.vote
    with trouble(room.store):
        status, reply = phone.answer(1)
        assert status == 503 and str(room.store.path) not in reply["error"]
        assert phone.news["mine"] == []
        with pytest.raises(StoreError, match=f"classes.sqlite: .*{cause}"):
            room.leader.change(inviting=True)
    assert phone.answer(1)[0] == 200 and room.store.answered(vote) == 1


@pytest.mark.parametrize("ruin", [overwrite, lambda store: store.path.unlink()])
def test_no_vote_is_confirmed_beside_a_file_that_is_ruined_or_gone(room, ruin):
    room.go_to("ask")
    phone, vote = room.phone(), room.leader.live.vote
    ruin(room.store)
    assert phone.answer(1, vote)[0] == 503


def test_a_damaged_file_is_kept_and_a_new_class_begins(room, data):
    overwrite(room.store)
    ruins = room.store.path.read_bytes()
    with pytest.raises(DamagedStoreError, match="Set it aside"):
        Store(room.store.path)
    kept = set_aside(room.store.path)
    assert presenter() is None
    hosting.invite()
    assert presenter().store is not room.store and kept.read_bytes() == ruins


def test_spoiled_json_is_damage_too(room):
    room.store.write("UPDATE classes SET screen = '{\"tit'")
    with pytest.raises(DamagedStoreError):
        presenter()


@pytest.mark.slow
@pytest.mark.parametrize(("trouble", "cause"), [(locked, "locked it"), (full, "disk is full")])
def test_the_lesson_goes_on_and_the_class_comes_back(room, trouble, cause, monkeypatch):
    with trouble(room.store):
        app = press(opened("lesson", "data=slack&step=fit&screen=1"), "Next")
        assert cause in text(app) and app.query_params["screen"] in ("2", ["2"])
    monkeypatch.setattr(failure, "_RETRY_SECONDS", 0)
    assert not app.run().warning and room.leader.live.screen["title"] == "Fit rules"
