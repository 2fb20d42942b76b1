"""The very first start, and the speed of the kernels afterwards, taking turns with another checkout of rbfviz.

`python -m benchmarks.first_start FOLDER [page] [train] [help] [warm]` runs only the parts named.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.measuring import data_file, print_table
from tests.browser.driver import ROOT, Visit, dashboard, launch

_FIRST_TRAINING = """
import time, numba, rbfviz
started = time.process_time()
rbfviz.train([rbfviz.Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)], episodes=1)
print(time.process_time() - started)
"""
# Works out each line that it is sent, and answers with the processor time and a digest of the results.
_TIMER = """
import hashlib, sys, time, numpy, rbfviz
bin1, bin2, bin3, sch_wae = map(rbfviz.load, sys.argv[1:])
large = [rbfviz.Instance(numpy.random.default_rng(0).integers(1, 700, 300_000), 1000)]
train = lambda instances: [rbfviz.train(instances).scores.bins]
pack = lambda instances, name, **options: [rbfviz.pack(each, name, **options).bin_of for each in instances]
for line in sys.stdin:
    started = time.process_time()
    results = eval(line)
    print(time.process_time() - started, hashlib.sha256(numpy.concatenate(results)).hexdigest(), flush=True)
"""
_SETS = ("bin1data.zip", "bin2data.zip", "bin3data.zip", "SCH_WAE1.BPP")
_WARM_WORK = [
    *(f"train({name})" for name in ("bin1", "bin2", "bin3", "sch_wae")),
    *(f"pack({name}, 'mbs-prime')" for name in ("bin1", "bin2", "bin3")),
    "pack(sch_wae, 'rbf', omega=0.6, draw='subset')",
    *(f"pack(large, '{name}')" for name in ("ff", "bf", "wf", "ffd", "bfd", "pretrained", "my-slack")),
    "pack(bin1, 'my-fit')",
    "pack(bin2, 'my-fit', score='2 - (room - item) / capacity if room - item <= capacity / 30 else 0')",
]


def in_turns(
    title: str, measures: list[Callable[[], float]], turns: int, summary: Callable = median
) -> list[str]:
    runs = [[measure() for measure in measures] for _ in range(turns)]
    own, other = map(summary, zip(*runs, strict=True))
    return [title, f"{own:.3f} s", f"{other:.3f} s", f"{own / other:.2f}"]


def page(folder: Path) -> float:
    """From starting the server to the Training page's player, in a tab that is already open."""
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as empty:
        tab, started = Visit(launch(playwright), "").page, time.perf_counter()
        with dashboard(folder=folder, NUMBA_CACHE_DIR=empty) as server:
            tab.goto(f"{server.url}/training")
            tab.locator(".player svg").first.wait_for(timeout=600_000)
            return time.perf_counter() - started


def train(folder: Path) -> float:
    with tempfile.TemporaryDirectory() as empty:
        variables = os.environ | {"NUMBA_CACHE_DIR": empty}
        return float(
            subprocess.check_output([sys.executable, "-c", _FIRST_TRAINING], cwd=folder, env=variables)
        )


def usage(folder: Path) -> float:
    started = time.perf_counter()
    subprocess.check_output([sys.executable, "-m", "rbfviz", "--help"], cwd=folder)
    return time.perf_counter() - started


def warm(folders: list[Path]) -> list[list[str]]:
    """The best of ten runs. The two must give the same results."""
    digests: dict[str, str] = {}

    def seconds(timer: subprocess.Popen[str], work: str) -> float:
        print(work, file=timer.stdin, flush=True)
        taken, digest = timer.stdout.readline().split()
        assert digests.setdefault(work, digest) == digest, f"{work}: the results differ"
        return float(taken)

    command = [sys.executable, "-c", _TIMER, *map(data_file, _SETS)]
    start = partial(subprocess.Popen, command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    with ExitStack() as running:
        timers = [running.enter_context(start(cwd=folder)) for folder in folders]
        return [
            in_turns(f"`{work}`", [partial(seconds, timer, work) for timer in timers], 10, min)
            for work in _WARM_WORK
        ]


def main(other: str, *parts: str) -> None:
    folders = [ROOT, Path(other).resolve()]
    starts = {
        "page": ("From the very first start to a drawn Training page", page, 3),
        "train": ("Processor time of the first `train()`", train, 3),
        "help": ("`rbfviz --help`", usage, 5),
    }
    rows = []
    for part in parts or [*starts, "warm"]:
        if part == "warm":
            rows += warm(folders)
        else:
            title, measure, turns = starts[part]
            rows.append(in_turns(title, [partial(measure, folder) for folder in folders], turns))
    print_table(["Work", "This", "The other", "Share"], rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
