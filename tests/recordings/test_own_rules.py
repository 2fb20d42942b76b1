from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rbfviz import ALGORITHMS, Instance, pack
from rbfviz.algorithms import label_of
from rbfviz.recordings import record_fit, record_race, record_search
from rbfviz.recordings.search import MAX_SUBSETS, record_search_of
from rbfviz.sources.generate import generate
from rbfviz.sources.surprises import EXAMPLE
from tests.strategies import instances


def drawn_best(recording):
    """The sizes on the way to the node that the last step marks as the best."""
    nodes, node, sizes = recording.data["nodes"], recording.steps[-1]["best"], []
    while node >= 0:
        sizes.insert(0, nodes[node]["size"])
        node = nodes[node]["parent"]
    return sizes


def test_every_algorithm_can_race():
    packings = [pack(EXAMPLE, name, omega=0.5) for name in ALGORITHMS]
    for pair in pairwise(packings):
        race = record_race({label_of(packing): packing for packing in pair})
        for lane, packing in zip(race.data["lanes"], pair, strict=True):
            assert [[item["size"] for item in items] for items in lane["bins"]] == packing.bins
            assert [room["size"] for room in lane["rooms"]] == [20 - sum(held) for held in packing.bins]
        winner = label_of(min(pair, key=lambda packing: packing.bin_count))
        is_tie = pair[0].bin_count == pair[1].bin_count
        assert ("It is a tie." if is_tie else f"{winner} wins.") in race.steps[-1]["text"]


@pytest.mark.parametrize(("sizes", "room"), [([0.7, 0.1], "0.2"), ([Fraction(1, 2), Fraction(1, 6)], "1/3")])
def test_rooms_are_written_exactly(sizes, room):
    packing = pack(Instance(sizes, 1), "ffd")
    assert record_fit(packing).data["rooms"][-1]["text"] == room
    assert record_search(packing.instance).data["room"]["text"] == room
    assert record_race({"a": packing, "b": packing}).data["lanes"][0]["result"] == f"1 bin, waste {room}"


def test_a_race_names_who_hit_the_work_limit():
    hard = Instance(np.random.default_rng(0).integers(10**10, 10**11, 60), 10**12)
    race = record_race({"Mine": pack(hard, "my-slack", slack="0"), "FFD": pack(hard, "ffd")})
    assert race.note.startswith("Mine hit the work limit")


def test_a_draw_for_each_subset():
    texts = set()
    for instance in generate("slack", 4):
        packing = pack(instance, "rbf", omega=0.6, seed=3, draw="subset")
        for number, held in enumerate(packing.bins):
            recording = record_search(instance, number, 0.6, 3, draw="subset")
            assert [item["size"] for item in recording.data["chosen"]] == held
            if not recording.note and "table" not in recording.steps[-2]["text"]:
                assert drawn_best(recording) == held
            texts |= {step["text"] for step in recording.steps}
    assert any("falls short" in text for text in texts) and any("its own draw" in text for text in texts)
    assert not any("the slack" in text for text in texts)


@settings(max_examples=40)
@given(instances(most_items=12), st.sampled_from(["my-slack", "pretrained"]))
def test_the_search_of_a_formula_or_a_table(instance, name):
    packing = pack(instance, name, slack="random() * smallest", passes=3)
    for number, held in enumerate(packing.bins):
        recording = record_search_of(packing, number, "mine")
        assert recording.data["slack"] == packing.int_slacks[number]
        assert [item["size"] for item in recording.data["chosen"]] == held
        if recording.note:
            assert len(recording.data["nodes"]) == MAX_SUBSETS and sum(drawn_best(recording)) <= sum(held)
        else:
            assert drawn_best(recording) == held


@pytest.mark.parametrize("score", ["item - room", "0", "random()"])
def test_the_scores_shown_are_those_that_chose(score):
    packing = pack(generate("slack", 1)[0], "my-fit", score=score, seed=2)
    scored = [step for step in record_fit(packing, score, 2).steps if "scores" in step]
    assert [step["scores"][0][0] for step in scored] == packing.bin_of.tolist()
