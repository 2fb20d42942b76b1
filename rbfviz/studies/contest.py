"""Methods tuned on a validation set, then scored on the instances that none of them has seen."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from rbfviz.core.arrays import Ints
from rbfviz.problem.instance import Instance
from rbfviz.rbf.mapping import select_validation
from rbfviz.rbf.parameters import Parameters
from rbfviz.runtime.executor import Progress, run_batch, stage
from rbfviz.scoring.optima import Optima
from rbfviz.sources.look_alikes import look_alikes
from rbfviz.studies.curves import Curve, few_of, learning_curve
from rbfviz.studies.statistics import FEWEST_INSTANCES, Difference, in_words, paired_difference
from rbfviz.studies.trials import Trial, bins_of_trials, learn

NO_SLACK, AVERAGE_WEIGHT = "no slack", "the average-weight rule"
STAND_INS = 120  # more than the largest K


class Method(NamedTuple):
    """A way to choose a slack. If it tunes, then on the validation set that `parameters` pick from `source`."""

    tune: Callable[[int], Trial]  # from a seed
    source: Sequence[Instance] = ()
    parameters: Parameters = Parameters()


# From the instances there are to tune on, the methods by name. The others are measured against the first.
Plan = Callable[[Sequence[Instance]], Mapping[str, Method]]

# Every experiment has these two, so that no verdict flatters the learning.
WITHOUT_LEARNING = {
    NO_SLACK: Method(partial(Trial, omega=0.0)),
    AVERAGE_WEIGHT: Method(partial(Trial, algorithm="average-weight")),
}


def trained(source: Sequence[Instance], parameters: Parameters, with_curve: bool = False) -> Method:
    return Method(partial(learn, source, parameters, keep_run=with_curve), source, parameters)


@dataclass(frozen=True, eq=False)
class Contest:
    """The tables hold the methods that are finished."""

    names: list[str]
    held_out: Ints  # the positions in the dataset of the instances scored
    spare: int  # how many instances tuning on the dataset itself leaves unseen
    overlaps: bool  # even the scored instances are among those tuned on
    trials: dict[str, list[Trial]] = field(default_factory=dict)  # one for each seed
    bins: dict[str, Ints] = field(default_factory=dict)  # [seed, held-out instance]
    differences: dict[str, Difference] = field(default_factory=dict)
    curves: dict[str, list[Curve]] = field(default_factory=dict)  # one for each seed, if the method has any
    curves_judged_on: int = 0  # how many of the instances scored

    @property
    def reference(self) -> str:
        return self.names[0]

    @property
    def tuned_on_look_alikes(self) -> bool:
        return self.spare < FEWEST_INSTANCES

    @property
    def verdict(self) -> str:
        return in_words(self.reference, self.differences)

    def with_method(self, name: str, trials: list[Trial], bins: Ints) -> "Contest":
        scored = self.bins | {name: bins}
        rivals = [each for each in self.names[1:] if each in scored and self.reference in scored]
        differences = {
            each: self.differences.get(each) or paired_difference(scored[each], scored[self.reference])
            for each in rivals
        }
        return replace(self, trials=self.trials | {name: trials}, bins=scored, differences=differences)

    def table(self, optima: Optima) -> pd.DataFrame:
        return pd.DataFrame(self._row(name, optima) for name in self.names).dropna(axis="columns", how="all")

    def _row(self, name: str, optima: Optima) -> dict[str, object]:
        trials, bins, versus = self.trials.get(name), self.bins.get(name), self.differences.get(name)
        row: dict[str, object] = {"Method": name} | dict.fromkeys(_COLUMNS, np.nan)
        if trials is None or bins is None:
            return row | {"Verdict": "still to come"}
        found = (bins == optima.lower[self.held_out]).sum(axis=1)
        numbers = [
            np.mean([trial.omega for trial in trials]),
            np.mean([trial.tuning_packings for trial in trials]),
            found.mean(),
            found.std(ddof=1),
            bins.sum(axis=1).mean(),
        ]
        if versus is not None and len(self.held_out) >= FEWEST_INSTANCES:
            numbers += [100 * versus.mean, 100 * versus.low, 100 * versus.high]
        verdict = versus.verdict.value if versus else "the reference" if name == self.reference else None
        return row | dict(zip(_COLUMNS, numbers, strict=False)) | {"Verdict": verdict}


_COLUMNS = (
    *("Mean ω", "Tuning packings", "Optima found", "± over seeds", "Bins"),
    *("Difference", "95% from", "95% to"),
)


def contest_so_far(
    dataset: Sequence[Instance], plan: Plan, seeds: Sequence[int], progress: Progress | None = None
) -> Iterator[Contest]:
    """The contest after each method, those that need no tuning first.

    If tuning would leave too few of the dataset's instances unseen, the methods tune on look-alikes instead.
    """
    methods = plan(dataset)
    unseen = _unseen(dataset, methods.values(), seeds)
    if (spare := len(unseen)) < FEWEST_INSTANCES:
        methods = plan(look_alikes(dataset, STAND_INS, seed=1))  # not those that a page offers for scoring
        unseen = _unseen(dataset, methods.values(), seeds)
    contest = Contest(list(methods), np.array(unseen or range(len(dataset))), spare, overlaps=not unseen)
    scored = [dataset[position] for position in contest.held_out]
    few = few_of(scored)

    for done, name in enumerate(sorted(methods, key=lambda name: bool(methods[name].source))):
        start, step = done / len(methods), 1 / len(methods)
        tuning = stage(progress, start, start + step / 2)
        trials = run_batch(methods[name].tune, seeds, tuning, slow=bool(methods[name].source))
        (bins,) = bins_of_trials(scored, [trials], stage(progress, start + step / 2, start + step))
        if runs := [trial.run for trial in trials if trial.run]:
            curves = run_batch(partial(learning_curve, few), runs)
            contest = replace(contest, curves=contest.curves | {name: curves}, curves_judged_on=len(few))
        contest = contest.with_method(name, [trial._replace(run=None) for trial in trials], bins)
        yield contest


def hold_contest(
    dataset: Sequence[Instance], plan: Plan, seeds: Sequence[int], progress: Progress | None = None
) -> Contest:
    *_, whole = contest_so_far(dataset, plan, seeds, progress)
    return whole


def _unseen(dataset: Sequence[Instance], methods: Iterable[Method], seeds: Sequence[int]) -> list[int]:
    """By their sizes, since another dataset may hold the same instance."""
    choices = {(id(source), each.k, each.rule): source for _, source, each in methods if source}
    seen = {
        source[position].digest
        for (_, k, rule), source in choices.items()
        for seed in (seeds if rule == "random" else seeds[:1])
        for position in select_validation(source, k, rule, seed).chosen
    }
    return [position for position, instance in enumerate(dataset) if instance.digest not in seen]
