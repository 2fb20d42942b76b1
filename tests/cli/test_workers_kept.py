"""Keeping the workers and Caddy running, and the limit on open files."""

import subprocess
import sys

import pytest

from rbfviz.cli import workers
from rbfviz.problem.errors import InputError
from rbfviz.runtime import open_files
from tests.browser.driver import free_port
from tests.browser.test_workers import eventually

LISTENS_UNTIL_TOLD = "import socket; s = socket.create_server(('127.0.0.1', {})); input(); s.close(); input()"


def test_a_process_that_has_stopped_listening_is_started_again(monkeypatch):
    monkeypatch.setattr(workers, "CHECK_SECONDS", 0)
    port, started = free_port(), []

    def start():
        command = [sys.executable, "-c", LISTENS_UNTIL_TOLD.format(port)]
        started.append(subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0))
        return started[-1]

    service = workers.Service("worker 1", "127.0.0.1", port, start)
    try:
        eventually(lambda: service.keep_running() or service.has_listened)
        service.keep_running()
        assert len(started) == 1 and started[0].poll() is None
        started[0].stdin.write(b"\n")
        eventually(lambda: service.keep_running() or (len(started) == 2 and service.has_listened))
    finally:
        for each in started:
            each.kill()
            each.communicate()


def test_a_process_that_never_listens_is_given_up_with_its_log(tmp_path):
    (log := tmp_path / "log").write_text("bad configuration")
    service = workers.Service(
        "Caddy", "127.0.0.1", free_port(), lambda: subprocess.Popen([sys.executable, "-c", ""]), log
    )
    with pytest.raises(InputError, match=r"Caddy cannot be started\. bad configuration"):
        eventually(service.keep_running)


@pytest.mark.parametrize(
    ("allowed", "ceiling", "hidden_ceiling", "expected"),
    [
        (256, None, 10_240, 8_192),
        (256, None, 5_000, 4_096),
        (256, 1_000, 10_240, 1_000),
        (256, 256, 256, 256),
    ],
)
def test_the_limit_on_open_files_rises_as_far_as_it_may(
    allowed, ceiling, hidden_ceiling, expected, monkeypatch
):
    resource = pytest.importorskip("resource")
    limits = [allowed, ceiling or resource.RLIM_INFINITY]

    def set_limit(_, asked):
        if asked[0] > hidden_ceiling:
            raise ValueError("current limit exceeds maximum limit")
        limits[:] = asked

    monkeypatch.setattr(resource, "getrlimit", lambda _: tuple(limits))
    monkeypatch.setattr(resource, "setrlimit", set_limit)
    assert open_files.raise_limit() == limits[0] == expected
