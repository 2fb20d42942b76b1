"""Writing results. Each is made beside its place and then renamed, so a run that is cut short spoils nothing."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    with beside(path) as unfinished:
        unfinished.write_bytes(data)


@contextmanager
def beside(path: Path) -> Iterator[Path]:
    """Gives a free path at which to make a file or a folder. If all goes well, that takes the place of `path`.

    A folder replaces all of an earlier folder, so the caller first checks that this may go.
    """
    if path.exists() and not (path.is_file() or path.is_dir()):  # such as /dev/stdout
        yield path
        return
    place = path.resolve()  # a link goes on pointing at the result
    place.parent.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(prefix=".rbfviz-unfinished-", dir=place.parent) as workshop:
            unfinished = Path(workshop) / place.name
            yield unfinished
            _put_in_place(unfinished, place)
    except OSError as error:
        if ".rbfviz-unfinished-" in str(error.filename):
            error.filename, error.filename2 = os.fspath(path), None  # the name that the user gave
        raise


def _put_in_place(finished: Path, place: Path) -> None:
    if place.exists() and finished.is_dir() == place.is_dir():
        shutil.copymode(place, finished)
    if not (finished.is_dir() and place.is_dir()):
        finished.replace(place)
        return
    # A folder cannot be renamed onto another, so the earlier one steps aside first.
    earlier = finished.with_name(f"{finished.name}.earlier")
    try:
        place.rename(earlier)
        finished.rename(place)
    finally:
        if not place.exists():
            earlier.rename(place)
