"""Where a class's server listens, and what to do if it cannot."""

import errno
import os
import socket
from urllib.parse import urlsplit

from rbfviz.problem.errors import InputError
from rbfviz.runtime.network import own_addresses

DEFAULT_PORT = 8600
_PORTS_TRIED = 20
_EVERY_ADDRESS = ("0.0.0.0", "::")


def setting() -> tuple[str | None, int | None]:
    """The host and the port in RBFVIZ_LIVE_ADDRESS, as far as it gives them."""
    text = os.environ.get("RBFVIZ_LIVE_ADDRESS", "").strip()
    if text.count(":") > 1 and "[" not in text and "/" not in text:  # IPv6, with no port
        return text, None
    try:
        parts = urlsplit("//" + text.removeprefix("http://"))
        return parts.hostname, parts.port or None
    except ValueError:
        raise InputError(
            f"RBFVIZ_LIVE_ADDRESS is {text!r}. Write it as 192.168.1.20 or 192.168.1.20:8600"
        ) from None


def choose() -> tuple[str, int]:
    """For a new class. Unless a port is set, it takes the first free one."""
    host, port = setting()
    host = host or next(iter(own_addresses()), None)
    if host is None:
        raise InputError(
            "This machine is on no network. Join the room's Wi-Fi or a phone's hotspot, and invite the class again"
        )
    ports = [port] if port else list(range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED))
    for each in ports:
        if not obstacle(host, each):
            return host, each
    raise InputError(obstacle(host, ports[0]))


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # Not `socket.create_server`: asyncio turns off TCP's delay of small packets only if the protocol is named.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if os.name == "posix":  # or the port would be barred for a minute after a restart
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
    except OSError:
        listener.close()
        raise
    return listener


def obstacle(host: str, port: int) -> str:
    """Why no server can listen there, and what to do. Empty if one can."""
    try:
        listen(host, port).close()
    except OSError as error:
        if error.errno in (errno.EADDRINUSE, errno.EACCES):
            return (
                f"Port {port} is taken. Close the program that has it, or start rbfviz with "
                f"RBFVIZ_LIVE_ADDRESS={typed(host, port % 65_535 + 1)}"
            )
        advice = (
            "Correct RBFVIZ_LIVE_ADDRESS" if setting()[0] else "Join that network again, or move the class"
        )
        return f"This machine does not have the address {host} just now. {advice}"
    return ""


def typed(host: str, port: int) -> str:
    """What students type.

    >>> typed("192.168.1.20", 8600), typed("fd00::5", 8600)
    ('192.168.1.20:8600', '[fd00::5]:8600')
    """
    if host in _EVERY_ADDRESS:
        host = next(iter(own_addresses()), "127.0.0.1")
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
