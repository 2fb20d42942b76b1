"""Background work that visitors share.

A job is known by a key made of everything its result depends on, so a result cannot be taken for that of
other settings, and two visitors get the same one only if they asked for the same thing. A job that nobody
watches any longer stops. Work that is a generator yields its result so far, and last of all the whole.

Jobs of one kind start in turn. Fifty trainings at once would all end late, and hold up every other page meanwhile.
"""

import logging
import threading
import time
from collections.abc import Callable, Generator, Hashable
from typing import Any

from cachetools import LRUCache

from rbfviz.core.forks import fork_safe_lock, in_forked_child
from rbfviz.problem.errors import InputError
from rbfviz.runtime.executor import Progress, Stopped, check_stop, stoppable

CACHE_BYTES = 256 * 2**20
TURN_SECONDS = 1.0  # a job that takes longer goes on, but the next starts beside it

Work = Callable[[Progress], Any]

_lock = fork_safe_lock()
_running: dict[Hashable, "Job"] = {}
_last_turns: dict[str, "_Turn"] = {}  # by kind
_finished: LRUCache[Hashable, "Job"] = LRUCache(CACHE_BYTES, getsizeof=lambda job: job.size)
in_forked_child(_running.clear)
in_forked_child(_last_turns.clear)


class _Unwatched(threading.Event):
    """Set once every watcher has left or has been silent for too long."""

    def __init__(self) -> None:
        super().__init__()
        self.deadlines: dict[Hashable, float] = {}

    def is_set(self) -> bool:
        if time.monotonic() > max(self.deadlines.copy().values(), default=0):
            self.set()
        return super().is_set()


class _Turn:
    def __init__(self) -> None:
        self._begun, self.ended = threading.Event(), threading.Event()
        self._expiry = 0.0

    def begin_after(self, before: "_Turn | None") -> None:
        if before is not None:
            before._begun.wait()
            before.ended.wait(before._expiry - time.monotonic())
        self._expiry = time.monotonic() + TURN_SECONDS
        self._begun.set()


class Job:
    def __init__(self, key: Hashable, size: int) -> None:
        self.key = key
        self.size: int = min(size, int(_finished.maxsize))
        self.done = self.total = 0
        self.result: Any = None  # so far, until the job has ended
        self.error: str | None = None
        self.stopped = False
        self._turn = _Turn()
        self.ended = self._turn.ended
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

    def _run(self, work: Work, before: _Turn | None) -> None:
        self._turn.begin_after(before)
        try:
            with stoppable(self._unwatched):
                check_stop()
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
    """For one of a lab's processes. With less than a quarter, it would drop what all its visitors need."""
    global _finished
    _finished = LRUCache(CACHE_BYTES // min(processes, 4), getsizeof=_finished.getsizeof)


def watchers() -> int:
    """How many are waiting for a job, one who waits for two counting twice."""
    with _lock:
        return sum(len(job._unwatched.deadlines) for job in _running.values())


def watch(key: Hashable, work: Work, watcher: Hashable, patience: float, size: int, kind: str = "") -> Job:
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
            before, _last_turns[kind] = _last_turns.get(kind), job._turn
        job._unwatched.deadlines[watcher] = time.monotonic() + patience
    if is_new:
        threading.Thread(target=job._run, args=(work, before), name="rbfviz-job", daemon=True).start()
    return job
