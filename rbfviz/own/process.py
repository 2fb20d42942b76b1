"""A file of one's own, run in a separate process with limits on time and memory. This is no sandbox."""

import hashlib
import io
import json
import linecache
import os
import queue
import re
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from rbfviz.own.calling import Reply, code_line
from rbfviz.own.errors import AlgorithmError
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import number
from rbfviz.runtime.executor import check_stop

LIMITS = {"RBFVIZ_CODE_SECONDS": 10, "RBFVIZ_CODE_MEGABYTES": 1024}  # the time is for each instance
MOST_PRINTED = 4_000  # characters of a run's prints that are passed on
_POLL_SECONDS = 0.1
_GRACE_SECONDS = 20  # the child keeps its own time; this covers its start, and a child that does not
_CHILD = Path(__file__).with_name("child.py")
_CHILD_SETTINGS = {
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "MPLBACKEND": "agg",
}  # so no plot waits to be closed


@dataclass(frozen=True)
class CodeFile:
    path: Path
    function: str = ""  # without one, `pack` or else `priority`
    unattended: bool = False  # then its prints are dropped, and it works in its own folder, not in ours

    def version(self) -> str:
        """Changes whenever the file is saved, or a file beside it, which it may import."""
        digest = hashlib.sha256(ascii(self).encode())
        for each in sorted(self.path.parent.glob("*.py")):
            with suppress(OSError):  # an editor may be replacing it just now
                digest.update(ascii((each.name, each.stat().st_mtime_ns)).encode())
        with suppress(OSError):
            digest.update(self.path.read_bytes())
        return digest.hexdigest()


def limit(name: str) -> float:
    text = os.environ.get(name) or LIMITS[name]
    with suppress(ValueError):
        if 0 < float(text) <= 10**6:
            return float(text)
    raise InputError(f"{name} is {text!r}, but must be a number above 0 and at most a million")


class Process:
    """Use it in a `with` block, which ends the process and any that it started."""

    def __init__(self, file: CodeFile) -> None:
        if not file.path.is_file():
            raise AlgorithmError("there is no such file")
        self.file, self._prints = file, not file.unattended
        self._seconds, self._megabytes = map(limit, LIMITS)
        self._lines: queue.SimpleQueue[str] = queue.SimpleQueue()
        self._family: set[psutil.Process] = set()
        self._child: Any = subprocess.Popen(
            [sys.executable, "-B", "-u", _CHILD, file.path, file.function],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ | _CHILD_SETTINGS | {"PYTHONSAFEPATH": ""},
            cwd=file.path.parent if file.unattended else None,
            start_new_session=True,  # a process group of its own; ignored on Windows
        )
        self._readers = [
            threading.Thread(target=each, daemon=True) for each in (self._read_replies, self._read_prints)
        ]
        for reader in self._readers:
            reader.start()

    def __enter__(self) -> "Process":
        return self

    def __exit__(self, *_: object) -> None:
        for member in self._members():
            with suppress(psutil.Error):
                member.kill()
        if sys.platform != "win32":
            with suppress(OSError):  # also those whose parent has gone
                os.killpg(self._child.pid, signal.SIGKILL)
        with suppress(OSError):
            self._child.stdin.close()
        self._child.wait()
        for reader in self._readers:
            reader.join(1)

    def ask(self, seed: int, retry_seconds: float | None, *instance: Any) -> Reply:
        """Raises AlgorithmError if the process ends instead of replying.

        A retry, which only looks into a failure, has a limit of its own and prints nothing.
        """
        seconds = retry_seconds or self._seconds
        self._prints = self._prints and retry_seconds is None
        with suppress(OSError):  # if it has ended, the next line says how
            self._child.stdin.write(json.dumps([seconds, seed, instance]).encode() + b"\n")
            self._child.stdin.flush()
        deadline = time.monotonic() + seconds + _GRACE_SECONDS
        line = self._next_line(deadline)
        if line.startswith("{"):
            with suppress(ValueError):
                return dict(json.loads(line))
        if not line.startswith("Timeout"):  # the first word of faulthandler's report
            raise AlgorithmError("the code ended its process, by a crash or by os._exit(), without a result")
        raise self._too_slow("".join(iter(lambda: self._next_line(deadline), "")))

    def _next_line(self, deadline: float) -> str:
        """Nothing, once the process has ended."""
        while time.monotonic() < deadline:
            check_stop()
            with suppress(queue.Empty):
                return self._lines.get(timeout=_POLL_SECONDS)
            if self._child.poll() is not None and self._lines.empty():
                return ""
            if self._bytes_used() > self._megabytes * 2**20:
                raise AlgorithmError(
                    f"the code was stopped at the limit of {number(self._megabytes)} MB of memory. "
                    "Does a list grow without end? RBFVIZ_CODE_MEGABYTES sets the limit"
                )
        raise self._too_slow("")

    def _too_slow(self, report: str) -> AlgorithmError:
        code = ""
        if place := re.search(rf'{re.escape(self.file.path.name)}", line (\d+)', report):
            path, line = str(self.file.path), int(place[1])
            linecache.checkcache(path)
            code = code_line(path, line, linecache.getline(path, line))
        return AlgorithmError(
            f"the code was stopped at the limit of {number(self._seconds)} s. Is there an endless loop? "
            "RBFVIZ_CODE_SECONDS sets the limit",
            code=code,
        )

    def _members(self) -> set[psutil.Process]:
        """On Windows, the Python of a virtual environment is itself a launcher and its child."""
        if self._child.returncode is None:
            with suppress(psutil.Error):
                child = psutil.Process(self._child.pid)
                self._family |= {child, *child.children(recursive=True)}
        return self._family

    def _bytes_used(self) -> int:
        used = 0
        for member in self._members():
            with suppress(psutil.Error):
                used += member.memory_info().rss
        return used

    def _read_replies(self) -> None:
        with self._child.stdout as replies:
            for line in replies:
                self._lines.put(line.decode(errors="replace"))
        self._lines.put("")

    def _read_prints(self) -> None:
        room = MOST_PRINTED
        with io.TextIOWrapper(self._child.stderr, "utf-8", "replace") as prints:
            while room > 0 and (line := prints.readline(room)):
                room -= len(line)
                if self._prints:
                    sys.stderr.write(
                        line if room else f"{line}\nnote: the code's further prints are left out\n"
                    )
            while prints.read(2**16):  # or the pipe would fill, and the code would wait
                pass
