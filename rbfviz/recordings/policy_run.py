"""A whole training run of the slack policy: its table, the slack it chooses, its bins, and the optima it finds."""

import time
from functools import partial
from typing import Any

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.policy import ACTION_LABELS, STATE_AXES, Policy, PolicyTraining
from rbfviz.policy.actions import ACTIONS, GREEDY, PERCENTS
from rbfviz.policy.packing import best_pass
from rbfviz.policy.rollout import STATE, roll_out
from rbfviz.policy.states import STATE_WORDS, STATES
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted
from rbfviz.recordings import panels
from rbfviz.recordings.panels import Drawn, Look
from rbfviz.recordings.recording import Recording
from rbfviz.recordings.tables import TableHistory, Zoom, after_empty
from rbfviz.recordings.unseen import Unseen, shortest
from rbfviz.runtime.executor import check_stop
from rbfviz.scoring.optima import Optima, known_optima, optimal_packing, unsolved

_CODE = {
    "start": "Q ← all zeros",
    "episode": "for each episode:",
    "learn": "  pack a practice instance\n  try every slack in one state that came up\n"
    "  Q ← the mean bins that each has saved there",
    "choose": "pack with each state's best slack",
}
_CURVES = "The slack, in % of the smallest size, and the chance θ of exploring"
_RANDOM_TABLES = 10
_CURVE_WORK = 12_000  # in items
_SECONDS_FOR_EACH_OPTIMUM, _SECONDS_FOR_ALL = 0.3, 0.6


def record_policy_run(
    training: PolicyTraining, unseen: Unseen | None = None, pinned: PolicyTraining | None = None
) -> Recording:
    """`unseen` holds instances that neither run trained on. A `pinned` run is shown together with this one."""
    unseen = (unseen or Unseen.like(training.validation)).fewer(_CURVE_WORK)
    trainings = [training, pinned] if pinned else [training]
    zoom, axes = _zoomed_axes(np.any([each.visits for each in trainings], axis=0))
    looks = panels.looks_for(len(trainings))
    runs = [
        _Run(each, look, zoom, unseen, 1 / len(looks)) for each, look in zip(trainings, looks, strict=True)
    ]
    random_tables = np.random.default_rng(training.seed).integers(ACTIONS, size=(_RANDOM_TABLES, STATES))
    random_bins, random_slacks = _results(random_tables, unseen)
    no_slack, optima = runs[0].bins[0], _optima(unseen)  # the empty table is MBS′
    saved = no_slack - runs[0].bins[-1]
    shown = unseen.to_draw(saved)

    def found(bins: Ints) -> Ints:
        return (bins == optima.lower).sum(axis=-1)

    slacks = [panels.line(run.look, run.episodes, run.slacks) for run in runs]
    slacks.append(panels.level(panels.RANDOM, random_slacks.mean()))
    counts = [panels.line(run.look, run.episodes, found(run.bins)) for run in runs]
    counts += [
        panels.level(panels.RANDOM, found(random_bins).mean()),
        panels.level(panels.NO_SLACK, int(found(no_slack))),
    ]
    unproven = int((~optima.tightened(*(run.bins.min(axis=0) for run in runs)).known).sum())
    tables = [run.table() | axes for run in runs]
    known = shortest(training.validation)
    shelves = [
        panels.shelf(unseen.kind, shown, [run.strip(shown) for run in runs] + panels.reference_strips(shown))
    ]
    if not pinned:  # with two runs there is no room
        shelves.insert(0, panels.shelf("trained on", known, [runs[0].strip(known)]))
    data: Drawn = {
        "tables": tables,
        "large": panels.chart("The slack it chooses, in % of the smallest size", slacks, 100, 0, "%")
        | {"about": f"The mean over the bins of {unseen.words}"},
        "small": panels.small_charts(trainings, panels.shown_episodes(tables), reward_decimals=3),
        "yardstick": panels.chart("Is it getting better? Higher is better", counts, len(no_slack), 0)
        | {"about": f"Optima found on {unseen.words}" + f" ({unproven} unproven)" * bool(unproven)},
        "shelves": shelves,
    }
    data["curves"] = panels.with_theta(_CURVES, data["large"], "slack", data["small"][0])
    start = "Before training every value is 0, so the policy takes no slack: it is MBS′."
    final = f"Final choice: in each state, the slack with the dot. {unseen.tally(saved)}"
    if pinned:
        final += (
            f" The pinned run's final table needs {panels.bins_in_all(runs[1].bins[-1] - runs[0].bins[-1])}."
        )
    else:
        final += f" It finds {found(runs[0].bins[-1])} of their optima, and MBS′ finds {found(no_slack)}."
    return panels.run_recording(
        "The slack policy learns", _CODE, data, start, partial(_episode_sentence, training), final
    )


class _Run:
    """One training, at the snapshots that the recording has room for, and its results at each."""

    def __init__(
        self, training: PolicyTraining, look: Look, zoom: Zoom, unseen: Unseen, share: float
    ) -> None:
        self.training, self.look = training, look
        self.history = _table_history(training, zoom).thinned(share)
        self.episodes: list[int] = self.history.episodes.tolist()
        snapshots = np.searchsorted(training.snapshot_episodes + 1, self.episodes[1:])
        self.actions = after_empty([training.evidence[each].actions for each in snapshots])
        self.means = after_empty([training.evidence[each].mean_of_all for each in snapshots])
        self.bins, self.slacks = _results(self.actions, unseen)

    def table(self) -> dict[str, Any]:
        prior = f"{self.training.parameters.prior_trials:g}"
        words = {
            "worked": f"({{0:2}} + {prior} × {{1:3}}) / ({{2:g}} + {prior}) = {{3:3}}",
            "formula": f"(bins saved + {prior} × mean of all states) / (trials + {prior})",
        }
        return (
            self.history.packed()
            | self.look._asdict()
            | words
            | {"means": self.means.astype(float).round(4).tolist()}
        )

    def strip(self, instance: Instance) -> Drawn:
        last = self.episodes[-1]
        pictures = [
            _picture("The policy so far, with each slack in %", instance, actions, episode)
            for episode, actions in zip(self.episodes, self.actions, strict=True)
        ]
        return panels.strip(
            [
                *pictures,
                _picture("The final policy, with each slack in %", instance, self.actions[-1], last + 1),
            ],
            self.look,
        )


def _picture(caption: str, instance: Instance, actions: Ints, episode: int) -> Drawn:
    policy = Policy(tuple(actions.tolist()), (0,) * STATES, (0.0,) * STATES)
    packing, only_pass = best_pass(instance, policy, seed=0, passes=1)
    chosen = [PERCENTS[action] for action in actions[only_pass.log[:, STATE]]]
    return panels.picture_of(caption, packing, episode) | {"chosen": chosen}


def _results(tables: Ints, unseen: Unseen) -> tuple[Ints, Floats]:
    """For each table of actions: the bins of each instance, and the mean slack chosen, in percent."""
    bins, percents = np.empty((2, len(tables), len(unseen.instances)), np.int64)
    percent_of = np.array(PERCENTS)[tables]
    for column, instance in enumerate(unseen.instances):
        check_stop()
        row = 0
        while row < len(tables):
            met = roll_out(instance.int_sizes, instance.int_capacity, tables[row], GREEDY)[1][:, STATE]
            # The packing stays the same until a state that it met changes its action.
            differs = (tables[row:, met] != tables[row, met]).any(axis=1)
            end = row + int(differs.argmax()) if differs.any() else len(tables)
            bins[row:end, column], percents[row:end, column] = len(met), percent_of[row, met].sum()
            row = end
    return bins, percents.sum(axis=1) / bins.sum(axis=1)


def _optima(unseen: Unseen) -> Optima:
    """What can be proven while a page waits. An optimum that stays unproven counts as not found."""
    deadline = time.thread_time() + _SECONDS_FOR_ALL
    for instance in unsolved(unseen.instances, _SECONDS_FOR_EACH_OPTIMUM):
        if time.thread_time() < deadline:
            optimal_packing(instance, _SECONDS_FOR_EACH_OPTIMUM)
    return known_optima(unseen.instances)


def _table_history(training: PolicyTraining, zoom: Zoom) -> TableHistory:
    trials = np.array([each.trials for each in training.evidence])[:, :, None]
    saved = np.array([each.saved for each in training.evidence])
    mean_of_all = np.array([each.mean_of_all for each in training.evidence])[:, None]
    numbers = after_empty(
        zoom.crop(np.stack(np.broadcast_arrays(saved, mean_of_all, trials, training.q_snapshots), axis=1))
    )
    greedy = after_empty(training.greedy_snapshots[:, zoom.states], -1)
    return TableHistory(
        after_empty(training.snapshot_episodes + 1), numbers[:, 3], numbers[:, 2], numbers, greedy
    )


def _zoomed_axes(visited: np.ndarray) -> tuple[Zoom, dict[str, Any]]:
    """A panel for each band of items per bin that came up, with the rows that came up in any of them."""
    (panel_title, per_bin), (_, spare), (_, extra) = STATE_AXES
    rows = [f"{room}, {items}" for room in spare for items in extra]
    kept = Zoom.of(visited.any(axis=1).reshape(len(per_bin), len(rows)))
    kept_panels, kept_rows = kept
    states = [panel * len(rows) + row for panel in kept_panels for row in kept_rows]
    titles = [f"{per_bin[panel]} {panel_title}" for panel in kept_panels]
    return Zoom(states, list(range(ACTIONS))), {
        "panels": titles,
        "rows": [rows[row] for row in kept_rows],
        "columns": [str(percent) for percent in PERCENTS],
        "rowTitle": "Spare room, extra items",
        "columnTitle": "Slack, in % of the smallest size",
        "stateWords": [f"{title}, {rows[row]}" for title in titles for row in kept_rows],
        "actionWords": [f"slack {label}" for label in ACTION_LABELS],
    }


def _episode_sentence(training: PolicyTraining, number: int) -> str:
    episode = training.history[number - 1]
    return (
        f"Episode {number:,} packed a practice instance into {counted(episode.bins, 'bin')}, exploring with "
        f"θ = {episode.theta:.2f}, and earned {episode.reward:.3f} a bin against no slack. "
        f"It then tried every slack in this state: {STATE_WORDS[episode.state]}."
    )
