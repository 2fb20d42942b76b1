"""The listener and its connections. None is kept for long without being used, and a newcomer always gets one."""

import asyncio
import socket
import time
from collections.abc import Callable
from typing import Any

import uvicorn
from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.server import ServerState

MAX_CONNECTIONS = 6_000
FIRST_REQUEST_SECONDS = 10
NEXT_REQUEST_SECONDS = 40  # a phone that waits for news asks again after 20
_BACKLOG = 2_048


class Connections:
    def __init__(self, app: ASGIApp, listen: Callable[[], socket.socket], open_files: int) -> None:
        self._app, self._listen = app, listen
        # asyncio accepts a batch before we can close others for it, so some files are left over.
        self.most, self._batch = min(MAX_CONNECTIONS, open_files * 3 // 4), open_files // 32
        self.deadlines: dict[asyncio.Transport, float] = {}
        self._by_peer: dict[tuple[str, int], asyncio.Transport] = {}
        self.listener: socket.socket | None = None
        self._settings = uvicorn.Config(
            self._heard,
            interface="asgi3",
            ws="none",
            log_level="error",
            access_log=False,  # it would list the students' addresses
            proxy_headers=False,
            timeout_keep_alive=NEXT_REQUEST_SECONDS,
        )

    async def tend(self) -> None:
        """Closes what is overdue, and listens. On Windows, one failed accept closes the listener."""
        now = time.monotonic()
        for transport in [each for each, deadline in self.deadlines.items() if deadline < now]:
            self._close(transport)
        if self.listener is None or self.listener.fileno() < 0:
            listener, state = self._listen(), ServerState()
            await asyncio.get_running_loop().create_server(
                lambda: _Connection(self, self._settings, state), sock=listener, backlog=self._batch
            )
            listener.listen(_BACKLOG)  # asyncio took the batch for the length of the queue too
            self.listener = listener

    def opened(self, transport: asyncio.Transport, peer: Any) -> None:
        if len(self.deadlines) >= self.most:
            self._close(min(self.deadlines, key=self.deadlines.__getitem__))
        self.deadlines[transport] = time.monotonic() + FIRST_REQUEST_SECONDS
        self._by_peer[peer] = transport

    def closed(self, transport: asyncio.Transport, peer: Any) -> None:
        self.deadlines.pop(transport, None)
        if self._by_peer.get(peer) is transport:
            del self._by_peer[peer]

    def _close(self, transport: asyncio.Transport) -> None:
        del self.deadlines[transport]
        transport.abort()  # `close` would wait for a peer that does not read

    async def _heard(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Only a request earns a connection more time, and a trickle of bytes does not."""
        if (transport := self._by_peer.get(scope["client"])) in self.deadlines:
            self.deadlines[transport] = time.monotonic() + NEXT_REQUEST_SECONDS
        await self._app(scope, receive, send)


class _Connection(H11Protocol):
    """uvicorn's HTTP, which also tells `Connections` when it begins and ends."""

    def __init__(self, everyone: Connections, settings: uvicorn.Config, state: ServerState) -> None:
        super().__init__(settings, state, {})
        self._everyone = everyone

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._everyone.opened(transport, self.client)

    def connection_lost(self, exc: Exception | None) -> None:
        self._everyone.closed(self.transport, self.client)
        super().connection_lost(exc)
