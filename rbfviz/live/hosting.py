"""Keeping an open class's server running, from however many dashboard processes there are.

Each has a keeper thread. The one that holds a lock runs the server as its child. If that process dies,
its child ends and the system frees the lock, which another keeper then takes.
"""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from filelock import FileLock, Timeout

from rbfviz.live import address
from rbfviz.live.database import StoreError
from rbfviz.live.store import LiveClass, Store, existing_store, open_store, store_exists
from rbfviz.problem.errors import InputError

STARTING = "The class's server is starting"
_RETRY_SECONDS = 0.5
_keeping = threading.Lock()


def invite(window: str = "") -> None:
    """Starts a class that `window` leads, unless one is open. Raises InputError with what to do if it cannot."""
    store = open_store()
    if store.open_class() is None:
        now = time.time()
        store.write(
            "INSERT INTO classes (host, port, started, last_used, trouble, leader) VALUES (?, ?, ?, ?, ?, ?)",
            *(*address.choose(), now, now, STARTING, window),
        )
    resume()


def resume() -> None:
    """Brings back a class that was not ended. Any process may call it at any time.

    Only the keeper opens the store, so no state of that can fail or hold up the caller.
    """
    if store_exists() and _keeping.acquire(blocking=False):
        threading.Thread(target=_keep, name="rbfviz-live", daemon=True).start()


def start_child(role: str, store: Store, class_id: int) -> subprocess.Popen[bytes]:
    """Runs `__main__.py`, which ends when this process does."""
    command = [sys.executable, "-m", "rbfviz.live", role, str(store.path), str(class_id), str(os.getpid())]
    return subprocess.Popen(command, cwd=Path(__file__).parents[2], stdin=subprocess.DEVNULL)


def _keep() -> None:
    try:
        with suppress(
            StoreError, OSError
        ):  # the Lesson page says what is wrong, and resumes once it is mended
            store = existing_store()
            while store and store.is_in_place and (live := store.open_class()):
                with suppress(Timeout), FileLock(store.path.with_suffix(".lock"), blocking=False):
                    _run_server(store, live)
                time.sleep(_RETRY_SECONDS)
    finally:
        _keeping.release()


def _run_server(store: Store, live: LiveClass) -> None:
    try:
        host, port = address.setting()  # it may have changed since the class began
    except InputError as error:
        store.note(live.id, trouble=str(error))
        return
    host, port = host or live.host, port or live.port
    if (host, port) != (live.host, live.port):
        store.change_class(live.id, host=host, port=port)
    obstacle = address.obstacle(host, port)
    store.note(live.id, trouble=obstacle or STARTING)
    if not obstacle:
        start_child("server", store, live.id).wait()
