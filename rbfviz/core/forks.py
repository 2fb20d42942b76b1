"""Locks and threads that survive a fork, as when a student sweeps seeds with `multiprocessing.Pool`."""

import os
import threading
from collections.abc import Callable


def fork_safe_lock(before_fork: Callable[[], object] = lambda: None) -> threading.Lock:
    """A fork waits until this lock is free, and calls `before_fork` while it holds it.

    A forked child has only the thread that forked. A plain lock that another thread held would stay locked.
    """
    lock = threading.Lock()
    if hasattr(os, "register_at_fork"):  # Windows cannot fork
        os.register_at_fork(
            before=lambda: lock.acquire() and before_fork(),
            after_in_parent=lock.release,
            after_in_child=lock.release,
        )
    return lock


def in_forked_child(start_afresh: Callable[[], object]) -> None:
    """For state that counts on threads: a forked child has none of them."""
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=start_afresh)
