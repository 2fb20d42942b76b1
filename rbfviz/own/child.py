"""The separate process in which a file of one's own runs: `python child.py FILE [FUNCTION]`.

Each line of its input is a request in JSON, and gets a line in reply. The first request loads the file.
"""

import faulthandler
import json
import os
import queue
import random
import signal
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import IO, TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING or __package__:
    from rbfviz.own import calling
else:  # run as a script, which finds its neighbour without importing rbfviz
    import calling

USUAL_NAMES = ("pack", "priority")


def main(path: Path, name: str) -> None:
    # The code gets an empty input, and what it prints goes to standard error, so it cannot spoil a reply.
    incoming, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()

    function = None
    while True:
        seconds, seed, instance = json.loads(requests.get())
        # When the time is up, this writes where the code is and ends the process, even inside a call to C.
        faulthandler.dump_traceback_later(seconds, exit=True, file=replies)
        random.seed(seed)
        np.random.seed(seed)
        if function is not None:
            reply = calling.call(function, *instance)
        else:
            try:
                function, reply = _load(path, name), {}
            except (Exception, SystemExit) as error:
                reply = calling.failure(error)
        faulthandler.cancel_dump_traceback_later()
        print(json.dumps(reply), file=replies, flush=True)


def _listen(incoming: IO[str], requests: "queue.SimpleQueue[str]") -> None:
    for line in incoming:
        requests.put(line)
    _end_all()  # the input ends when the parent does, however that came about


def _end_all() -> None:
    """This process and, but for Windows, those that the code has started."""
    if sys.platform != "win32":
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(1)


def _load(path: Path, name: str) -> Callable[..., Any]:
    """As an import would, so that code under `if __name__ == "__main__"` does not run."""
    sys.path[0], sys.argv = str(path.parent), [str(path)]
    module = sys.modules["own_algorithm"] = ModuleType("own_algorithm")
    module.__file__ = str(path)
    exec(compile(path.read_bytes(), path, "exec"), vars(module))
    wanted = [name] if name else USUAL_NAMES
    for each in wanted:
        if callable(function := getattr(module, each, None)):
            return function
    defined = [
        key for key, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__
    ]
    others = f"; it defines {', '.join(defined)}" if defined else ""
    raise calling.Misuse(f"the file has no function named {' or '.join(wanted)}{others}")


if __name__ == "__main__":
    try:
        main(Path(sys.argv[1]), sys.argv[2])
    finally:
        _end_all()
