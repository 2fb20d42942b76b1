"""Writing a lesson: its steps and its text beside a preview. `web/lesson/editor_component.js` is the other end."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted, shortened
from rbfviz.teaching.lesson import (
    PLANS,
    UPLOAD_TYPES,
    Lecture,
    moved,
    outline,
    packed,
    plan,
    ticked,
    unpacked,
)
from rbfviz.teaching.slides import SHEET_STYLES, stills
from rbfviz.ui.base import components, state, streamlit_internals
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.views.lesson import draft, position
from rbfviz.ui.views.lesson.draft import Draft, Source

_START_PANEL, _UPLOAD_PANEL = "start-panel", "upload-panel"
_NEVER_FADED = "#root .st-key-editing [data-stale] { opacity: 1 !important; }"  # or typing would flicker


@dataclass
class _Writer:
    heard: dict[str, int] = field(default_factory=dict)  # the last edit from each editor in the browser
    line: int = 1  # of the cursor
    text_shown: str | None = None
    unsaved: Draft | None = None  # what the disk has refused
    trouble: str = ""
    uploads: int = 0  # each gets a new, empty box


def is_open() -> bool:
    """Only for the presenter, as the text holds the answers and the class sees what it says."""
    return state.get("editing") and is_presenter()


def begin() -> None:
    """On the plan that is on show, if the link names one."""
    if state.get("plan"):
        _start_from(state.get("plan"))
    state.put(editing=True)


def show(buttons: DeltaGenerator) -> None:
    writer, mine = state.part(_Writer), _draft()
    entries, writer.text_shown = outline(mine.latest.text), mine.latest.text
    with buttons:
        _buttons(mine)
    st.html(f"<style>{_NEVER_FADED}</style>")
    left, right = st.container(key="editing").columns([5, 3])
    with left:
        rows = [each._asdict() for each in entries]
        data = {
            "session": state.visitor().token,
            "heard": writer.heard,
            "text": mine.latest.text,
            "rows": rows,
        }
        hear = state.callback("lesson_editor", _hear)
        components.mount("lesson/editor", ("lesson/editor.css",), data=[data], on_sent_change=hear)
    with right:
        with st.container():
            _remarks(mine, writer.trouble)
        above_the_cursor = [each.name for each in entries if each.line and each.line <= writer.line]
        _preview(mine.lecture, above_the_cursor)


def _buttons(mine: Draft) -> None:
    with st.popover("Start from", key=_START_PANEL, on_change="rerun"):
        for name in PLANS:
            size = f"{len(plan(name))} steps, {plan(name).minutes} minutes"
            st.button(f"The {name} plan: {size}", on_click=_start_from, args=(name,), width="stretch")
        if mine.earlier:
            st.button("The text that was replaced", on_click=_replace, args=(mine.earlier,), width="stretch")
    with st.popover("Upload", key=_UPLOAD_PANEL, on_change="rerun"):
        key = f"lesson-upload-{state.part(_Writer).uploads}"
        label = "A lesson with its pictures, a zip of them, or pictures for this lesson"
        st.file_uploader(label, list(UPLOAD_TYPES), True, key, on_change=state.callback(key, _take))
    text, pictures = mine.latest.text, dict(mine.latest.pictures)
    components.download(
        "Download", "lesson.zip" if pictures else "lesson.md", lambda: packed(text, pictures)[1]
    )
    st.button("Give the lesson", type="primary", on_click=partial(state.put, editing=False, plan=""))


def _remarks(mine: Draft, trouble: str) -> None:
    if trouble:
        st.error(trouble)
    if mistake := mine.latest.mistake():
        where = _with_its_words(mistake.place, mine.latest.text)
        st.error(
            f"**{where}:** {sentence(mistake.cause)}\n\nUntil that is mended, the lesson stays as it was."
        )
    lecture, (text, pictures) = mine.lecture, mine.latest
    unused = [f"![](<{name}>)" if " " in name else f"![]({name})" for name, _ in pictures if name not in text]
    how = f" To show a picture, write {literal(' or '.join(unused))}" if unused else ""
    st.caption(f"{counted(len(lecture), 'step')}, about {counted(lecture.minutes, 'minute')}.{how}")


def _with_its_words(place: str, text: str) -> str:
    """The editor does not number its lines."""
    lines = {f"line {number}": line for number, line in enumerate(text.split("\n"), 1)}
    return literal(f"{place.capitalize()}, “{shortened(lines[place])}”") if place in lines else "A mistake"


def _preview(lecture: Lecture, names: list[str]) -> None:
    """Of the last of these steps that the lecture shows."""
    name = next(filter(lecture.__contains__, reversed(names)), next(iter(lecture)))
    title = position.heading(lecture, name)
    pages = [{"title": title, "step": each} for each in stills(position.built(lecture, name))]
    components.mount("lesson/preview", (*SHEET_STYLES, "lesson/editor.css"), data=[json.dumps(pages)])


def _draft() -> Draft:
    return state.part(_Writer).unsaved or draft.load()


def _change(change: Callable[[Draft], Draft]) -> None:
    writer = state.part(_Writer)
    try:
        changed = change(_draft())
        draft.save(changed)
        writer.unsaved, writer.trouble = None, ""
    except InputError as error:
        writer.trouble = sentence(str(error))
    except OSError as error:
        writer.unsaved = changed
        writer.trouble = f"The draft cannot be saved: {sentence(str(error))} Download it, to keep it."


def _hear(component: dict[str, Any]) -> None:
    writer, sent = state.part(_Writer), component.get("sent")
    if not sent or sent["session"] != state.visitor().token:
        return
    for edit in sent["edits"]:
        if edit["number"] > writer.heard.get(sent["editor"], 0):
            writer.heard[sent["editor"]], writer.line = edit["number"], edit.get("line", writer.line)
            if edit["kind"] != "look":
                _change(partial(_edited, edit))


def _edited(edit: dict[str, Any], mine: Draft) -> Draft:
    writer, before = state.part(_Writer), mine.latest.text
    if edit["kind"] == "tick":
        text = ticked(before, edit["name"], edit["on"])
    elif edit["kind"] == "move":
        text = moved(before, edit["name"], edit["by"])
    else:
        text = edit["text"]
    if "name" in edit:
        writer.line = next((each.line for each in outline(text) if each.name == edit["name"]), None) or 1
    overwrites_another_window = edit["kind"] == "text" and before != writer.text_shown
    writer.text_shown = text
    return (mine.replaced if overwrites_another_window else mine.edited)(mine.latest._replace(text=text))


def _replace(source: Source) -> None:
    _change(lambda mine: mine.replaced(source))
    state.put(plan="")
    state.part(_Writer).line = 1
    st.session_state[_START_PANEL] = False


def _start_from(name: str) -> None:
    _replace(Source.of(plan(name)))


def _take(files: list[Any]) -> None:
    writer = state.part(_Writer)
    try:
        text, pictures = unpacked({each.name: each.getvalue() for each in files})
    except InputError as error:
        writer.trouble = sentence(str(error))
    else:
        _change(partial(_with_upload, text, pictures))
    for each in files:
        streamlit_internals.release_upload(each.file_id)
    writer.uploads += 1
    st.session_state[_UPLOAD_PANEL] = False


def _with_upload(text: str | None, pictures: dict[str, bytes], mine: Draft) -> Draft:
    """A new text keeps those pictures that it names, so they need not be uploaded again."""
    kept = {name: data for name, data in mine.latest.pictures if text is None or name in text}
    source = Source(mine.latest.text if text is None else text, tuple((kept | pictures).items()))
    return mine.edited(source) if text is None else mine.replaced(source)
