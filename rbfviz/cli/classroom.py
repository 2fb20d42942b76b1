"""Where the room finds this machine, and what the terminal says of it."""

import os
import secrets
import socket
import sys
import webbrowser
from contextlib import suppress
from urllib.parse import urlencode

import segno

from rbfviz.cli.console import note
from rbfviz.problem.errors import InputError
from rbfviz.runtime.network import own_addresses

_EVERY_ADDRESS = ("0.0.0.0", "::")


def own_address() -> str:
    found = own_addresses()
    if not found:
        raise InputError("this machine is on no network; join the room's, or give --classroom ADDRESS")
    best, *others = found
    if others:
        listed = ", ".join(f"{address} ({found[address]})" for address in others)
        note(
            f"note: using {best} ({found[best]}). If the room cannot reach it, give --classroom one of: {listed}."
        )
    return best


def with_port(address: str, port: int) -> str:
    return f"[{address}]:{port}" if ":" in address else f"{address}:{port}"


def require_free(address: str, port: int) -> None:
    """Caddy would share a port with another Caddy, and say nothing."""
    try:
        socket.create_server(
            (address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET
        ).close()
    except (OSError, OverflowError) as error:
        reason = str(error).partition(" (while")[0]
        raise InputError(
            f"cannot listen on {with_port(address, port)}: {reason}. Give another --port or --classroom ADDRESS"
        ) from None


def presenter_link(address: str, port: int) -> str:
    """The workers inherit the secret, and `rbfviz/ui/base/presenter.py` checks it."""
    secret = os.environ["RBFVIZ_PRESENTER"] = os.environ.get("RBFVIZ_PRESENTER") or secrets.token_urlsafe(12)
    host = "localhost" if address in _EVERY_ADDRESS else address
    return f"http://{with_port(host, port)}/?{urlencode({'presenter': secret})}"


def announce(address: str, port: int, link: str) -> None:
    note(f"The presenter opens {link}\nKeep that link off the projector.")
    if address in _EVERY_ADDRESS:
        note(
            "For links that work in the room, write this machine's address there in place of localhost.\n"
            "note: anyone who can reach this machine can use this dashboard; there is no login."
        )
        return
    url = f"http://{with_port(address, port)}"
    with suppress(UnicodeError):  # a legacy console has no block characters; Share has the code too
        "▀▄█".encode(sys.stderr.encoding or "ascii")
        segno.make_qr(url).terminal(sys.stderr, compact=True, border=2)
    note(
        f"Students open {url}\nnote: anyone who can reach {address} can use this dashboard; there is no login."
    )


def open_browser(link: str) -> None:
    has_screen = sys.platform != "linux" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ
    if has_screen:  # without one, a text browser would take over the terminal
        webbrowser.open(link)
