"""Phones without a browser. Each does what web/student/live/link.js does, on connections of its own."""

import asyncio
import json
import random
import re
import secrets
import time
from typing import Any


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
