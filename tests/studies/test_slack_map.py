"""The map, against the figures of the prototype that first drew it."""

import threading
import time

import numpy as np
import pytest

from rbfviz import Instance, pack
from rbfviz.algorithms import PackOptions
from rbfviz.runtime.executor import Stopped, stoppable
from rbfviz.sources.generate import generate
from rbfviz.sources.samples import sample
from rbfviz.studies import map_words
from rbfviz.studies.slack_map import (
    CELLS,
    Cell,
    SlackMap,
    instances_of,
    is_beyond_noise,
    map_so_far,
    no_bins_yet,
)
from rbfviz.studies.waste import half_way, sizes_left, waste_so_far
from rbfviz.studies.whereabouts import is_uneven, whereabouts

SMALLEST, LARGEST = np.array(CELLS).T
# Percent saved where the smallest size is 0.10 to 0.24, for mean sizes from 0.24 to 0.42.
PROTOTYPE_RIDGE = [-0.65, 0.31, 0.14, -0.24, -0.11, 2.57, 3.27, 1.78, 0.61, 0.18]


@pytest.fixture(scope="module")
def stages():
    return list(map_so_far("rbf", "mbs-prime", PackOptions(omega=0.78)))


def made_up(saving_cell):
    against = no_bins_yet() + 20
    bins = against.copy()
    bins[CELLS.index(saving_cell)] = 19
    return SlackMap("A", "B", bins, against, PackOptions())


@pytest.mark.slow
def test_the_ridge_is_the_prototype_s(stages):
    found, means = stages[-1], (SMALLEST + LARGEST) // 2
    band = (SMALLEST >= 10) & (SMALLEST <= 24)
    ridge = [found.percent_saved[band & (means // 2 == mean // 2)].mean() for mean in range(24, 44, 2)]
    assert ridge == pytest.approx(PROTOTYPE_RIDGE, abs=0.6)  # twice the deviation between two draws
    assert len(found.cells) == 949
    assert (np.abs(found.percent_saved) < 0.5).sum() == pytest.approx(726, abs=30)
    assert not found.saved[SMALLEST > 100 / 3].any()


@pytest.mark.slow
def test_it_fills_in_with_what_pack_gives(stages):
    whole, row = stages[-1], CELLS.index(Cell(18, 54))
    assert whole.bins[row].tolist() == [
        pack(each, "rbf", omega=0.78).bin_count for each in instances_of(CELLS[row], 0)
    ]
    assert 0 < len(stages[0].cells) < len(CELLS) / 3
    assert all(cell in whole.cells for cell in stages[0].cells[:20])


@pytest.mark.parametrize(
    ("algorithm", "expected"), [("mbs-prime", (73, 1844, 365, 23.6)), ("rbf", (178, 813, 313, 22.7))]
)
def test_the_waste_is_the_prototype_s(algorithm, expected):
    rows = []
    for instance in generate("uniform", 200, 0, Cell(18, 54).shape):
        packing = pack(instance, algorithm, omega=0.78)
        waste, half = waste_so_far(packing), half_way([packing])
        rows.append(
            [waste[half], waste[-1] - waste[half], sizes_left(packing, half).mean(), packing.bin_count]
        )
    noise = np.std(rows, axis=0) * np.sqrt(2 / len(rows))  # of the difference between two such means
    assert (np.abs(np.mean(rows, axis=0) - expected) < 2.5 * noise).all()


def test_luck_is_seldom_coloured():
    coin_flips = np.random.default_rng(0).choice([-1, 0, 0, 1], (5_000, 16))
    assert 0.005 < is_beyond_noise(coin_flips).mean() < 0.05


@pytest.mark.slow
def test_a_slow_function_shows_early_stops_and_goes_on_where_it_was():
    packed, tables, stop = [], {}, threading.Event()

    def one_each(sizes, capacity):
        packed.append(sizes)
        time.sleep(0.01)
        return [[size] for size in sizes]

    def start():
        return map_so_far(
            one_each, "ffd", PackOptions(), None, lambda each: tables.setdefault(each.name, no_bins_yet())
        )

    with stoppable(stop):
        first = next(work := start())
        stop.set()
        with pytest.raises(Stopped):
            next(work)
    assert 0 < len(first.cells) < 20 and {cell["bins"] for cell in first.cells} == {16 * 60}
    del packed[1:]
    assert len(next(start()).cells) > len(first.cells) and packed.count(packed[0]) == 1


def test_a_dataset_is_placed_by_shares_whatever_its_unit():
    dataset = [
        Instance(np.linspace(0.2, 0.5, 31).round(2), 1),
        Instance(range(20_000, 50_001, 1_000), 100_000),
    ]
    places = whereabouts(dataset)
    assert (places.dots, places.busiest_cell, map_words.caution(places)) == ({(20, 50): 2}, Cell(20, 50), "")
    said = map_words.expectation(made_up(Cell(20, 50)), places)
    assert said == "All lie where A is better, so expect about 5% fewer bins."
    assert "expect little difference" in map_words.expectation(made_up(Cell(20, 60)), places)


@pytest.mark.parametrize("sizes", [[1], [100], [70] * 40, [33] * 40, [1, 100], [1, 2, 3]])
def test_odd_instances_get_a_cell_and_a_caution(sizes):
    places = whereabouts([Instance(sizes, 100)])
    assert places.busiest_cell in CELLS and "only a guide" in map_words.caution(places)


def test_even_draws_pass_for_even_and_bunched_ones_do_not():
    assert sum(map(is_uneven, [*sample("slack"), *sample("bin1")])) <= 5
    assert all(map(is_uneven, generate("weibull", 3)))
