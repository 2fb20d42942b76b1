"""A function of one's own, called from Python."""

import runpy
from itertools import product

import numpy as np
import pytest

import rbfviz
from rbfviz import AlgorithmError, InputError, Instance, pack
from rbfviz.algorithms import PackOptions
from rbfviz.sources.generate import generate
from rbfviz.studies.funsearch import percent_over_bound
from tests.shared import ROOT

EXAMPLE = Instance([12, 11, 10, 6, 6, 5, 4, 4], 20, "example")
first_fit = runpy.run_path(ROOT / "examples/first_fit.py")["pack"]
sum_of_squares = runpy.run_path(ROOT / "examples/sum_of_squares.py")["pack"]


def tightest(item, bins):
    return item - bins


def best_fit(sizes, capacity):
    rooms, bin_of = np.full(len(sizes), capacity), []
    for size in sizes:
        bin_of.append(np.where(rooms >= size, rooms, capacity + 1).argmin())
        rooms[bin_of[-1]] -= size
    return bin_of


@pytest.mark.slow
@pytest.mark.parametrize(("number", "percent"), [(1, 13.66), (2, 10.14), (3, 7.11), (4, 3.93)])
def test_best_fit_in_both_forms_and_sum_of_squares_on_falkenauers_sets(benchmarks, number, percent):
    dataset = rbfviz.load(benchmarks / f"binpack{number}.txt")
    for instance, function in product(dataset, (tightest, best_fit)):
        assert pack(instance, function).items == pack(instance, "bf").items
    assert round(percent_over_bound(dataset, sum_of_squares, PackOptions()), 2) == percent


@pytest.mark.slow
def test_sum_of_squares_wins_on_large_weibull_instances_and_loses_on_small_ones():
    large, small = generate("weibull", 5), generate("weibull", 100, items=100)
    sizes = np.concatenate([each.int_sizes for each in large])
    assert (len(sizes), round(sizes.mean()), round(sizes.std())) == (25_000, 40, 15)
    over = [
        percent_over_bound(*each, PackOptions()) for each in product((large, small), (sum_of_squares, "bf"))
    ]
    assert [round(each, 2) for each in over] == [0.62, 4.30, 13.33, 6.87]  # as in docs/own_algorithm.md


def test_every_bin_that_fits_is_offered_in_its_fixed_order():
    chance, offers = np.random.default_rng(0), []

    def at_random(item, bins):
        offers.append((bins.tolist(), scores := chance.random(len(bins))))
        bins[:] = 0  # it has only a copy
        return scores

    instance = generate("slack", 1)[0]
    packing, rooms, chosen = pack(instance, at_random), [100] * 40, []
    for size, (offered, scores) in zip(instance.sizes, offers, strict=True):
        fitting = [at for at, room in enumerate(rooms) if room >= size]
        assert offered == [rooms[at] for at in fitting]
        chosen.append(fitting[scores.argmax()])
        rooms[chosen[-1]] -= size
    assert packing.bin_of.tolist() == [list(dict.fromkeys(chosen)).index(each) for each in chosen]


@pytest.mark.parametrize(
    "returned",
    [
        [[12, 6], [], [11, 5, 4], [10, 6, 4]],
        [(0, 3), np.array([1, 5, 6]), iter([2, 4, 7])],
        np.array([7, 3, 1, 7, 1, 3, 3, 1.0]),
    ],
)
def test_the_three_kinds_of_result(returned):
    assert pack(EXAMPLE, lambda sizes, capacity: returned).bins == [[12, 6], [11, 5, 4], [10, 6, 4]]


def test_numbers_come_in_the_datas_units_and_fit_exactly():
    seen = []

    def together(sizes, capacity):
        seen.append((sizes, capacity))
        return [sizes]

    assert pack(Instance([0.5, 2, "1/3"], 3), together).bin_count == 1
    assert repr(seen) == repr([([0.5, 2, 1 / 3], 3)])
    assert pack(Instance([0.1, 0.2], 0.3), tightest).bins == [[0.1, 0.2]]
    assert pack(EXAMPLE, first_fit).bins == pack(EXAMPLE, "ff").bins


@pytest.mark.parametrize(
    ("returned", "message"),
    [
        ([[12, 6], [11, 6, 4], [10, 5, 4]], "bin 2 is overfull: 11 + 6 + 4 = 21, and the capacity is 20"),
        ([[12, 6], [11, 5, 4], [10, 6]], "position 7, of size 4, is in no bin: the bins hold 7 of 8 items"),
        (
            [[12, 6], [11, 5, 4], [10, 6, 4], [5]],
            "position 5, of size 5, is packed more than once: see bins 2 and 4",
        ),
        ([[12, 6], [11, 5, 4], [10, 6, 4], [4]], "one of the 2 items of size 4 is packed more than once"),
        ([], "the bins hold 0 of 8 items"),
        ([[10**30]], "but no item has that size"),
        ([[12, 7], [11, 5, 4], [10, 6, 4]], "bin 1 holds 7, but no item has that size"),
        ([[3], [1, 5, 6], [2, 4, 7]], "position 0, of size 12, is in no bin"),
        ([[0, 3], [1, 5, 3], [2, 4, 7]], "position 3, of size 6, is packed more than once: see bins 1 and 2"),
        ([[1, 4], [2, 6, 7], [3, 5, 8]], "bin 3 holds 8, but positions run from 0 to 7"),
        ([0, 1, 2, 0, 2, 1, 1, -1], "position 7, of size 4, has the bin number -1"),
        ([18, 20, 20], "returned 3 numbers for 8 items"),
        ([[12, "6"]], "bin 1 holds '6', where a number belongs"),
        ([[float("nan")]], "bin 1 holds nan"),
        (None, "the function returned None"),
        (3, "the function returned 3"),
    ],
)
def test_a_wrong_result_is_named_with_its_numbers(returned, message):
    with pytest.raises(AlgorithmError) as caught:
        pack(EXAMPLE, lambda sizes, capacity: returned)
    assert caught.value.headline.startswith("lambda, on example: ") and message in caught.value.headline


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda item, bins: bins[1:], r"size 12, .* shape \(7,\).* shape \(8,\)"),
        (lambda item, bins: 1.5, "returned 1.5. It must return one number for each bin"),
        (lambda item, bins: [None] * len(bins), r"returned \[None"),
        (lambda sizes: [], r"takes \(sizes\), but must take"),
    ],
)
def test_a_function_of_the_wrong_form(function, message):
    with pytest.raises(AlgorithmError, match=message):
        pack(EXAMPLE, function)


def test_a_fault_is_shown_on_few_items():
    def generous(sizes, capacity):
        return first_fit(sizes, capacity + 1)

    with pytest.raises(AlgorithmError, match="still fails has 2 items") as caught:
        pack(Instance([*[20] * 30, 9, *[20] * 30, 12], 20), generous)
    assert caught.value.smallest.sizes == (9, 12)


def test_an_exception_shows_the_authors_lines_alone():
    def inner(sizes):
        return np.reshape(sizes, (3, 3))

    with pytest.raises(AlgorithmError, match="ValueError: cannot reshape") as caught:
        pack(EXAMPLE, lambda sizes, capacity: inner(sizes))
    _, deepest = caught.value.code.splitlines()
    assert (
        deepest
        == f"  test_functions.py, line {inner.__code__.co_firstlineno + 1}: return np.reshape(sizes, (3, 3))"
    )


def test_compare_keeps_functions_of_one_name_apart_and_registers_none():
    def ffd(sizes, capacity):
        return range(len(sizes))

    before = dict(rbfviz.ALGORITHMS)
    algorithms = [ffd, "ffd", lambda item, bins: -bins, lambda item, bins: bins, "ffd"]
    table = rbfviz.compare([EXAMPLE], algorithms).set_index("Algorithm")
    assert table["Bins"].to_dict() == {"ffd()": 8, "FFD": 4, "lambda": 4, "lambda (2)": 8}
    assert table.loc["FFD", "CR"] == 4 / 3 and before == rbfviz.ALGORITHMS
    with pytest.raises(InputError, match="takes instances first"):
        rbfviz.compare([12, 11], ["ffd"])


def test_a_counterexample_for_a_function():
    lost, won = rbfviz.find_counterexample(first_fit, tightest).packings
    assert lost.bin_count == pack(lost.instance, "ff").bin_count > won.bin_count
