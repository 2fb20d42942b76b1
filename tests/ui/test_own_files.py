"""The record that a browser keeps of a visitor's files, and the cap on all visitors' memory."""

import json
import threading
from weakref import WeakSet

import pytest
from streamlit.runtime.scriptrunner import StopException

from rbfviz.formats import ReadOptions
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.runtime import ledger
from rbfviz.ui.data import memory
from rbfviz.ui.data.bundles import Bundle, Upload, key_of
from rbfviz.ui.data.holdings import Holdings, OwnData
from tests.ui.test_pages import opened, settled, text

FILES = [
    Upload.of("a.csv", b"x;y\n7;2", ReadOptions(capacity="10,5", size_column="x", ignore_unmodelled=True))
]
VERSION_1 = {
    "kind": "upload",
    "name": "a.txt",
    "manifest": '{"format_version": 1, "files": [["a.txt", "DIGEST", {"capacity": "10"}]]}',
    "contents": {"DIGEST": "NyA2IDM="},
}


def stored(old="", new=""):
    text = json.dumps(VERSION_1).replace("DIGEST", Upload.of("", b"7 6 3").digest)
    return json.loads(text.replace(old, new))


def test_a_record_holds_the_files_and_their_reading_choices():
    bundle = Bundle("upload", "a.csv", FILES)
    back = Bundle.from_record(json.loads(json.dumps(bundle.to_record())))
    assert (back.id, key_of(back.files)) == (bundle.id, key_of(FILES))
    assert Bundle("upload", "a.csv", [Upload.of("a.csv", FILES[0].data)]).id != bundle.id


def test_a_record_of_version_1_opens():
    (file,) = Bundle.from_record(stored()).files
    assert (file.name, file.data, file.options) == ("a.txt", b"7 6 3", ReadOptions(capacity="10"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("NyA2", "NyA3", "damaged"), ("capacity", "colour", "damaged"), (": 1,", ": 2,", "newer rbfviz")],
)
def test_a_record_that_cannot_be_trusted_is_refused(old, new, cause):
    with pytest.raises(InputError, match=cause):
        Bundle.from_record(stored(old, new))


@pytest.fixture
def small_server(monkeypatch):
    monkeypatch.setattr(memory, "MAX_SHARED_BYTES", 10_000)
    monkeypatch.setattr(memory, "_visitors", WeakSet())


def upload(visitor, size):
    files = [Upload.of("file", bytes(size))]
    with memory.room_for(visitor, files=files):
        visitor.uploads.files = files


def test_visitors_share_the_cap_and_one_who_leaves_makes_room(small_server):
    first, second = Holdings(), Holdings()
    upload(first, 6_000)
    with pytest.raises(InputError, match="the server is full"):
        upload(second, 6_000)
    assert not second.uploads.files
    del first
    upload(second, 6_000)


def test_the_cap_holds_for_all_of_a_lab_s_processes_together(small_server, monkeypatch):
    entries, first = [0, 6_000], Holdings()
    monkeypatch.setattr(ledger, "_entries", entries)
    monkeypatch.setattr(memory, "_reporter", threading.current_thread())  # it counts as started
    upload(first, 3_000)
    with pytest.raises(InputError, match="the server is full"):
        upload(Holdings(), 3_000)
    assert entries == [3_000, 6_000]


def test_a_dataset_counts_once_and_not_beside_the_one_that_it_replaces(small_server):
    first, second = Holdings(), Holdings()
    shared, other = (Dataset([Instance([size] * 200, 10)]) for size in (1, 2))

    def hold(visitor, dataset):
        with memory.room_for(visitor, dataset=dataset, instead_of=visitor.own.get("upload")):
            visitor.own["upload"] = OwnData(dataset, {})

    hold(first, other)
    hold(first, shared)
    hold(second, shared)
    with pytest.raises(InputError, match="the server is full"):
        hold(second, other)


def test_a_full_server_refuses_on_the_page_and_keeps_the_dataset(small_server):
    app = opened("data")
    app.file_uploader[0].set_value([("big.txt", b"1 " * 6_000, "text/plain")])
    shown = text(settled(app))
    assert "The upload is refused: the server is full" in shown and "100 instances" in shown
    assert "the server is full" in text(settled(app))


def test_an_upload_outlives_a_run_that_ends_while_taking_it(monkeypatch):
    app = opened("data")
    mine = app.session_state["visitor"].parts[Holdings].uploads
    mine.files, mine.pending = [Upload.of("four.txt", b"capacity: 10\nsizes: 7 6 4 3")], "to show"

    def ended(*_):
        monkeypatch.undo()
        raise StopException

    monkeypatch.setattr("rbfviz.ui.data.datasets.adopt", ended)
    assert "1 instance, 4 items" in text(settled(app.run().run()))


def test_the_table_of_many_files_is_drawn_only_when_opened():
    app = opened("data")
    files = [
        (f"{number}.txt", b"capacity: 10\nsizes: 7 6 %d" % number, "text/plain") for number in range(1, 10)
    ]
    app.file_uploader[0].set_value(files)
    (panel,) = settled(app).expander
    assert panel.label == "How each file was read (9 read, 0 not)" and not panel.dataframe
    app.session_state["file-reports"] = True
    assert list(app.run().expander[0].dataframe[0].value["Total size"]) == [str(n) for n in range(14, 23)]


def test_a_widget_that_has_gone_changes_nothing_when_a_slow_browser_sends_it_again():
    app = opened("data")
    with_the_sample = app._tree.get_widget_states()
    app.file_uploader[0].set_value([("four.txt", b"capacity: 10\nsizes: 7 6 4 3", "text/plain")])
    assert "1 instance, 4 items" in text(settled(app))
    late = app._tree.get_widget_states()
    on_the_page = {each.id for each in late.widgets}
    late.widgets.extend(each for each in with_the_sample.widgets if each.id not in on_the_page)
    assert "1 instance, 4 items" in text(app._run(late))


def test_an_emptied_upload_box_changes_nothing_when_a_slow_browser_sends_it_again(small_server):
    app = opened("data")
    app.file_uploader[0].set_value([("big.txt", b"1 " * 6_000, "text/plain")])
    late = app._tree.get_widget_states()
    assert "The upload is refused" in text(settled(app))
    assert "The upload is refused" in text(app._run(late))
