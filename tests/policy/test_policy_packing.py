from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rbfviz
from rbfviz import InputError, Instance
from rbfviz.policy import ACTION_LABELS, Policy, explain, pack_by_policy
from rbfviz.policy.actions import ACTIONS, variations
from rbfviz.policy.states import STATE_WORDS, STATES, outlook, state_of
from tests.policy import plain_policy
from tests.strategies import instances

EXAMPLE = Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)


def random_policy(seed):
    actions = np.random.default_rng(seed).integers(ACTIONS, size=STATES)
    return Policy(tuple(actions.tolist()), (1,) * STATES, (0.5,) * STATES)


policies = st.integers(0, 1000).map(random_policy)


@given(instances(most_items=16), policies, st.sampled_from([1, 2, 10, 14]))
def test_packing_and_explanation_match_the_plain_version(instance, policy, passes):
    tried = [
        plain_policy.packing(instance.sizes, instance.capacity, policy.actions, *variation)
        for variation in islice(variations(3), passes)
    ]
    bins, states, slacks = map(list, zip(*min(tried, key=len), strict=True))
    packing = pack_by_policy(instance, policy, 3, passes)
    assert (packing.algorithm, packing.bins, packing.int_slacks.tolist()) == ("policy", bins, slacks)
    assert [decision[:3] for decision in explain(instance, policy, 3, passes)] == [
        (STATE_WORDS[state], ACTION_LABELS[policy.actions[state]], str(slack))
        for state, slack in zip(states, slacks, strict=True)
    ]


@given(instances())
def test_the_untrained_table_is_mbs_prime(instance):
    assert pack_by_policy(instance, Policy.constant()).bins == rbfviz.pack(instance, "mbs-prime").bins


def test_a_measure_on_an_edge_is_in_the_band_above():
    # Every bin needs a sixth item, which calls for another slack than when only most of them do.
    ahead = outlook(items=12, total=1988, largest=200, capacity=1000)
    assert STATE_WORDS[state_of(ahead, 150)] == "items per bin ≥ 3.5, spare room medium, extra items 1–1.5"


def test_only_passes_after_the_tenth_depend_on_the_seed():
    first, second = (list(islice(variations(seed), 30)) for seed in (0, 1))
    assert first[:10] == second[:10] and first[10:] != second[10:]
    assert len(set(first[:10])) == 10


def test_an_explanation_gives_the_numbers_in_the_users_units():
    tenths = Instance([size / 10 for size in EXAMPLE.sizes], 2)
    first = explain(tenths, Policy((6,) * STATES, (40,) * STATES, (0.25,) * STATES))[0]
    assert (first.action, first.slack) == ("50%", "0.2")
    for words in ("8 items", "at least 3 bins", "0.2 to spare", "size, 0.4", "40 trials", "0.250 bins"):
        assert words in first.why


def test_an_explanation_admits_an_untried_state_and_a_varied_pass():
    one_trial = Policy((0,) * 72, (1,) + (0,) * 71, (0.0,) * 72)
    assert "never tried" in explain(Instance([2] * 30, 20), one_trial)[0].why
    greedy, varied = (explain(EXAMPLE, Policy.constant(), passes=passes) for passes in (1, 10))
    assert (len(greedy), len(varied)) == (4, 3)
    assert all("as its table says" in each.why and "; pass" not in each.why for each in greedy)
    assert "pass 9, the best, used 0% plus 100% of the spare room" in varied[0].why


@pytest.mark.parametrize(
    ("arguments", "named"),
    [({"policy": {}}, "Policy"), ({"passes": 0}, "passes"), ({"seed": -1}, "seed")],
)
def test_bad_arguments_are_refused(arguments, named):
    with pytest.raises(InputError, match=named):
        pack_by_policy(EXAMPLE, **{"policy": Policy.constant()} | arguments)
