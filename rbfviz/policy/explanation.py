"""Why the policy chose each bin's slack, in words."""

from typing import NamedTuple

from rbfviz.instance import Instance
from rbfviz.policy.actions import ACTION_LABELS
from rbfviz.policy.packing import logged_packing
from rbfviz.policy.states import STATE_WORDS
from rbfviz.policy.table import Policy


class Decision(NamedTuple):
    state: str
    action: str
    slack: str  # in the user's units
    why: str


def explain(instance: Instance, policy: Policy, seed: int = 0, passes: int = 1) -> list[Decision]:
    """One decision for each bin of the packing that `pack_by_policy` returns."""
    decisions = []
    for state, action, slack in logged_packing(instance, policy, seed, passes)[1].tolist():
        why = f"With {STATE_WORDS[state]}, it takes {ACTION_LABELS[action]} of the smallest size left."
        decisions.append(Decision(STATE_WORDS[state], ACTION_LABELS[action], instance.as_text(slack), why))
    return decisions
