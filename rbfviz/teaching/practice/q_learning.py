"""One Q update (equation 9), as the agent's kernel makes it with the default parameters."""

from random import Random
from typing import NamedTuple

import numpy as np

from rbfviz.core import agent
from rbfviz.core.arrays import Floats
from rbfviz.rbf.agent import Learner
from rbfviz.rbf.equations import worked_update
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.teaching.practice.calculation import Line, calculation
from rbfviz.teaching.practice.easy_numbers import CAPACITY, instance_where, one_of
from rbfviz.teaching.practice.exercise import Exercise, Question, Table, written

_AGENT = TrainingParameters()
_SLACK = 2  # ε, as a room
_OUTCOMES = {
    agent.STILL_OPEN: (0.0, "a bin that stays open"),
    agent.EXACTLY_FULL: (_AGENT.full_reward, "a bin exactly full"),
    agent.WITHIN_EPSILON: (_AGENT.slack_reward, f"a bin left with room 1 to {_SLACK} (the slack ε)"),
    agent.OVERFLOW: (_AGENT.overflow_reward, "an item that does not fit"),
}


class Decision(NamedTuple):
    """One step of a real episode. With bins of 20, each room has its own row and each size its own column."""

    values: Floats  # the Q-table before the step
    room: int
    size: int
    others: list[int]  # the other sizes left
    outcome: int
    reward: float
    future: float
    new_q: float

    def q(self, room: int, size: int) -> float:
        return float(self.values[room - 1, size - 1])


def q_update(chance: Random) -> Exercise:
    step = _decision(one_of([*_OUTCOMES, agent.STILL_OPEN, agent.STILL_OPEN], chance), chance)
    sizes = sorted([step.size, *step.others])
    reachable = {step.room - size for size in sizes if step.room - size > _SLACK}
    rooms = sorted({step.room, CAPACITY, *reachable})
    table = Table(
        ["Q", *(f"size {size}" for size in sizes)],
        [[f"room {room}", *(written(step.q(room, size)) for size in sizes)] for room in rooms],
    )
    cell = [rooms.index(step.room), sizes.index(step.size)]
    stays_open = step.outcome == agent.STILL_OPEN
    ahead = [[rooms.index(step.room - step.size), sizes.index(size)] for size in step.others if stays_open]
    updated = {"chosen": cell, "becomes": written(step.new_q)}
    lines = [
        Line("R ← the reward for this step", _reward(step), {"chosen": cell}),
        Line(
            "future ← 0 if the bin closes, else\nthe best Q at the new room",
            _future(step),
            {"chosen": cell, "ahead": ahead},
        ),
        Line("Q ← Q + α × (R + γ × future − Q)", _new_q(step), updated),
    ]
    rewards = ", ".join(f"{written(reward)} for {what}" for reward, what in reversed(_OUTCOMES.values()))
    rule = (
        f"Q ← Q + α × (R + γ × future − Q), with α = {written(_AGENT.learning_rate)} "
        f"and γ = {written(_AGENT.discount)}. "
        f"The reward R is {rewards}. The first three close the bin, and then the future is 0. "
        "Otherwise it is the best Q at the new room, among the items still left."
    )
    given = (
        f"A bin of {CAPACITY} has room {step.room}. The sizes left are {', '.join(map(str, sizes))}, "
        f"and the agent picks the {step.size}."
    )
    return calculation(rule, given, lines, {"chosen": cell}, table=table)


def _decision(outcome: int, chance: Random) -> Decision:
    """The second step of the first random episode in which that step has this outcome."""
    bands = range(1, agent.BANDS + 1)
    signs = np.array([[1 if size <= room else -1 for size in bands] for room in bands])
    values = signs * np.array([[one_of(range(1, 10), chance) / 10 for _ in bands] for _ in bands])
    while True:
        instance = instance_where(lambda each: len(set(each.sizes)) == len(each), 5, range(2, 15), chance)
        learner = Learner([instance], _AGENT.changed(theta_start=1.0), one_of(range(10**6), chance))
        learner.q_table[:], learner.epsilon = values, _SLACK / CAPACITY
        trace = np.zeros((2, len(agent.TRACE_COLUMNS)))
        learner.play(trace)
        first, second = (dict(zip(agent.TRACE_COLUMNS, row, strict=True)) for row in trace.tolist())
        if second["outcome"] == outcome:
            sizes = instance.int_sizes.tolist()
            packed, size = sizes[int(first["item"])], sizes[int(second["item"])]
            others = sorted(set(sizes) - {packed, size})
            results = second["reward"], second["future"], second["new_q"]
            return Decision(values, int(second["room"]), size, others, outcome, *results)


def _reward(step: Decision) -> Question:
    after = step.room - step.size
    leaves = f"leaves room {after}" if after >= 0 else f"is more than the room, {step.room}"
    return Question(
        "Reward R",
        "What is the reward R?",
        step.reward,
        f"{step.size} {leaves}, and R = {written(step.reward)} for {_OUTCOMES[step.outcome][1]}.",
        [
            (reward, f"That is the reward for {what}, but {step.size} {leaves}.")
            for reward, what in _OUTCOMES.values()
        ],
        f"Compare the size, {step.size}, with the room, {step.room}.",
    )


def _future(step: Decision) -> Question:
    def best(room: int, sizes: list[int]) -> float:
        return max(step.q(room, size) for size in sizes)

    after, every_size = step.room - step.size, [step.size, *step.others]
    if step.outcome == agent.STILL_OPEN:
        choices = ", ".join(written(step.q(after, size)) for size in step.others)
        working = f"At room {after} the items left have {choices}, so the future is {written(step.future)}."
        mistakes = [
            (0.0, "That is for a step that closes the bin, and this bin stays open."),
            (best(after, every_size), f"That is the value of the {step.size}, which is packed by now."),
        ]
    else:
        working = "This step closes the bin, so it is terminal: the future is 0."
        carried = "That is the best value of the next, empty bin. Nothing carries over from there."
        mistakes = [(best(CAPACITY, sizes), carried) for sizes in (every_size, step.others)]
    old_row = f"That is from the old room, {step.room}. The future is about what comes after the step."
    mistakes += [(step.q(step.room, size), old_row) for size in every_size]
    hint = "Does this step close the bin? If not, look at the row of the room that it leaves."
    return Question("Future", "What is the future?", step.future, working, mistakes, hint)


def _new_q(step: Decision) -> Question:
    old_q, alpha = step.q(step.room, step.size), _AGENT.learning_rate

    def had(**changes: float) -> float:
        return _AGENT.changed(**changes).q_after(old_q, step.reward, step.future)

    return Question(
        "New Q",
        f"What is the new Q for room {step.room} and size {step.size}, to three decimals?",
        step.new_q,
        f"{worked_update(_AGENT, old_q, step.reward, step.future)}.",
        [
            (had(learning_rate=1.0), "That is the target, R + γ × future. Q moves only α of the way there."),
            (step.new_q + alpha * old_q, "That forgets the − Q in the bracket."),
            (step.new_q - old_q, "That is the change. Add it to the old Q."),
            (had(discount=0.0), "That leaves out the future."),
            (
                _AGENT.q_after(old_q, step.reward, step.future / _AGENT.discount),
                "That forgets the discount γ.",
            ),
        ],
        f"The old Q is {written(old_q)}. Work out the bracket first.",
        tolerance=0.0005,
    )
