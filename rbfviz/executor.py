"""The one pool of threads that runs all batch work, here or on a Dask cluster.

Batches take turns, one task at a time, so a long one cannot starve the rest. Tasks that may run for
seconds (`slow=True`) have their own threads, so they never make a quick one wait.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[int, int], object]  # called with (tasks done, tasks in all)

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_POLL_SECONDS = 0.2

_stop: ContextVar[threading.Event | None] = ContextVar("stop", default=None)
_cluster: ContextVar[Any] = ContextVar("cluster", default=None)
_this_thread = threading.local()


class Stopped(Exception):
    """The batch was asked to stop before it finished."""


def stop_requested() -> bool:
    """A long task polls this, and returns early with what it has."""
    event = _stop.get()
    return event is not None and event.is_set()


@contextmanager
def stoppable(event: threading.Event) -> Iterator[None]:
    """Within this block, setting `event` makes `run_batch` raise `Stopped`."""
    token = _stop.set(event)
    try:
        yield
    finally:
        _stop.reset(token)


@contextmanager
def on_cluster(address: str | None) -> Iterator[None]:
    """Within this block, batches go to the Dask scheduler at `address`, if there is one."""
    if address is None:
        yield
        return
    from rbfviz.cluster import Cluster

    with Cluster(address) as cluster:
        token = _cluster.set(cluster)
        try:
            yield
        finally:
            _cluster.reset(token)


def run_batch(
    function: Callable[[Task], Result],
    tasks: Iterable[Task],
    progress: Progress | None = None,
    slow: bool = False,
) -> list[Result]:
    """`function` of each task, in the tasks' order. For a cluster, both must be picklable.

    `progress` is called on the caller's thread.
    """
    listed = list(tasks)
    if getattr(_this_thread, "is_worker", False):  # waiting for the pool from inside it could deadlock
        return [function(task) for task in listed]
    if not listed:
        return []
    if (cluster := _cluster.get()) is not None:
        return list(cluster.run(function, listed, progress))

    batch = _Batch(function, listed)
    _LANES[slow].add(batch)
    try:
        while True:
            finished = batch.finished.wait(_POLL_SECONDS)
            if batch.error is not None:
                raise batch.error
            if stop_requested():
                raise Stopped
            if progress is not None:
                progress(batch.done, len(listed))
            if finished:
                return batch.results
    finally:
        batch.abandoned.set()


class _Batch:
    def __init__(self, function: Callable[[Any], Any], tasks: list[Any]) -> None:
        self.function, self.tasks = function, tasks
        self.results: list[Any] = [None] * len(tasks)
        self.started = self.done = 0
        self.error: BaseException | None = None
        self.finished, self.abandoned = threading.Event(), threading.Event()


class _Lane:
    """One thread for each core, serving the waiting batches in rotation."""

    def __init__(self) -> None:
        self._batches: deque[_Batch] = deque()
        self._changed = threading.Condition()
        self._threads: list[threading.Thread] = []

    def add(self, batch: _Batch) -> None:
        with self._changed:
            while len(self._threads) < CORES:
                self._threads.append(threading.Thread(target=self._work, name="rbfviz-worker", daemon=True))
                self._threads[-1].start()
            self._batches.appendleft(batch)
            self._changed.notify_all()

    def _work(self) -> None:
        _this_thread.is_worker = True
        while True:
            self._run_one_task()

    def _run_one_task(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._batches)
            batch = self._batches.popleft()
            if batch.abandoned.is_set():
                return
            index, batch.started = batch.started, batch.started + 1
            if batch.started < len(batch.tasks):
                self._batches.append(batch)
        try:
            with stoppable(batch.abandoned):
                batch.results[index] = batch.function(batch.tasks[index])
        except BaseException as error:  # raised again on the caller's thread
            batch.error = error
        with self._changed:
            batch.done += 1
            if batch.done == len(batch.tasks) or batch.error is not None:
                batch.finished.set()


_LANES = {False: _Lane(), True: _Lane()}
