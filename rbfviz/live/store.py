"""All that a class is, in one SQLite file. It holds no name and no address of a student."""

import json
import os
import time
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

from rbfviz.core.forks import fork_safe_lock
from rbfviz.live.database import DamagedStoreError, Database
from rbfviz.runtime.paths import data_folder

IDLE_HOURS = 12  # a forgotten class must not open the network again next week

Kind = Literal["vote", "puzzle", "contest", "exercise"]
# Only an open activity takes answers. A closed vote's result is hidden, then shown; past, the lesson has gone on.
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
    screen: dict[str, Any]  # the lesson's screen as the phones get it
    vote: int | None  # the activity that belongs to that screen
    task: int | None  # a puzzle, contest or exercise that has taken the lesson's place
    version: int  # grows whenever the phones have something new to show
    leader: str  # the window that leads it; empty in a class that was begun in format 1
    led_since: float | None
    leader_seen: float | None  # when that window last showed the lesson
    place: dict[str, str]  # that window's settings, for one that takes over
    door_closed: bool
    phones_that_fit: int | None  # if the system allows too few open files for a full class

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


Record = TypeVar("Record", LiveClass, Activity, Answer)


class Store(Database):
    def _records(
        self, kind: type[Record], in_json: tuple[str, ...], source: str, *values: Any
    ) -> list[Record]:
        """The record's fields are the columns."""
        rows = self.rows(f"SELECT {', '.join(kind._fields)} FROM {source}", *values)
        try:
            return [
                kind._make(
                    json.loads(cell) if name in in_json else cell
                    for name, cell in zip(kind._fields, row, strict=True)
                )
                for row in rows
            ]
        except ValueError as error:  # spoiled JSON
            raise DamagedStoreError(error, self.path) from error

    def classes(self) -> list[LiveClass]:
        """The newest first."""
        return self._records(LiveClass, ("screen", "place"), "classes ORDER BY id DESC")

    def open_class(self) -> LiveClass | None:
        newest = self._records(LiveClass, ("screen", "place"), "classes ORDER BY id DESC LIMIT 1")
        return newest[0] if newest and newest[0].is_open else None

    def change_class(self, class_id: int, **values: Any) -> None:
        """The phones hear of it."""
        self._update(class_id, values | {"last_used": time.time()}, versions=1)

    def note(self, class_id: int, **values: Any) -> None:
        """For what does not concern the phones."""
        self._update(class_id, values, versions=0)

    def _update(self, class_id: int, values: dict[str, Any], versions: int) -> None:
        columns = ", ".join(f"{name} = ?" for name in values)
        cells = [json.dumps(each) if isinstance(each, dict) else each for each in values.values()]
        self.write(
            f"UPDATE classes SET {columns}, version = version + ? WHERE id = ?", *cells, versions, class_id
        )

    def delete_class(self, class_id: int) -> None:
        self.write("DELETE FROM classes WHERE id = ?", class_id)
        self.rows("PRAGMA wal_checkpoint(TRUNCATE)")  # or the log would keep a copy

    def joined(self, class_id: int) -> int:
        return self.value("SELECT count(*) FROM students WHERE class = ?", class_id)

    def activities(self, class_id: int, **equal: Any) -> list[Activity]:
        """The oldest first. Keywords choose among them, as in `kind="vote"`."""
        conditions = "".join(f" AND {name} = ?" for name in equal)
        source = f"activities WHERE class = ?{conditions} ORDER BY id"
        return self._records(Activity, ("public", "private"), source, class_id, *equal.values())

    def activity(self, class_id: int, activity_id: int | None) -> Activity | None:
        return next(iter(self.activities(class_id, id=activity_id)), None)

    def answered(self, activity_id: int) -> int:
        return self.value("SELECT count(DISTINCT student) FROM answers WHERE activity = ?", activity_id)

    def answers(self, activity_id: int, student_id: int | None = None) -> list[Answer]:
        """Everyone's, or one student's, in the order they came."""
        whose = "" if student_id is None else f"AND student = {student_id:d}"
        source = (
            f"answers JOIN students ON students.id = student WHERE activity = ? {whose} ORDER BY answers.id"
        )
        return self._records(Answer, ("value",), source, activity_id)


def store_path() -> Path:
    return data_folder() / "classes.sqlite"


def store_exists() -> bool:
    return os.path.exists(store_path())  # noqa: PTH110 (`Path.exists` raises if the folder may not be read)


def open_store() -> Store:
    """One connection for each process, and a new one if the file is another."""
    global _current
    with _opening:
        if _current is None or _current.path != store_path() or not _current.is_in_place:
            _current = Store(store_path())
        return _current


def existing_store() -> Store | None:
    """Whoever has never invited a class gets no file."""
    return open_store() if store_exists() else None


_current: Store | None = None
_opening = fork_safe_lock()
