"""A dashboard process for each core, as one Python process runs on one core at a time.

The workers share next to nothing: a visitor's work is in their browser and their link. So a worker that dies
is simply started again, and its visitors carry on.
"""

import multiprocessing
import os
import signal
import socket
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

import psutil

from rbfviz.cli import proxy
from rbfviz.cli.console import note
from rbfviz.problem.errors import InputError
from rbfviz.runtime import jobs, ledger
from rbfviz.runtime.executor import CORES

BYTES_A_WORKER = 800 * 2**20  # with its results cached, and its share of a class
MOST_FAILED_STARTS = 3
_SPAWN = multiprocessing.get_context("spawn")


def worker_count(asked: int | None) -> int:
    count = asked or max(1, min(CORES, psutil.virtual_memory().available // BYTES_A_WORKER))
    if count > 1 and proxy.find_caddy() is None:
        note(
            f"note: one process serves the room. For {count}, install Caddy: "
            "`pip install \".[classroom]\"` in rbfviz's folder, or your system's own package."
        )
        return 1
    return count


class Worker:
    def __init__(self, number: int, address: str, port: int, flags: list[str]) -> None:
        self.number, self.address, self.port, self.flags = number, address, port, flags
        self.process: BaseProcess | None = None
        self.has_listened, self.failed_starts = False, 0

    def keep_running(self, entries: Any, proxy_id: int | None) -> None:
        if self.process is not None and self.process.is_alive():
            self.has_listened = self.has_listened or _listens(self.address, self.port)
            return
        if self.process is not None:
            self.failed_starts = 0 if self.has_listened else self.failed_starts + 1
            if self.failed_starts == MOST_FAILED_STARTS:
                raise InputError("the dashboard cannot be started; the lines above may say why")
            note(f"note: worker {self.number + 1} has ended, and is started again.")
        flags = [*self.flags, f"--server.address={self.address}", f"--server.port={self.port}"]
        self.has_listened = False
        self.process = _SPAWN.Process(target=_work, args=(flags, entries, self.number, proxy_id))
        self.process.start()


def run(address: str, port: int, count: int, flags: list[str], when_ready: Callable[[], object]) -> None:
    """Serves until Ctrl-C. A lone worker listens on the address itself, and needs no proxy."""
    for name in ("SIGTERM", "SIGHUP"):  # a container is stopped, or the terminal closed
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) != signal.SIG_IGN:  # `nohup` asks us to ignore it
            signal.signal(number, signal.default_int_handler)
    # On Linux, a worker's threads would spread over many heaps, each keeping the memory that it has freed.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")

    with tempfile.TemporaryDirectory(prefix="rbfviz-") as folder:
        workers, caddy = [Worker(0, address, port, flags)], None
        if count > 1:
            ports = _free_ports(count)
            workers = [Worker(number, "127.0.0.1", each, flags) for number, each in enumerate(ports)]
            settings = proxy.configuration(address, port, ports)
            caddy = proxy.start(proxy.find_caddy() or "caddy", settings, Path(folder))
        entries, is_ready = _SPAWN.RawArray("q", count), False
        try:
            while caddy is None or caddy.poll() is None:
                for worker in workers:
                    worker.keep_running(entries, caddy.pid if caddy else None)
                if not is_ready and all(worker.has_listened for worker in workers):
                    is_ready = True
                    when_ready()
                time.sleep(0.3)
            raise InputError(f"Caddy has ended. {Path(folder, 'log').read_text('utf-8')[-600:]}".strip())
        finally:
            running = [each.process.pid for each in workers if each.process and each.process.is_alive()]
            _end([*running, caddy.pid if caddy and caddy.poll() is None else None])


def _work(flags: list[str], entries: Any, number: int, proxy_id: int | None) -> None:
    """A worker's whole life."""
    signal.signal(signal.SIGINT, lambda *_: os._exit(0))  # until Streamlit handles Ctrl-C itself
    threading.Thread(target=_end_with_parent, args=(proxy_id,), daemon=True).start()
    ledger.join(entries, number)
    jobs.share_cache_among(len(entries))

    from streamlit.web.cli import main as streamlit

    from rbfviz import warm_up

    warm_up.start()  # or each worker's first visitor would wait for it
    streamlit(flags, prog_name="streamlit")


def _end_with_parent(proxy_id: int | None) -> None:
    """A parent that is killed outright cannot end what it started."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _end([proxy_id, *(child.pid for child in psutil.Process().children())])
        os._exit(1)


def _end(process_ids: Sequence[int | None]) -> None:
    """With whatever they have started. Nothing that they hold needs saving."""
    processes = []
    for each in filter(None, process_ids):
        with suppress(psutil.NoSuchProcess):
            processes += [process := psutil.Process(each), *process.children(recursive=True)]
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    psutil.wait_procs(processes, timeout=3)


def _free_ports(count: int) -> list[int]:
    with ExitStack() as held:  # all at once, so that they differ
        probes = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [probe.getsockname()[1] for probe in probes]


def _listens(address: str, port: int) -> bool:
    own = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    with suppress(OSError), socket.create_connection((own, port), timeout=1):
        return True
    return False
