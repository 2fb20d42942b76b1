"""Compiling the kernels, or loading them from the disk cache, before anyone asks for them."""

import importlib
import logging
import threading
from contextlib import closing, suppress
from pathlib import Path

from rbfviz.core.jit import kernel_folder, on_compiling
from rbfviz.core.stock import new_stock
from rbfviz.runtime.executor import CORES, run_batch
from rbfviz.warm_up.compiler import Compiler
from rbfviz.warm_up.schedule import Schedule, Status
from rbfviz.warm_up.steps import STEPS, steps_for

CORE_READY, ALL_READY = threading.Event(), threading.Event()

_CORE = steps_for("training", "fits")
_MOST_COMPILERS = 4  # few steps can run side by side, and each process takes some 300 MB
_POLL_SECONDS = 0.5

_once = threading.Lock()
_schedule = Schedule()


def run() -> None:
    """All steps, one after the other, in this process."""
    for name, step in STEPS.items():
        step.run()
        _finish(name)


def start() -> None:
    """Loads the kernels in the background, and has other processes compile any that are missing.

    Returns at once. Only the first call does anything.
    """
    if _once.acquire(blocking=False):
        threading.Thread(target=_prepare, name="rbfviz-warm-up", daemon=True).start()


def start_in(seconds: float) -> None:
    if not _once.locked():
        timer = threading.Timer(seconds, start)
        timer.daemon = True
        timer.start()


def wait_for(step: str | None, seconds: float) -> Status:
    """Has this step done next, or all if it is None, and waits at most so long for that."""
    return _schedule.wait_for(steps_for(step) if step else set(STEPS), seconds)


def _prepare() -> None:
    try:
        if folder := kernel_folder(new_stock):
            with suppress(OSError):
                _fill_cache(folder)
    finally:  # with no cache to write to, only this process can compile for itself
        while missing := _schedule.missing():
            _run_here(missing[0])
    importlib.import_module("pandas")  # or the first page with a table would wait for it


def _fill_cache(folder: Path) -> None:
    """Of several servers, the one that gets the lock compiles. The others load each step as it appears."""
    from filelock import FileLock, Timeout

    while not _load_from_disk():
        with suppress(Timeout), FileLock(folder / "compiling.lock", timeout=_POLL_SECONDS):
            if not _load_from_disk():
                count = min(CORES, _MOST_COMPILERS)
                threads = [threading.Thread(target=_keep_compiling, daemon=True) for _ in range(count)]
                for thread in threads:
                    thread.start()
                for thread in threads:
                    thread.join()


def _load_from_disk() -> bool:
    """Finishes every step that needs no compiling. Returns whether that was all of them."""
    for name in _schedule.missing():
        if _schedule.ready.issuperset(STEPS[name].after):
            # Within a task, the step's own batches stay on the one thread.
            run_batch(_run_unless_it_compiles, [name], slow=True)
    return not _schedule.missing()


class _NotOnDisk(BaseException):
    """Not an Exception, so that no code on the way takes it for a fault of its own."""


def _run_unless_it_compiles(name: str) -> None:
    this_thread = threading.current_thread()

    def refuse() -> None:
        if threading.current_thread() is this_thread:
            raise _NotOnDisk

    with suppress(_NotOnDisk), on_compiling(refuse):
        _run_here(name)


def _keep_compiling() -> None:
    with closing(Compiler()) as compiler:
        while name := _schedule.take():
            compiler.compile(name)
            _run_here(name)


def _run_here(name: str) -> None:
    try:
        STEPS[name].run()
    except Exception:  # nobody may wait for ever; the fault comes up again where the kernel is used
        logging.getLogger(__name__).exception("warming up %s failed", STEPS[name].title)
    _finish(name)


def _finish(name: str) -> None:
    _schedule.finish(name)
    if _schedule.ready >= _CORE:
        CORE_READY.set()
    if not _schedule.missing():
        ALL_READY.set()
