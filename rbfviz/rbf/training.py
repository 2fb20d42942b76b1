"""The whole framework: choose the validation set, let the agent propose, and keep the best ω."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rbfviz.core.arrays import Floats, Ints, evenly_spaced
from rbfviz.problem.instance import Instance
from rbfviz.problem.pictures import Drawable
from rbfviz.problem.words import counted
from rbfviz.rbf.agent import Episode, Learner
from rbfviz.rbf.mapping import Selection, select_validation
from rbfviz.rbf.omega import OmegaScores, score_omegas
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.runtime.executor import Progress, check_stop

MAX_SNAPSHOTS = 400  # a longer run keeps the table at evenly spaced episodes


@dataclass(frozen=True, eq=False)
class Training(Drawable):
    """A whole run. Tables are indexed [state, action]: the band of the room, the band of the item."""

    omega: float
    q_table: Floats
    visits: Ints
    history: list[Episode]
    snapshot_episodes: Ints  # the episodes, from 0, after which the two arrays below were taken
    q_snapshots: np.ndarray
    visited_snapshots: np.ndarray
    action_range: tuple[float, float]  # the shares of the capacity that the action bands span
    scores: OmegaScores
    selection: Selection
    validation: list[Instance]
    parameters: TrainingParameters
    seed: int

    def __repr__(self) -> str:
        played, seen = counted(len(self.history), "episode"), counted(len(self.validation), "instance")
        return f"Training(omega={self.omega:g}, {played} on {seen}, seed {self.seed})"


def train(
    dataset: Sequence[Instance],
    seed: int = 0,
    parameters: TrainingParameters | None = None,
    progress: Progress | None = None,
    **changes: Any,
) -> Training:
    """Learn ω on the dataset's validation set. Keywords change single parameters, as in `episodes=100`."""
    parameters = (parameters or TrainingParameters()).changed(**changes)
    selection = select_validation(dataset, parameters.k, parameters.rule, seed)
    validation = [dataset[position] for position in selection.chosen]
    learner = Learner(validation, parameters, seed)

    kept = evenly_spaced(parameters.episodes, MAX_SNAPSHOTS)
    keep = set(kept.tolist())
    history, q_snapshots, visited_snapshots = [], [], []
    for number in range(parameters.episodes):
        check_stop()
        episode = learner.play()
        history.append(episode._replace(instance=selection.chosen[episode.instance]))
        if number in keep:
            q_snapshots.append(learner.q_table.astype(np.float32))
            visited_snapshots.append(learner.visits > 0)

    scores = score_omegas(
        validation,
        [episode.omega for episode in history],
        parameters.draws,
        seed,
        progress,
        draw=parameters.draw,
        window=parameters.omega_window,
    )
    return Training(
        omega=scores.best,
        q_table=learner.q_table,
        visits=learner.visits,
        history=history,
        snapshot_episodes=kept,
        q_snapshots=np.array(q_snapshots),
        visited_snapshots=np.array(visited_snapshots),
        action_range=learner.action_range,
        scores=scores,
        selection=selection,
        validation=validation,
        parameters=parameters,
        seed=seed,
    )
