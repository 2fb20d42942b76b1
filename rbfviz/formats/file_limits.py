"""The limits on what rbfviz reads. `docs/formats.md` lists them."""

from dataclasses import dataclass

from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_INSTANCES, MAX_ITEMS, MAX_TOTAL_ITEMS

MAX_FILE_BYTES, MAX_UNPACKED_BYTES = 64 * 2**20, 128 * 2**20
MAX_ARCHIVE_DEPTH, MAX_TREE_DEPTH = 4, 32
MAX_NUMBER_LENGTH, MAX_EXPONENT = 60, 30
MOST = {
    **dict.fromkeys(["files", "instances", "instances or keys"], MAX_INSTANCES),
    **dict.fromkeys(["items in an instance", "items announced", "JSON objects and lists"], MAX_ITEMS),
    **dict.fromkeys(["items in all", "values in a file"], MAX_TOTAL_ITEMS),
    **dict.fromkeys(["rows in a table", "rows in a workbook"], MAX_ITEMS),
    **dict.fromkeys(["lines", "cells"], 12_000_000),
    "lines with words outside a table": 100_000,
    "columns": 1_000,
    "cells in a workbook": 3_000_000,
    "letters in a workbook": MAX_FILE_BYTES,
    "letters in a tree that is not strict JSON": 2_000_000,
    "values of YAML or Python": 200_000,
}

_CHUNK = 2**16
_SHAPE = bytes(48 if n in b"0123456789." else 97 if n > 64 and n not in b"[]" else 32 for n in range(256))


class LimitError(InputError):
    """Input past a limit. No flag lifts one, so no other reading is tried."""


class SharedLimitError(LimitError):
    """A limit that all the files of an archive share, so reading the others is pointless."""


def require_few(what: str, amount: float, error: type[LimitError] = LimitError) -> None:
    if amount > MOST[what]:
        raise error(f"the number of {what} is over the limit of {MOST[what]:,}")


def require_depth(depth: int, syntax: str) -> None:
    if depth > MAX_TREE_DEPTH:
        raise LimitError(f"the {syntax} is nested over the limit of {MAX_TREE_DEPTH} deep")


def require_file_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(f"the file is over the size limit of {MAX_FILE_BYTES >> 20} MB")


def require_few_enough_numbers(text: str) -> None:
    """A quick count ahead of any parsing: of all numbers, and of those that no word interrupts."""
    in_all = in_run = 0
    for start in range(0, len(text) * (len(text) > 2 * MAX_ITEMS), _CHUNK):
        shape = text[start : start + _CHUNK].encode(errors="replace").translate(_SHAPE)
        numbers = shape.count(b" 0")
        in_all, in_run = in_all + numbers, 0 if b"a" in shape else in_run + numbers
        require_few("values in a file", in_all)
        require_few("items in an instance", in_run // 2)  # each may have a quantity


@dataclass
class Budget:
    """What has been used so far of the limits that several files share."""

    unpacked_bytes: int = 0
    files: int = 0
    instances: int = 0
    items: int = 0

    def unpack(self, size: int) -> None:
        self.unpacked_bytes += size
        if self.unpacked_bytes > MAX_UNPACKED_BYTES:
            raise SharedLimitError(f"the unpacked size is over the limit of {MAX_UNPACKED_BYTES >> 20} MB")

    def add(self, files: int = 0, instances: int = 0, items: int = 0) -> None:
        self.files, self.items = self.files + files, self.items + items
        self.instances += instances
        for what, n in (("files", self.files), ("instances", self.instances), ("items in all", self.items)):
            require_few(what, n, SharedLimitError)
