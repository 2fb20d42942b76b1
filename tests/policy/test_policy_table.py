import json
import pickle

import pytest

from rbfviz import InputError, Instance
from rbfviz.policy import Policy, train_policy
from rbfviz.policy.states import STATES


def test_a_policy_survives_json_and_pickle():
    policy = train_policy([Instance(range(20, 70), 150)], episodes=100).policy
    for copy in (
        Policy.from_json(json.loads(json.dumps(policy.to_json()))),
        pickle.loads(pickle.dumps(policy)),
    ):
        assert copy == policy and copy.digest == policy.digest
    assert policy.digest != Policy.constant().digest != Policy.constant(1).digest


@pytest.mark.parametrize("saved", [None, [], "policy", {}, Policy.constant().to_json() | {"version": 2}])
def test_something_else_is_refused(saved):
    with pytest.raises(InputError, match="train it again"):
        Policy.from_json(saved)


@pytest.mark.parametrize("field", ["actions", "trials", "savings"])
@pytest.mark.parametrize(
    "value", [-1, 10**400, float("nan"), True, "1", None, [0]], ids=lambda value: str(value)[:6]
)
def test_a_damaged_entry_is_named(field, value):
    saved = Policy.constant().to_json()
    saved[field][4] = value
    with pytest.raises(InputError, match=f"entry 5 of the policy's {field}"):
        Policy.from_json(saved)


@pytest.mark.parametrize(
    "actions", [None, 3, [0] * (STATES - 1), "0" * STATES, [11] * STATES, [1.0] * STATES]
)
def test_damaged_actions_are_refused(actions):
    with pytest.raises(InputError, match="actions"):
        Policy.from_json(Policy.constant().to_json() | {"actions": actions})
