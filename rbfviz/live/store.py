"""All that a class is, in one SQLite file. It holds no name and no address of a student."""

import json
import os
import sqlite3
import threading
import time
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import platformdirs

from rbfviz.problem.errors import InputError

FORMAT_VERSION = 1
IDLE_HOURS = 12  # a forgotten class must not open the network again next week

_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS classes (
    id INTEGER PRIMARY KEY AUTOINCREMENT, host TEXT, port INTEGER, started REAL, last_used REAL,
    ended INTEGER DEFAULT 0, trouble TEXT DEFAULT '', inviting INTEGER DEFAULT 1,
    screen TEXT DEFAULT '{{}}', vote INTEGER, task INTEGER, version INTEGER DEFAULT 1
);
CREATE TABLE IF NOT EXISTS students (
    id INTEGER PRIMARY KEY, class INTEGER REFERENCES classes ON DELETE CASCADE,
    token TEXT UNIQUE, nickname TEXT
);
CREATE TABLE IF NOT EXISTS activities (
    id INTEGER PRIMARY KEY AUTOINCREMENT, class INTEGER REFERENCES classes ON DELETE CASCADE,
    kind TEXT, key TEXT, round INTEGER, title TEXT, state TEXT DEFAULT 'open', public TEXT, private TEXT,
    UNIQUE (class, key, round)
);
CREATE TABLE IF NOT EXISTS answers (
    id INTEGER PRIMARY KEY, activity INTEGER REFERENCES activities ON DELETE CASCADE,
    student INTEGER, slot TEXT, value TEXT, score INTEGER, unseen INTEGER, UNIQUE (activity, student, slot)
);
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""

Kind = Literal["vote", "puzzle", "contest", "exercise"]
# Only an open activity takes answers. A closed vote's result is hidden, then shown; past, it cannot be asked again.
State = Literal["open", "closed", "shown", "past"]


class LiveClass(NamedTuple):
    id: int
    host: str  # the address that its server listens on
    port: int
    started: float
    last_used: float  # by the presenter
    ended: bool
    trouble: str  # why phones cannot reach it just now
    inviting: bool  # the projector shows the QR code
    screen: str  # the lesson's screen as the phones get it, in JSON
    vote: int | None  # the activity that belongs to that screen
    task: int | None  # a puzzle, contest or exercise that has taken the lesson's place
    version: int  # grows whenever the phones have something new to show

    @property
    def idle_hours(self) -> float:
        return (time.time() - self.last_used) / 3600

    @property
    def is_open(self) -> bool:
        return not self.ended and self.idle_hours < IDLE_HOURS


class Activity(NamedTuple):
    """One round of a vote, a puzzle, a contest or an exercise."""

    id: int
    kind: Kind
    key: str  # the same for each round of it
    round: int
    title: str
    state: State
    public: dict[str, Any]  # what the phones get
    private: dict[str, Any]  # what they never get


class Answer(NamedTuple):
    nickname: str
    value: Any
    score: int | None  # a packing's bins, or a formula's on the practice instances
    unseen: int | None  # a formula's bins on the unseen instances


class Store:
    """Each statement is a transaction of its own, so no process holds up another for long."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._in_use = threading.Lock()
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._connection = sqlite3.connect(path, 10, isolation_level=None, check_same_thread=False)
            self._prepare()
        except (OSError, sqlite3.DatabaseError) as error:
            advice = "Move it away, or set RBFVIZ_DATA to another folder"
            raise InputError(f"it cannot hold a class ({error}). {advice}", str(path)) from error

    def _prepare(self) -> None:
        version = self.value("PRAGMA user_version")
        if version > FORMAT_VERSION:
            cause = (
                f"a newer rbfviz wrote it, in format {version}. Upgrade, or set RBFVIZ_DATA to another folder"
            )
            raise InputError(cause, str(self.path))
        # With a write-ahead log, readers never wait, and a commit outlives the process that made it.
        for setting in (
            "journal_mode = WAL",
            "synchronous = NORMAL",
            "foreign_keys = ON",
            "secure_delete = ON",
        ):
            self.rows(f"PRAGMA {setting}")
        if version == 0:
            self._connection.executescript(_SCHEMA)

    def rows(self, sql: str, *values: Any) -> list[Any]:
        with self._in_use:
            return self._connection.execute(sql, values).fetchall()

    def value(self, sql: str, *values: Any) -> Any:
        """The first value of the first row, or None."""
        rows = self.rows(sql, *values)
        return rows[0][0] if rows else None

    def write(self, sql: str, *values: Any) -> int:
        """Returns how many rows it changed."""
        with self._in_use:
            return self._connection.execute(sql, values).rowcount

    def classes(self) -> list[LiveClass]:
        """The newest first."""
        return [LiveClass(*row) for row in self.rows("SELECT * FROM classes ORDER BY id DESC")]

    def open_class(self) -> LiveClass | None:
        newest = [LiveClass(*row) for row in self.rows("SELECT * FROM classes ORDER BY id DESC LIMIT 1")]
        return newest[0] if newest and newest[0].is_open else None

    def change_class(self, class_id: int, **values: Any) -> None:
        """The phones hear of it."""
        values["last_used"] = time.time()
        columns = ", ".join(f"{name} = ?" for name in values)
        self.write(
            f"UPDATE classes SET {columns}, version = version + 1 WHERE id = ?", *values.values(), class_id
        )

    def set_trouble(self, class_id: int, trouble: str) -> None:
        self.write("UPDATE classes SET trouble = ? WHERE id = ?", trouble, class_id)

    def delete_class(self, class_id: int) -> None:
        self.write("DELETE FROM classes WHERE id = ?", class_id)
        self.rows("PRAGMA wal_checkpoint(TRUNCATE)")  # or the log would keep a copy

    def joined(self, class_id: int) -> int:
        return self.value("SELECT count(*) FROM students WHERE class = ?", class_id)

    def activities(self, class_id: int, **equal: Any) -> list[Activity]:
        """The oldest first. Keywords choose among them, as in `kind="vote"`."""
        conditions = "".join(f" AND {name} = ?" for name in equal)
        rows = self.rows(
            f"SELECT {', '.join(Activity._fields)} FROM activities WHERE class = ?{conditions} ORDER BY id",
            class_id,
            *equal.values(),
        )
        return [Activity._make([*row[:-2], *map(json.loads, row[-2:])]) for row in rows]

    def activity(self, class_id: int, activity_id: int | None) -> Activity | None:
        return next(iter(self.activities(class_id, id=activity_id)), None)

    def answered(self, activity_id: int) -> int:
        return self.value("SELECT count(DISTINCT student) FROM answers WHERE activity = ?", activity_id)

    def answers(self, activity_id: int, student_id: int | None = None) -> list[Answer]:
        """Everyone's, or one student's, in the order they came."""
        whose = "" if student_id is None else f"AND student = {student_id:d}"
        rows = self.rows(
            "SELECT nickname, value, score, unseen FROM answers JOIN students ON students.id = student "
            f"WHERE activity = ? {whose} ORDER BY answers.id",
            activity_id,
        )
        return [Answer(nickname, json.loads(value), score, unseen) for nickname, value, score, unseen in rows]


def store_path() -> Path:
    folder = os.environ.get("RBFVIZ_DATA") or platformdirs.user_data_dir("rbfviz")
    return Path(folder).expanduser().absolute() / "classes.sqlite"


@cache
def open_store(path: Path) -> Store:
    """One connection for each process."""
    return Store(path)


def existing_store() -> Store | None:
    """Whoever has never invited a class gets no file."""
    return open_store(store_path()) if store_path().exists() else None
