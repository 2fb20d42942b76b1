import io
import os
import socket
import tomllib
from types import SimpleNamespace as Fake

import pytest
import segno

from rbfviz.cli import classroom, main, proxy, workers
from rbfviz.cli.arguments import build_parser
from rbfviz.cli.serve import serve, streamlit_arguments
from rbfviz.formats.file_limits import MAX_FILE_BYTES
from rbfviz.problem.errors import InputError
from rbfviz.runtime.paths import DASHBOARD
from rbfviz.ui.base.presenter import SECRET_VARIABLE
from rbfviz.ui.data.browser_store import MAX_KEPT_BYTES


def test_only_classroom_mode_listens_beyond_this_machine():
    config = tomllib.loads((DASHBOARD / ".streamlit/config.toml").read_text("utf-8"))
    assert config["server"]["address"] == "localhost" and config["browser"]["gatherUsageStats"] is False
    assert config["server"]["maxUploadSize"] * 2**20 == MAX_FILE_BYTES
    assert config["server"]["maxWidgetStateSize"] * 10**6 > 2 * MAX_KEPT_BYTES * 4 / 3
    assert not any("address" in flag for flag in streamlit_arguments(build_parser().parse_args([])))
    flags = streamlit_arguments(build_parser().parse_args(["--classroom", "127.0.0.1"]))
    assert {"--browser.serverAddress=127.0.0.1", "--client.showErrorDetails=none"} <= set(flags)


@pytest.fixture
def interfaces(monkeypatch):
    """A made-up machine, on which no socket can be opened and no name looked up."""

    def install(down=(), **addresses):
        listed = {name: [Fake(family=socket.AF_INET, address=each)] for name, each in addresses.items()}
        monkeypatch.setattr("psutil.net_if_addrs", lambda: listed)
        monkeypatch.setattr(
            "psutil.net_if_stats", lambda: {name: Fake(isup=name not in down) for name in listed}
        )

    for name in ("socket", "getaddrinfo", "gethostbyname"):
        monkeypatch.delattr(socket, name)
    return install


def test_the_room_s_network_is_preferred_and_the_others_are_named(interfaces, capsys):
    interfaces(
        lo="127.0.0.1",
        docker0="172.17.0.1",
        eth0="10.0.0.5",
        en5="169.254.3.4",
        wlan0="192.168.1.20",
        down=["eth0"],
    )
    assert classroom.own_address() == "192.168.1.20"
    assert "one of: 169.254.3.4 (en5), 172.17.0.1 (docker0)." in capsys.readouterr().err


def test_a_machine_on_no_network_is_told_so(interfaces):
    interfaces(lo="127.0.0.1")
    with pytest.raises(InputError, match="on no network"):
        classroom.own_address()


@pytest.fixture
def served(monkeypatch):
    """What the workers were asked to run. Nothing is started."""
    calls = []
    monkeypatch.setattr(os, "environ", {"PATH": os.environ["PATH"]})
    monkeypatch.setattr(classroom, "require_free", lambda address, port: None)
    monkeypatch.setattr(workers, "run", lambda *arguments: [calls.append(arguments[:3]), arguments[-1]()])
    return calls


@pytest.mark.parametrize(("given", "address"), [([], "127.0.0.2"), (["127.0.0.1"], "127.0.0.1")])
def test_the_address_is_served_and_announced_with_its_code(given, address, served, monkeypatch, capsys):
    monkeypatch.setattr(classroom, "own_address", lambda: "127.0.0.2")
    serve(
        build_parser().parse_args(["--port", "9000", "--workers", "3", "--no-browser", "--classroom", *given])
    )
    assert served == [(address, 9000, 3)]
    code, said = io.StringIO(), capsys.readouterr().err
    segno.make_qr(f"http://{address}:9000").terminal(code, compact=True, border=2)
    assert f"{code.getvalue()}Students open http://{address}:9000\n" in said
    assert f"http://{address}:9000/?presenter={os.environ[SECRET_VARIABLE]}\n" in said


@pytest.mark.parametrize(("gigabytes", "count"), [(0.3, 1), (2.5, 3), (64, 8)])
def test_a_worker_for_each_core_within_what_memory_allows(gigabytes, count, monkeypatch):
    monkeypatch.setattr(workers, "CORES", 8)
    monkeypatch.setattr("psutil.virtual_memory", lambda: Fake(available=int(gigabytes * 2**30)))
    assert workers.worker_count(None) == count


def test_without_caddy_one_process_serves_and_says_how_to_get_more(monkeypatch, capsys):
    monkeypatch.setattr(proxy, "find_caddy", lambda: None)
    assert workers.worker_count(4) == 1 and ".[classroom]" in capsys.readouterr().err


def test_a_port_in_use_and_a_wrong_number_of_workers_are_refused(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        room = ["--classroom", "127.0.0.1", "--port", str(taken.getsockname()[1])]
        for flags, cause in [
            (room, "cannot listen"),
            ([*room, "--workers", "0"], "from 1 to"),
            (["--workers", "2"], "goes with"),
        ]:
            assert main(flags) == 2 and cause in capsys.readouterr().err
