"""The one pool of threads that runs all batch work, here or on a Dask cluster.

Batches take turns, so a long one cannot starve the rest. Tasks that may run for seconds (`slow=True`)
have their own threads, so they never make a quick one wait, and no one batch can hold all of those.
"""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from rbfviz.core.forks import in_forked_child
from rbfviz.runtime.thread_pool import Batch, ThreadPool

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[int, int], object]  # called with (tasks done, tasks in all)

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_POLL_SECONDS = 0.2

_stop: ContextVar[threading.Event | None] = ContextVar("stop", default=None)
_cluster: ContextVar[Any] = ContextVar("cluster", default=None)
_in_task: ContextVar[bool] = ContextVar("in_task", default=False)
_QUICK, _SLOW = ThreadPool(CORES, CORES), ThreadPool(CORES + 1, CORES)
in_forked_child(lambda: _cluster.set(None))  # the connection stays the parent's


class Stopped(Exception):
    """The batch was asked to stop before it finished."""


def stop_requested() -> bool:
    """A long task polls this, and returns early with what it has."""
    event = _stop.get()
    return event is not None and event.is_set()


def check_stop() -> None:
    """For a loop that has nothing to return early."""
    if stop_requested():
        raise Stopped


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
    from rbfviz.runtime.cluster import Cluster

    with Cluster(address) as cluster:
        token = _cluster.set(cluster)
        try:
            yield
        finally:
            _cluster.reset(token)


def stage(progress: Progress | None, start: float, end: float) -> Progress | None:
    """Reports a part of some work as the share `start` to `end` of the whole, in percent."""
    if progress is None:
        return None
    return lambda done, total: progress(round(100 * (start + (end - start) * done / total)), 100)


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
    if _in_task.get():  # waiting for the pool from inside it could deadlock
        return [function(task) for task in listed]
    if not listed:
        return []
    if (cluster := _cluster.get()) is not None:
        return list(cluster.run(function, listed, progress))

    abandoned = threading.Event()

    def run_task(task: Task) -> Result:
        _in_task.set(True)
        with stoppable(abandoned):
            return function(task)

    batch = Batch(run_task, listed, abandoned)
    (_SLOW if slow else _QUICK).add(batch)
    try:
        while True:
            finished = batch.finished.wait(_POLL_SECONDS)
            if batch.error is not None:
                raise batch.error
            check_stop()
            if progress is not None:
                progress(batch.done, len(listed))
            if finished:
                return batch.results
    finally:
        abandoned.set()
