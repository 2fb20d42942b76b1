"""Reading from paths: the only part of the readers that touches the file system."""

import os
import warnings
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from rbfviz.formats.archives import refusing_failures
from rbfviz.formats.companions import reason_to_skip
from rbfviz.formats.file_limits import MAX_FILE_BYTES, Budget, SharedLimitError
from rbfviz.formats.options import ReadOptions
from rbfviz.formats.reader import Walk, refusal
from rbfviz.formats.report import Reading
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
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
    reading, budget = Reading(), Budget()
    for path in map(Path, paths):
        walk, is_folder = Walk(options or ReadOptions(), budget), os.path.isdir(path)  # noqa: PTH112
        try:
            files = sorted(_files(path, path, walk), key=Path.as_posix) if is_folder else [path]
            members = [(str(each), partial(_content, each)) for each in files]
            reading.extend(walk.read(str(path), members, is_folder))
        except InputError as error:
            reading.extend(refusal(str(path), error))
        if reading.errors and isinstance(reading.errors[-1], SharedLimitError):
            break
    return reading


def _content(path: Path) -> bytes:
    with refusing_failures("cannot be read"), path.open("rb") as file:  # a pipe has no size, hence the limit
        return file.read(min(os.fstat(file.fileno()).st_size or MAX_FILE_BYTES, MAX_FILE_BYTES) + 1)


def _files(folder: Path, top: Path, walk: Walk) -> Iterator[Path]:
    """Hidden and linked folders are not entered."""
    with refusing_failures("cannot be read"):
        kinds = {path: (path.is_dir() and not path.is_symlink(), path.is_file()) for path in folder.iterdir()}
    for path, (is_folder, is_file) in sorted(kinds.items()):
        if is_folder and not path.name.startswith("."):
            yield from _files(path, top, walk)
        elif (reason := reason_to_skip(path.relative_to(top).as_posix())) or not is_file:
            walk.skip(str(path), reason or "not a regular file")
        else:
            walk.budget.add(files=1)
            yield path
