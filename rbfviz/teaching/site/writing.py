"""Writing the site as a folder, a zip or one page. It replaces an earlier site, and never anything else."""

import io
import json
import os
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from rbfviz.problem.errors import InputError
from rbfviz.runtime.outputs import beside, write_whole
from rbfviz.teaching.site.files import INVENTORY, ONE_FILE, Files, digest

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
    _require_free(path, _is_zipped_site)
    files = make()
    write_whole(path, zipped(files))
    return files


def write_page(path: Path, make: Callable[[], bytes]) -> Files:
    _require_free(path, lambda earlier: f'{{"{ONE_FILE}":'.encode() in earlier.read_bytes())
    page = make()
    write_whole(path, page)
    return {path.name: page}


def write_folder(folder: Path, make: Callable[[], Files]) -> Files:
    _earlier_site(folder)
    files = make()
    earlier = _earlier_site(folder)  # again, as a file may have been put there meanwhile
    if _must_stay(folder.resolve()):
        for name in reversed(files):  # the earlier page works until the new one has all its data
            write_whole(folder / name, files[name])
        for path in set(earlier) - {folder / name for name in files}:
            path.unlink()
        return files
    kept = {
        name: (folder / name).read_bytes() for name in _LEFT_BY_FILE_MANAGERS if (folder / name).is_file()
    }
    with beside(folder) as unfinished:
        for name, content in (files | kept).items():
            (unfinished / name).parent.mkdir(parents=True, exist_ok=True)
            (unfinished / name).write_bytes(content)
    return files


def _must_stay(folder: Path) -> bool:
    """Whether a new folder cannot take its place. If the user's shell is in it, that would be left nowhere."""
    is_in_use = Path.cwd().is_relative_to(folder) or os.path.ismount(folder)
    return folder.exists() and (is_in_use or not os.access(folder.parent, os.W_OK))


def _require_free(path: Path, is_site: Callable[[Path], bool]) -> None:
    if path.is_dir():
        raise InputError("this is a folder; give the name of a file to write", file=str(path))
    if path.exists() and path.stat().st_size and not is_site(path):
        raise InputError("this file is not a site that rbfviz wrote; choose another name", file=str(path))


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
        if is_plain_file and _is_named_after_its_content(path):
            digests[name] = digest(path.read_bytes())  # no inventory lists it if its run was cut short
        if name not in digests or not is_plain_file:
            cause = f"this folder holds {name}, which is no part of a site"
        elif digest(path.read_bytes()) != digests[name]:
            cause = f"{name} has been changed since rbfviz wrote it"
        else:
            earlier.append(path)
            continue
        raise InputError(f"{cause}. Nothing was written; give a new or empty folder", file=str(folder))
    return earlier


def _is_named_after_its_content(path: Path) -> bool:
    return path.suffix == ".js" and path.stem.endswith(f"-{digest(path.read_bytes())[:8]}")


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
