"""What the commands share: notes, progress bars and writing results."""

import codecs
import glob
import io
import json
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from tqdm import tqdm

from rbfviz.core.jit import on_compiling
from rbfviz.problem.errors import InputError
from rbfviz.runtime.executor import Progress
from rbfviz.runtime.outputs import write_whole

FORMAT_VERSION = 1
_SPELLINGS = {
    "ω": "omega", "ε": "epsilon", "θ": "theta", "α": "alpha", "γ": "gamma", "ι": "iota", "′": "'",
    "⌈": "ceil(", "⌉": ")", "≤": "<=", "≥": ">=", "−": "-", "×": "x", "±": "+/-", "…": "...", "“": '"', "”": '"',
}  # fmt: skip


def spell_out_what_cannot_be_printed() -> None:
    """A pipe on Windows is in a code page such as cp1252, which has neither ω nor ′."""
    codecs.register_error("rbfviz-spell-out", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rbfviz-spell-out")


def _spelt_out(error: Any) -> tuple[str, int]:
    character = error.object[error.start]
    return _SPELLINGS.get(character) or ascii(character)[1:-1], error.start + 1


def note(text: str) -> None:
    print(text, file=sys.stderr)


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps({"format_version": FORMAT_VERSION, **result}))


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Drawn only on a terminal: in a file or a pipe, every redrawing would stay."""
    hidden = not sys.stderr.isatty()
    with tqdm(
        desc=title, file=sys.stderr, disable=hidden, leave=False, delay=1, mininterval=0.5, unit=""
    ) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield show


def with_wildcards_expanded(path: Path) -> list[Path]:
    """Windows shells leave `*.BPP` to the program. A name that exists, or matches nothing, stays as it is."""
    if os.path.lexists(path):
        return [path]
    pattern = str(path).replace("[", "[[]")  # only * and ? are wildcards there
    return [Path(each) for each in sorted(glob.glob(pattern))] or [path]  # noqa: PTH207


def compiling_announced() -> AbstractContextManager[object]:
    @cache  # so that it is said once
    def announce() -> None:
        note("note: compiling the packing code, which takes up to half a minute, the first time only")

    return on_compiling(announce)


@contextmanager
def naming_failures(path: Path) -> Iterator[None]:
    """Turn a file system error into a refusal that names the file."""
    try:
        yield
    except OSError as error:
        raise InputError(error.strerror or str(error), file=str(error.filename or path)) from None


def write_file(path: Path, data: bytes) -> None:
    with naming_failures(path):
        write_whole(path, data)
