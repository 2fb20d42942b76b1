"""The learned ω against ways to do without learning, and against the slack policies and the prices.

Every method packs each scored instance once. None that tunes ω may pack the validation set more often
than the agent's proposals did.
"""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from rbfviz.policy import PolicyParameters, pretrained_policy
from rbfviz.problem.instance import Instance
from rbfviz.rbf.agent import Learner, acting_at_random
from rbfviz.rbf.omega import OMEGA_DECIMALS, even_grid, score_omegas
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.runtime.executor import Progress
from rbfviz.studies import pretraining
from rbfviz.studies.contest import AVERAGE_WEIGHT as AVERAGE_WEIGHT
from rbfviz.studies.contest import NO_SLACK as NO_SLACK
from rbfviz.studies.contest import WITHOUT_LEARNING, Contest, Method, hold_contest, trained
from rbfviz.studies.statistics import in_words, paired_difference
from rbfviz.studies.trials import PACKINGS_AN_EPISODE, Trial, learn

LEARNED, PRICED = "the learned ω", "the learned prices"
POLICY, PRETRAINED = "the slack policy", "the pretrained policy"
PRETRAINING_PACKINGS = pretraining.RUNS * pretraining.EPISODES * PACKINGS_AN_EPISODE


def controls(
    dataset: Sequence[Instance],
    parameters: TrainingParameters,
    policy_parameters: PolicyParameters | None,
    seeds: Sequence[int],
    progress: Progress | None = None,
) -> Contest:
    return hold_contest(dataset, partial(control_methods, parameters, policy_parameters), seeds, progress)


def control_methods(
    parameters: TrainingParameters, policy_parameters: PolicyParameters | None, source: Sequence[Instance]
) -> dict[str, Method]:
    """With `policy_parameters`, the two slack policies and the learned prices take part too."""
    searches = _Searches(source, parameters)
    tuned = partial(Method, source=source, parameters=parameters)
    methods = {
        LEARNED: tuned(searches.learned),
        **WITHOUT_LEARNING,
        "a random ω": Method(searches.at_random),
        "an untrained agent's ω": tuned(searches.untrained),
        "a grid search for ω": tuned(searches.grid),
        "a fixed slack": tuned(searches.fixed),
    }
    if policy_parameters is not None:
        methods[POLICY] = trained(source, policy_parameters)
        methods[PRETRAINED] = Method(partial(Trial, policy=pretrained_policy()))
        methods[PRICED] = Method(partial(Trial, algorithm="priced"))
    return methods


def against_average_weight(contest: Contest) -> str:
    """Beating the learned ω is not enough: do the other learners beat the rule that learns nothing?"""
    learners = [name for name in (POLICY, PRETRAINED, PRICED) if name in contest.bins]
    rule = contest.bins[AVERAGE_WEIGHT]
    return in_words(AVERAGE_WEIGHT, {name: paired_difference(contest.bins[name], rule) for name in learners})


class _Searches:
    """Each takes a seed. A search gets the validation set and the budget of the agent with that seed."""

    def __init__(self, source: Sequence[Instance], parameters: TrainingParameters) -> None:
        self.source, self.parameters = source, parameters
        self.learned = cache(partial(learn, source, parameters))

    def at_random(self, seed: int) -> Trial:
        return Trial(seed, np.random.default_rng(seed).random(), draw=self.parameters.draw)

    def untrained(self, seed: int) -> Trial:
        """The distinct proposals, in order, of an agent that picks items at random and learns nothing."""
        learner = Learner(self._validation(seed), acting_at_random(self.parameters), seed)
        proposals = (round(learner.play().omega, OMEGA_DECIMALS) for _ in range(self.parameters.episodes))
        return self._best_of(list(dict.fromkeys(proposals))[: self._candidates(seed)], seed)

    def grid(self, seed: int) -> Trial:
        return self._best_of(even_grid(self._candidates(seed)), seed)

    def fixed(self, seed: int) -> Trial:
        """Nothing is drawn, so one packing judges a candidate and the budget pays for more of them."""
        return self._best_of(even_grid(self._candidates(seed) * self.parameters.draws), seed, fixed=True)

    def _validation(self, seed: int) -> list[Instance]:
        return [self.source[position] for position in self.learned(seed).validation]

    def _candidates(self, seed: int) -> int:
        learned = self.learned(seed)
        return learned.tuning_packings // len(learned.validation) // self.parameters.draws

    def _best_of(self, omegas: Sequence[float], seed: int, fixed: bool = False) -> Trial:
        validation = self._validation(seed)
        draws, draw = (1, "bin") if fixed else (self.parameters.draws, self.parameters.draw)
        window = self.parameters.omega_window
        scores = score_omegas(validation, omegas, draws, seed, fixed=fixed, draw=draw, window=window)
        packings = len(scores.omegas) * len(validation) * draws
        return self.learned(seed)._replace(
            omega=scores.best, fixed=fixed, draw=draw, tuning_packings=packings
        )
