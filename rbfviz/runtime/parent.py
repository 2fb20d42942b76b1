"""A process that ends with the one that started it, even if that is killed and can tell nobody."""

import os
import threading
import time
from contextlib import suppress

import psutil


def end_with(parent_id: int) -> None:
    """Returns at once, and keeps watch in the background."""
    threading.Thread(target=_watch, args=(parent_id,), daemon=True).start()


def _watch(parent_id: int) -> None:
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(0)
