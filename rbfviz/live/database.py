"""The SQLite file under the store: its format, and all that can go wrong with it."""

import os
import sqlite3
import threading
import time
from pathlib import Path
from typing import Any

from rbfviz.problem.errors import InputError

# Each list makes the next format from the one before it. A new file goes through all of them.
_FORMATS = [
    [
        """CREATE TABLE classes (
            id INTEGER PRIMARY KEY AUTOINCREMENT, host TEXT, port INTEGER, started REAL, last_used REAL,
            ended INTEGER DEFAULT 0, trouble TEXT DEFAULT '', inviting INTEGER DEFAULT 1,
            screen TEXT DEFAULT '{}', vote INTEGER, task INTEGER, version INTEGER DEFAULT 1)""",
        """CREATE TABLE students (
            id INTEGER PRIMARY KEY, class INTEGER REFERENCES classes ON DELETE CASCADE,
            token TEXT UNIQUE, nickname TEXT)""",
        """CREATE TABLE activities (
            id INTEGER PRIMARY KEY AUTOINCREMENT, class INTEGER REFERENCES classes ON DELETE CASCADE,
            kind TEXT, key TEXT, round INTEGER, title TEXT, state TEXT DEFAULT 'open', public TEXT, private TEXT,
            UNIQUE (class, key, round))""",
        """CREATE TABLE answers (
            id INTEGER PRIMARY KEY, activity INTEGER REFERENCES activities ON DELETE CASCADE,
            student INTEGER, slot TEXT, value TEXT, score INTEGER, unseen INTEGER,
            UNIQUE (activity, student, slot))""",
    ],
    [
        "ALTER TABLE classes ADD leader TEXT DEFAULT ''",
        "ALTER TABLE classes ADD led_since REAL",
        "ALTER TABLE classes ADD leader_seen REAL",
        "ALTER TABLE classes ADD place TEXT DEFAULT '{}'",
        "ALTER TABLE classes ADD door_closed INTEGER DEFAULT 0",
        "ALTER TABLE classes ADD phones_that_fit INTEGER",
        "ALTER TABLE students ADD joined REAL",
        "CREATE INDEX students_by_nickname ON students (class, nickname)",
        "CREATE INDEX answers_by_student ON answers (student)",
        """CREATE TRIGGER answers_go_with_their_student AFTER DELETE ON students
            BEGIN DELETE FROM answers WHERE student = old.id; END""",
    ],
]
FORMAT_VERSION = len(_FORMATS)

PATIENCE_SECONDS = 2.0  # for another process to finish its writing
_ELSEWHERE = "set RBFVIZ_DATA to another folder"
_LOCKED = "another program has locked it. Close that program, and the class goes on"
_UNWRITABLE = f"it cannot be written. Free some space on its disk and check its permissions, or {_ELSEWHERE}"
_CAUSES = {
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_PROTOCOL: _LOCKED,
    sqlite3.SQLITE_FULL: "its disk is full. Free some space, and the class goes on",
    sqlite3.SQLITE_IOERR: _UNWRITABLE,
    sqlite3.SQLITE_CANTOPEN: _UNWRITABLE,
    sqlite3.SQLITE_READONLY: _UNWRITABLE,
    sqlite3.SQLITE_PERM: _UNWRITABLE,
}
# Nobody waits for these until a write succeeds, or each of a hall's votes would wait in turn.
_found_locked: set[Path] = set()


class StoreError(InputError):
    """The store cannot be used just now. The message has the cause, and what to do."""


class DamagedStoreError(StoreError):
    def __init__(self, finding: object, path: Path) -> None:
        advice = f"Set it aside, which keeps the file, or {_ELSEWHERE}"
        super().__init__(f"it is damaged, and cannot hold a class ({finding}). {advice}", str(path))


class Database:
    """Each statement is a transaction of its own, so no process holds up another for long.

    Whatever goes wrong with the file raises StoreError.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._in_use = threading.Lock()
        self._last_checked: tuple[int, int] | None = None
        self._patience: float | None = None
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
            self._file_number = path.stat().st_ino
        except (OSError, sqlite3.Error) as error:
            raise StoreError(_UNWRITABLE, str(path)) from error
        try:
            self._prepare()
        except StoreError:
            self._connection.close()  # or Windows would not let the file be moved
            raise

    def _prepare(self) -> None:
        version = self.value("PRAGMA user_version")
        if version > FORMAT_VERSION:
            cause = f"a newer rbfviz wrote it, in format {version}. Upgrade, or {_ELSEWHERE}"
            raise StoreError(cause, str(self.path))
        self._require_whole()
        # With a write-ahead log, readers never wait, and a commit outlives the process that made it.
        for setting in (
            "journal_mode = WAL",
            "synchronous = NORMAL",
            "foreign_keys = ON",
            "secure_delete = ON",
        ):
            self.rows(f"PRAGMA {setting}")
        if version < FORMAT_VERSION:
            self.rows("BEGIN IMMEDIATE")
            for statements in _FORMATS[self.value("PRAGMA user_version") :]:  # another process may have begun
                for statement in statements:
                    self.rows(statement)
            self.rows(f"PRAGMA user_version = {FORMAT_VERSION}")
            self.rows("COMMIT")

    def rows(self, sql: str, *values: Any) -> list[Any]:
        return self._run(sql, values)[0]

    def value(self, sql: str, *values: Any) -> Any:
        """The first value of the first row, or None."""
        rows = self.rows(sql, *values)
        return rows[0][0] if rows else None

    def write(self, sql: str, *values: Any) -> int:
        """Returns how many rows it changed."""
        self._require_whole()
        _, changed = self._run(sql, values)
        _found_locked.discard(self.path)
        return changed

    def try_writing(self) -> None:
        self.write(f"PRAGMA user_version = {FORMAT_VERSION}")

    @property
    def is_in_place(self) -> bool:
        return self._file() is not None

    def _file(self) -> os.stat_result | None:
        """None once it has been deleted, moved or replaced."""
        try:
            file = self.path.stat()
        except OSError:
            return None
        return file if file.st_ino == self._file_number else None

    def _require_whole(self) -> None:
        """SQLite would go on writing to its log beside a ruined file, so the file is checked when it has changed."""
        if (file := self._file()) is None:
            raise StoreError("it has been moved or deleted. Invite the class again", str(self.path))
        if (file.st_size, file.st_mtime_ns) != self._last_checked:
            self.rows("PRAGMA shrink_memory")  # or the check would read its cache
            if (finding := self.value("PRAGMA quick_check(1)")) != "ok":
                raise DamagedStoreError(finding.splitlines()[-1], self.path)
            self._last_checked = (file.st_size, file.st_mtime_ns)

    def _run(self, sql: str, values: tuple[Any, ...]) -> tuple[list[Any], int]:
        """The rows that it gives, and how many it has changed."""
        with self._in_use:
            try:
                patience = 0 if self.path in _found_locked else PATIENCE_SECONDS
                if patience != self._patience:
                    self._connection.execute(f"PRAGMA busy_timeout = {round(1000 * patience)}")
                    self._patience = patience
                cursor = self._connection.execute(sql, values)
                return cursor.fetchall(), cursor.rowcount
            except (sqlite3.ProgrammingError, sqlite3.IntegrityError):  # our own mistakes
                raise
            except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
                code = getattr(error, "sqlite_errorcode", 0) % 256  # the higher bits only give details
                if code == sqlite3.SQLITE_BUSY:
                    _found_locked.add(self.path)
                if code in _CAUSES:
                    raise StoreError(_CAUSES[code], str(self.path)) from error
                raise DamagedStoreError(error, self.path) from error


def set_aside(path: Path) -> Path:
    """Renames a damaged file and its log, so that a new store can begin. Returns the new name."""
    kept = path.with_stem(f"{path.stem}-damaged-{time.strftime('%Y%m%d-%H%M%S')}")
    try:
        for ending in ("-wal", "-shm", ""):
            if (file := path.with_name(path.name + ending)).exists():
                file.rename(kept.with_name(kept.name + ending))
    except OSError as error:
        cause = f"it cannot be renamed ({error.strerror}). Stop rbfviz, and move it away"
        raise StoreError(cause, str(path)) from error
    return kept
