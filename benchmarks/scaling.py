"""Ten times the items: how much more time and memory each heuristic needs, with numpy's sort for scale."""

import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

import rbfviz
from benchmarks.measuring import best_seconds, print_table
from rbfviz.policy import train_policy

COUNTS = (10_000, 100_000, 1_000_000)
ROUNDS = 9
Work = Callable[[rbfviz.Instance], object]


def peak_bytes(work: Work, instance: rbfviz.Instance) -> int:
    """numba allocates through Python's allocator, so the kernels' arrays are counted."""
    tracemalloc.start()
    work(instance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def row(name: str, work: Work, groups: list[list[rbfviz.Instance]]) -> list[str]:
    """Each group holds a million items, so that a small instance gains nothing from being run again."""

    def seconds_each(group: list[rbfviz.Instance]) -> float:
        return best_seconds(lambda: all(work(each) is not None for each in group), 1) / len(group)

    seconds = np.min([list(map(seconds_each, groups)) for _ in range(ROUNDS)], axis=0)
    memory = np.array([peak_bytes(work, group[0]) for group in groups])
    ratios = [", ".join(f"{ratio:.1f}" for ratio in each[1:] / each[:-1]) for each in (seconds, memory)]
    return [f"`{name}`", f"{seconds[-1] * 1000:.0f} ms", f"{memory[-1] / 1e6:.0f} MB", *ratios]


def main() -> None:
    sizes = np.random.default_rng(0).integers(1, 700, COUNTS[-1])
    groups = [[rbfviz.Instance(part, 1000) for part in sizes.reshape(-1, count)] for count in COUNTS]
    options = {"omega": 0.5, "policy": train_policy(groups[0]).policy}
    rows = [
        row(name, partial(rbfviz.pack, algorithm=name, **options), groups)
        for name, algorithm in rbfviz.ALGORITHMS.items()
        if algorithm.family != "exact"
    ]
    rows.append(row("numpy.argsort", lambda each: np.argsort(each.int_sizes, kind="stable"), groups))
    print_table(["Algorithm", "A million items", "Memory", "Time ratios", "Memory ratios"], rows)


if __name__ == "__main__":
    main()
