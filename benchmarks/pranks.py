"""A prankster, for `live_load.py` to run against its own server. It stops by itself."""

import asyncio
import json
import secrets
from collections import Counter
from contextlib import suppress
from multiprocessing.connection import Connection as Pipe

from benchmarks.phones import Connection
from rbfviz.runtime import open_files

MOST_SECONDS, MOST_REQUESTS = 30, 5_000  # the requests of each connection
JOINING_CONNECTIONS = 16


def play(port: int, contest: int, idle: int, pipe: Pipe) -> None:
    """Says when its idle connections are open, and goes on until told to stop. Then it says what it did."""
    open_files.raise_limit()
    asyncio.run(_play(port, contest, idle, pipe))


async def _play(port: int, contest: int, idle: int, pipe: Pipe) -> None:
    done: Counter[str] = Counter()

    async def join() -> None:
        link = Connection(port, "")
        for _ in range(MOST_REQUESTS):
            link.token = secrets.token_hex(16)
            status, _ = await link.request("POST", "/join")
            done["joins taken" if status == 200 else "joins refused"] += 1

    async def send_formulas(link: Connection) -> None:
        for number in range(MOST_REQUESTS):
            message = json.dumps({"activity": contest, "value": f"smallest / {number + 3}"})
            status, _ = await link.request("POST", "/answer", message)
            done["formulas taken" if status == 200 else "formulas refused"] += 1

    with suppress(TimeoutError):
        async with asyncio.timeout(MOST_SECONDS):
            member = Connection(port, secrets.token_hex(16))
            await member.request("POST", "/join")
            held = await asyncio.gather(*(asyncio.open_connection("127.0.0.1", port) for _ in range(idle)))
            pipe.send("ready")
            pranks = asyncio.gather(send_formulas(member), *(join() for _ in range(JOINING_CONNECTIONS)))
            while not pipe.poll():
                await asyncio.sleep(0.05)
            done["idle connections still open"] = sum(not reader.at_eof() for reader, _ in held)
            pranks.cancel()
            await asyncio.wait([pranks])
            pranks.exception()  # the cancellation, which asyncio would otherwise report
    pipe.send(dict(done))
