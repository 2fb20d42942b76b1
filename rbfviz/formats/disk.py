"""Reading from paths: the only part of the readers that touches the file system."""

import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from rbfviz.formats.archives import MAX_ENTRIES, Content, Member, refusing_failures
from rbfviz.formats.file_limits import MAX_FILE_BYTES
from rbfviz.formats.options import NotInstances, ReadOptions
from rbfviz.formats.reader import Given, read_together
from rbfviz.formats.report import Reading
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.units import Size

AnyPath = str | os.PathLike[str]


def load(*paths: AnyPath | Iterable[AnyPath], capacity: Size | None = None, **options: Any) -> Dataset:
    """Read files, archives and folders as one dataset. The keywords are the fields of `ReadOptions`.

    Raises the first InputError, and warns of what rbfviz does not model and of other possible readings.
    """
    listed = [each for path in paths for each in ([path] if isinstance(path, str | os.PathLike) else path)]
    reading = read_paths(listed, ReadOptions(capacity=capacity, **options))
    if reading.errors:
        raise reading.errors[0]
    for report in reading.reports:
        for note in report.warnings:
            warnings.warn(f"{report.file}: {note}", stacklevel=2)
    names = [Path(path).stem or str(path) for path in listed]
    return Dataset(reading.instances, ", ".join(names) if len(names) <= 3 else f"{len(names)} files")


def read_paths(paths: Iterable[AnyPath], options: ReadOptions | None = None) -> Reading:
    """Like `read_file`, for files, archives and folders on disk."""
    reading, options = Reading(), options or ReadOptions()
    given = (Given(str(path), _members_or_content(path), options) for path in map(Path, paths))
    for each in read_together(given):
        reading.extend(each)
    return reading


def _members_or_content(path: Path) -> Content | list[Member]:
    """A folder that cannot be listed is refused as a file that cannot be read."""
    with suppress(OSError):
        return list(islice(_members(path, path), MAX_ENTRIES))
    return partial(_content, path)


def _content(path: Path) -> bytes:
    with refusing_failures("cannot be read"), path.open("rb") as file:  # a pipe has no size, hence the limit
        return file.read(min(os.fstat(file.fileno()).st_size or MAX_FILE_BYTES, MAX_FILE_BYTES) + 1)


def _members(folder: Path, top: Path) -> Iterator[Member]:
    """Hidden and linked folders are not entered."""
    for path in folder.iterdir():
        if path.is_dir() and not (path.is_symlink() or path.name.startswith(".")):
            yield from _members(path, top)
        else:
            yield path.relative_to(top).as_posix(), partial(_content, path) if path.is_file() else _no_file


def _no_file() -> bytes:
    raise NotInstances("not a regular file")
