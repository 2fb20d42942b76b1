from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given

from rbfviz import Instance, pack
from rbfviz.core import grouping
from rbfviz.core.sorting import decreasing_order
from tests import plain
from tests.strategies import instances

RULES = {"nf": "nf", "ff": "ff", "bf": "bf", "wf": "wf"}
DECREASING = {"nfd": "nf", "ffd": "ff", "bfd": "bf", "wfd": "wf", "awfd": "awf", "awfd-paper": "awf-paper"}


def expected(instance, name):
    sizes = sorted(instance.sizes, reverse=True) if name in DECREASING else instance.sizes
    return plain.fit(sizes, instance.capacity, (RULES | DECREASING)[name])


@pytest.mark.parametrize("name", RULES | DECREASING)
@given(instances())
def test_fit_equals_the_plain_version(name, instance):
    assert pack(instance, name).bins == expected(instance, name)


@pytest.mark.parametrize("name", RULES | DECREASING)
def test_fit_equals_the_plain_version_with_many_bins_and_ties(name):
    random = np.random.default_rng(0)
    for capacity in [10, 30, 100, 1000] * 5:
        instance = Instance(random.integers(1, random.integers(3, capacity + 1), 200), capacity)
        assert pack(instance, name).bins == expected(instance, name)


@pytest.mark.parametrize("name", ["ff", "ffd"])
def test_first_fit_with_enough_bins_for_its_tree(name):
    random = np.random.default_rng(0)
    for capacity in (10, 1000):
        instance = Instance(random.integers(1, capacity + 1, 800), capacity)
        assert pack(instance, name).bins == expected(instance, name)


@pytest.mark.parametrize("by_marshal", [True, False])
@pytest.mark.parametrize("name", ["nf", "nfd", "mbs-prime"])
def test_many_bins_are_listed_whole(name, by_marshal, monkeypatch):
    if not by_marshal:  # as in a Python whose format has changed
        monkeypatch.setattr(grouping, "marshal", SimpleNamespace(loads=lambda _: [[]]))
    monkeypatch.setattr(grouping, "_MARSHAL_WORKS", grouping._marshal_reads_records())
    assert by_marshal == grouping._MARSHAL_WORKS
    packing = pack(Instance(np.random.default_rng(0).integers(1, 700, 70_000), 1000), name)
    expected_items = [[] for _ in range(packing.bin_count)]
    for item in packing.arrival_order().tolist():
        expected_items[packing.bin_of[item]].append(item)
    assert packing.items == expected_items


@pytest.mark.parametrize("largest", [2, 255, 257, 5000, 10**15])
@pytest.mark.parametrize("count", [1, 100, 3000])
def test_sort_is_decreasing_and_stable(count, largest):
    sizes = Instance(np.random.default_rng(0).integers(1, largest, count), largest).int_sizes
    assert decreasing_order(sizes).tolist() == np.argsort(-sizes, kind="stable").tolist()
