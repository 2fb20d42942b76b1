import random
from itertools import combinations_with_replacement, product

import numpy as np
import pytest

from rbfviz.solver import pricing
from rbfviz.solver.pricing import Pricer
from rbfviz.solver.problem import Problem


def random_case(seed):
    chance = random.Random(seed)
    capacity = chance.choice([9, 40, 1000, 10**6, 10**15])
    sizes = sorted({chance.randint(1, capacity // chance.choice([1, 3, 6])) for _ in range(6)}, reverse=True)
    problem = Problem(np.array(sizes), np.array([chance.randint(1, 4) for _ in sizes]), capacity)
    values = np.array([size * 1000 // capacity + chance.randint(0, 40) for size in sizes])
    apart = [pair for pair in combinations_with_replacement(sizes, 2) if chance.random() < 0.15]
    return problem, values, apart, chance.choice([capacity, capacity // 10])


def every_pattern(problem, values, apart, most_room):
    """Each allowed pattern, as its copies of each kind, with its worth."""
    worth = {}
    for copies in product(*(range(count + 1) for count in problem.counts)):
        held = dict(zip(problem.sizes.tolist(), copies, strict=True))
        clash = any(held[one] > (one == other) and held[other] for one, other in apart)
        if not clash and 0 <= problem.capacity - problem.sizes @ copies <= most_room:
            worth[copies] = values @ copies
    return worth


@pytest.mark.parametrize("width", [2, 2048])
@pytest.mark.parametrize("steps", [5, pricing.MOST_STEPS])
def test_pricing_matches_trying_every_pattern(monkeypatch, width, steps):
    monkeypatch.setattr(pricing, "MOST_CELLS", 6 * width)
    monkeypatch.setattr(pricing, "MOST_STEPS", steps)
    for seed in range(60):
        problem, values, apart, most_room = case = random_case(seed)
        worth = every_pattern(*case)
        best = int(max(worth.values(), default=0))
        for threshold in best, max(0, best - 1), best // 2:
            pricer = Pricer(problem, np.array(apart, np.int64).reshape(-1, 2), width)
            patterns, ceiling, _ = pricer.worth_more(values, threshold, most_room)
            assert not worth or ceiling >= best
            for copies in zip(*map(patterns.copies_of, problem.sizes), strict=True):
                assert worth[copies] > threshold
            if steps > 5:  # a search that is cut short may miss patterns, but its ceiling still holds
                assert (len(patterns) > 0) == (best > threshold)
                assert best > threshold or ceiling <= threshold
