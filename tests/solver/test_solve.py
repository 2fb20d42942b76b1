import threading
from functools import partial

import numpy as np
import pytest
from hypothesis import given

from rbfviz import Instance, pack, solver
from rbfviz.runtime.executor import run_batch, stoppable
from rbfviz.solver import solve
from tests.shared import with_optima
from tests.solver.cases import LP_GAPS, optimum, tight
from tests.strategies import instances

AMPLE = 120  # seconds, so that a busy machine fails no test


def assert_proven(instance, bins):
    packing = solve(instance, AMPLE)
    assert (packing.algorithm, packing.bin_count, packing.proven_bound) == ("optimal", bins, bins)
    assert packing.proof.startswith(f"No fewer than {bins:,} bin")
    return packing


@given(instances(most_items=10))
def test_matches_brute_force(instance):
    assert_proven(instance, optimum(instance.int_sizes, instance.int_capacity))


def test_matches_brute_force_with_little_room_to_spare():
    for sizes, capacity in map(tight, range(200)):
        assert_proven(Instance(sizes, capacity), optimum(sizes, capacity))


@pytest.mark.parametrize(
    ("file", "every"),
    [
        ("bin1data.zip", 9),
        ("bin2data.zip", 7),
        ("bin3data.zip", 4),
        ("SCH_WAE2.BPP", 5),
        ("WAE_GAU1.BPP", 1),
        ("hard28", 16),
        ("binpack2.txt", 2),
        ("binpack5.txt", 4),
    ],
)
@pytest.mark.slow
def test_matches_the_published_optima(file, every):
    dataset, optima = with_optima(file)
    for position in range(1, len(dataset), every):
        assert_proven(dataset[position], optima[position])


@pytest.mark.parametrize(
    ("sizes", "capacity", "bins", "reason"),
    [
        ([7], 10, 1, "the sizes add up to 7, enough to fill 0.7 bins of 10"),
        ([10, 10, 1], 10, 3, "enough to fill 2.1 bins"),
        ([0.1, 0.2], 0.3, 1, "the sizes add up to 0.3, enough to fill 1 bin of 0.3"),
        ([1.1] * 3, 2, 3, "no two of the 3 items of size 1.1 or more fit in one bin"),
        ([34] * 70_000, 100, 35_000, "a bin holds at most 2 of the 70,000 items of size 34 or more"),
        ([1] * 70_000 + [10**15 - 5], 10**15, 2, "enough to fill 1.00000000006 bins"),
        ([8, 8, 3, 3, 3, 3], 10, 4, "which makes 2, and the smaller items that cannot fit beside those need another 2"),
        (range(2, 122, 2), 183, 21, "every size is a multiple of 2, so a bin can hold only 182"),
        ([9] * 30_000 + [7] * 40_000 + [4] * 10_000, 20, 35_000, "at most 2 of the 70,000"),
        ([11] * 70_000 + [6] * 70_000, 23, 52_500, "(the pattern LP) would take at least 52,"),
        (*LP_GAPS[0], 6, "ruled out 5 bins in every one"),
        ([119, 100, 19, *LP_GAPS[0][0]], 119, 8, "safe to give 2 bins to items that go alone or with their best"),
        ([size * 10**10 + 1 for size in LP_GAPS[1][0]], 101 * 10**10 + 9, 6, "complete search"),
    ],
)  # fmt: skip
def test_edge_cases_and_their_proofs(sizes, capacity, bins, reason):
    assert reason in assert_proven(Instance(sizes, capacity), bins).proof


@pytest.fixture
def stubborn():
    """A hundred full bins of three items, which the solver takes far longer to find than any test runs."""
    first, second = np.random.default_rng(0).integers([38_000, 25_000], [45_000, 28_000], (100, 2)).T
    return Instance(np.concatenate([first, second, 100_000 - first - second]), 100_000)


def test_no_time_gives_best_fit_and_a_cheap_bound(stubborn):
    packing = solve(stubborn, 0)
    assert packing.bins == pack(stubborn, "bfd").bins
    assert packing.proven_bound == 100 and "add up to" in packing.proof


def test_a_stop_returns_what_there_is(stubborn):
    event = threading.Event()
    event.set()
    with stoppable(event):
        assert solve(stubborn, AMPLE).bins == pack(stubborn, "bfd").bins


@pytest.mark.parametrize("cause", ["stop", "time"])
def test_the_search_ends_at_the_first_poll_that_says_so(monkeypatch, stubborn, cause):
    polls = []
    monkeypatch.setattr(
        solver, "stop_requested", lambda: polls.append(1) or (cause == "stop" and len(polls) == 30)
    )
    monkeypatch.setattr(solver, "monotonic", lambda: len(polls) * (cause == "time"))
    packing = solve(stubborn, 29)  # the clock starts after the first poll
    assert len(polls) == 30
    assert packing.proven_bound == 100 < packing.bin_count < pack(stubborn, "bfd").bin_count


def test_threads_do_not_change_a_result():
    dataset = [Instance(*tight(seed, 60)) for seed in range(40) if tight(seed)[1] <= 100]
    dataset += [Instance(*case) for case in LP_GAPS]
    alone = [solve(instance, AMPLE, seed=3) for instance in dataset]
    together = run_batch(partial(solve, time_limit=AMPLE, seed=3), dataset, slow=True)
    assert [(each.bins, each.proof) for each in alone] == [(each.bins, each.proof) for each in together]


def test_a_slow_first_step_such_as_compiling_leaves_the_search_its_time(monkeypatch):
    late, first_step = [0.0], solver.cheap_bound

    def taking_an_hour(*arguments):
        late[0] = 3600.0
        return first_step(*arguments)

    solver.warm_up()
    monkeypatch.setattr(solver, "cheap_bound", taking_an_hour)
    monkeypatch.setattr(solver, "monotonic", lambda: late[0])
    assert solver.solve(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20), time_limit=2).bin_count == 3
