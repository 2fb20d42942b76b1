"""The hand-ins in a folder or a zip, and whose each one is. Nothing is run here."""

import io
import re
import unicodedata
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from rbfviz.formats.archives import read_zipped, refusing_failures
from rbfviz.problem.errors import InputError

MOST_MEGABYTES = 5
TEXT_ENDINGS = ("", ".txt", ".text", ".md", ".html", ".htm", ".url", ".webloc")
# Moodle begins a student's folder, or each of their files, with: Name_123456_assignsubmission_file_
_MOODLE = re.compile(r"(?:.*/)?([^/]+)_(\d+)_assignsubmission_(?:file|onlinetext)_?/?(.*)")
_CLUTTER = re.compile(r"(^|/)(\.[^/]*[^./]|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini)(/|$)")


class File(NamedTuple):
    path: str  # within the folder or the zip
    data: bytes = b""
    problem: str = ""  # why it could not be read

    @property
    def name(self) -> str:
        found = _MOODLE.fullmatch(self.path)
        return PurePosixPath(found and found[3] or self.path).name

    @property
    def ending(self) -> str:
        return PurePosixPath(self.name).suffix.lower()


@dataclass(frozen=True)
class HandIn:
    student: str
    file: File
    beside: list[File]  # the student's other files, which code may import or open


def find_hand_ins(path: Path, leaving_out: Path | None = None) -> list[HandIn]:
    if path.is_dir():
        paths = [each for each in path.rglob("*") if each.is_file() and each.resolve() != leaving_out]
        listed = [(each.relative_to(path).as_posix(), each.stat().st_size, each.read_bytes) for each in paths]
        files = [_read(*each) for each in listed if not _CLUTTER.search(each[0])]
    elif path.exists() and not zipfile.is_zipfile(path):
        raise InputError("this is neither a folder nor a whole zip file", file=str(path))
    else:
        files = list(_zipped(path))
    if not files:
        raise InputError("there are no hand-ins in it", file=str(path))

    wrapper = _wrapper(files)
    submissions: dict[tuple[str, str], list[File]] = defaultdict(list)
    for file in sorted(files):
        submissions[_sender(file.path.removeprefix(wrapper))] += _unzipped(file)
    return [
        HandIn(student, file, [each for each in sent if each is not file])
        for (student, _), sent in submissions.items()
        for file in [each for each in sent if _may_be_algorithm(each)] or sent[:1]
    ]


def _read(path: str, size: int, read: Callable[[], bytes]) -> File:
    path = unicodedata.normalize("NFC", path.encode(errors="replace").decode())  # a Mac writes ü as two
    if size > MOST_MEGABYTES * 2**20:
        return File(path, problem=f"the file is over the limit of {MOST_MEGABYTES} MB")
    try:
        with refusing_failures("the file cannot be read"):
            return File(path, read())
    except InputError as error:
        return File(path, problem=str(error))


def _zipped(source: Path | io.BytesIO, folder: str = "") -> Iterator[File]:
    with (
        refusing_failures(f"{folder.rstrip('/') or source} cannot be opened"),
        zipfile.ZipFile(source) as archive,
    ):
        for entry in archive.infolist():
            name = entry.filename.replace("\\", "/")
            with suppress(UnicodeError):  # many programs write UTF-8 without saying so
                name = name.encode("cp437").decode()
            if not name.endswith("/") and not _CLUTTER.search(name):
                yield _read(folder + name, entry.file_size, partial(read_zipped, archive, entry))


def _unzipped(file: File) -> list[File]:
    """A student may hand in a zip of their own."""
    if file.ending != ".zip" or file.problem:
        return [file]
    try:
        return list(_zipped(io.BytesIO(file.data), f"{file.path}/")) or [file]
    except InputError as error:
        return [File(file.path, problem=str(error))]


def _wrapper(files: list[File]) -> str:
    """The one folder that holds everything, as when a folder was zipped."""
    folder, slash, _ = files[0].path.partition("/")
    holds_all = slash and all(each.path.startswith(f"{folder}/") for each in files)
    return f"{folder}/" if holds_all and not _MOODLE.fullmatch(folder) else ""


def _sender(path: str) -> tuple[str, str]:
    """The student's name, and what tells two submissions of that name apart.

    >>> _sender("Ada King_17_assignsubmission_file_/a.py"), _sender("ada.txt"), _sender("ada/code/a.py")
    (('Ada King', '17'), ('ada', 'ada.txt'), ('ada', ''))
    """
    if found := _MOODLE.fullmatch(path):
        return found[1], found[2]
    folder, slash, _ = path.partition("/")
    return (folder, "") if slash else (PurePosixPath(path).stem, path)


def _may_be_algorithm(file: File) -> bool:
    """Reports and helper modules get no row, unless the student sent nothing else."""
    if file.ending == ".py":
        return bool(
            file.problem or re.search(rb"(?m)^(def +|from .* import .*)?\b(pack|priority)\b", file.data)
        )
    return file.ending in TEXT_ENDINGS and not file.name.lower().startswith("readme")
