"""A whole training run of the paper's agent: its table, ε, its bins, and whether it is getting better."""

from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from rbfviz.core import agent
from rbfviz.core.arrays import Ints, evenly_spaced
from rbfviz.core.traces import UPDATE_COLUMNS, note_updates
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.agent import Learner, acting_at_random
from rbfviz.rbf.equations import worked_slack
from rbfviz.rbf.omega import OMEGA_DECIMALS
from rbfviz.rbf.reinforced_mbs import pack_by_slack
from rbfviz.rbf.training import Training
from rbfviz.rbf.yardstick import FIXED_EPSILON, Examiner
from rbfviz.recordings import panels
from rbfviz.recordings.panels import Drawn, Look
from rbfviz.recordings.recording import Recording
from rbfviz.recordings.tables import TableHistory, Zoom, after_empty, agent_axes, greedy_actions
from rbfviz.recordings.unseen import Unseen, shortest
from rbfviz.runtime.executor import check_stop

_CODE = {
    "start": "Q ← all zeros; mean ← 0",
    "episode": "for each episode:",
    "learn": "  pack an instance, updating Q after each item\n  move mean toward this episode's reward per bin\n"
    "  r ← weight × mean + ι;  ε ← a + d / r\n  propose ω ← 1 − ε",
    "choose": "keep the ω that needs the fewest bins",
}
_CURVES = "Slack ε, as a share of a bin, and the chance θ of exploring"
_YARDSTICK_WORK = 4_000  # in items
_EARLY_FRAMES, _LATER_FRAMES = 30, 81  # the yardstick judges each early table, and an even sample of all


def record_run(training: Training, unseen: Unseen | None = None, pinned: Training | None = None) -> Recording:
    """`unseen` holds instances that neither run trained on. A `pinned` run is shown together with this one."""
    unseen = unseen or Unseen.like(training.validation)
    trainings = [training, pinned] if pinned else [training]
    zoom = Zoom.of(np.any([each.visits for each in trainings], axis=0))
    looks = panels.looks_for(len(trainings))
    runs = [_Run(each, look, zoom, 1 / len(looks)) for each, look in zip(trainings, looks, strict=True)]
    no_slack = unseen.bins_without_slack()
    saved = [no_slack - run.final_bins(unseen) for run in runs]
    yardstick = _yardstick(runs, unseen)
    tables = [run.table() for run in runs]
    episodes = panels.shown_episodes(tables)
    data: Drawn = {
        "tables": tables,
        "large": _epsilon_chart(runs, episodes),
        "small": panels.small_charts(trainings, episodes, reward_decimals=2),
        "yardstick": yardstick,
        "shelves": _shelves(runs, unseen, unseen.to_draw(saved[0])),
    }
    data["curves"] = panels.with_theta(_CURVES, data["large"], "ε", data["small"][0])
    start = "Before training every value is 0, and on a tie the agent takes the largest item."
    after = _pinned_sentence(pinned, saved) if pinned else _yardstick_sentence(yardstick)
    final = f"{_choice(training)} {unseen.tally(saved[0])} {after}"
    return panels.run_recording(
        "The Q-agent learns", _CODE, data, start, partial(_episode_sentence, training), final
    )


class _Run:
    """One training, at the snapshots that the recording has room for."""

    def __init__(self, training: Training, look: Look, zoom: Zoom, share: float) -> None:
        self.training, self.look, self.zoom = training, look, zoom
        self.history = _table_history(training, zoom).thinned(share)
        self.episodes: list[int] = self.history.episodes.tolist()
        snapshots = np.searchsorted(training.snapshot_episodes + 1, self.episodes[1:])
        self.q_tables = after_empty(training.q_snapshots[snapshots])

    def table(self) -> dict[str, Any]:
        settings = self.training.parameters
        rate, discount = f"{settings.learning_rate:g}", f"{settings.discount:g}"
        worked = f"{{0:3}} + {rate} × [{{1:g}} + {discount} × {{2:3}} − {{0:3}}] = {{3:3}}"
        words = {"worked": worked, "formula": "Q + α × [reward + γ × future − Q]"}
        return self.history.packed() | agent_axes(self.training, self.zoom) | self.look._asdict() | words

    def pack(self, instance: Instance, omega: float) -> Packing:
        return pack_by_slack(
            instance, "rbf", 0, omega, self.training.seed, draw=self.training.parameters.draw
        )

    def final_bins(self, unseen: Unseen) -> Ints:
        return np.array([self.pack(each, self.training.omega).bin_count for each in unseen.instances])

    def agent_strip(self, instance: Instance) -> Drawn:
        """The table as it stands, without exploring, at the ε that the episode ended on."""
        training = self.training
        after = [training.parameters.max_epsilon, *(each.epsilon for each in training.history)]
        epsilons = [after[episode] for episode in self.episodes]
        packings = Examiner([instance], training).packings(self.q_tables, epsilons)
        pictures = [
            panels.picture(f"The agent itself, at ε = {epsilon:.2f}", items, [epsilon], episode)
            for episode, epsilon, items in zip(self.episodes, epsilons, packings, strict=True)
        ]
        return panels.strip(pictures, self.look)

    def reinforced_strip(self, instance: Instance) -> Drawn:
        training = self.training
        proposals = [each.omega for each in training.history]
        choices = [(0, "no ω yet", 0.0)]
        # The best ω can change only in a frame that brings a new proposal.
        distinct, places = np.unique(np.round(proposals, OMEGA_DECIMALS), return_index=True)
        firsts = places + 1
        for frame in np.unique(np.searchsorted(self.episodes, firsts)):
            episode = self.episodes[frame]
            omega = training.scores.among(distinct[firsts <= episode]).best
            if episode == self.episodes[1] or omega != choices[-1][2]:
                choices.append((episode, f"best ω so far {omega:g}", omega))
        choices.append((self.episodes[-1] + 1, f"final ω = {training.omega:g}", training.omega))
        pictures = [
            panels.picture_of(f"Reinforced MBS, {words}", self.pack(instance, omega), episode)
            for episode, words, omega in choices
        ]
        return panels.strip(pictures, self.look)


def _table_history(training: Training, zoom: Zoom) -> TableHistory:
    """Training is repeatable, so this plays it again with a trace, for each cell's latest update."""
    learner = Learner(training.validation, training.parameters, training.seed)
    trace = np.empty((2 * max(map(len, learner.instances)), len(agent.TRACE_COLUMNS)))
    latest = np.zeros((len(UPDATE_COLUMNS), agent.BANDS, agent.BANDS), np.float32)
    frames = 1 + len(training.snapshot_episodes)  # the first is from before training
    latests = np.zeros((frames, *latest.shape), np.float32)
    updates = np.zeros((frames, *learner.visits.shape), np.int32)
    for frame, last in enumerate(training.snapshot_episodes.tolist(), 1):
        check_stop()
        while learner.episodes_played <= last:
            episode = learner.play(trace)
            note_updates(trace[: len(learner.instances[episode.instance]) + episode.overflows], latest)
        latests[frame], updates[frame] = latest, learner.visits
    values, counts, numbers = map(zoom.crop, (after_empty(training.q_snapshots), updates, latests))
    episodes = after_empty(training.snapshot_episodes + 1)
    return TableHistory(episodes, values, counts, numbers, greedy_actions(values, counts > 0))


def _epsilon_chart(runs: list[_Run], episodes: list[int]) -> Drawn:
    """Much of ε's fall is the running mean warming up. The random agent shows how much."""
    training = runs[0].training
    control = Learner(training.validation, acting_at_random(training.parameters), training.seed)
    epsilons = {run.look: [each.epsilon for each in run.training.history] for run in runs}
    epsilons[panels.RANDOM] = [control.play().epsilon for _ in training.history]
    lines = [
        panels.sampled(look, each, _with_extremes(episodes, each), "dots") for look, each in epsilons.items()
    ]
    return panels.chart("Slack ε after each episode, as a share of a bin", lines, top=1)


def _with_extremes(episodes: list[int], values: list[float]) -> list[int]:
    """Also the lowest and the highest between two episodes shown. Every other one alone would hide a swing."""
    kept = set(episodes)
    for before, episode in pairwise([0, *episodes]):
        if len(stretch := values[before:episode]) > 1:
            kept |= {before + 1 + stretch.index(extreme(stretch)) for extreme in (min, max)}
    return sorted(kept)


def _yardstick(runs: list[_Run], unseen: Unseen) -> Drawn:
    few = unseen.fewer(_YARDSTICK_WORK)
    bound = sum(-(-each.int_total // each.int_capacity) for each in few.instances)
    examiners = [Examiner(few.instances, run.training) for run in runs]
    lines = []
    for run, examiner in zip(runs, examiners, strict=True):
        check_stop()
        count = len(run.episodes)
        frames = np.union1d(range(min(count, _EARLY_FRAMES)), evenly_spaced(count, _LATER_FRAMES))
        bins = examiner.bins(run.q_tables[frames], FIXED_EPSILON)
        lines.append(panels.line(run.look, np.array(run.episodes)[frames], 100 * (bins / bound - 1)))
    lines.append(panels.level(panels.RANDOM, 100 * (examiners[0].bins_at_random(FIXED_EPSILON) / bound - 1)))
    about = f"Bins above the bound on {few.words}, ε held at {FIXED_EPSILON:g}"
    return panels.chart("Is it getting better? Lower is better", lines, decimals=1, unit="%") | {
        "about": about
    }


def _shelves(runs: list[_Run], unseen: Unseen, new: Instance) -> list[Drawn]:
    known = shortest(runs[0].training.validation)
    return [
        panels.shelf("trained on", known, [run.agent_strip(known) for run in runs]),
        panels.shelf(
            unseen.kind, new, [run.reinforced_strip(new) for run in runs] + panels.reference_strips(new)
        ),
    ]


def _episode_sentence(training: Training, number: int) -> str:
    episode = training.history[number - 1]
    mean_before = training.history[number - 2].mean_reward if number > 1 else 0.0
    mean, r, epsilon = worked_slack(training.parameters, mean_before, episode.reward)
    return (
        f"Episode {number:,} earned {episode.reward:.3f} a bin, so the running {mean}. "
        f"Equation 11: {r}, and {epsilon}. This episode proposes ω = 1 − ε = {episode.omega:.2f}."
    )


def _choice(training: Training) -> str:
    scores = training.scores
    why = scores.why_best if training.omega == scores.best else "as the saved experiment has it"
    return f"Final choice: ω = {training.omega:g}, {why}."


def _yardstick_sentence(yardstick: Drawn) -> str:
    table, random = (each["values"] for each in yardstick["lines"])
    return (
        f"The final table packs {table[-1]:.1f}% above the bound, the empty table {table[0]:.1f}%, "
        f"and a random agent {random[0]:.1f}% on average."
    )


def _pinned_sentence(pinned: Training, saved: list[Ints]) -> str:
    return f"The pinned run's final ω = {pinned.omega:g} needs {panels.bins_in_all(saved[0] - saved[1])}."
