"""What the benchmarks share."""

import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import rbfviz

DATA = Path(__file__).resolve().parents[2] / "shared" / "benchmarks"
PAPER_FILES = ["bin1data.zip", "bin2data.zip", "bin3data.zip", "SCH_WAE1.BPP", "SCH_WAE2.BPP"]


def paper_instances() -> rbfviz.Dataset:
    return rbfviz.load(*(DATA / file for file in PAPER_FILES))


def best_seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, which is the least disturbed by whatever else the machine does."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print()
    for row in (header, ["---"] * len(header), *rows):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
