"""Real sockets on the loopback, before an app that only says yes."""

import asyncio
from contextlib import suppress
from functools import partial

from starlette.responses import Response

from rbfviz.live import address, connections
from tests.browser.driver import free_port


class Lobby:
    def __init__(self, open_files):
        self.port, self.writers = free_port(), []
        listen = partial(address.listen, "127.0.0.1", self.port)
        self.server = connections.Connections(Response(b"yes"), listen, open_files)

    async def connect(self, first_words=b""):
        """Returns once the server knows of it."""
        known = set(self.server.deadlines)
        reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
        writer.write(first_words)
        self.writers.append(writer)
        while set(self.server.deadlines) <= known:
            await asyncio.sleep(0)
        return reader, writer

    def run(self, scene):
        async def play():
            await self.server.tend()
            try:
                await asyncio.wait_for(scene(), 60)
            finally:
                for each in (*self.writers, *self.server.deadlines):
                    each.close()
                self.close_listener()
                await asyncio.sleep(0)

        asyncio.run(play())

    def close_listener(self):
        """As asyncio does on Windows after a failed accept."""
        with suppress(NotImplementedError):
            asyncio.get_running_loop().remove_reader(self.server.listener)
        self.server.listener.close()


async def is_served(reader, writer):
    writer.write(b"GET / HTTP/1.1\r\nHost: phone\r\n\r\n")
    return (await reader.readuntil(b"yes")).startswith(b"HTTP/1.1 200")


async def is_closed(reader, _):
    with suppress(ConnectionResetError):
        return await reader.read() == b""
    return True


def test_at_the_limit_the_idle_make_way_for_phones():
    lobby = Lobby(open_files=32)

    async def scene():
        phone = await lobby.connect()
        assert await is_served(*phone)
        idle = [await lobby.connect() for _ in range(50)]
        assert len(lobby.server.deadlines) == lobby.server.most == 24
        assert await is_served(*await lobby.connect()) and await is_served(*phone)
        assert await is_closed(*idle[0])

    lobby.run(scene)


def test_a_connection_that_never_finishes_a_request_is_closed(monkeypatch):
    monkeypatch.setattr(connections, "FIRST_REQUEST_SECONDS", -1)
    lobby = Lobby(open_files=256)

    async def scene():
        silent, trickling, phone = [await lobby.connect(each) for each in (b"", b"GET / HT", b"")]
        assert await is_served(*phone)
        await lobby.server.tend()
        assert await is_closed(*silent) and await is_closed(*trickling) and await is_served(*phone)

    lobby.run(scene)


def test_a_closed_listener_is_opened_again_and_phones_keep_their_connections():
    lobby = Lobby(open_files=256)

    async def scene():
        phone = await lobby.connect()
        lobby.close_listener()
        await lobby.server.tend()
        assert await is_served(*await lobby.connect()) and await is_served(*phone)

    lobby.run(scene)
