"""Column generation (Gilmore and Gomory), with a bound that no rounding error can falsify.

Give each size any value at all. If the items are worth `total` and no bin can hold more than
`ceiling`, they need total / ceiling bins (Farley). The LP only picks good values; both figures are
then worked out exactly, in integers.
"""

import math
from collections.abc import Generator
from fractions import Fraction

import numpy as np

from rbfviz.solver import reasons
from rbfviz.solver.master import Master
from rbfviz.solver.node import Node
from rbfviz.solver.pricing import Pricer
from rbfviz.solver.record import Record
from rbfviz.solver.rounding import Mix, round_off

ONE_BIN = 1 << 40  # a price of 1 as an integer; times the most items allowed, it stays below 2^63
TOLERANCE = 1e-6
_NOISE = ONE_BIN >> 28  # a pattern must beat one bin by this much for HiGHS to see that it does
_TIE_BREAK = 1e-9  # among patterns of equal price, the fuller one is worth more
_SMOOTHING = 0.5
_ROUNDS_PER_PACKING = 10
_MOST_PATTERNS_PER_KIND = 12


def relax(node: Node, record: Record, most_rounds: float = math.inf) -> Generator[int, None, Mix]:
    """Raise `node.bound` as far as the pattern LP can, or until the node cannot beat the record.

    Returns the LP's last solution, and offers it to the record, rounded off.
    """
    problem = node.problem
    master, pricer = Master(problem, node.start), Pricer(problem, node.apart, node.width)
    shares = problem.sizes / problem.capacity
    best_prices, best_bound = shares, Fraction(problem.total, problem.capacity)
    value_when_thinned, rounds = math.inf, 0
    yield from master.solve()
    # More patterns only lower the LP's value, so that value, rounded up, is the most it could prove.
    while node.bound < (goal := min(node.closed + math.ceil(master.value - TOLERANCE), record.best.count)):
        # The LP's prices swing widely. Prices pulled toward the best so far find better patterns.
        for pull in (_SMOOTHING, 0.0):
            prices = (1 - pull) * master.prices + pull * best_prices + _TIE_BREAK * shares
            values = (prices * ONE_BIN).astype(np.int64)
            total = int(values @ problem.counts)
            harmless = (total - 1) // (goal - node.closed - 1)  # this ceiling would still prove the goal
            threshold = max((ONE_BIN + harmless) // 2, ONE_BIN + _NOISE)
            patterns, ceiling, work = pricer.worth_more(values, threshold, node.spare_room(record))
            ceiling = max(1, ceiling)
            bound = Fraction(total, ceiling)
            if bound > best_bound:
                best_prices, best_bound = values / ceiling, bound
                _raise_bound(node, record, bound)
            yield work
            if len(patterns) > 0 or node.bound >= goal:
                break
        if len(patterns) == 0 or node.bound >= goal:
            break
        crowded = len(master.patterns) > _MOST_PATTERNS_PER_KIND * len(shares)
        if crowded and master.value < value_when_thinned - TOLERANCE:  # else it could go round in circles
            value_when_thinned, master = master.value, Master(problem, master.as_start())
        master.add(patterns)
        yield from master.solve()
        rounds += 1
        if master.pivots == 0 or rounds >= most_rounds:
            break
        if rounds % _ROUNDS_PER_PACKING == 0:  # a large LP may not end in time
            yield round_off(node, _mix_of(master), record)
    node.start, node.width = master.as_start(), pricer.width
    mix = _mix_of(master)
    if node.bound < record.best.count:
        yield round_off(node, mix, record)
    return mix


def _mix_of(master: Master) -> Mix:
    usage = master.usage
    return Mix(master.patterns.only(usage > TOLERANCE), usage[usage > TOLERANCE])


def _raise_bound(node: Node, record: Record, bound: Fraction) -> None:
    node.bound = max(node.bound, node.closed + math.ceil(bound))
    if node.is_root:  # nothing is decided, so it holds for every packing
        record.prove(math.ceil(bound), reasons.by_patterns(bound))
