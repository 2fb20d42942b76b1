"""The two processes of a class: its server, and the scorer of its formulas. `hosting.py` starts them."""

import asyncio
import os
import signal
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil

from rbfviz.live import address, contest, hosting
from rbfviz.live.connections import Connections
from rbfviz.live.database import StoreError
from rbfviz.live.server import ClassServer
from rbfviz.live.store import LiveClass, Store
from rbfviz.live.student import MAX_STUDENTS
from rbfviz.runtime import open_files
from rbfviz.runtime.parent import end_with

_LOOK_SECONDS = 0.05


async def serve(store: Store, live: LiveClass) -> None:
    """Until the class ends or moves to another address."""
    phones = ClassServer(store, live)
    connections = Connections(
        phones.app, partial(address.listen, live.host, live.port), open_files.raise_limit()
    )
    await connections.tend()
    fit = connections.most // 2  # a phone waits for news on one, and answers on another
    store.note(live.id, trouble="", phones_that_fit=fit if fit < MAX_STUDENTS else None)
    scorer = None
    while store.is_in_place:
        with suppress(StoreError):  # the phones are told to try again, and the Lesson page says why
            if (now := phones.look()) is None or now.host != live.host:
                break
            if (scorer is None or scorer.poll() is not None) and contest.exists(store, live.id):
                scorer = hosting.start_child("scorer", store, live.id)
        await connections.tend()
        await asyncio.sleep(_LOOK_SECONDS)
    await asyncio.sleep(1)  # for the phones to hear that it has ended
    os._exit(0)  # all is stored, and nothing is gained by waiting for phones to hang up


def score(store: Store, live: LiveClass) -> None:
    if sys.platform == "win32":
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(5)  # votes and the presenter's clicks come first
    contest.warm_up()
    while True:
        with suppress(StoreError):
            if contest.score_next(store, live.id):
                continue
        time.sleep(0.1)


def main(role: str, path: str, class_id: str, parent_id: str) -> None:
    end_with(int(parent_id))  # no server may face the network once its dashboard is gone
    store = Store(Path(path))
    live = store.open_class()
    if live is None or live.id != int(class_id):
        return
    if role == "server":
        asyncio.run(serve(store, live))
    else:
        score(store, live)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the dashboard, and this ends with that
    with suppress(StoreError, OSError):  # the keeper tries again, and reports what stands in the way
        main(*sys.argv[1:])
