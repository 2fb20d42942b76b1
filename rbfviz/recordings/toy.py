"""The paper's agent on a list so small that every cell of its table can show its number. It has no slack."""

from typing import NamedTuple

import numpy as np

from rbfviz.core import agent
from rbfviz.core.rng import new_rng
from rbfviz.problem.instance import Instance
from rbfviz.rbf.agent import action_bands_of, rules_of
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.recordings.recording import Recording

TOY = Instance([6, 6, 5, 5, 4, 4], 10, "a toy")
SIZES = sorted(set(TOY.int_sizes.tolist()))
EPISODES, THETA = 8, 0.5
SETTINGS = TrainingParameters(learning_rate=0.5)  # halfway is easy to work out in one's head
PHASES = ("state", "choice", "reward", "update")  # a frame for each, in every decision

Table = dict[tuple[int, int], float]  # by room and size; an untried cell is not in it

_OUTCOMES = {
    agent.STILL_OPEN: "It fits, and the bin stays open",
    agent.EXACTLY_FULL: "It fills the bin exactly",
    agent.OVERFLOW: "It does not fit, so the bin closes without it",
}


class Decision(NamedTuple):
    episode: int
    inside: list[int]  # the sizes in the open bin
    left: list[int]  # and those not yet packed
    table: Table  # as it was before
    room: int
    size: int
    explored: bool
    outcome: int
    reward: float
    future: float
    old: float
    new: float

    @property
    def after(self) -> Table:
        return self.table | {(self.room, self.size): self.new}


def play_toy(seed: int) -> list[Decision]:
    """Every decision of a short training, read from the kernel's trace."""
    q_table, visits = np.zeros((agent.BANDS, agent.BANDS)), np.zeros((agent.BANDS, agent.BANDS), np.int64)
    task = TOY.int_sizes, action_bands_of(TOY, 0.0, 1.0), TOY.int_capacity
    trace, rng = np.empty((2 * len(TOY), len(agent.TRACE_COLUMNS))), new_rng(seed)
    decisions: list[Decision] = []
    for episode in range(1, EPISODES + 1):
        steps = agent.run_episode(*task, q_table, visits, THETA, 0.0, rules_of(SETTINGS), rng, trace)[2]
        inside: list[int] = []
        left = TOY.int_sizes.tolist()
        for numbers in trace[:steps].tolist():
            row = dict(zip(agent.TRACE_COLUMNS, numbers, strict=True))
            size, outcome = int(TOY.int_sizes[int(row["item"])]), int(row["outcome"])
            before = (episode, inside, [*left], decisions[-1].after if decisions else {}, int(row["room"]))
            values = row["reward"], row["future"], row["old_q"], row["new_q"]
            decisions.append(Decision(*before, size, bool(row["explored"]), outcome, *values))
            inside = [*inside, size] if outcome == agent.STILL_OPEN else []
            if outcome != agent.OVERFLOW:
                left.remove(size)
    return decisions


def frame_of(decision: int, phase: str) -> int:
    return decision * len(PHASES) + PHASES.index(phase)


def value_text(value: float) -> str:
    """
    >>> value_text(-0.5), value_text(0.8751), value_text(-0.001)
    ('−0.5', '0.88', '0')
    """
    return f"{round(value, 2) + 0.0:g}".replace("-", "−")


def reward_text(reward: float) -> str:
    return f"+{value_text(reward)}" if reward > 0 else value_text(reward)


def record_toy(decisions: list[Decision], tells_how: bool = False) -> Recording:
    """`tells_how` says of each choice whether it was random, for a class that has heard of exploring."""
    rooms = sorted({each.room for each in decisions}, reverse=True)
    tables = [
        [[[table[room, size], value_text(table[room, size])] if (room, size) in table else None for size in SIZES]
         for room in rooms]
        for table in [{}, *(each.after for each in decisions)]
    ]  # fmt: skip
    data = {"capacity": TOY.int_capacity, "rooms": rooms, "sizes": SIZES, "tables": tables}
    recording = Recording("toy", "An agent learns on a toy", {"step": ""}, data, fills_screen=True)
    recording.steps_per_second = 2
    for number, each in enumerate(decisions):
        how = ("Exploring, the" if each.explored else "Exploiting, the") if tells_how else "The"
        sentences = (
            f"The bin has room {each.room}.",
            f"{how} agent takes a {each.size}.",
            f"{_OUTCOMES[each.outcome]}: reward {reward_text(each.reward)}.",
            f"The cell for a {each.size} in room {each.room}: {value_text(each.old)} → {value_text(each.new)}.",
        )
        shown = {name: getattr(each, name) for name in ("inside", "left", "room", "size")}
        for phase, sentence in zip(PHASES, sentences, strict=True):
            table = number + 1 if phase == "update" else number
            more = {"table": table, "reward": reward_text(each.reward), "counter": f"Episode {each.episode}"}
            recording.step("step", sentence, phase=phase, **shown, **more)
    end = {"inside": [], "left": TOY.int_sizes.tolist(), "table": len(decisions), "counter": "End"}
    recording.step("step", f"The table after {EPISODES} episodes.", phase="end", **end)
    return recording
