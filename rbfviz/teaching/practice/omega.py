"""From an episode's reward to ε and ω (equation 11), with the default parameters."""

from random import Random

from rbfviz.figures.palette import BLUE
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.teaching.practice.calculation import Line, calculation
from rbfviz.teaching.practice.easy_numbers import one_of
from rbfviz.teaching.practice.exercise import Exercise, Question, Table, written

_AGENT = TrainingParameters()
_EASY_R = (2, 2.5, 4, 5, 8, 10, 12.5, 20, 25)  # 1 / r is short


def epsilon_and_omega(chance: Random) -> Exercise:
    # Drawn backwards, from an r that is easy to divide by.
    aim = (one_of(_EASY_R, chance) - _AGENT.iota) / _AGENT.reward_weight
    gap = one_of(
        [tenths / 10 for tenths in range(-5, 10) if tenths and -0.3 < aim + tenths / 10 < 0.95], chance
    )
    before = round(aim - _AGENT.mean_rate * gap, 6)
    reward, capacity = round(before + gap, 6), one_of([20, 50, 100, 200, 400, 1000], chance)
    mean = _AGENT.mean_after(before, reward)
    epsilon = _AGENT.epsilon_for(mean)
    table = Table(
        ["Given", "Value"],
        [
            ["mean so far", written(before)],
            ["reward", written(reward)],
            ["capacity", str(capacity)],
        ],
    )
    full_enough = {"size": capacity * (1 - epsilon), "text": f"ω = {written(1 - epsilon)}", "colour": BLUE}
    band = {
        "capacity": capacity,
        "bins": [[]],
        "slack": epsilon,
        "caption": f"The red band is ε = {written(epsilon)}",
    }
    filled = band | {"bins": [[full_enough]]}
    mean_rule = f"mean ← mean + {written(_AGENT.mean_rate)} × (reward − mean)"
    r_rule = f"r ← {written(_AGENT.reward_weight)} × mean + {written(_AGENT.iota)}"
    epsilon_rule = f"ε ← {written(_AGENT.a)} + {written(_AGENT.d)} / r"
    lines = [
        Line(mean_rule, _new_mean(before, reward, mean), {"chosen": [0, 0], "becomes": written(mean)}),
        Line(r_rule, _r(before, reward, mean), {"chosen": [0, 0], "becomes": written(mean)}),
        Line(epsilon_rule, _epsilon(mean), band),
        Line("ω ← 1 − ε", _omega(epsilon), filled),
        Line("a bin closes at room ≤ ε × capacity", _room(epsilon, capacity), filled),
    ]
    rule = (
        f"The agent keeps a running mean of that reward: {mean_rule}, then {_unbroken(r_rule)}, then the slack "
        f"{_unbroken(epsilon_rule)}, which is a share of the capacity. The episode proposes {_unbroken('ω = 1 − ε')}."
    )
    given = f"An episode has just earned a reward of {written(reward)} a bin."
    return calculation(rule, given, lines, {}, table=table)


def _unbroken(formula: str) -> str:
    """A line that ended at "40 × mean" would look complete."""
    return formula.replace(" ", "\N{NO-BREAK SPACE}")


def _new_mean(before: float, reward: float, mean: float) -> Question:
    rate = _AGENT.mean_rate
    return Question(
        "New running mean",
        "What is the new running mean, to four decimals?",
        mean,
        f"mean = {written(before)} + {written(rate)} × ({written(reward)} − {written(before)}) = {written(mean)}.",
        [
            (reward, "That is this episode’s reward alone. The mean moves only a little toward it."),
            (before, "That is the old mean. It moves a little toward this episode’s reward."),
            (
                (before + reward) / 2,
                f"That is halfway to the reward; the mean moves only {written(rate)} of the way.",
            ),
            (before + rate * reward, "That forgets the − mean in the bracket."),
            (2 * before - mean, "That moves away from the reward: the bracket is reward − mean."),
        ],
        f"The bracket is {written(reward - before)}.",
        tolerance=0.00005,
    )


def _r(before: float, reward: float, mean: float) -> Question:
    r, weight, iota = _AGENT.r_for(mean), _AGENT.reward_weight, _AGENT.iota
    return Question(
        "r",
        "What is r, to two decimals?",
        r,
        f"r = {written(weight)} × {written(mean)} + {written(iota)} = {written(r)}.",
        [
            (weight * reward + iota, "That uses this episode’s reward, but r follows the running mean."),
            (_AGENT.r_for(before), "That uses the old mean."),
            (r - iota, f"That forgets the + {written(iota)}."),
        ],
        f"Use the new mean, {written(mean)}.",
        tolerance=0.005,
    )


def _epsilon(mean: float) -> Question:
    r, epsilon = _AGENT.r_for(mean), _AGENT.epsilon_for(mean)
    return Question(
        "Slack ε",
        "What is the slack ε, to three decimals?",
        epsilon,
        f"ε = {written(_AGENT.a)} + {written(_AGENT.d)} / {written(r)} = {written(epsilon)}.",
        [
            (epsilon - _AGENT.a, f"That forgets the least slack, {written(_AGENT.a)}."),
            (1 - epsilon, "That is ω. The slack ε is the room that may stay empty."),
            ((_AGENT.a + _AGENT.d) / r, f"That divides the {written(_AGENT.a)} by r too."),
        ],
        f"Divide {written(_AGENT.d)} by r = {written(r)} first.",
        tolerance=0.0005,
    )


def _omega(epsilon: float) -> Question:
    return Question(
        "Proposed ω",
        "What ω does the episode propose, to three decimals?",
        1 - epsilon,
        f"ω = 1 − {written(epsilon)} = {written(1 - epsilon)}.",
        [(epsilon, "That is ε itself. ω is the rest of the bin.")],
        "ε and ω add up to 1.",
        tolerance=0.0005,
    )


def _room(epsilon: float, capacity: int) -> Question:
    return Question(
        "Slack as a room",
        f"How much room is that slack, in a bin of {capacity}?",
        epsilon * capacity,
        f"ε × capacity = {written(epsilon)} × {capacity} = {written(epsilon * capacity)}.",
        [
            ((1 - epsilon) * capacity, "That is ω × capacity: the load at which a bin is full enough."),
            (epsilon, "That is the share. Multiply it by the capacity."),
        ],
        "ε is a share of the capacity.",
        tolerance=0.005,
    )
