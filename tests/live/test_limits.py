"""What a phone cannot do, and what the store does not hold."""

import gzip
import sqlite3
import time

import pytest

from rbfviz.live import hosting, server, store, student
from rbfviz.live.database import FORMAT_VERSION
from rbfviz.live.nicknames import nickname
from rbfviz.problem.errors import InputError


def test_there_are_four_routes_and_the_page_is_small(room):
    assert [route.path for route in room.server.app.routes] == ["/", "/join", "/news", "/answer"]
    phone = room.stranger()
    page = phone.ask("GET", "/", accept_encoding="gzip, deflate")[1]
    assert len(page) < 150_000 and gzip.decompress(page) == phone.ask("GET", "/")[1]
    assert phone.ask("GET", "/classes.sqlite")[0] == 404
    assert phone.ask("GET", "/news")[0] == phone.answer(0, activity=1)[0] == 401


def test_a_bad_message_is_refused_with_a_reason(room):
    room.go_to("ask")
    phone = room.phone()
    for body in (
        b"",
        b"{",
        b"[]",
        b"\xff",
        b'{"activity": 1}',
        b'{"activity": [1], "value": 0}',
        b"[" * 4000,
    ):
        status, reply = phone.ask("POST", "/answer", body)
        assert status == 400 and reply["error"]
    assert [phone.answer(bad)[0] for bad in (3, -1, True, "0", 0.0, None)] == [400] * 6
    assert phone.answer(0, activity=99)[0] == 404
    assert phone.answer("0" * 5000) == (413, {"error": "A message can have at most 4,096 bytes."})
    assert phone.news["mine"] == []


def test_a_full_class_and_a_hasty_phone_are_told_the_limit(room, monkeypatch):
    monkeypatch.setattr(student, "MAX_STUDENTS", 2)
    monkeypatch.setattr(server, "RATE_SECONDS", 1_000)
    hasty, calm = room.phone(), room.phone()
    assert room.stranger().ask("POST", "/join") == (403, {"error": "The class is full: 2 have joined."})
    statuses = [hasty.ask("GET", "/news")[0] for _ in range(server.MAX_REQUESTS)]
    assert statuses == [200] * (server.MAX_REQUESTS - 1) + [429]
    assert calm.ask("POST", "/join")[0] == 200
    monkeypatch.setattr(server, "RATE_SECONDS", 0)
    assert hasty.ask("GET", "/news")[0] == 200


def test_every_student_of_a_full_class_has_a_nickname_of_their_own():
    assert len({nickname(number) for number in range(student.MAX_STUDENTS)}) == student.MAX_STUDENTS


def test_the_store_holds_no_address_or_token_and_forgets_a_deleted_class(room, data):
    def stored():
        return b"".join(file.read_bytes() for file in data.iterdir())

    room.go_to("ask")
    phone = room.phone()
    phone.answer(1)
    name = phone.news["nickname"].encode()
    assert name in stored() and b"127.0.0.77" not in stored() and phone.token.encode() not in stored()
    room.leader.change(ended=True)
    hosting.invite()
    assert phone.answer(0, activity=1)[0] == 410 and name in stored()
    room.store.delete_class(room.id)
    assert name not in stored() and room.store.value("SELECT count(*) FROM answers") == 0
    assert len(room.store.classes()) == 1


def test_a_forgotten_class_ends_by_itself(room):
    room.store.write("UPDATE classes SET last_used = ?", time.time() - 3600 * store.IDLE_HOURS - 1)
    assert room.leader is None and room.stranger().ask("POST", "/join")[0] == 410


def test_a_newer_or_a_damaged_store_is_named_and_left_as_it_is(data):
    newer, damaged = data / "newer.sqlite", data / "damaged.sqlite"
    sqlite3.connect(newer).execute(f"PRAGMA user_version = {FORMAT_VERSION + 1}").connection.close()
    damaged.write_text("not a database at all" * 50)
    for path, cause in ((newer, "a newer rbfviz"), (damaged, "cannot hold a class")):
        before = path.read_bytes()
        with pytest.raises(InputError, match=f"{path.name}: .*{cause}.*RBFVIZ_DATA"):
            store.Store(path)
        assert path.read_bytes() == before
