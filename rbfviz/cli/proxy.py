"""Caddy, which puts the workers behind one address and keeps each visitor with one of them."""

import json
import os
import shutil
import subprocess
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rbfviz.cli.classroom import with_port


def find_caddy() -> str | None:
    """The system's own, or the one that the `classroom` extra put beside this Python."""
    return shutil.which("caddy") or shutil.which("caddy", path=sysconfig.get_path("scripts"))


def configuration(address: str, port: int, worker_ports: Sequence[int]) -> dict[str, Any]:
    forward = {
        "handler": "reverse_proxy",
        "upstreams": [{"dial": f"127.0.0.1:{each}"} for each in worker_ports],
        "load_balancing": {
            # Uploads and downloads must reach the process that holds the visitor's session.
            "selection_policy": {"policy": "cookie", "name": f"rbfviz-worker-{port}"},
            "try_duration": "60s",  # a request waits for a process that is starting
        },
        # A process closes idle connections, and an upload sent on one just then would fail.
        "transport": {"protocol": "http", "keep_alive": {"enabled": False}},
    }
    server = {
        "listen": [with_port(address, port)],
        "protocols": ["h1"],
        "automatic_https": {"disable": True},  # it would contact a certificate authority
        "routes": [{"handle": [forward]}],
    }
    return {
        "admin": {"disabled": True, "config": {"persist": False}},
        "logging": {"logs": {"default": {"level": "ERROR", "exclude": ["http.log.error"]}}},
        "apps": {"http": {"grace_period": "1s", "servers": {"workers": server}}},
    }


def start(caddy: str, settings: dict[str, Any], folder: Path) -> subprocess.Popen[bytes]:
    """Caddy's own files and its log go in `folder`."""
    (folder / "caddy.json").write_text(json.dumps(settings), "utf-8")
    homes = dict.fromkeys(["XDG_CONFIG_HOME", "XDG_DATA_HOME"], str(folder))
    with (folder / "log").open("w") as log:
        command = [caddy, "run", "--config", str(folder / "caddy.json")]
        return subprocess.Popen(command, env=os.environ | homes, stdout=log, stderr=log)
