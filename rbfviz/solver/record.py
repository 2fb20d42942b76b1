"""The best packing and the best bound so far."""

from dataclasses import dataclass

from rbfviz.solver.problem import Bins


@dataclass
class Record:
    best: Bins
    bound: int
    reason: str = ""  # why no fewer than `bound` bins will do

    @property
    def proven(self) -> bool:
        return self.best.count <= self.bound

    def offer(self, bins: Bins) -> None:
        if bins.count < self.best.count:
            self.best = bins

    def prove(self, bound: int, reason: str) -> None:
        if bound > self.bound:
            self.bound, self.reason = bound, reason
