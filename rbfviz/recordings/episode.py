"""One training episode, from the trace that the agent's kernel writes."""

from typing import Any, NamedTuple

import numpy as np

from rbfviz.core import agent
from rbfviz.core.arrays import Floats, Ints
from rbfviz.problem import words
from rbfviz.problem.words import counted
from rbfviz.rbf.agent import Episode, Learner
from rbfviz.rbf.equations import worked_slack, worked_update
from rbfviz.rbf.training import Training
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.tables import Zoom, agent_axes, pack_tables

MAX_DECISIONS = 300
_OPENING, _EPISODES_SEARCHED = 4, 400

_CODE = {
    "state": "room ← what the open bin has left",
    "explore": "with chance θ: item ← a random one",
    "exploit": "otherwise: item ← the best by Q(room, item)",
    "reward": "pack it, and get a reward",
    "update": "future ← the best Q in the room that follows;\nQ ← Q + α [reward + γ × future − Q]",
    "mean": "when all are packed: update the mean reward",
    "epsilon": "r ← weight × mean + ι; slack ε ← a + d / r",
    "omega": "propose ω ← 1 − ε",
}
_OUTCOMES = {
    agent.STILL_OPEN: "{size} fits and leaves room {after}, so the bin stays open",
    agent.EXACTLY_FULL: "{size} fills the bin exactly",
    agent.WITHIN_EPSILON: "{size} leaves room {after}, within the slack ε = {slack}, so the bin closes",
    agent.OVERFLOW: "{size} overflows room {room}, so the bin closes without it",
}


class Replay(NamedTuple):
    """One episode played again, with a trace."""

    episode: Episode  # its `instance` is a place in the validation set
    rows: list[dict[str, float]]  # of the trace: one for each decision, up to one more than MAX_DECISIONS
    sizes: Ints  # of the item that each decision took
    epsilon: float  # during it
    mean_before: float
    tables: list[Floats]  # before and after
    visited: list[np.ndarray]


def _play_traced(learner: Learner, decisions: int) -> tuple[Episode, list[dict[str, float]]]:
    trace = np.full((decisions, len(agent.TRACE_COLUMNS)), np.nan)
    episode = learner.play(trace)
    written = trace[~np.isnan(trace[:, 0])].tolist()
    return episode, [dict(zip(agent.TRACE_COLUMNS, row, strict=True)) for row in written]


def telling_episode(training: Training) -> int:
    """One worth stepping through: its first decisions explore, exploit, and visibly change the table."""
    learner = Learner(training.validation, training.parameters, training.seed)

    def dullness(_: int) -> tuple[bool, bool, list[bool], int]:
        is_loose = learner.epsilon > 0.4  # such a slack closes a bin at its first item
        episode, opening = _play_traced(learner, _OPENING)
        is_one_sided = len({row["explored"] for row in opening}) < 2
        unchanged = [abs(row["new_q"] - row["old_q"]) < 0.005 for row in opening]  # the first counts most
        return is_loose, is_one_sided, unchanged, episode.bins

    return min(range(min(len(training.history), _EPISODES_SEARCHED)), key=dullness)


def replay(training: Training, number: int) -> Replay:
    """Episode `number`, from 0. Training is repeatable, so this runs it again up to there."""
    learner = Learner(training.validation, training.parameters, training.seed)
    for _ in range(number):
        learner.play()
    table, visited = learner.q_table.copy(), learner.visits > 0
    epsilon, mean = learner.epsilon, learner.mean_reward
    episode, rows = _play_traced(learner, MAX_DECISIONS + 1)
    sizes = learner.instances[episode.instance].int_sizes[[int(row["item"]) for row in rows]]
    return Replay(
        episode, rows, sizes, epsilon, mean, [table, learner.q_table], [visited, learner.visits > 0]
    )


def record_episode(training: Training, number: int) -> Recording:
    """Episode `number`, from 0."""
    episode, rows, sizes, epsilon, mean_before, tables, visited = replay(training, number)
    cut, rows, sizes = len(rows) > MAX_DECISIONS, rows[:MAX_DECISIONS], sizes[:MAX_DECISIONS]
    # The sample of a large instance has the same scaled sizes, but only the original knows their units.
    instance, settings = training.validation[episode.instance], training.parameters
    text, zoom = instance.as_text, Zoom.of(training.visits > 0)
    recording = Recording(
        "episode",
        f"Episode {number + 1}, on {instance.name}",
        _CODE,
        {
            **agent_axes(training, zoom),
            **pack_tables(zoom.crop(tables), zoom.crop(visited)),
            "capacity": instance.capacity,
            "epsilon": epsilon,
            "items": drawn_items(instance, sizes),
            "updates": [[*zoom.place(int(row["state"]), int(row["action"])), row["new_q"]] for row in rows],
            "outcomes": [int(row["outcome"]) for row in rows],
        },
    )
    slack_words = f"{epsilon:.3f} of a bin (room {words.number(epsilon * instance.capacity, digits=4)})"
    for index, (row, size) in enumerate(zip(rows, sizes.tolist(), strict=True)):
        room, reward, at = int(row["room"]), row["reward"], {"decision": index}
        state = f"The bin has room {text(room)} of {text(instance.int_capacity)}, which picks the framed row."
        recording.step("state", state, phase="state", **at)
        if row["explored"]:
            line, choice = (
                "explore",
                f"Explore (chance θ = {episode.theta:.2f}): a random item, {text(size)}.",
            )
        else:
            line, choice = "exploit", f"Exploit: of the items left, {text(size)} has the best value here."
        recording.step(line, f"{choice} Its Q is {row['old_q']:.3f}.", phase="choice", **at)
        sizes_said: dict[str, Any] = {"size": text(size), "room": text(room), "after": text(room - size)}
        outcome = _OUTCOMES[int(row["outcome"])].format(slack=slack_words, **sizes_said)
        recording.step("reward", f"{outcome}: reward {reward:g}.", phase="reward", **at)
        update = worked_update(settings, row["old_q"], reward, row["future"])
        closed = settings.bin_end == "terminal" and row["outcome"] != agent.STILL_OPEN
        why = " A closed bin has no future." if closed else ""
        recording.step("update", f"Equation 9: {update}.{why}", phase="update", **at)

    end = {"decision": len(rows) - 1, "phase": "end"}
    earned = f"This episode's {counted(episode.bins, 'bin')} earned {episode.reward:.3f} a bin"
    mean, r, slack = worked_slack(settings, mean_before, episode.reward)
    recording.step("mean", f"{earned}, so the running {mean}.", **end)
    recording.step("epsilon", f"Equation 11: {r}, so {slack}. ε is a share of a bin.", **end)
    recording.step(
        "omega", f"This episode proposes ω = 1 − {episode.epsilon:.3f} = {episode.omega:.3f}.", **end
    )
    if cut:
        recording.note = (
            f"Cut after {MAX_DECISIONS} decisions; the last three steps show the episode's real end."
        )
    return recording
