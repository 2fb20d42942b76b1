"""Why the policy chose each bin's slack, as columns and in words."""

from typing import NamedTuple

from rbfviz.policy.actions import ACTION_LABELS, GREEDY, PERCENTS
from rbfviz.policy.packing import Pass, best_pass
from rbfviz.policy.states import STATE_WORDS, outlook
from rbfviz.policy.table import Policy
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted


class Decision(NamedTuple):
    state: str
    action: str  # the policy's own; `why` says if a later pass varied it
    slack: str  # in the user's units
    why: str


def explain(instance: Instance, policy: Policy, seed: int = 0, passes: int = 1) -> list[Decision]:
    """One decision for each bin of the packing that `pack_by_policy` returns."""
    best = best_pass(instance, policy, seed, passes)[1]
    decisions = []
    for state, slack, items, total, largest, smallest in best.log.tolist():
        ahead, action = outlook(items, total, largest, instance.int_capacity), policy.actions[state]
        why = (
            f"With {counted(items, 'item')} left for at least {counted(ahead.bins, 'bin')} "
            f"({ahead.per_bin:.3g} a bin, where the largest size fits {counted(ahead.largest_that_fit, 'time')}) "
            f"and {instance.as_text(ahead.spare)} to spare, the policy takes {ACTION_LABELS[action]} of the "
            f"smallest size, {instance.as_text(smallest)}, {_evidence(policy, state)}{_varied(best, action)}."
        )
        decisions.append(Decision(STATE_WORDS[state], ACTION_LABELS[action], instance.as_text(slack), why))
    return decisions


def reason_columns(instance: Instance, policy: Policy, best: Pass, bins: slice) -> dict[str, list[str]]:
    """The numbers behind these bins' slacks: what the policy saw, what it chose, and what it expected."""
    rows = []
    for state, slack, items, total, largest, smallest in best.log[bins].tolist():
        ahead = outlook(items, total, largest, instance.int_capacity)
        rows.append(
            {
                "Items left": f"{items:,}",
                "Items a bin": f"{ahead.per_bin:.1f}",
                "Spare room": instance.as_text(ahead.spare),
                "Smallest": instance.as_text(smallest),
                "Share": ACTION_LABELS[policy.actions[state]],
                "Slack": instance.as_text(slack),
            }
        )
        if policy.has_evidence:
            rows[-1]["Expected saving"] = (
                f"{policy.savings[state]:.3f}" if policy.trials[state] else "untried"
            )
    return {title: [row[title] for row in rows] for title in (rows[0] if rows else ())}


def variation_in_words(best: Pass) -> str:
    """How the best pass departed from the table, if it did."""
    if best.variation == GREEDY:
        return ""
    shift, spare = best.variation
    return (
        f"Pass {best.number} was the best. It moved each share by {shift:+} points and added {spare}% of the "
        "spare room, keeping the slack from 0 to under the smallest size."
    )


def _evidence(policy: Policy, state: int) -> str:
    if not policy.has_evidence:
        return "as its table says"
    if policy.trials[state] == 0:
        return "its default, as training never tried this state"
    trials = f"{counted(policy.trials[state], 'trial')} of this state"
    if policy.actions[state] == 0:
        return f"as no larger slack looks better after {trials}"
    saving = f"{policy.savings[state]:.3f}" if policy.savings[state] >= 0.001 else "under 0.001"
    return f"which after {trials} it expects to save {saving} bins a packing against no slack"


def _varied(best: Pass, action: int) -> str:
    if best.variation == GREEDY:
        return ""
    percent, spare_percent = max(PERCENTS[action] + best.variation.shift, 0), best.variation.spare_percent
    spare = f" plus {spare_percent}% of the spare room" if spare_percent else ""
    return f"; pass {best.number}, the best, used {percent}%{spare} instead, kept under the smallest size"
