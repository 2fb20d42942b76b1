"""A visitor without a browser: it speaks Streamlit's own protocol to the real server, as the page does."""

import asyncio
import uuid
from typing import Any
from urllib.parse import urlsplit

import requests
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect


class ProtocolVisitor:
    def __init__(self, url: str, query: str) -> None:
        self.url, self.query = url, query
        self.page = self.page_hash = self.session = ""
        self.elements: dict[tuple[int, ...], Any] = {}
        self.polls: dict[str, float] = {}  # the fragments that ask to be run again, and how often
        self.widgets: list[WidgetState] = []
        self.http = requests.Session()
        self.http.trust_env = False

    async def __aenter__(self) -> "ProtocolVisitor":
        await asyncio.to_thread(self.http.get, f"{self.url}/_stcore/health")
        address = f"ws://{urlsplit(self.url).netloc}/_stcore/stream"
        self.socket = await connect(address, subprotocols=["streamlit"], max_size=None, proxy=None)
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

    def says(self, text: str) -> bool:
        return any(text in each.body for each in self.shown("markdown"))

    async def open(self, page: str) -> None:
        self.page, self.page_hash, self.widgets = page, "", []
        await self._run()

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
        self.widgets = [widget]
        await self._run()

    async def until(self, text: str) -> None:
        """Poll as the page's progress bars do, until the page says `text`."""
        while not self.says(text):
            assert self.polls, f"/{self.page} ended without saying {text!r}"
            await self._poll()

    async def until_idle(self) -> None:
        while self.polls:
            await self._poll()

    async def _poll(self) -> None:
        fragment, interval = next(iter(self.polls.items()))
        await asyncio.sleep(interval)
        await self._run(fragment)

    async def _run(self, fragment: str = "") -> None:
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.query_string, state.fragment_id = self.page, self.query, fragment
        state.page_script_hash, state.is_auto_rerun = self.page_hash, bool(fragment)
        state.widget_states.widgets.extend(self.widgets)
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
                self.polls[message.auto_rerun.fragment_id] = message.auto_rerun.interval
            elif kind == "delta" and message.delta.WhichOneof("type") == "new_element":
                self.elements[tuple(message.metadata.delta_path)] = message.delta.new_element
        faults = self.shown("exception") + [each for each in self.shown("alert") if each.format == each.ERROR]
        assert not faults, f"/{self.page}: {faults}"

    async def _receive(self) -> ForwardMsg:
        return ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(decode=False), 120))
