"""`priced` and `average-weight`, each bin against every subset of the items left."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given

from rbfviz import Instance, pack
from rbfviz.prices import pack_by_prices
from rbfviz.prices.network import SHAPE
from tests.strategies import instances

BOTH = pytest.mark.parametrize("algorithm", ["priced", "average-weight"])
SHORT = instances(most_items=11, capacities=(1, 7, 20, 64, 129, 1000))


def bins_and_items_left(packing):
    for number, held in enumerate(packing.bins):
        yield held, sorted((size for later in packing.bins[number:] for size in later), reverse=True)


def subsets_with_largest(left, capacity):
    every = ([left[0], *rest] for count in range(len(left)) for rest in combinations(left[1:], count))
    return [subset for subset in every if sum(subset) <= capacity]


def topped_up(subset, left, capacity):
    held = list(subset)
    for size in (Counter(left) - Counter(subset)).elements():
        if sum(held) + size <= capacity:
            held.append(size)
    return sorted(held, reverse=True)


@given(SHORT)
def test_a_priced_bin_has_the_subset_of_greatest_price(instance):
    log = np.full((len(instance) ** 2, 3), -1)
    packing = pack_by_prices(instance, log=log)
    price = {(number, size): each for number, size, each in log.tolist()}
    assert not packing.coarsened
    for number, (held, left) in enumerate(bins_and_items_left(packing)):
        subsets = subsets_with_largest(left, instance.capacity)
        totals = [sum(price[number, size] for size in subset[1:]) for subset in subsets]
        assert totals[subsets.index(held)] == max(totals)


@given(SHORT)
def test_with_no_weights_each_bin_is_as_full_as_it_can_be(instance):
    for held, left in bins_and_items_left(pack_by_prices(instance, np.zeros(SHAPE))):
        assert sum(held) == max(map(sum, subsets_with_largest(left, instance.capacity)))


@given(SHORT)
def test_an_average_weight_bin_is_a_fullest_heavy_subset_topped_up(instance):
    for held, left in bins_and_items_left(pack(instance, "average-weight")):
        subsets = subsets_with_largest(left, instance.capacity)
        heavy = [each for each in subsets if sum(each) * len(left) >= sum(left) * len(each)]
        fullest = max(map(sum, heavy))
        assert held in [topped_up(each, left, instance.capacity) for each in heavy if sum(each) == fullest]


@BOTH
@given(instance=instances(capacities=(150_001, 10**12)))
def test_a_coarsened_bin_has_the_largest_item_and_no_room_for_another(algorithm, instance):
    for held, left in bins_and_items_left(pack(instance, algorithm)):
        assert held[0] == left[0] and topped_up(held, left, instance.capacity) == held


@BOTH
def test_only_sizes_with_no_large_common_divisor_are_coarsened(algorithm):
    sizes = np.random.default_rng(0).integers(20, 51, 60)
    small, large = (pack(Instance(sizes * unit, 100 * unit), algorithm) for unit in (1, 2**30))
    assert not large.coarsened and large.items == small.items
    assert pack(Instance(sizes * 2**30 - 1, 100 * 2**30), algorithm).coarsened


@BOTH
def test_rounding_does_not_hide_a_fit_that_is_exact(algorithm):
    packing = pack(Instance([400_000_001, 350_000_001, 249_999_998] * 5, 10**9), algorithm)
    assert packing.coarsened and packing.bin_count == 5


@BOTH
@pytest.mark.parametrize(
    ("low", "high", "capacity", "most_waste"),
    [
        (1, 700, 1000, 0.002),
        (10**8, 7 * 10**8, 10**9, 0.005),
        (2000, 3500, 10**4, 0.02),
        (1, 3000, 10**6, 0.04),
    ],
)
def test_a_long_list_says_that_it_was_coarsened_and_wastes_little(algorithm, low, high, capacity, most_waste):
    packing = pack(Instance(np.random.default_rng(0).integers(low, high, 20_000), capacity), algorithm)
    assert packing.coarsened and packing.bin_count <= packing.lower_bound * (1 + most_waste)
