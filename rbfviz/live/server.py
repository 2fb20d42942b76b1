"""The four routes that phones can reach. A phone asks for news, and gets its reply when there is some."""

import asyncio
import gzip
import time
from collections import Counter
from http import HTTPStatus
from typing import Any

import orjson
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from rbfviz.live import student
from rbfviz.live.database import StoreError
from rbfviz.live.store import Activity, LiveClass, Store
from rbfviz.live.student import Refusal, Student
from rbfviz.web.student import student_html

MAX_MESSAGE_BYTES = 4_096
MAX_REQUESTS, RATE_SECONDS = 150, 10  # of one student
COOLING_SECONDS = 0.5  # before a reply that turns someone away, so that a hasty script costs little
_HOLD_SECONDS = 20  # a router may drop a connection that is silent for much longer
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


class ClassServer:
    def __init__(self, store: Store, live: LiveClass) -> None:
        self.store, self.class_id = store, live.id
        self.news = student.news(store, live)
        self._live: LiveClass | None = live
        self._stamp = [(live.version, live.last_used)]
        self.waiting: set[asyncio.Task[None]] = set()  # one for each phone that waits for news
        self._activities: dict[int, Activity] = {}  # what answers are checked against never changes
        self._joining = asyncio.Lock()
        self._requests: Counter[int] = Counter()
        self._counted_since = time.monotonic()
        self._page = student_html(
            "student/live/live_page.js", "rbfviz", styles=("student/live/live.css",)
        ).encode()
        self._small_page = gzip.compress(self._page)
        routes = [
            Route("/", self.page),
            Route("/join", self.join, methods=["POST"]),
            Route("/news", self.next_news),
            Route("/answer", self.answer, methods=["POST"]),
        ]
        self.app = Starlette(routes=routes, exception_handlers={Refusal: _refused, StoreError: _not_stored})

    def look(self) -> LiveClass | None:
        """Reads the store, and wakes the waiting phones if they have something new to show."""
        # Every request looks, so only two numbers are read unless they have changed.
        stamp = self.store.rows("SELECT version, last_used FROM classes WHERE id = ?", self.class_id)
        if stamp != self._stamp or (self._live and not self._live.is_open):
            live = self.store.open_class()
            self._live = live if live and live.id == self.class_id else None
            if self._live:
                self.news = student.news(self.store, self._live)
            self._stamp = stamp
            for each in self.waiting:
                each.cancel()
        return self._live

    async def page(self, request: Request) -> Response:
        if "gzip" in request.headers.get("accept-encoding", ""):
            return Response(self._small_page, 200, _HEADERS | {"Content-Encoding": "gzip"}, "text/html")
        return Response(self._page, 200, _HEADERS, "text/html")

    async def join(self, request: Request) -> Response:
        # One join in a turn of the event loop, so that a vote never waits behind a flood of them.
        async with self._joining:
            await asyncio.sleep(0)
            student.join(self.store, self._require_open(), _token(request))
        return self._news_for(self._student(request))

    async def next_news(self, request: Request) -> Response:
        asker = self._student(request)
        if request.query_params.get("after") == str(self.news["version"]):
            await self._wait_for_news(request)
            asker = self._member(request)  # the class may have ended, or the student been removed
        return self._news_for(asker)

    async def _wait_for_news(self, request: Request) -> None:
        """It also ends when the phone hangs up, so that nothing is kept for one that has gone."""
        hang_up = asyncio.create_task(_until_hung_up(request))
        self.waiting.add(hang_up)
        await asyncio.wait([hang_up], timeout=_HOLD_SECONDS)
        self.waiting.remove(hang_up)
        hang_up.cancel()

    async def answer(self, request: Request) -> Response:
        message = await _message(request)
        sender = self._student(request)
        match message:
            case {"activity": activity_id, "value": value} if student.is_index(activity_id, 2**63):
                student.answer(self.store, sender, self._activity(activity_id), value)
                return _json({"mine": student.own_answers(self.store, sender, activity_id, is_open=True)})
        raise Refusal("An answer has an activity's number and a value.")

    def _news_for(self, asker: Student) -> Response:
        activity = self.news["activity"]
        mine = student.own_answers(self.store, asker, activity["id"], activity["open"]) if activity else []
        return _json(self.news | {"nickname": asker.nickname, "mine": mine})

    def _activity(self, activity_id: int) -> Activity:
        found = self._activities.get(activity_id) or self.store.activity(self.class_id, activity_id)
        if found is None:
            raise Refusal("This class has no such activity.", HTTPStatus.NOT_FOUND)
        self._activities[activity_id] = found
        return found

    def _require_open(self) -> LiveClass:
        if (live := self.look()) is None:
            raise Refusal("The class has ended.", HTTPStatus.GONE)
        return live

    def _member(self, request: Request) -> Student:
        self._require_open()
        found = student.find(self.store, self.class_id, _token(request))
        if found is None:
            raise Refusal("Join the class first.", HTTPStatus.UNAUTHORIZED)
        return found

    def _student(self, request: Request) -> Student:
        """Also counts the request against the student's limit."""
        found = self._member(request)
        if time.monotonic() - self._counted_since > RATE_SECONDS:
            self._requests, self._counted_since = Counter(), time.monotonic()
        self._requests[found.id] += 1
        if self._requests[found.id] > MAX_REQUESTS:
            limit = f"{MAX_REQUESTS} messages in {RATE_SECONDS} seconds"
            raise Refusal(f"Wait a moment: the limit is {limit}.", HTTPStatus.TOO_MANY_REQUESTS)
        return found


def _token(request: Request) -> str:
    return request.headers.get("authorization", "").removeprefix("Bearer ")


async def _until_hung_up(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass


async def _message(request: Request) -> Any:
    body = b""
    try:
        async with asyncio.timeout(_HOLD_SECONDS):
            async for part in request.stream():
                body += part
                if len(body) > MAX_MESSAGE_BYTES:
                    limit = f"A message can have at most {MAX_MESSAGE_BYTES:,} bytes."
                    raise Refusal(limit, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        return orjson.loads(body)
    except (TimeoutError, ClientDisconnect):
        raise Refusal("The message did not arrive whole.", HTTPStatus.REQUEST_TIMEOUT) from None
    except orjson.JSONDecodeError:
        raise Refusal("A message is JSON.") from None


def _json(content: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(content), status, _HEADERS, "application/json")


async def _refused(_: Request, refusal: Any) -> Response:
    if refusal.status in (HTTPStatus.FORBIDDEN, HTTPStatus.TOO_MANY_REQUESTS):
        await asyncio.sleep(COOLING_SECONDS)
    return _json({"error": str(refusal)}, refusal.status)


async def _not_stored(*_: Any) -> Response:
    """The cause names a file, which is for the lecturer alone."""
    error = "The lecturer's machine cannot store answers just now. Trying again…"
    return _json({"error": error}, HTTPStatus.SERVICE_UNAVAILABLE)
