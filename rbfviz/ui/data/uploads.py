"""Uploaded files and pasted text, and the one owner of their state. Only the visitor's session holds them."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st
from streamlit.typing import UploadedFile

from rbfviz.formats import Reading, ReadOptions
from rbfviz.formats.reader import Given, read_together
from rbfviz.policy.sharing import is_policy_file, read_policy
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress, check_stop
from rbfviz.ui.base import state, streamlit_internals, waiting
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import datasets, memory, own_data, own_policy, saving
from rbfviz.ui.data.bundles import Bundle, Upload, key_of
from rbfviz.ui.data.holdings import Uploads, holdings
from rbfviz.ui.data.saved_experiment import is_experiment

MAX_UPLOAD_BYTES = 128 * 2**20  # all of one visitor's files together
_READING = waiting.Task("reading", "Reading your files")


class Uploaded(NamedTuple):
    readings: list[Reading]  # one for each upload
    dataset: Dataset | None  # of all that could be read


def _mine() -> Uploads:
    return holdings().uploads


def files() -> list[Upload]:
    return _mine().files


def is_pasted() -> bool:
    return [each.name for each in files()] == [own_data.TYPED]


def are_pending() -> bool:
    return bool(_mine().pending)


def optima_table() -> Upload | None:
    return _mine().optima_table


def bundles() -> dict[str, Bundle]:
    """For the browser to keep, by role: files that have given no dataset yet, and the table of optima."""
    mine, found = _mine(), {}
    if mine.files and not (mine.pending or is_pasted()) and key_of(mine.files) != key_of(_files_of_dataset()):
        found["unread"] = Bundle("unread", mine.files[0].name, mine.files)
    if mine.optima_table:
        found["optima"] = Bundle("optima", mine.optima_table.name, [mine.optima_table])
    return found


def _files_of_dataset() -> list[Upload]:
    own = holdings().own.get("upload")
    return own.source.copies() if own and isinstance(own.source, Bundle) else []


def box(name: str, label: str, receive: Callable[[list[Upload], list[Upload]], None], **look: Any) -> None:
    """At each change, `receive` gets all the files in the box and those of them that are new.

    It may refuse them with an InputError. A new session has a new box, as the old one's files are gone.
    """
    me, mine = visitor(), _mine()
    emptied = mine.boxes_emptied
    key = f"{name}-{me.token}-{emptied}"

    def changed(value: Any) -> None:
        if emptied != mine.boxes_emptied:  # this box has been replaced, but a slow browser still had it
            return
        me.on_show = (None, [])  # what was said of the last upload is out of date
        sent = [
            each for each in (value if isinstance(value, list) else [value]) if isinstance(each, UploadedFile)
        ]
        held = {each.file_id: Upload.of(each.name, each.getvalue()) for each in sent}
        before, mine.boxed[name] = mine.boxed.get(name, set()), set(held)
        for file_id in before - held.keys():
            streamlit_internals.release_upload(file_id)
        try:
            receive(list(held.values()), [held[each] for each in held if each not in before])
        except InputError as error:
            _refuse(error)
            _empty_boxes()

    st.file_uploader(label, key=key, on_change=state.callback(key, changed), **look)


def _refuse(error: InputError) -> None:
    visitor().notices.append(
        f"The upload is refused: {sentence(str(error))} Your current dataset is unchanged."
    )


def _empty_boxes() -> None:
    mine = _mine()
    mine.boxes_emptied += 1
    while mine.boxed:
        for file_id in mine.boxed.popitem()[1]:
            streamlit_internals.release_upload(file_id)


def receive(boxed: list[Upload], new: list[Upload]) -> None:
    """A policy becomes the visitor's own, after any experiment beside it has brought its settings."""
    policies = [(each.name, read_policy(each.name, each.data)) for each in new if is_policy_file(each.data)]
    if not policies or len(new) > len(policies):
        _receive_data(*([each for each in some if not is_policy_file(each.data)] for some in (boxed, new)))
    if policies:
        own_policy.adopt(policies)


def _receive_data(boxed: list[Upload], new: list[Upload]) -> None:
    """The files become the dataset, and one that was there before keeps its answers. An experiment is opened."""
    me, mine = visitor(), _mine()
    if sum(len(each.data) for each in boxed) > MAX_UPLOAD_BYTES:
        raise InputError(f"together these files are over the limit of {MAX_UPLOAD_BYTES // 2**20} MB")
    before = mine.files
    answers = {(each.name, each.digest): each.options for each in before}
    plain = [each for each in boxed if not is_experiment(each.data)]
    for each in plain:
        each.options = answers.get((each.name, each.digest), each.options)
    with memory.room_for(holdings(), files=boxed):
        mine.files = plain
    experiments = [each for each in new if each not in plain]
    has_new_files = len(new) > len(experiments)
    opened = next((each for each in experiments if saving.reopen(each, use_optima)), None)
    if opened and before and not has_new_files:
        names = literal(_named([each.name for each in before]))
        me.notices.append(
            f"The saved experiment {literal(opened.name)} is open, with its own data and settings, in place of {names}."
        )
        replace([])
    elif plain and (has_new_files or key_of(plain) != key_of(before)):
        mine.pending = "to list" if opened else "to show"
    if opened and len(new) > 1:
        rest = "Instance files are in the Dataset list" if has_new_files else "Only one can be open at a time"
        me.notices.append(f"The saved experiment {literal(opened.name)} is open. {rest}.")


def paste(text: str, capacity: str) -> None:
    """The text is a file like any other, and the capacity an answer given beforehand."""
    options = ReadOptions(capacity=capacity.strip() or None)
    replace([Upload.of(own_data.TYPED, text.encode(errors="replace"), options)])
    _mine().pending = "to show"


def receive_optima(boxed: list[Upload], _: list[Upload]) -> None:
    with memory.room_for(holdings(), files=boxed):
        use_optima(boxed[0] if boxed else None)


def use_optima(table: Upload | None) -> None:
    _mine().optima_table = table


def drop_optima() -> None:
    use_optima(None)
    _empty_boxes()


def replace(others: list[Upload]) -> None:
    mine = _mine()
    mine.files, mine.pending = others, ""
    _empty_boxes()


def return_to_dataset() -> None:
    """The files are again those that the uploaded dataset was made of, if there is one."""
    replace(_files_of_dataset())


def answer(uploads: Sequence[Upload], **options: Any) -> None:
    mine = _mine()
    for upload in uploads:
        upload.options = ReadOptions(**vars(upload.options) | options)
    mine.pending = "to show"


def read() -> Uploaded:
    uploaded = waiting.result(*_job(files()))
    if are_pending():
        _take(uploaded)
        st.rerun()
    return uploaded


def take_if_quickly_read() -> None:
    """Before anything is drawn, so that the page need not be drawn twice."""
    if are_pending() and (uploaded := waiting.at_once(*_job(files()))):
        _take(uploaded)


def _take(uploaded: Uploaded) -> None:
    mine = _mine()
    if uploaded.dataset is not None:
        take = datasets.adopt if mine.pending == "to show" else datasets.hold
        try:
            if is_pasted():
                take("typed", *own_data.typed(uploaded.dataset, mine.files[0]))
            else:
                take("upload", uploaded.dataset, Bundle("upload", uploaded.dataset.name, mine.files))
        except InputError as error:
            _refuse(error)
            replace([])
            waiting.forget(_READING)
    mine.pending = ""  # only now: a click or the browser's report can end this run at any line


def finish_reading() -> None:
    """For a visitor who left the Data page before their files were read."""
    if are_pending():
        read()


def restore(bundle: Bundle) -> None:
    if (dataset := waiting.result(*_job(bundle.files)).dataset) is None:
        raise InputError("its files can no longer be read")
    datasets.hold("upload", dataset, bundle)
    replace(bundle.copies())


def _job(uploads: Sequence[Upload]) -> tuple[waiting.Task, Hashable, Callable[[Progress], Uploaded], int]:
    given = [Given(each.name, partial(bytes, each.data), each.options) for each in uploads]
    size = sum(len(each.data) for each in uploads)  # a zip holds about an item a byte
    return _READING, key_of(uploads), lambda progress: _read(given, progress), size


def _read(given: Sequence[Given], progress: Progress) -> Uploaded:
    def one_by_one() -> Iterator[Given]:
        for done, each in enumerate(given):
            check_stop()
            progress(done, len(given))
            yield each

    readings = read_together(one_by_one(), ask=True)
    instances = [instance for reading in readings for instance in reading.instances]
    if not instances:
        return Uploaded(readings, None)
    sources = list(dict.fromkeys(instance.source for instance in instances))
    return Uploaded(readings, Dataset(instances, _named(sources)))


def _named(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"{names[0]} and {counted(len(names) - 1, 'other file')}"
