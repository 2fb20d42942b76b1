import math
import threading
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rbfviz import Instance, pack
from rbfviz.formulas import fit_rule, pack_by_score, pack_by_slack_formula, slack_rule
from rbfviz.formulas.presets import SCORE_PRESETS, SLACK_PRESETS
from rbfviz.runtime.executor import Stopped, stoppable
from tests import plain
from tests.shared import PAPER_FILES, with_optima
from tests.strategies import instances


@st.composite
def in_any_unit(draw):
    whole, places = draw(instances()), draw(st.sampled_from([0, 1, 2, 7, 18]))
    sizes = [Decimal(size).scaleb(-places) for size in whole.sizes]
    return Instance(sizes, Decimal(whole.capacity).scaleb(-places))


@given(in_any_unit())
def test_the_textbook_rules_as_formulas(instance):
    assert pack_by_slack_formula(instance, "0").items == pack(instance, "mbs-prime").items
    for name, score in {"bf": "item - room", "ff": "0", "wf": "room if room < capacity else 0"}.items():
        assert pack_by_score(instance, score).items == pack(instance, name).items


def test_the_same_on_the_real_instances():
    for instance in with_optima(*(file for files in PAPER_FILES.values() for file in files))[0]:
        assert (pack_by_slack_formula(instance, "0").bin_of == pack(instance, "mbs-prime").bin_of).all()
    for instance in with_optima(*(f"binpack{number}.txt" for number in range(1, 9)))[0]:
        assert (pack_by_score(instance, "item - room").bin_of == pack(instance, "bf").bin_of).all()


def test_best_fit_tells_apart_rooms_that_differ_in_the_fifteenth_digit():
    sizes = ["0.500000000000001", "0.500000000000002", "0.000000000000001", "0.499999999999999"]
    assert pack_by_score(Instance(sizes, 1), "item - room").items == [[0, 3], [1, 2]]


@given(instances(most_items=12), st.sampled_from([*slack_rule.SLACK_NAMES, "-1"]))
def test_each_name_in_a_slack(instance, name):
    packing, capacity = pack_by_slack_formula(instance, f"{name} / 2"), instance.capacity
    left = sorted(instance.sizes, reverse=True)
    for held, slack in zip(packing.bins, packing.int_slacks, strict=True):
        names = {"smallest": left[-1], "largest": left[0], "mean": sum(left) / len(left), "items": len(left)}
        spare = math.ceil(sum(left) / capacity) * capacity - sum(left)
        names |= {"total": sum(left), "spare": spare, "capacity": capacity, "-1": 0}
        assert slack == min(capacity, names[name] // 2)
        for size in held:
            left.remove(size)
    slacks = packing.int_slacks
    assert packing.bins == plain.slack_packing(instance.sizes, capacity, lambda number, _: slacks[number])


@given(instances(), st.sampled_from(["room", "(room - item) % 5", "abs(room - 2 * item) / capacity"]))
def test_the_first_highest_score_wins(instance, score):
    capacity, rooms, bin_of = instance.capacity, [], []
    for item in instance.sizes:
        offered = [(number, room) for number, room in enumerate([*rooms, capacity]) if room >= item]
        scores = [eval(score, {"item": item, "room": room, "capacity": capacity}) for _, room in offered]
        number, room = offered[scores.index(max(scores))]
        rooms[number : number + 1] = [room - item]
        bin_of.append(number)
    assert pack_by_score(instance, score).bin_of.tolist() == bin_of


SCORES = [*SCORE_PRESETS.values(), "room % item", "-abs(room / item - round(room / item))", "room // item"]
SLACKS = [each for each in SLACK_PRESETS.values() if "random" not in each] + [
    "total - (items - 1) * mean if items < 9 else 0",
    "total % smallest",
    "smallest if largest - smallest >= 0.4 * capacity else 0",
]


@pytest.mark.parametrize(
    "unit", [Fraction(1, 100), Fraction(1, 10**7), Fraction(1, 3), Fraction(254, 100), 1000]
)
def test_the_unit_makes_no_difference(unit):
    for seed in range(10):
        sizes = np.random.default_rng(seed).integers(20, 101, 120).tolist()
        whole, converted = Instance(sizes, 150), Instance([size * unit for size in sizes], 150 * unit)
        for packer, texts in ((pack_by_score, SCORES), (pack_by_slack_formula, SLACKS)):
            for text in texts:
                assert packer(converted, text).items == packer(whole, text).items, text


def test_formulas_count_in_the_users_units():
    instance = Instance([0.71, 0.29, 0.29], 1)
    assert pack_by_slack_formula(instance, "0.29").int_slacks.tolist() == [29, 29]
    assert pack_by_slack_formula(instance, "0.289").bins == [[0.71, 0.29], [0.29]]
    assert pack_by_score(Instance([0.3, 0.3], 1), "room == 1 and item == 0.3").bin_count == 2


def test_random_follows_the_seed_and_can_say_rbf():
    instance = Instance(np.random.default_rng(0).integers(20, 51, 2_000), 100)  # takes several calls
    for seed in (0, 1):
        ours = pack_by_slack_formula(instance, "0.8 * random() * smallest", seed, passes=2)
        assert ours.items == pack(instance, "rbf", omega=0.8, seed=seed, passes=2).items
    first, again, other = (pack_by_score(instance, "random()", seed).items for seed in (0, 0, 1))
    assert first == again != other


def test_the_work_limit_is_reported(monkeypatch):
    instance = Instance([6] * 2_500 + [4] * 2_500, 10)  # takes several calls
    whole = pack_by_score(instance, "item - room")
    assert whole.bin_count == 2_500 and not whole.work_limit_hit
    monkeypatch.setattr(fit_rule, "WORK_LIMIT", 100_000)
    cut = pack_by_score(instance, "item - room")
    assert cut.items != whole.items and cut.work_limit_hit

    hard = Instance(np.random.default_rng(0).integers(10**10, 10**11, 60), 10**12)
    assert pack_by_slack_formula(hard, "0").work_limit_hit


@pytest.mark.parametrize(
    ("module", "kernel", "packer", "formula"),
    [
        (fit_rule, "_place_items", pack_by_score, "room"),
        (slack_rule, "_fill_bins", pack_by_slack_formula, "capacity"),
    ],
)
def test_a_long_packing_can_be_stopped_part_way(monkeypatch, module, kernel, packer, formula):
    stop, original = threading.Event(), getattr(module, kernel)
    monkeypatch.setattr(module, kernel, lambda *arguments: stop.set() or original(*arguments))
    with stoppable(stop), pytest.raises(Stopped):
        packer(Instance([1] * 20_000, 10), formula)
