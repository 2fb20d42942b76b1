"""A process that compiles steps into the disk cache.

numba compiles one kernel at a time in a process, and mostly keeps the GIL meanwhile. So other processes are both
the way to use more cores and the way to keep a server answering.
"""

import os
import subprocess
import sys
from contextlib import suppress

from rbfviz.runtime.parent import end_with
from rbfviz.warm_up.steps import STEPS

_PROGRAM = "from rbfviz.warm_up.compiler import serve; serve()"


class Compiler:
    """The process starts with the first step. If it fails, the step is left to whoever next calls its kernels."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def compile(self, step: str) -> None:
        with suppress(OSError):
            self._process = self._process or subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, str(os.getpid())],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},  # to import this very rbfviz
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                bufsize=0,
            )
            assert self._process.stdin and self._process.stdout
            self._process.stdin.write(f"{step}\n".encode())
            self._process.stdout.readline()

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.communicate()


def serve() -> None:
    """Runs the step that each line of the standard input names, and answers with an empty line."""
    end_with(int(sys.argv[1]))
    answers, sys.stdout = sys.stdout, sys.stderr  # so that nothing else is taken for an answer
    # Read only between steps: on Windows, a thread that waits for input can hang an import (numpy issue 24290).
    for line in sys.stdin:
        STEPS[line.strip()].run()
        print(file=answers, flush=True)
