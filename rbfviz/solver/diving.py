"""Diving: close the bins that the LP is surest of, solve it again for the rest, and so on."""

from collections.abc import Iterator

import numpy as np

from rbfviz.solver.node import Node
from rbfviz.solver.problem import Bins
from rbfviz.solver.quick import best_fit
from rbfviz.solver.record import Record
from rbfviz.solver.relaxation import TOLERANCE, Relaxed, relax
from rbfviz.solver.work import Work

MOST_DISCREPANCIES = 3


def dive(root: Node, record: Record) -> Work:
    """Limited discrepancy search: a dive may pass over the LP's favourite only so many times."""
    for allowed in range(MOST_DISCREPANCIES + 1):
        seen: set[int] = set()
        stack: list[Iterator[tuple[Node, int]]] = [iter([(root, allowed)])]
        while stack:
            node, left = next(stack[-1], (None, 0))
            if node is None:
                stack.pop()
                continue
            key = hash((node.closed, *node.problem.sizes.tolist(), *node.problem.counts.tolist()))
            if key in seen or node.bound >= record.best.count:
                continue
            seen.add(key)
            rest = best_fit(node.problem)
            if node.closed + rest.count < record.best.count:
                record.offer(node.completed(rest))
            yield 400 + len(rest.sizes) // 20
            if rest.count > 1:
                relaxed = yield from relax(node, record)
                if node.bound < record.best.count:
                    stack.append(_children(node, relaxed, left))


def _children(node: Node, relaxed: Relaxed, allowed: int) -> Iterator[tuple[Node, int]]:
    for passed_over, bins in zip(range(allowed + 1), _choices(node, relaxed), strict=False):
        yield node.after_closing(bins), allowed - passed_over


def _choices(node: Node, relaxed: Relaxed) -> Iterator[Bins]:
    """The bins to close next, the most promising choice first."""
    patterns, usage = relaxed
    whole = (usage + TOLERANCE).astype(np.int64)
    if whole.any():
        yield patterns.as_bins(whole, node.problem)
    for pattern in np.argsort(whole - usage, kind="stable"):
        yield patterns.as_bins((np.arange(len(usage)) == pattern).astype(np.int64), node.problem)
