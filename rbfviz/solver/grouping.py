"""For very many distinct sizes: round them to a few, so that the pattern LP is small again.

A packing of sizes rounded up also holds the true ones, and a bound for sizes rounded down also
holds for the true ones (the linear grouping of Fernandez de la Vega and Lueker).
"""

from itertools import chain

import numpy as np

from rbfviz.solver import reasons
from rbfviz.solver.diving import plunge
from rbfviz.solver.node import root_node
from rbfviz.solver.problem import Bins, Problem
from rbfviz.solver.quick import best_fit
from rbfviz.solver.record import Record
from rbfviz.solver.relaxation import relax
from rbfviz.solver.work import Work

_GROUPS = (100, 250, 600, 1500)
_MOST_ROUNDS = 60


def by_grouping(problem: Problem, record: Record) -> Work:
    for groups in _GROUPS:
        if len(problem.sizes) >= 3 * groups:
            larger, smaller = rounded(problem, groups)
            yield from _pack_larger(larger, problem, record)
            yield from _bound_smaller(smaller, record)


def rounded(problem: Problem, groups: int) -> tuple[Problem, Problem]:
    """Cut the sizes into runs of about equally many items. Each takes its run's largest, or smallest."""
    before = np.cumsum(problem.counts) - problem.counts
    firsts = np.flatnonzero(np.diff(before * groups // problem.item_count, prepend=-1))
    lasts = np.append(firsts[1:], len(problem.sizes)) - 1
    counts = np.add.reduceat(problem.counts, firsts)
    return Problem(problem.sizes[firsts], counts, problem.capacity), Problem(
        problem.sizes[lasts], counts, problem.capacity
    )


def _pack_larger(larger: Problem, problem: Problem, record: Record) -> Work:
    if larger.bins_by_total >= record.best.count:
        return
    found = Record(best_fit(larger), larger.bins_by_total)
    for work in chain([larger.item_count // 20], plunge(root_node(larger, found), found, _MOST_ROUNDS)):
        if found.best.count < record.best.count:
            record.offer(Bins(problem.items, found.best.bin_of[found.best.largest_first]))
        yield work


def _bound_smaller(smaller: Problem, record: Record) -> Work:
    found = Record(best_fit(smaller), record.bound)
    yield smaller.item_count // 20
    for work in relax(root_node(smaller, found), found, _MOST_ROUNDS):
        record.prove(found.bound, reasons.after_rounding_down(len(smaller.sizes), found.reason))
        yield work
