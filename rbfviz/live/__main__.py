"""The two processes of a class: its server, and the scorer of its formulas. `hosting.py` starts them."""

import asyncio
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
import uvicorn

from rbfviz.live import address, contest, hosting
from rbfviz.live.server import ClassServer
from rbfviz.live.store import LiveClass, Store

MAX_CONNECTIONS = 6_000
_LOOK_SECONDS = 0.05


def end_with(parent_id: int) -> None:
    """No server may face the network once its dashboard is gone, even if that was killed."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(0)


def allow_many_connections() -> None:
    """Each counts as an open file, and macOS allows a process 256 unless it asks for more."""
    if sys.platform != "win32":
        import resource

        _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = MAX_CONNECTIONS + 2_000
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, most) if most > 0 else wanted, most))


async def serve(store: Store, live: LiveClass) -> None:
    """Until the class ends or moves to another address."""
    allow_many_connections()
    phones = ClassServer(store, live)
    settings = uvicorn.Config(
        phones.app,
        ws="none",
        log_level="error",
        access_log=False,  # it would list the students' addresses
        limit_concurrency=MAX_CONNECTIONS,
        timeout_keep_alive=60,
    )
    listener = address.listen(live.host, live.port)
    listener.listen(settings.backlog)
    serving = asyncio.create_task(uvicorn.Server(settings).serve([listener]))
    store.set_trouble(live.id, "")
    scorer = None
    while (now := phones.look()) and now.host == live.host and not serving.done():
        if (scorer is None or scorer.poll() is not None) and contest.exists(store, live.id):
            scorer = hosting.start_child("scorer", store, live.id)
        await asyncio.sleep(_LOOK_SECONDS)
    await asyncio.sleep(1)  # for the phones to hear that it has ended
    os._exit(0)  # all is stored, and nothing is gained by waiting for phones to hang up


def score(store: Store, live: LiveClass) -> None:
    if sys.platform == "win32":
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(10)  # votes and the presenter's clicks come first
    contest.warm_up()
    while True:
        if not contest.score_next(store, live.id):
            time.sleep(0.1)


def main(role: str, path: str, class_id: str, parent_id: str) -> None:
    threading.Thread(target=end_with, args=(int(parent_id),), daemon=True).start()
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
    main(*sys.argv[1:])
