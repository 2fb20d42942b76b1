"""Zip, tar, gzip, bzip2 and xz, unpacked in memory and within the limits."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from rbfviz.formats.file_limits import MAX_UNPACKED_BYTES, MOST, Budget
from rbfviz.problem.errors import InputError

Content = Callable[[], bytes]  # it is fetched only when its turn comes
Member = tuple[str, Content]

_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError, OSError, EOFError),
    *(ValueError, RuntimeError, OverflowError, IndexError, MemoryError),
)
_STREAMS: dict[re.Pattern[bytes], Callable[[io.BytesIO], Any]] = {
    re.compile(rb"\x1f\x8b"): gzip.open,
    re.compile(rb"BZh\d(1AY|\x17rE)"): bz2.open,
    re.compile(rb"\xfd7zXZ"): lzma.open,
}
# A Mac adds a hidden twin to every file it zips, and folders have entries too.
MAX_ENTRIES = 3 * MOST["files"]


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(data: bytes) -> bool:
    return data[257:263] in (b"ustar\0", b"ustar ")


def decompress(data: bytes, budget: Budget) -> bytes | None:
    """The content of a compressed stream, or None if this is not one."""
    for signature, opener in _STREAMS.items():
        if signature.match(data):
            room = MAX_UNPACKED_BYTES - budget.unpacked_bytes
            with refusing_failures(), opener(io.BytesIO(data)) as stream:
                content = stream.read(max(room, 0) + 1)
            budget.unpack(len(content))
            return content
    return None


def open_zip(data: bytes, budget: Budget) -> zipfile.ZipFile | None:
    if not is_zip(data):
        return None
    budget.add(files=MAX_ENTRIES * (data.count(b"PK\x01\x02") > MAX_ENTRIES))
    with refusing_failures():
        archive = zipfile.ZipFile(io.BytesIO(data))
    budget.unpack(sum(entry.file_size for entry in archive.infolist()))
    return archive


def zip_members(archive: zipfile.ZipFile) -> list[Member]:
    files = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
    return [(entry.filename.replace("\\", "/"), partial(read_zipped, archive, entry)) for entry in files]


def read_zipped(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.flag_bits & 1:
        raise InputError("the file is protected by a password; unpack it first")
    with refusing_failures(), archive.open(entry) as opened:
        if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return opened.read(entry.file_size + 1)
        stream: Any = opened  # of the other methods zipfile unpacks a whole block, whatever size is declared
        stream.MIN_READ_SIZE = 16
        return b"".join(iter(partial(stream.read1, 16), b""))


def tar_members(data: bytes, budget: Budget) -> list[Member]:
    """Regular files only: a link could point anywhere."""
    members: list[Member] = []
    with refusing_failures(), tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for number, entry in enumerate(archive):
            if number > MAX_ENTRIES or len(members) > MOST["files"]:
                budget.add(files=number)
            if entry.isfile() and not entry.issparse():
                span = slice(entry.offset_data, entry.offset_data + entry.size)
                name = entry.name.encode(errors="replace").decode().removeprefix("./")
                members.append((name, partial(bytes, memoryview(data)[span])))
    return members


@contextmanager
def refusing_failures(cause: str = "the archive is damaged or cut short") -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{cause} ({getattr(error, 'strerror', None) or error})") from None
