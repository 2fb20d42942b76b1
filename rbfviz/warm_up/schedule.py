"""Which step of the warm-up comes next: first those that a page is waiting for."""

import threading
from typing import NamedTuple

from rbfviz.warm_up.steps import STEPS


class Status(NamedTuple):
    done: int
    needed: int
    compiling: list[str]  # the titles of the steps that this server's processes are working on


class Schedule:
    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._wanted: set[str] = set()
        self._taken: set[str] = set()
        self.ready: set[str] = set()

    def wait_for(self, steps: set[str], seconds: float) -> Status:
        """These steps now go first, before any that were asked for earlier."""
        with self._changed:
            if not steps <= self.ready:
                self._wanted = steps
                self._changed.notify_all()
                self._changed.wait_for(lambda: steps <= self.ready, seconds)
            busy = [step.title for name, step in STEPS.items() if name in self._taken - self.ready]
            return Status(len(steps & self.ready), len(steps), busy)

    def missing(self) -> list[str]:
        with self._changed:
            return sorted((name for name in STEPS if name not in self.ready), key=self._can_wait)

    def take(self) -> str | None:
        """Waits until a step can begin. None means that all have been taken."""
        with self._changed:
            while untaken := [name for name in self.missing() if name not in self._taken]:
                for name in untaken:
                    if self.ready.issuperset(STEPS[name].after) and not self._can_wait(name):
                        self._taken.add(name)
                        return name
                self._changed.wait()
            return None

    def finish(self, name: str) -> None:
        with self._changed:
            self.ready.add(name)
            self._changed.notify_all()

    def _can_wait(self, name: str) -> bool:
        """While a page waits for other steps, this one would only take a core from them."""
        return name not in self._wanted and not self._wanted <= self.ready
