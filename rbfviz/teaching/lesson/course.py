"""The data that a lecture is taught on, and its one training run."""

import numpy as np

from rbfviz.algorithms import pack
from rbfviz.core.arrays import Ints
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.training import Training, train
from rbfviz.recordings.unseen import FEWEST, Unseen, held_out
from rbfviz.sources.samples import sample


class Course:
    """With no dataset it is the sample `slack`. With no `training`, it trains when a step first needs that."""

    def __init__(
        self, dataset: Dataset | None = None, seed: int = 0, training: Training | None = None
    ) -> None:
        self.dataset = sample("slack") if dataset is None else dataset
        self.seed = seed
        self._training = training
        self._unseen: Unseen | None = None
        self._saved: dict[tuple[str, float | None], Ints] = {}

    @property
    def training(self) -> Training:
        if self._training is None:
            self._training = train(self.dataset, self.seed)
        return self._training

    def unseen(self) -> Unseen:
        """The instances on which the Training page judges this run."""
        if self._unseen is None:
            others = held_out(self.dataset, self.training.validation)
            is_enough = len(others) >= FEWEST
            self._unseen = Unseen.among(others) if is_enough else Unseen.like(self.dataset)
        return self._unseen

    def savings_title(self) -> str:
        unseen = self.unseen()
        return f"Bins saved on {unseen.words}, where MBS′ needs {unseen.bins_without_slack().sum():,}"

    def pack(self, instance: Instance, algorithm: str, omega: float | None = None) -> Packing:
        """One pass. `rbf` takes the run's ω unless it is given another."""
        omega = self.training.omega if omega is None else omega
        return pack(instance, algorithm, omega=omega, seed=self.seed, draw=self.training.parameters.draw)

    def saved(self, algorithm: str, omega: float | None = None) -> Ints:
        """For each unseen instance, the bins that the algorithm needs less than MBS′."""
        if (algorithm, omega) not in self._saved:
            unseen = self.unseen()
            bins = [self.pack(each, algorithm, omega).bin_count for each in unseen.instances]
            self._saved[algorithm, omega] = unseen.bins_without_slack() - np.array(bins)
        return self._saved[algorithm, omega]
