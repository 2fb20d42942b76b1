"""Metres or millimetres: multiplying every number changes nothing that is learned or packed."""

import random
from fractions import Fraction

import numpy as np
import pytest

from rbfviz import ALGORITHMS, Instance, load, pack, train
from rbfviz.policy import pretrained_policy, train_policy

FACTORS = [10, 1_000, 7, Fraction(1, 10), Fraction(1, 1_000), Fraction(1, 3), Fraction(254, 100)]


def dataset_and_its_multiple(seed):
    """Round capacities and narrow ranges, as there a share of a size is often a whole number."""
    chance = random.Random(seed)
    capacity, factor = chance.choice([12, 20, 100, 150, 1_000]), FACTORS[seed % len(FACTORS)]
    low = chance.randint(capacity // 10, capacity // 3)
    high = low + chance.randint(1, capacity // chance.choice([2, 4, 8]))
    lists = [[chance.randint(low, high) for _ in range(chance.randint(5, 40))] for _ in range(4)]
    return [[Instance([size * by for size in sizes], capacity * by) for sizes in lists] for by in (1, factor)]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_packings_are_the_same(algorithm):
    for seed in range(28):
        options = {"omega": [0.14, 0.55, 0.8][seed % 3], "draw": ["bin", "subset"][seed % 2]}
        options |= {"seed": seed, "passes": 2, "policy": pretrained_policy()}
        for instance, multiple in zip(*dataset_and_its_multiple(seed), strict=True):
            assert pack(instance, algorithm, **options).items == pack(multiple, algorithm, **options).items


@pytest.mark.parametrize("seed", range(7))
def test_what_is_learned_is_the_same(seed):
    datasets, draw = dataset_and_its_multiple(seed), ["bin", "subset"][seed % 2]
    first, second = (train(each, seed, episodes=60, mean_rate=0.05, draw=draw) for each in datasets)
    assert (first.omega, first.history) == (second.omega, second.history)
    assert np.array_equal(first.q_table, second.q_table)
    assert np.array_equal(first.scores.bins, second.scores.bins)
    first, second = (train_policy(each, seed, episodes=40) for each in datasets)
    assert first.policy == second.policy


def test_sch_wae_times_ten(benchmarks):
    dataset = load(benchmarks / "SCH_WAE1.BPP")
    times_ten = [Instance(each.int_sizes * 10, each.int_capacity * 10) for each in dataset]
    assert train(dataset, seed=1).omega == train(times_ten, seed=1).omega == 0.85
