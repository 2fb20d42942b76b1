"""`rbfviz --classroom` with two workers behind Caddy."""

import re
import signal
import time
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOM, classroom, dashboard, free_port, listens

FOUR = ("four.txt", b"capacity: 10\nsizes: 7 6 4 3")


def eventually(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


def presenter_link(server):
    return eventually(lambda: re.search(r"The presenter opens (\S+)", server.log.read_text()))[1]


def listening(server):
    """Each process that the server has started and that listens, with its addresses."""
    found = {}
    for process in psutil.Process(server.process.pid).children():
        addresses = [each.laddr for each in process.net_connections() if each.status == psutil.CONN_LISTEN]
        if addresses:
            found[process] = addresses
    return found


def have_ended(processes):
    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(has_ended, processes))


def test_a_room_keeps_its_presenter_and_its_work_when_workers_die_and_ends_whole(visit):
    live_port = free_port()
    with dashboard(classroom(2), RBFVIZ_LIVE_ADDRESS=f"127.0.0.1:{live_port}") as server:
        secret = urlsplit(presenter_link(server)).query
        started = listening(server)
        assert [[each.ip for each in addresses] for addresses in started.values()] == [["127.0.0.1"]] * 3

        room = server.url.replace("localhost", ROOM)
        student = visit("lesson?presenter=stale", room).shows("not the current one")
        assert "Invite the class" not in student.text and "stale" not in student.page.url
        lecturer = visit(None, room)
        lecturer.page.goto(f"{room}/data?seed=7&{secret}")
        lecturer.page.wait_for_url(lambda address: "presenter" not in address)
        assert lecturer.settle().page.evaluate("document.cookie").count(secret.split("=")[1]) == 1
        assert "presenter" not in lecturer.press("Share").page.get_by_label("Link to this view").input_value()
        lecturer.keys("Escape").go("Lesson").press("Invite the class").shows("0 joined")
        lecturer.go("Data").upload(FOUR).shows("Kept in this browser")

        for process in started:
            if "caddy" not in process.name():
                process.kill()
        expect(lecturer.page.get_by_role("button", name="Remove four.txt")).to_have_count(0)
        eventually(lambda: listens(live_port))
        assert "seed=7" in lecturer.shows("1 instance, 4 items").page.url
        assert b"four" in lecturer.download("CSV")[1]
        student.page.goto(f"http://localhost:{live_port}")
        lecturer.go("Lesson").shows("1 joined")

        everything = psutil.Process(server.process.pid).children(recursive=True)
        server.process.send_signal(signal.SIGINT)
        server.process.wait(60)
        eventually(lambda: have_ended(everything))
        assert "Traceback" not in server.log.read_text()


@pytest.mark.slow
def test_caddy_is_started_again_and_nothing_outlives_a_launcher_that_is_killed_outright():
    with dashboard(classroom(2)) as server:
        port = urlsplit(presenter_link(server)).port
        [caddy] = (each for each in listening(server) if "caddy" in each.name())
        caddy.kill()
        eventually(
            lambda: "Caddy has ended, and is started again" in server.log.read_text() and listens(port)
        )
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as browser:
            browser.request("GET", "/_stcore/health")
            assert browser.getresponse().status == 200
        everything = psutil.Process(server.process.pid).children(recursive=True)
        server.process.kill()
        eventually(lambda: have_ended(everything))
