"""A dashboard process for each core, as one Python process runs on one core at a time.

The workers share next to nothing: a visitor's work is in their browser and their link. So a worker that dies
is simply started again, and its visitors carry on.
"""

import multiprocessing
import os
import signal
import socket
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

import psutil

from rbfviz.cli import proxy
from rbfviz.cli.console import note
from rbfviz.problem.errors import InputError
from rbfviz.runtime import jobs, ledger, open_files
from rbfviz.runtime.executor import CORES

BYTES_A_WORKER = 800 * 2**20  # with its results cached, and its share of a class
FILES_A_VISITOR, LARGE_ROOM = 8, 200  # a browser opens up to seven connections
MOST_FAILED_STARTS = 3
CHECK_SECONDS = 5
_SPAWN = multiprocessing.get_context("spawn")

Child = BaseProcess | subprocess.Popen[bytes]


def worker_count(asked: int | None) -> int:
    count = asked or max(1, min(CORES, psutil.virtual_memory().available // BYTES_A_WORKER))
    if count > 1 and proxy.find_caddy() is None:
        note(
            f"note: one process serves the room. For {count}, install Caddy: "
            "`pip install \".[classroom]\"` in rbfviz's folder, or your system's own package."
        )
        return 1
    return count


class Service:
    """A process that listens on a port, and that is started again whenever it ends or stops listening."""

    def __init__(
        self, name: str, address: str, port: int, start: Callable[[], Child], log: Path | None = None
    ) -> None:
        self.name, self.address, self.port, self.start, self.log = name, address, port, start, log
        self.process: Child | None = None
        self.has_listened, self.failed_starts, self.checked = False, 0, time.monotonic()

    @property
    def running_id(self) -> int | None:
        if isinstance(self.process, subprocess.Popen):
            return self.process.pid if self.process.poll() is None else None
        return self.process.pid if self.process and self.process.is_alive() else None

    def keep_running(self) -> None:
        if process_id := self.running_id:
            if self.has_listened and self._has_stopped_listening(process_id):
                _kill([process_id])
            self.has_listened = self.has_listened or _listens(self.address, self.port)
            return
        if self.process is not None:
            self.failed_starts = 0 if self.has_listened else self.failed_starts + 1
            if self.failed_starts == MOST_FAILED_STARTS:
                cause = self.log.read_text("utf-8")[-600:] if self.log else "The lines above may say why"
                raise InputError(f"{self.name} cannot be started. {cause}".strip())
            note(f"note: {self.name} has ended, and is started again.")
        self.has_listened, self.process = False, self.start()

    def _has_stopped_listening(self, process_id: int) -> bool:
        """On Windows, one failed accept closes the listener and leaves the process running.

        This asks the system, as a trial connection could also fail because the process is busy.
        """
        if time.monotonic() - self.checked < CHECK_SECONDS:
            return False
        self.checked = time.monotonic()
        with suppress(psutil.Error):
            process = psutil.Process(process_id)
            family = [process, *process.children()]  # a `caddy` on the PATH may be a launcher
            sockets = [each for member in family for each in member.net_connections("tcp")]
            return not any(
                each.status == psutil.CONN_LISTEN and each.laddr.port == self.port for each in sockets
            )
        return False


def run(address: str, port: int, count: int, flags: list[str], when_ready: Callable[[], object]) -> None:
    """Serves until Ctrl-C. A lone worker listens on the address itself, and needs no proxy."""
    for name in ("SIGTERM", "SIGHUP"):  # a container is stopped, or the terminal closed
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # `nohup` asks us to ignore it
            signal.signal(number, signal.default_int_handler)
    # On Linux, a worker's threads would spread over many heaps, each keeping the memory that it has freed.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")
    if (files := open_files.raise_limit()) < FILES_A_VISITOR * LARGE_ROOM:
        visitors = files // FILES_A_VISITOR
        note(f"note: this system allows {files:,} open files, enough for about {visitors} visitors at once.")

    with tempfile.TemporaryDirectory(prefix="rbfviz-") as folder:
        services, is_ready = _services(address, port, count, flags, Path(folder)), False
        try:
            while True:
                for each in services:
                    each.keep_running()
                if not is_ready and all(each.has_listened for each in services):
                    is_ready = True
                    when_ready()
                time.sleep(0.3)
        finally:
            psutil.wait_procs(_kill([each.running_id for each in services]), timeout=3)


def _services(address: str, port: int, count: int, flags: list[str], folder: Path) -> list[Service]:
    entries, proxy_id = _SPAWN.RawArray("q", count), _SPAWN.RawValue("q", 0)  # the workers share these
    places = [("127.0.0.1", each) for each in _free_ports(count)] if count > 1 else [(address, port)]

    def start_worker(number: int) -> Child:
        own = [*flags, f"--server.address={places[number][0]}", f"--server.port={places[number][1]}"]
        worker = _SPAWN.Process(target=_work, args=(own, entries, number, proxy_id))
        worker.start()
        return worker

    def start_caddy() -> Child:
        settings = proxy.configuration(address, port, [each for _, each in places])
        caddy = proxy.start(proxy.find_caddy() or "caddy", settings, folder)
        proxy_id.value = caddy.pid
        return caddy

    workers = [
        Service(f"worker {at + 1}", *place, partial(start_worker, at)) for at, place in enumerate(places)
    ]
    return workers if count == 1 else [Service("Caddy", address, port, start_caddy, folder / "log"), *workers]


def _work(flags: list[str], entries: Any, number: int, proxy_id: Any) -> None:
    """A worker's whole life."""
    signal.signal(signal.SIGINT, lambda *_: os._exit(0))  # until Streamlit handles Ctrl-C itself
    threading.Thread(target=_end_with_parent, args=(proxy_id,), daemon=True).start()
    ledger.join(entries, number)
    jobs.share_cache_among(len(entries))

    from streamlit.web.cli import main as streamlit

    from rbfviz import warm_up

    warm_up.start()  # or each worker's first visitor would wait for it
    streamlit(flags, prog_name="streamlit")


def _end_with_parent(proxy_id: Any) -> None:
    """A parent that is killed outright cannot end what it started."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _kill([proxy_id.value, *(child.pid for child in psutil.Process().children())])
        os._exit(1)


def _kill(process_ids: Sequence[int | None]) -> list[psutil.Process]:
    """With whatever they have started. Nothing that they hold needs saving."""
    processes = []
    for each in filter(None, process_ids):
        with suppress(psutil.NoSuchProcess):
            processes += [process := psutil.Process(each), *process.children(recursive=True)]
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    return processes


def _free_ports(count: int) -> list[int]:
    with ExitStack() as held:  # all at once, so that they differ
        probes = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [probe.getsockname()[1] for probe in probes]


def _listens(address: str, port: int) -> bool:
    own = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    with suppress(OSError), socket.create_connection((own, port), timeout=1):
        return True
    return False
