import socket
import sys
from contextlib import suppress
from subprocess import PIPE

import psutil
import pytest
import requests

from rbfviz.live import address, hosting
from rbfviz.live.presenter import presenter
from rbfviz.problem.errors import InputError
from tests.browser.driver import free_port
from tests.browser.test_workers import eventually
from tests.shared import ROOT


@pytest.fixture
def taken():
    with socket.create_server(("127.0.0.1", 0)) as other:
        yield other.getsockname()[1]


def test_nothing_is_stored_or_started_before_an_invitation(data):
    hosting.resume()
    assert presenter() is None and not list(data.iterdir())


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(taken, monkeypatch):
    monkeypatch.setattr(address, "DEFAULT_PORT", taken)
    assert address.choose()[1] > taken
    monkeypatch.setenv("RBFVIZ_LIVE_ADDRESS", f"127.0.0.1:{taken}")
    with pytest.raises(InputError, match=f"Port {taken} is taken. Close .* RBFVIZ_LIVE_ADDRESS=127.0.0.1:"):
        address.choose()


def test_no_network_and_a_bad_setting_say_what_to_do(data, monkeypatch):
    monkeypatch.setattr(address, "own_addresses", dict)
    for setting, advice in (("", "no network. Join"), ("127.0.0.1:eighty", "Write it as")):
        monkeypatch.setenv("RBFVIZ_LIVE_ADDRESS", setting)
        with pytest.raises(InputError, match=advice):
            hosting.invite()
    assert presenter() is None


@pytest.mark.slow
def test_a_class_outlives_any_dashboard_process_and_no_server_outlives_them_all(data, monkeypatch):
    port = free_port()
    monkeypatch.setenv("RBFVIZ_LIVE_ADDRESS", f"127.0.0.1:{port}")
    http, dashboards = requests.Session(), []
    http.trust_env = False
    http.headers["Authorization"] = f"Bearer {'a' * 32}"

    def start(call):
        code = f"from rbfviz.live import hosting; hosting.{call}(); print(flush=True); input()"
        dashboards.append(psutil.Popen([sys.executable, "-c", code], cwd=ROOT, stdin=PIPE, stdout=PIPE))
        dashboards[-1].stdout.readline()
        return dashboards[-1]

    def nickname(method="GET", path="news"):
        with suppress(requests.ConnectionError):
            return http.request(method, f"http://127.0.0.1:{port}/{path}", timeout=60).json()["nickname"]

    try:
        first = start("invite")
        joined = eventually(lambda: nickname("POST", "join"))
        second = start("resume")
        assert (len(first.children()), second.children()) == (1, [])
        first.kill()
        eventually(second.children)
        assert eventually(nickname) == joined
        second.kill()
        eventually(lambda: not address.obstacle("127.0.0.1", port))
        third = start("resume")
        assert eventually(nickname) == joined
        presenter().change(ended=True)
        eventually(lambda: not third.children())
        assert not address.obstacle("127.0.0.1", port)
    finally:
        for each in dashboards:
            each.kill()
            each.communicate()
