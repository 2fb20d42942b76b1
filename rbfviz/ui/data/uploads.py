"""Uploaded files. The server holds them in the visitor's session only."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from rbfviz.formats import Reading, ReadOptions, read_file
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_INSTANCES, MAX_TOTAL_ITEMS
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress, check_stop
from rbfviz.ui.base import waiting
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import datasets, memory, saving
from rbfviz.ui.data.bundles import Bundle, Upload, key_of
from rbfviz.ui.data.saved_experiment import is_experiment

MAX_UPLOAD_BYTES = 128 * 2**20  # all of one visitor's files together
_READING = "Reading your files"


class Uploaded(NamedTuple):
    readings: list[Reading]  # one for each upload
    dataset: Dataset | None  # of all that could be read


def box(name: str, label: str, receive: Callable[[list[Upload], list[Upload]], None], **look: Any) -> None:
    """At each change, `receive` gets all the files in the box and those of them that are new.

    It may refuse them with an InputError. A new session has a new box, as the old one's files are gone.
    """
    me = visitor()
    emptied = me.boxes_emptied
    key = f"{name}-{me.token}-{emptied}"

    def on_change() -> None:
        if emptied != me.boxes_emptied:  # this box has been replaced, but a slow browser still had it
            return
        me.on_show = (None, [])  # what was said of the last upload is out of date
        value = st.session_state[key]
        files = [
            each for each in (value if isinstance(value, list) else [value]) if isinstance(each, UploadedFile)
        ]
        held = {each.file_id: Upload.of(each.name, each.getvalue()) for each in files}
        before, me.boxed[name] = me.boxed.get(name, set()), set(held)
        _release(before - held.keys())
        try:
            receive(list(held.values()), [held[each] for each in held if each not in before])
        except InputError as error:
            _refuse(error)
            empty_boxes()

    st.file_uploader(label, key=key, on_change=on_change, **look)


def _refuse(error: InputError) -> None:
    visitor().notices.append(
        f"The upload is refused: {sentence(str(error))} Your current dataset is unchanged."
    )


def empty_boxes() -> None:
    me = visitor()
    me.boxes_emptied += 1
    while me.boxed:
        _release(me.boxed.popitem()[1])


def _release(file_ids: set[str]) -> None:
    """Streamlit holds a file until the session ends, even when its box has gone."""
    context: Any = get_script_run_ctx()
    for file_id in file_ids:
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)


def receive(files: list[Upload], new: list[Upload]) -> None:
    """The files become the dataset, and one that was there before keeps its answers. An experiment is opened."""
    me = visitor()
    if sum(len(each.data) for each in files) > MAX_UPLOAD_BYTES:
        raise InputError(f"together these files are over the limit of {MAX_UPLOAD_BYTES // 2**20} MB")
    answers = {(each.name, each.digest): each.options for each in me.uploads}
    plain = [each for each in files if not is_experiment(each.data)]
    for each in plain:
        each.options = answers.get((each.name, each.digest), each.options)
    with memory.room_for(me, files=files):
        changed = key_of(plain) != key_of(me.uploads) or any(each in plain for each in new)
        me.uploads = plain
    experiments = (each for each in new if each not in plain)
    opened = next((each for each in experiments if saving.reopen(each)), None)
    if changed and plain:
        me.uploads_pending = "to list" if opened else "to show"
    if opened and len(new) > 1:
        rest = "Instance files are in the Dataset list" if plain else "Only one can be open at a time"
        me.notices.append(f"The saved experiment {literal(opened.name)} is open. {rest}.")


def receive_optima(files: list[Upload], _: list[Upload]) -> None:
    with memory.room_for(visitor(), files=files):
        visitor().optima_table = files[0] if files else None


def drop_optima() -> None:
    visitor().optima_table = None
    empty_boxes()


def replace(files: list[Upload]) -> None:
    visitor().uploads, visitor().uploads_pending = files, ""
    empty_boxes()


def answer(uploads: Sequence[Upload], **options: Any) -> None:
    for upload in uploads:
        upload.options = ReadOptions(**vars(upload.options) | options)
    visitor().uploads_pending = "to show"


def read() -> Uploaded:
    uploaded = waiting.result(*_job(visitor().uploads))
    if visitor().uploads_pending:
        _take(uploaded)
        st.rerun()
    return uploaded


def take_if_quickly_read() -> None:
    """Before anything is drawn, so that the page need not be drawn twice."""
    if visitor().uploads_pending and (uploaded := waiting.at_once(*_job(visitor().uploads))):
        _take(uploaded)


def _take(uploaded: Uploaded) -> None:
    me = visitor()
    if uploaded.dataset is not None:
        take = datasets.adopt if me.uploads_pending == "to show" else datasets.hold
        try:
            take("upload", uploaded.dataset, Bundle("upload", uploaded.dataset.name, me.uploads))
        except InputError as error:
            _refuse(error)
            replace([])
            waiting.forget(_READING)
    me.uploads_pending = ""  # only now: a click or the browser's report can end this run at any line


def finish_reading() -> None:
    """For a visitor who left the Data page before their files were read."""
    if visitor().uploads_pending:
        read()


def restore(bundle: Bundle) -> None:
    if (dataset := waiting.result(*_job(bundle.files)).dataset) is None:
        raise InputError("its files can no longer be read")
    datasets.hold("upload", dataset, bundle)
    replace(bundle.copies())


def _job(uploads: Sequence[Upload]) -> tuple[str, Hashable, Callable[[Progress], Uploaded], int]:
    files = [(each.name, each.data, each.options) for each in uploads]
    size = sum(len(each.data) for each in uploads)  # a zip holds about an item a byte
    return _READING, key_of(uploads), lambda progress: _read(files, progress), size


def _read(files: Sequence[tuple[str, bytes, ReadOptions]], progress: Progress) -> Uploaded:
    readings, items = [], 0
    instances: list[Instance] = []
    for done, (name, data, options) in enumerate(files):
        check_stop()
        progress(done, len(files))
        reading = read_file(name, data, options, ask=True)
        items += sum(map(len, reading.instances))
        readings.append(reading)
        if items > MAX_TOTAL_ITEMS or len(instances) + len(reading.instances) > MAX_INSTANCES:
            cause = f"with it the files are over the limit of {MAX_TOTAL_ITEMS:,} items or {MAX_INSTANCES:,} instances"
            readings[-1] = Reading(errors=[InputError(f"{cause}; it and any after it are left out", name)])
            break
        instances += reading.instances
    if not instances:
        return Uploaded(readings, None)
    sources = list(dict.fromkeys(instance.source for instance in instances))
    name = sources[0] if len(sources) == 1 else f"{sources[0]} and {counted(len(sources) - 1, 'other file')}"
    return Uploaded(readings, Dataset(instances, name))
