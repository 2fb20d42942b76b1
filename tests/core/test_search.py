from itertools import islice

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rbfviz import Instance, pack
from rbfviz.core import search
from rbfviz.core.rng import new_rng, uniform
from rbfviz.core.slack_packing import pack_with_slack
from rbfviz.core.stock import CHOSEN_KINDS, new_stock
from rbfviz.core.subset_sums import fill_table
from rbfviz.rbf.reinforced_mbs import pack_by_slack, slack_rng
from tests import plain
from tests.strategies import instances


def assert_equals_plain(instance, low, high, largest_first):
    packing = pack_by_slack(instance, "test", low, high, largest_first=largest_first)

    def slack_for(number, smallest):
        assert int(low * smallest) <= packing.int_slacks[number] <= high * smallest
        return packing.int_slacks[number]

    assert not packing.work_limit_hit
    assert packing.bins == plain.slack_packing(instance.sizes, instance.capacity, slack_for, largest_first)


@settings(max_examples=300)
@given(instances(14), st.sampled_from([(0, 0), (0, 0.3), (0, 1), (0.5, 0.5), (0, 3)]), st.booleans())
def test_search_equals_the_plain_version(instance, slack_range, largest_first):
    assert_equals_plain(instance, *slack_range, largest_first)


@pytest.mark.parametrize("largest_first", [True, False])
@pytest.mark.parametrize("high", [0, 0.1, 0.9, 2.5])
def test_table_and_repeated_bins_equal_the_plain_version(high, largest_first):
    random = np.random.default_rng(1)
    for _ in range(60):
        capacity = int(random.integers(30, 700))
        kinds = random.integers(capacity // 7, capacity // random.integers(2, 6), random.integers(2, 14))
        sizes = random.choice(kinds, 40) * (factor := int(random.integers(1, 4)))
        assert_equals_plain(Instance(sizes, capacity * factor + 1), 0, high, largest_first)


@settings(max_examples=300)
@given(instances(14), st.sampled_from([0, 0.3, 0.5, 1]))
def test_a_draw_for_each_subset_equals_the_plain_version(instance, omega):
    rng = slack_rng(instance, 0)
    with np.errstate(over="ignore"):  # the generator counts modulo 2^64
        expected = plain.packing_with_a_draw_for_each_subset(
            instance.sizes, instance.capacity, omega, lambda: uniform(rng)
        )
    assert pack(instance, "rbf", omega=omega, draw="subset").bins == expected


@given(instances(12), st.booleans())
def test_trace_is_the_start_of_the_lexicographic_order(instance, largest_first):
    trace = np.zeros((50, 3), np.int64)
    arguments = instance.int_sizes, instance.int_capacity, int(largest_first), 0.0, 0.4
    bin_of, *_ = pack_with_slack(*arguments, slack_rng(instance, 0), 0, trace)
    visited = [row for row in trace.tolist() if row[search.DEPTH] > 0]
    every_subset = plain.subsets(sorted(instance.sizes, reverse=True), instance.capacity)
    assert visited == [
        [len(s), s[-1], instance.capacity - sum(s)] for s in islice(every_subset, len(visited))
    ]
    assert visited
    untraced = pack_by_slack(instance, "test", 0, 0.4, largest_first=largest_first)
    assert bin_of.tolist() == untraced.bin_of.tolist()


@pytest.mark.parametrize("name", ["mbs", "mbs-prime", "rbf"])
def test_a_hostile_instance_ends_and_says_that_the_work_limit_was_hit(name):
    sizes = np.random.default_rng(0).integers(10**11, 2 * 10**11, 80)
    assert pack(Instance(sizes, 2 * 10**12), name, omega=1e-12).work_limit_hit


def test_a_pruned_walk_takes_the_subset_of_the_whole_walk():
    """Nearly equal sizes put the first subset that a draw can take deep into the tree."""
    random, compared = np.random.default_rng(2), 0
    for seed in range(150):
        stock = new_stock(random.integers(100, 160, 24), int(random.integers(500, 900)))
        most, no_trace, results = random.uniform(1, 40), np.empty((0, 3), np.int64), []
        if fill_table(stock, 1) < most:
            for prune in (False, True):
                rng = new_rng(seed)
                room, _ = search._walk_tree(stock, 0, 1, 10**9, no_trace, most, rng, prune)
                results.append((room, stock.chosen[: stock.state[CHOSEN_KINDS]].tolist(), rng.tolist()))
            assert results[0] == results[1]
            compared += 1
    assert compared > 100
