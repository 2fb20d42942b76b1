"""Ten times the items: how much more time and memory each heuristic needs, with numpy's sort for scale."""

import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

import rbfviz
from benchmarks.measuring import best_seconds, print_table
from rbfviz.policy import train_policy

COUNTS = (100_000, 1_000_000)


def peak_bytes(work: Callable[[], object]) -> int:
    """numba allocates through Python's allocator, so the kernels' arrays are counted."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def row(name: str, small: Callable[[], object], large: Callable[[], object]) -> list[str]:
    seconds = [best_seconds(work, 7) for work in (small, large)]
    memory = [peak_bytes(work) for work in (small, large)]
    ratios = [f"{pair[1] / pair[0]:.1f}" for pair in (seconds, memory)]
    return [f"`{name}`", f"{seconds[1] * 1000:.0f} ms", f"{memory[1] / 1e6:.0f} MB", *ratios]


def main() -> None:
    instances = [rbfviz.Instance(np.random.default_rng(0).integers(1, 700, count), 1000) for count in COUNTS]
    options = {"omega": 0.5, "policy": train_policy(instances[:1]).policy}
    rows = [
        row(name, *(partial(rbfviz.pack, each, name, **options) for each in instances))
        for name, algorithm in rbfviz.ALGORITHMS.items()
        if algorithm.family != "exact"
    ]
    rows.append(row("numpy.argsort", *(partial(np.argsort, each.int_sizes, kind="stable") for each in instances)))
    print_table(["Algorithm", "A million items", "Memory", "Times the time of 100,000", "Times the memory"], rows)


if __name__ == "__main__":
    main()
