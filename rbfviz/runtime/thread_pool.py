"""Threads that serve many batches fairly: the next task goes to the batch that has had the least time."""

import threading
import time
from collections.abc import Callable
from typing import Any

from rbfviz.core.forks import in_forked_child


class Batch:
    def __init__(self, function: Callable[[Any], Any], tasks: list[Any], abandoned: threading.Event) -> None:
        self.function, self.tasks = function, tasks
        self.results: list[Any] = [None] * len(tasks)
        self.started = self.done = 0
        self.seconds = 0.0  # the pool's time spent on it; a newcomer starts level with the least served
        self.error: BaseException | None = None
        self.finished, self.abandoned = threading.Event(), abandoned


class ThreadPool:
    def __init__(self, threads: int, threads_per_batch: int) -> None:
        self._threads, self._threads_per_batch = threads, threads_per_batch
        self._start_afresh()
        in_forked_child(self._start_afresh)

    def _start_afresh(self) -> None:
        self._unstarted_threads = self._threads
        self._waiting: list[Batch] = []
        self._changed = threading.Condition()

    def add(self, batch: Batch) -> None:
        with self._changed:
            for _ in range(self._unstarted_threads):
                threading.Thread(target=self._work, name="rbfviz-worker", daemon=True).start()
            self._unstarted_threads = 0
            batch.seconds = min((other.seconds for other in self._waiting), default=0.0)
            self._waiting.insert(0, batch)
            self._changed.notify_all()

    def _work(self) -> None:
        while True:
            self._run_one_task()

    def _next_batch(self) -> Batch | None:
        self._waiting = [
            batch
            for batch in self._waiting
            if batch.started < len(batch.tasks) and not batch.abandoned.is_set()
        ]
        ready = (batch for batch in self._waiting if batch.started - batch.done < self._threads_per_batch)
        return min(ready, key=lambda batch: batch.seconds, default=None)

    def _run_one_task(self) -> None:
        with self._changed:
            while (batch := self._next_batch()) is None:
                self._changed.wait()
            index, batch.started = batch.started, batch.started + 1
        began = time.perf_counter()
        try:
            batch.results[index] = batch.function(batch.tasks[index])
        except BaseException as error:  # raised again on the caller's thread
            batch.error = error
        with self._changed:
            batch.done += 1
            batch.seconds += time.perf_counter() - began
            if batch.done == len(batch.tasks) or batch.error is not None:
                batch.finished.set()
            self._changed.notify()
