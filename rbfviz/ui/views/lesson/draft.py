"""The lecturer's own lesson: the file that the dashboard was started with, and their edits on the page.

The edits are kept on the server's disk. So they outlive a restart, and all of a lab's processes see the same.
"""

import hashlib
import json
import os
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from rbfviz.problem.errors import InputError
from rbfviz.runtime.outputs import write_whole
from rbfviz.runtime.paths import data_folder
from rbfviz.teaching.lesson import PLANS, Lecture, load_lecture, plan, read_lecture
from rbfviz.teaching.lesson.files.limits import MAX_PICTURES

FILE_VARIABLE = "RBFVIZ_LESSON"
FORMAT_VERSION = 1


class Source(NamedTuple):
    """A lesson as it was written, with any mistakes."""

    text: str
    pictures: tuple[tuple[str, bytes], ...] = ()

    @classmethod
    def of(cls, lecture: Lecture) -> "Source":
        return cls(lecture.text, tuple(lecture.pictures.items()))

    def mistake(self) -> InputError | None:
        try:
            _lecture_of(self)
        except InputError as error:
            return error
        return None


class Draft(NamedTuple):
    latest: Source  # what the editor shows
    sound: Source  # the latest that had no mistake, which is what the class sees
    earlier: Source | None = None  # what was last replaced as a whole

    @property
    def lecture(self) -> Lecture:
        return _lecture_of(self.sound)

    def edited(self, source: Source) -> "Draft":
        return self._replace(latest=source, sound=self.sound if source.mistake() else source)

    def replaced(self, source: Source) -> "Draft":
        is_worth_keeping = self.latest != source and (self.earlier is None or not _is_a_plan(self.latest))
        return self.edited(source)._replace(earlier=self.latest if is_worth_keeping else self.earlier)


def load() -> Draft:
    """With no edits it is the served file, or else the standard plan. Raises InputError if a file is faulty."""
    served, path = _served(), _folder() / "draft.json"
    start = Source.of(served or plan())
    try:
        content = path.read_bytes()
    except OSError:
        return Draft(start, start)
    try:
        stored = json.loads(content)
        if stored["format_version"] != FORMAT_VERSION:
            raise ValueError("a newer rbfviz wrote it")
        draft = Draft(*(stored[field] and _source_from(stored[field]) for field in Draft._fields))
        has_changed = served is not None and stored["begun_from"] != served.digest
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(f"this draft cannot be read ({error}); move it away", str(path)) from None
    return draft.replaced(start) if has_changed else draft


def save(draft: Draft) -> None:
    """Each picture is a file of its own, so that a keystroke writes only text."""
    served, folder = _served(), _folder()
    stored: dict[str, Any] = {"format_version": FORMAT_VERSION, "begun_from": served and served.digest}
    files: dict[Path, bytes] = {}
    for field, source in draft._asdict().items():
        if source:
            files |= {folder / _file_name(data): data for _, data in source.pictures}
        stored[field] = source and [source.text, {name: _file_name(data) for name, data in source.pictures}]
    for path, data in files.items():
        if not path.exists():
            write_whole(path, data)
    write_whole(folder / "draft.json", json.dumps(stored).encode())
    for unused in set(folder.glob("*.picture")) - files.keys():
        unused.unlink(missing_ok=True)


def _is_a_plan(source: Source) -> bool:
    return any(source.text == plan(name).text for name in PLANS)


def _folder() -> Path:
    """Each served file has a draft of its own."""
    file = os.environ.get(FILE_VARIABLE)
    name = hashlib.sha256(os.fsencode(Path(file).resolve())).hexdigest()[:16] if file else "own"
    return data_folder() / "lessons" / name


def _served() -> Lecture | None:
    if not (file := os.environ.get(FILE_VARIABLE)):
        return None
    try:
        return _loaded(file, Path(file).stat().st_mtime_ns)
    except OSError as error:
        raise InputError(error.strerror or str(error), file) from None


@lru_cache(1)
def _loaded(file: str, changed_at: int) -> Lecture:
    return load_lecture(file)


@lru_cache(4)
def _lecture_of(source: Source) -> Lecture:
    return read_lecture(source.text, dict(source.pictures))


def _source_from(stored: Any) -> Source:
    text, files = stored
    return Source(text, tuple((name, _picture(_folder() / file)) for name, file in files.items()))


@lru_cache(MAX_PICTURES)
def _picture(path: Path) -> bytes:
    return path.read_bytes()


@lru_cache(MAX_PICTURES)
def _file_name(picture: bytes) -> str:
    return f"{hashlib.sha256(picture).hexdigest()}.picture"
