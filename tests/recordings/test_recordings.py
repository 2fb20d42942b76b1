"""Each recording, replayed from its JSON alone, arrives at the result that the kernels compute."""

import json
import re

import pytest
from hypothesis import given, settings

import rbfviz
from rbfviz import ALGORITHMS, Instance, recordings
from rbfviz.recordings.search import MAX_SUBSETS
from rbfviz.sources.samples import sample
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.web import standalone_html
from tests.strategies import instances

FITS = [name for name, algorithm in ALGORITHMS.items() if algorithm.family == "fit"]


def played(recording):
    content = json.loads(recording.json)
    return content["data"], [step | {"line": content["code"][step["line"]]} for step in content["steps"]]


@pytest.mark.parametrize("algorithm", FITS)
@settings(max_examples=15)
@given(instance=instances())
def test_fit(algorithm, instance):
    packing = rbfviz.pack(instance, algorithm)
    data, steps = played(recordings.record_fit(packing))
    bins = {}
    for step in steps:
        if "refused" in step:
            size = data["items"][step["placed"]]["size"]
            assert all(sum(bins[each]) + size > data["capacity"] for each in step["refused"])
            assert all(sum(bins[each]) + size <= data["capacity"] for each in step["fitting"])
        if "target" in step:
            assert ("open a new bin" in step["line"]) == (step["target"] not in bins)
            bins.setdefault(step["target"], []).append(data["items"][step["placed"] - 1]["size"])
    assert list(bins.values()) == packing.bins


@pytest.mark.parametrize(("algorithm", "omega"), [("mbs", 0), ("mbs-prime", 0), ("rbf", 0.9)])
@settings(max_examples=20)
@given(instance=instances())
def test_search(algorithm, omega, instance):
    packing = rbfviz.pack(instance, algorithm, omega=omega, seed=4)
    for number, expected in enumerate(packing.bins):
        recording = recordings.record_search(instance, number, omega, 4, largest_first=algorithm != "mbs")
        data, steps = played(recording)
        path, node = [], steps[-1]["best"]
        while node >= 0:
            path.insert(0, data["nodes"][node]["size"])
            node = data["nodes"][node]["parent"]
        assert [item["size"] for item in data["chosen"]] == expected
        if recording.note:
            assert len(data["nodes"]) == MAX_SUBSETS and sum(path) <= sum(expected)
        else:
            assert path == expected


def test_search_says_why_it_stopped():
    _, steps = played(recordings.record_search(EXAMPLE, omega=0.5, fixed=True))
    assert steps[-2]["text"] == "Room 2 is within the slack 2, so the search stops."
    assert steps[-1]["text"] == "Bin 1 takes 12 + 6, with room 2."


def test_race():
    packings = {name: rbfviz.pack(EXAMPLE, name) for name in ("ffd", "bfd", "mbs-prime")}
    data, _ = played(recordings.record_race(packings))
    for lane, packing in zip(data["lanes"], packings.values(), strict=True):
        assert [[item["size"] for item in each] for each in lane["bins"]] == packing.bins
    assert data["parting"] == 0
    assert played(recordings.record_race({"a": packings["ffd"], "b": packings["ffd"]}))[0]["parting"] is None


def test_huge_packings_are_cut_and_say_so():
    packing = rbfviz.pack(Instance([3] * 70_000, 10), "ffd")
    for recording in (recordings.record_fit(packing), recordings.record_race({"a": packing, "b": packing})):
        assert recording.note.startswith("Cut after") and len(recording.json) < 2_000_000


def test_a_name_stays_text_in_the_exported_page():
    name = "</script><b>x</b>"
    page = standalone_html(recordings.record_fit(rbfviz.pack(Instance([1], 2, name), "ffd")))
    assert "<b>x" not in page and "&lt;/script&gt;&lt;b&gt;x" in page


def test_the_telling_episode_opens_on_updates_that_change_the_table_and_names_the_unit_of_epsilon():
    training = rbfviz.train(sample("slack"))
    said = [
        step["text"]
        for step in recordings.record_episode(training, recordings.telling_episode(training)).steps
    ]
    opening = " ".join(said[:16])
    changes = re.findall(r"Q = (\S+) .*? = (\S+)\.(?: |$)", opening)
    assert len(changes) == 4 and all(old != new for old, new in changes)
    assert "Explore" in opening and "Exploit" in opening
    on_epsilon = [text for text in said if "slack ε =" in text or "Equation 11" in text]
    assert on_epsilon and all("of a bin" in text for text in on_epsilon)


def test_large_sizes_are_never_written_with_an_exponent():
    instance = Instance([size * 1_234_567 for size in EXAMPLE.sizes], 20 * 1_234_567)
    training = rbfviz.train([instance], episodes=5)
    search = recordings.record_search(instance, 0, 0.5, draw="subset")
    assert "up to 2,469,134." in search.steps[0]["text"]
    for recording in (search, recordings.record_episode(training, 2)):
        assert not re.search(r"\de\+\d", recording.json)
