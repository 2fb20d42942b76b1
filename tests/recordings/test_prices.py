import json

import numpy as np
import pytest
from hypothesis import given

from rbfviz import Instance, pack
from rbfviz.recordings import record_prices, record_race
from tests.strategies import instances


def sizes_in(drawn_bin):
    return [item["size"] for item in drawn_bin["items"]]


@given(instances(most_items=20))
def test_each_frame_has_priced_s_bin_beside_mbs_prime_s_from_the_same_items(instance):
    recording, packing = record_prices(instance), pack(instance, "priced")
    steps = json.loads(recording.json)["steps"]
    assert [sizes_in(step["bins"][0]) for step in steps] == packing.bins
    for number, step in enumerate(steps):
        ours, theirs = step["bins"]
        left = Instance([size for later in packing.bins[number:] for size in later], instance.capacity)
        assert sizes_in(theirs) == pack(left, "mbs-prime").bins[0]
        assert (number in recording.frames_of("differ")) == (sizes_in(ours) != sizes_in(theirs))
        assert ours["room"]["size"] == instance.capacity - sum(sizes_in(ours))
        assert all(mark in step["curve"] for mark in ours["marks"] + theirs["marks"])
        if not packing.coarsened:
            our_price, their_price = (sum(map(np.prod, each["marks"])) for each in (ours, theirs))
            assert our_price >= their_price - 1e-5 * instance.capacity  # the curve is rounded


@pytest.mark.parametrize("high", [3_000, 700_000])
def test_a_long_list_is_cut_and_says_that_it_was_coarsened(high):
    instance = Instance(np.random.default_rng(0).integers(1, high, 5_000), 10**6)
    recording = record_prices(instance)
    assert "coarsened" in recording.note and ("Cut after 150 bins" in recording.note) == (high > 3_000)
    assert len(recording.json) < 500_000
    assert "b coarsened" in record_race({"a": pack(instance), "b": pack(instance, "priced")}).note
