"""Writing the site as a folder or a zip. It replaces an earlier site, and never anything else."""

import io
import json
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from rbfviz.problem.errors import InputError
from rbfviz.teaching.site.files import INVENTORY, Files, digest

_LEFT_BY_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini"}


def zipped(files: Files) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)  # dated 1980, not today
            entry.create_system, entry.external_attr = (
                3,
                0o100644 << 16,
            )  # a readable Unix file, from Windows too
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def write_zip(path: Path, make: Callable[[], Files]) -> Files:
    """`make` takes seconds, so it is called only once the place is known to be free."""
    if path.is_dir():
        raise InputError("this is a folder; give the name of a zip file to write", file=str(path))
    if path.exists() and path.stat().st_size and not _is_zipped_site(path):
        raise InputError("this file is not a site that rbfviz wrote; choose another name", file=str(path))
    files = make()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(zipped(files))
    return files


def write_folder(folder: Path, make: Callable[[], Files]) -> Files:
    earlier = _earlier_site(folder)
    files = make()
    for path in earlier:
        path.unlink()
    for name, content in files.items():  # the inventory is first, so a run that is cut short can be repeated
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return files


def _is_zipped_site(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return INVENTORY in archive.namelist()
    except zipfile.BadZipFile:
        return False


def _earlier_site(folder: Path) -> list[Path]:
    """The files that an earlier run left in the folder. If it holds anything else, it is refused."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise InputError("this is a file; give a new or empty folder", file=str(folder))
    digests, earlier = _inventory_in(folder), []
    for path in _entries(folder):
        name = path.relative_to(folder).as_posix()
        is_plain_file = path.is_file() and not path.is_symlink()
        if name == INVENTORY and digests and is_plain_file:
            continue  # it is written over
        if name not in digests or not is_plain_file:
            cause = f"this folder holds {name}, which is no part of a site"
        elif digest(path.read_bytes()) != digests[name]:
            cause = f"{name} has been changed since rbfviz wrote it"
        else:
            earlier.append(path)
            continue
        raise InputError(f"{cause}. Nothing was written; give a new or empty folder", file=str(folder))
    return earlier


def _entries(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name == "data" and path.is_dir() and not path.is_symlink():
            yield from _entries(path)
        elif path.name not in _LEFT_BY_FILE_MANAGERS:
            yield path


def _inventory_in(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / INVENTORY).read_bytes())["sha256"])
    except (OSError, ValueError, TypeError, KeyError):
        return {}
