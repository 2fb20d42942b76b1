"""Compiling the kernels, or loading them from the disk cache, before anyone asks for them."""

import threading
from collections.abc import Callable

from rbfviz import policy, solver
from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.teaching.surprises import EXAMPLE
from rbfviz.training import train


def _core() -> None:
    omega = train([EXAMPLE], episodes=1).omega
    for name, algorithm in ALGORITHMS.items():
        if algorithm.family in ("fit", "slack") or name == "rbf":
            assert pack(EXAMPLE, name, omega=omega).lower_bound > 0


STAGES: dict[str, Callable[[], None]] = {"core": _core, "solver": solver.warm_up, "policy": policy.warm_up}
READY = {name: threading.Event() for name in STAGES}

_once = threading.Lock()


def start() -> None:
    """Returns at once. Only the first call does anything."""
    if _once.acquire(blocking=False):
        threading.Thread(target=run, name="rbfviz-warm-up", daemon=True).start()


def run() -> None:
    try:
        for name, stage in STAGES.items():
            stage()
            READY[name].set()
    finally:  # after a failure nobody may wait for ever; the fault comes up again where the kernel is used
        for event in READY.values():
            event.set()
