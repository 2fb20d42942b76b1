import asyncio
import json
import secrets

import pytest

from rbfviz.live import hosting, server
from rbfviz.live.presenter import presenter
from rbfviz.live.server import ClassServer
from rbfviz.teaching.lesson import Course, Shown, build_step


class Phone:
    """Calls the server's app as uvicorn would, with no socket."""

    def __init__(self, server):
        self.server, self.token = server, secrets.token_hex(16)

    async def call(self, method, target, body=b"", **headers):
        path, _, query = target.partition("?")
        headers["authorization"] = f"Bearer {self.token}"
        scope = {"type": "http", "method": method, "path": path, "query_string": query.encode()}
        scope["headers"] = [
            (name.replace("_", "-").encode(), text.encode()) for name, text in headers.items()
        ]
        sent, self.incoming = [], asyncio.Queue()
        self.incoming.put_nowait({"type": "http.request", "body": body})

        async def send(message):
            sent.append(message)

        await self.server.app(scope | {"client": ("127.0.0.77", 1)}, self.incoming.get, send)
        return sent[0]["status"], sent[1]["body"]

    def ask(self, *request, **headers):
        status, body = asyncio.run(self.call(*request, **headers))
        return status, json.loads(body) if body.startswith(b"{") else body

    @property
    def news(self):
        return self.ask("GET", "/news")[1]

    def answer(self, value, activity=None):
        message = {"activity": activity or self.news["activity"]["id"], "value": value}
        return self.ask("POST", "/answer", json.dumps(message).encode())


class Room:
    """An open class, with its presenter at a step of the lesson."""

    def __init__(self):
        self.store, self.id = self.leader.store, self.leader.live.id
        self.restart()
        self.leader.change(inviting=False)

    @property
    def leader(self):
        return presenter()

    def restart(self):
        self.server = ClassServer(self.store, self.leader.live)

    def stranger(self):
        return Phone(self.server)

    def phone(self):
        phone = self.stranger()
        assert phone.ask("POST", "/join")[0] == 200
        return phone

    def go_to(self, phase, name="fit", fresh=0):
        step = build_step(name, Course(), fresh)
        self.show(Shown(name, step, [each.phase for each in step.screens].index(phase)))

    def show(self, shown):
        self.shown = shown
        self.leader.follow(shown)

    def press(self, direction):
        return self.leader.press(direction, self.shown)

    @property
    def tally(self):
        return self.leader.tally(self.shown)

    @property
    def answers(self):
        return self.store.answers(self.leader.live.task)


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("RBFVIZ_DATA", str(tmp_path))
    return tmp_path


@pytest.fixture
def room(data, monkeypatch):
    monkeypatch.setattr(hosting, "resume", lambda: None)
    monkeypatch.setattr(server, "COOLING_SECONDS", 0)
    hosting.invite()
    return Room()
