"""A visitor without a browser: it speaks Streamlit's own protocol to the real server, as the page does."""

import asyncio
import json
import time
import uuid
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

PATIENCE_SECONDS = 120


class PageError(Exception):
    """The page showed an error, or ended without its result."""


class Poll(NamedTuple):
    due: float
    interval: float


class ProtocolVisitor:
    def __init__(self, url: str, query: str) -> None:
        self.url, self.query = url, query
        self.page = self.page_hash = self.session = ""
        self.elements: dict[tuple[int, ...], Any] = {}
        self.polls: dict[str, Poll] = {}  # the fragments that ask to be run again
        self.widgets: dict[str, WidgetState] = {}  # those of this page that the visitor has changed
        self.shelf: list[dict[str, Any]] = []  # what a browser's store would hold
        self.http = requests.Session()
        self.http.trust_env = False

    async def __aenter__(self) -> "ProtocolVisitor":
        await asyncio.to_thread(self.http.get, f"{self.url}/_stcore/health")
        address = f"ws://{urlsplit(self.url).netloc}/_stcore/stream"
        # A browser neither gives up on a busy server after ten seconds, nor pings it.
        waits: dict[str, Any] = {"open_timeout": PATIENCE_SECONDS, "ping_interval": None}
        cookies = {"Cookie": "; ".join(map("=".join, self.http.cookies.items()))}  # one names our worker
        self.socket = await connect(
            address,
            subprotocols=["streamlit"],
            additional_headers=cookies,
            max_size=None,
            proxy=None,
            **waits,
        )
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.socket.close()
        self.http.close()

    def shown(self, kind: str) -> list[Any]:
        return [
            getattr(each, kind)
            for _, each in sorted(self.elements.items())
            if each.WhichOneof("type") == kind
        ]

    def with_key(self, key: str) -> Any:
        """The widget, chart or component whose key begins so, or None. An id is "$$ID-hash-key"."""
        contents = (getattr(each, each.WhichOneof("type")) for each in self.elements.values())
        return next(
            (each for each in contents if getattr(each, "id", "").split("-", 2)[-1].startswith(key)), None
        )

    async def open(self, page: str) -> None:
        self.page, self.page_hash, self.widgets = page, "", {}
        await self._run()

    async def enter(self, key: str, **value: Any) -> None:
        """`value` is the field of WidgetState that this kind of widget sends."""
        widget = WidgetState(id=self.with_key(key).id, **value)
        self.widgets[widget.id] = widget
        await self._run()

    async def trigger(self, key: str, event: str, value: object = True) -> None:
        """What `setTriggerValue` does in a component."""
        events = f"$$STREAMLIT_INTERNAL_KEY_{self.with_key(key).id}__events"
        payload = json.dumps([{"event": event, "value": value}])
        await self._run(once=WidgetState(id=events, json_trigger_value=payload))

    async def upload(self, name: str, data: bytes) -> None:
        request = BackMsg()
        request.file_urls_request.request_id = uuid.uuid4().hex
        request.file_urls_request.session_id = self.session
        request.file_urls_request.file_names.append(name)
        await self.socket.send(request.SerializeToString())
        while (reply := await self._receive()).WhichOneof("type") != "file_urls_response":
            pass
        urls = reply.file_urls_response.file_urls[0]
        headers = {"X-Xsrftoken": self.http.cookies["_streamlit_xsrf"]}
        files = {name: (name, data)}
        response = await asyncio.to_thread(
            self.http.put, self.url + urls.upload_url, files=files, headers=headers
        )
        response.raise_for_status()
        widget = WidgetState(id=self.shown("file_uploader")[0].id)
        widget.file_uploader_state_value.uploaded_file_info.add(
            name=name, size=len(data), file_id=urls.file_id, file_urls=urls
        )
        self.widgets[widget.id] = widget
        await self._run()

    async def until(self, mark: str) -> None:
        """Until the page has an element with the key `mark`, or a text with it."""
        while not (self.with_key(mark) or any(mark in each.body for each in self.shown("markdown"))):
            if not await self._follow_up():
                raise PageError(f"/{self.page} ended without {mark!r}")

    async def until_idle(self) -> None:
        while await self._follow_up():
            pass

    async def _follow_up(self) -> bool:
        """Does what a page does unasked: it reports the files that it has stored, and its progress bars poll."""
        store = self.with_key("store")
        if records := store and json.loads(store.json or store.mixed.json)[0]["keep"]:
            await self.trigger("store", "report", self.keep(records))
        elif self.polls:
            fragment = min(self.polls, key=self.polls.__getitem__)
            due, interval = self.polls[fragment]
            await asyncio.sleep(due - time.monotonic())
            self.polls[fragment] = Poll(time.monotonic() + interval, interval)
            await self._run(fragment)
        else:
            return False
        return True

    def keep(self, records: list[dict[str, Any]]) -> dict[str, Any]:
        """The report of web/store_component.js."""
        for each in records:
            described = {name: each[name] for name in ("id", "kind", "name", "size")}
            self.shelf.append(described | {"files": ",".join(each["contents"])})
        seen, offered = ",".join(each["id"] for each in self.shelf), [each["id"] for each in records]
        return {
            "shelf": self.shelf,
            "seen": seen,
            "offered": offered,
            "sent": {},
            "failure": False,
            "forgot": False,
        }

    async def _run(self, fragment: str = "", once: WidgetState | None = None) -> None:
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.query_string, state.fragment_id = self.page, self.query, fragment
        state.context_info.url = self.url
        state.page_script_hash, state.is_auto_rerun = self.page_hash, bool(fragment)
        state.widget_states.widgets.extend([*self.widgets.values(), *filter(None, [once])])
        await self.socket.send(request.SerializeToString())
        while True:
            message = await self._receive()
            kind = message.WhichOneof("type")
            if kind == "script_finished" and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                break
            if kind == "new_session" and not message.metadata.run.fragment_ids:
                self.session, self.elements, self.polls = message.new_session.initialize.session_id, {}, {}
            elif kind == "navigation":
                self.page_hash = message.navigation.page_script_hash
            elif kind == "page_info_changed":
                self.query = message.page_info_changed.query_string
            elif kind == "auto_rerun":
                interval = message.auto_rerun.interval
                self.polls[message.auto_rerun.fragment_id] = Poll(time.monotonic() + interval, interval)
            elif kind == "delta" and message.delta.WhichOneof("type") == "new_element":
                self.elements[tuple(message.metadata.delta_path)] = message.delta.new_element
        faults = [each.message for each in self.shown("exception")]
        faults += [each.body for each in self.shown("alert") if each.format == each.ERROR]
        if faults:
            raise PageError(f"/{self.page}: {faults[0]}")

    async def _receive(self) -> ForwardMsg:
        return ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(decode=False), PATIENCE_SECONDS))
