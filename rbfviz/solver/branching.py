"""Branch and price, by Ryan and Foster's rule: two sizes either share some bin, or they share none."""

from collections import Counter, defaultdict
from itertools import combinations_with_replacement, pairwise

from rbfviz.solver import reasons
from rbfviz.solver.master import cold_start
from rbfviz.solver.node import Node
from rbfviz.solver.patterns import NO_PATTERNS
from rbfviz.solver.record import Record
from rbfviz.solver.relaxation import TOLERANCE, relax
from rbfviz.solver.rounding import Mix
from rbfviz.solver.work import Work

Pair = tuple[int, int]  # two sizes, the larger first

_WARM_NODES = 200  # nodes further up the tree forget their patterns, which bounds the memory
_KINDS_PER_PATTERN = 8  # only the largest sizes of a pattern are candidates for branching


def branch(root: Node, record: Record) -> Work:
    """Depth first, together before apart. If it ends, the best packing is optimal."""
    postponed: list[tuple[Node, Pair]] = []
    dead_ends: Counter[int] = Counter()  # for each size, how often a decision on it ended a case
    decided: tuple[int, ...] = ()
    node, cases = root, 0
    while True:
        cases += 1
        mix = yield from relax(node, record)
        yield 700

        if node.bound < record.best.count and (pair := _doubtful_pair(mix, dead_ends) or _any_pair(node)):
            postponed.append((node, pair))
            if len(postponed) > _WARM_NODES:
                postponed[-_WARM_NODES][0].start = cold_start(NO_PATTERNS)
            node, decided = node.together(*pair), pair
            continue

        # Either the bound ends this case, or each item needs its own bin and rounding off did as well.
        dead_ends.update(decided)
        while postponed and postponed[-1][0].bound >= record.best.count:
            postponed.pop()
        if not postponed:
            record.prove(record.best.count, reasons.by_branching(record.best.count, cases))
            return
        parent, pair = postponed.pop()
        node, decided = parent.separated(*pair), pair


def _doubtful_pair(mix: Mix, dead_ends: Counter[int]) -> Pair | None:
    """Prefers large sizes that the LP puts together half of the time, and that have ended cases before."""
    patterns, usage = mix
    entries = list(zip(patterns.sizes.tolist(), patterns.copies.tolist(), strict=True))
    shared: dict[Pair, float] = defaultdict(float)
    for (start, end), times in zip(pairwise(patterns.starts.tolist()), usage.tolist(), strict=True):
        for (one, copies), (other, _) in combinations_with_replacement(
            entries[start:end][:_KINDS_PER_PATTERN], 2
        ):
            if one != other or copies > 1:
                shared[one, other] += times

    def promise(pair: Pair) -> float:
        doubt = max(abs(shared[pair] - round(shared[pair])), TOLERANCE)
        return doubt * sum(pair) ** 2 * (1 + dead_ends[pair[0]]) * (1 + dead_ends[pair[1]])

    return max(shared, key=promise, default=None)


def _any_pair(node: Node) -> Pair | None:
    """For when the LP offers none. With it, the search is complete whatever the LP does."""
    problem, apart = node.problem, set(map(tuple, node.apart.tolist()))
    for kind, one in enumerate(problem.sizes.tolist()):
        others = problem.sizes[kind + (problem.counts[kind] == 1) :]
        for other in others[others <= problem.capacity - one].tolist():
            if (one, other) not in apart:
                return one, other
    return None
