"""Keeping an open class's server running, from however many dashboard processes there are.

Each has a keeper thread. The one that holds a lock runs the server as its child. If that process dies,
its child ends and the system frees the lock, which another keeper then takes.
"""

import os
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing, suppress
from pathlib import Path

from rbfviz.live import address
from rbfviz.live.store import LiveClass, Store, existing_store, open_store, store_path
from rbfviz.problem.errors import InputError

STARTING = "The class's server is starting"
_RETRY_SECONDS = 0.5
_keeping = threading.Lock()


def invite() -> None:
    """Starts a class, unless one is open. Raises InputError with what to do if it cannot."""
    if not store_path().exists():  # it may have been deleted while this process had it open
        open_store.cache_clear()
    store = open_store(store_path())
    if store.open_class() is None:
        now = time.time()
        store.write(
            "INSERT INTO classes (host, port, started, last_used, trouble) VALUES (?, ?, ?, ?, ?)",
            *address.choose(),
            now,
            now,
            STARTING,
        )
    resume()


def resume() -> None:
    """Brings back a class that was not ended. It returns at once, and any process may call it at any time."""
    with suppress(InputError):  # the Lesson page says what is wrong with the store
        store = existing_store()
        if store and store.open_class() and _keeping.acquire(blocking=False):
            threading.Thread(target=_keep, args=(store,), name="rbfviz-live", daemon=True).start()


def start_child(role: str, store: Store, class_id: int) -> subprocess.Popen[bytes]:
    """Runs `__main__.py`, which ends when this process does."""
    command = [sys.executable, "-m", "rbfviz.live", role, str(store.path), str(class_id), str(os.getpid())]
    return subprocess.Popen(command, cwd=Path(__file__).parents[2], stdin=subprocess.DEVNULL)


def _keep(store: Store) -> None:
    try:
        while live := store.open_class():
            # SQLite's lock on an empty database works alike on every system.
            with closing(sqlite3.connect(store.path.with_suffix(".lock"), timeout=0)) as lock:
                with suppress(sqlite3.OperationalError):  # another process has it
                    lock.execute("BEGIN EXCLUSIVE")
                if lock.in_transaction:
                    _run_server(store, live)
            time.sleep(_RETRY_SECONDS)
    finally:
        _keeping.release()


def _run_server(store: Store, live: LiveClass) -> None:
    try:
        host, port = address.setting()  # it may have changed since the class began
    except InputError as error:
        store.set_trouble(live.id, str(error))
        return
    host, port = host or live.host, port or live.port
    if (host, port) != (live.host, live.port):
        store.change_class(live.id, host=host, port=port)
    obstacle = address.obstacle(host, port)
    store.set_trouble(live.id, obstacle or STARTING)
    if not obstacle:
        start_child("server", store, live.id).wait()
