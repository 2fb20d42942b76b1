"""Callbacks, the presenter, and Streamlit's private parts."""

import gc
import weakref
from types import SimpleNamespace as Fake

import pytest
import streamlit as st
from streamlit.runtime.caching import clear_session_resource_cache
from streamlit.runtime.scriptrunner import StopException
from streamlit.testing.v1 import AppTest

from rbfviz.ui.base import presenter, state, streamlit_internals, waiting
from rbfviz.ui.data import datasets
from tests.shared import ROOT


class Interrupted(dict):
    """A session's state, in a run that the next click ends once the widget's value has been read."""

    is_over = False

    def get(self, key, default=None):
        if self.is_over:
            raise StopException
        self.is_over = key == "box"
        return super().get(key, default)


def test_a_callback_is_not_cut_short_and_ignores_a_widget_that_has_gone(monkeypatch):
    me = state.Visitor()
    monkeypatch.setattr(st, "session_state", Interrupted(visitor=me, box=7))
    state.callback("gone", lambda value: state.put(k=value))()
    state.callback("box", lambda value: [state.put(seed=value), state.put(passes=value)])()
    assert me.settings == state.Visitor().settings | {"seed": 7, "passes": 7}


@pytest.mark.parametrize(
    ("address", "secret", "cookie", "headers", "expected"),
    [
        ("localhost", "", "", {}, True),
        ("localhost", "", "", {"X-Forwarded-For": "192.0.2.1"}, False),
        (None, "", "", {}, False),
        ("0.0.0.0", "", "", {}, False),
        ("127.0.0.1", "abc", "", {}, False),
        ("127.0.0.1", "abc", "äbc", {}, False),
        ("0.0.0.0", "abc", "abc", {"X-Forwarded-For": "192.0.2.1"}, True),
    ],
)
def test_who_is_the_presenter(address, secret, cookie, headers, expected, monkeypatch):
    context = Fake(
        url="http://room.test:8501/lesson", cookies={"rbfviz-presenter-8501": cookie}, headers=headers
    )
    monkeypatch.setattr(st, "context", context)
    monkeypatch.setattr(st, "get_option", {"server.address": address}.get)
    monkeypatch.setenv(presenter.SECRET_VARIABLE, secret)
    assert presenter.is_presenter() == expected


def test_streamlit_s_private_parts_are_in_one_file_and_may_be_missing(monkeypatch):
    files = [*(ROOT / "rbfviz").rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    users = [file.name for file in files if "streamlit.runtime" in file.read_text("utf-8")]
    assert users == ["streamlit_internals.py"]
    monkeypatch.setattr("streamlit.runtime.scriptrunner.get_script_run_ctx", object)
    assert not streamlit_internals.went_back_or_forward()
    streamlit_internals.release_upload("id")


def test_a_removed_upload_is_released(monkeypatch):
    from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
    from streamlit.runtime.uploaded_file_manager import UploadedFileRec

    manager = MemoryUploadedFileManager("/upload")
    manager.add_file("session", UploadedFileRec("id", "a.txt", "text/plain", b"7"))
    context = Fake(uploaded_file_mgr=manager, session_id="session")
    monkeypatch.setattr("streamlit.runtime.scriptrunner.get_script_run_ctx", lambda: context)
    streamlit_internals.release_upload("id")
    assert not manager.get_files("session", ["id"])


def test_a_closed_tab_lets_its_results_go_and_a_visitor_who_returns_gets_them_again():
    clear_session_resource_cache("test session id")  # every AppTest has this id
    app = AppTest.from_string("""
import streamlit as st
from rbfviz.ui.base import waiting
st.text(waiting.result(waiting.Task("sum", "Adding"), (1, 2), lambda _: 1 + 2))
""")
    for _ in range(2):
        assert app.run().text[0].value == "3" and list(app.session_state["visitor"].jobs) == ["sum"]
        clear_session_resource_cache("test session id")  # what Streamlit does when the socket closes
        assert not app.session_state["visitor"].jobs


def test_ended_sessions_are_collected_after_some_more_visitors_have_left():
    gc.disable()
    try:
        session = state.Visitor()
        session.jobs["a circle"] = session
        ended, session = weakref.ref(session), None
        assert ended() is not None
        for _ in range(25):
            waiting._let_results_go(state.Visitor())
        assert ended() is None
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("change", "first_bin"),
    [
        (lambda: state.put(instance=2), 1),
        (lambda: state.put(alike=True), 1),
        (lambda: datasets.choose("bin2"), 1),
        (lambda: state.put(seed=2), 30),
    ],
)
def test_the_bins_shown_belong_to_one_instance(change, first_bin, monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    state.put(first_bin=30, last_bin=40)
    change()
    assert (state.get("first_bin"), state.get("last_bin") == 40) == (first_bin, first_bin == 30)
