"""Phones without a browser. Each does what web/student/live/link.js does, on connections of its own."""

import asyncio
import json
import random
import re
import secrets
import threading
import time
from collections.abc import Awaitable, Callable, Iterable
from concurrent.futures import Future
from pathlib import Path
from typing import Any

import numpy as np

from rbfviz.live.store import Store


class Connection:
    def __init__(self, port: int, token: str) -> None:
        self.port, self.token = port, token
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None
        self.in_use = asyncio.Lock()

    async def request(self, method: str, path: str, body: str = "") -> tuple[int, bytes]:
        async with self.in_use:
            return await self._try_until_replied(method, path, body)

    async def _try_until_replied(self, method: str, path: str, body: str) -> tuple[int, bytes]:
        head = (
            f"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept-Encoding: gzip\r\n"
            f"Authorization: Bearer {self.token}\r\nContent-Length: {len(body)}\r\n\r\n"
        )
        while True:
            is_new = self.streams is None
            try:
                reader, writer = self.streams = self.streams or await asyncio.open_connection(
                    "127.0.0.1", self.port
                )
                writer.write((head + body).encode())
                reply = await reader.readuntil(b"\r\n\r\n")
                length = int(re.findall(rb"(?i)content-length: (\d+)", reply)[0])
                return int(reply.split()[1]), await reader.readexactly(length)
            except (OSError, asyncio.IncompleteReadError):
                self.streams = None
                if is_new:  # a browser replaces a connection that has timed out at once
                    await asyncio.sleep(0.5 + random.random())


class Phone:
    def __init__(self, port: int) -> None:
        token = secrets.token_hex(16)
        self.listening, self.sending = Connection(port, token), Connection(port, token)
        self.news: dict[str, Any] = {}
        self.heard: list[tuple[float, int]] = []  # when each version of the news came
        self.confirmed: dict[int, Any] = {}  # by activity: the last answer that the server confirmed

    async def join(self) -> int:
        """Returns the bytes that it took."""
        requests = (("GET", "/"), ("GET", "/news"), ("POST", "/join"))
        replies = [(await self.listening.request(*each))[1] for each in requests]
        self.news = json.loads(replies[-1])
        self.listener = asyncio.create_task(self._listen())
        return sum(map(len, replies))

    def drop(self, is_silent: bool = False) -> list[asyncio.StreamWriter]:
        """Leaves its connections. If silent, it returns them unclosed, so that the server hears nothing."""
        self.listener.cancel()
        writers = [each.streams[1] for each in (self.listening, self.sending) if each.streams]
        self.listening, self.sending = (
            Connection(each.port, each.token) for each in (self.listening, self.sending)
        )
        if is_silent:
            return writers
        for each in writers:
            each.close()
        return []

    async def _listen(self) -> None:
        while True:
            status, body = await self.listening.request("GET", f"/news?after={self.news['version']}")
            assert status == 200, body
            self.news = json.loads(body)
            self.heard.append((time.monotonic(), self.news["version"]))

    async def answer(self, activity: int, value: Any) -> float:
        """Returns the seconds until it was confirmed."""
        began = time.monotonic()
        status, body = await self.sending.request(
            "POST", "/answer", json.dumps({"activity": activity, "value": value})
        )
        assert status == 200, body
        self.confirmed[activity] = value
        return time.monotonic() - began

    async def score(self, activity: int, formula: str) -> float:
        """Returns the seconds until its score was known. It asks as often as the page does."""
        began, message = time.monotonic(), json.dumps({"activity": activity, "value": formula})
        while True:
            mine = json.loads((await self.sending.request("POST", "/answer", message))[1])["mine"]
            if all(each["score"] for each in mine):
                return time.monotonic() - began
            await asyncio.sleep(0.7)


def spread(seconds: Iterable[float]) -> str:
    times = list(seconds)
    median, most, slowest = np.percentile(times, [50, 95, 100])
    return f"median {median:.3f} s, 95% {most:.3f} s, slowest {slowest:.3f} s, of {len(times):,}"


class Hall:
    """The phones live on a thread of their own, so that the presenter can click meanwhile."""

    def __init__(self, count: int, port: int, store: Path) -> None:
        self.phones, self.store_path = [Phone(port) for _ in range(count)], store
        self.port = port
        self.chance = random.Random(0)
        self.loop = asyncio.new_event_loop()
        threading.Thread(target=self.loop.run_forever, daemon=True).start()

    def each(self, act: Callable[[Phone], Awaitable[Any]], within: float, count: int | None = None) -> Future:
        """Each phone acts at a random moment. The result is what they returned, and the seconds for all."""

        async def later(phone: Phone) -> Any:
            await asyncio.sleep(within * self.chance.random())
            return await act(phone)

        async def everyone() -> tuple[list[Any], float]:
            began = time.monotonic()
            return await asyncio.gather(*map(later, self.phones[:count])), time.monotonic() - began

        return asyncio.run_coroutine_threadsafe(everyone(), self.loop)

    def activity(self, kind: str, after: int = 0) -> int:
        """Waits until every phone shows an open activity that is newer than `after`."""
        while not all(
            (shown := phone.news["activity"])
            and shown["open"]
            and shown["kind"] == kind
            and shown["id"] > after
            for phone in self.phones
        ):
            time.sleep(0.02)
        return self.phones[0].news["activity"]["id"]

    def vote(self, activity: int, within: float) -> Future:
        async def cast(phone: Phone) -> list[float]:
            # One in five votes twice: a change of mind, or the same again.
            times = 2 if self.chance.random() < 0.2 else 1
            return [await phone.answer(activity, self.chance.randrange(2)) for _ in range(times)]

        return self.each(cast, within)

    def leave(self) -> None:
        async def hang_up(phone: Phone) -> None:
            phone.drop()

        self.each(hang_up, 0).result()

    def audit(self, activity: int) -> tuple[int, int]:
        """How many answers are stored, and how many of them are the phone's last confirmed one."""
        stored = Store(self.store_path).answers(activity)
        confirmed = {phone.news["nickname"]: phone.confirmed.get(activity) for phone in self.phones}
        right = sum(confirmed[each.nickname] == each.value for each in stored)
        return len(stored), right
