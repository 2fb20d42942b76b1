"""Background work that visitors share.

A job is known by a key made of everything its result depends on, so a result cannot be taken for that of
other settings, and two visitors get the same one only if they asked for the same thing. A job that nobody
watches any longer stops. Work that is a generator yields its result so far, and last of all the whole.
"""

import logging
import threading
import time
from collections.abc import Callable, Generator, Hashable
from typing import Any

from cachetools import LRUCache

from rbfviz.core.forks import fork_safe_lock, in_forked_child
from rbfviz.problem.errors import InputError
from rbfviz.runtime.executor import Progress, Stopped, stoppable

CACHE_BYTES = 256 * 2**20

Work = Callable[[Progress], Any]

_lock = fork_safe_lock()
_running: dict[Hashable, "Job"] = {}
_finished: LRUCache[Hashable, "Job"] = LRUCache(CACHE_BYTES, getsizeof=lambda job: job.size)
in_forked_child(_running.clear)


class _Unwatched(threading.Event):
    """Set once every watcher has left or has been silent for too long."""

    def __init__(self) -> None:
        super().__init__()
        self.deadlines: dict[Hashable, float] = {}

    def is_set(self) -> bool:
        if time.monotonic() > max(self.deadlines.copy().values(), default=0):
            self.set()
        return super().is_set()


class Job:
    def __init__(self, key: Hashable, size: int) -> None:
        self.key = key
        self.size: int = min(size, int(_finished.maxsize))
        self.done = self.total = 0
        self.result: Any = None  # so far, until the job has ended
        self.error: str | None = None
        self.stopped = False
        self.ended = threading.Event()
        self.has_news = threading.Event()  # a first result, or the end
        self._unwatched = _Unwatched()

    def leave(self, watcher: Hashable) -> None:
        """Stops the job, unless someone else is waiting for it too."""
        self._unwatched.deadlines.pop(watcher, None)

    def _note_progress(self, done: int, total: int) -> None:
        self.done, self.total = done, total

    def _collect(self, outcome: Any) -> None:
        for result in outcome if isinstance(outcome, Generator) else [outcome]:
            # Work that has been told to stop may return early, with what is not this key's result.
            if threading.Event.is_set(self._unwatched):
                raise Stopped
            self.result = result
            self.has_news.set()

    def _run(self, work: Work) -> None:
        try:
            with stoppable(self._unwatched):
                self._collect(work(self._note_progress))
        except Stopped:
            self.stopped = True
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("a job failed")
            self.error = f"it failed unexpectedly ({type(error).__name__}); the server's log has the details"
        with _lock:
            if _running.get(self.key) is self:
                del _running[self.key]
            if not self.stopped and self.error is None:
                _finished[self.key] = self
        self.ended.set()
        self.has_news.set()


def share_cache_among(processes: int) -> None:
    """For one of several workers. With less than a quarter, it would drop what all its visitors need."""
    global _finished
    _finished = LRUCache(CACHE_BYTES // min(processes, 4), getsizeof=_finished.getsizeof)


def discard(result: object) -> None:
    """The work that gave this result is done again when it is next asked for."""
    with _lock:
        for key in [key for key, job in _finished.items() if job.result is result]:
            _finished.pop(key).stopped = True


def watchers() -> int:
    """How many are waiting for a job, one who waits for two counting twice."""
    with _lock:
        return sum(len(job._unwatched.deadlines) for job in _running.values())


def watch(key: Hashable, work: Work, watcher: Hashable, patience: float, size: int) -> Job:
    """The job with this key, started if need be. It goes on for `patience` seconds unless watched again.

    `size` is roughly the bytes that its result keeps alive.
    """
    with _lock:
        if key in _finished:
            return _finished[key]
        job = _running.get(key)
        is_new = job is None or job._unwatched.is_set()
        if job is None or is_new:
            job = _running[key] = Job(key, size)
        job._unwatched.deadlines[watcher] = time.monotonic() + patience
    if is_new:
        threading.Thread(target=job._run, args=(work,), name="rbfviz-job", daemon=True).start()
    return job
