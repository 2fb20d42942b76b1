"""What `compare` adds to a plain loop over the same function, and how long a class's formulas take to mark."""

import os
import runpy
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from pathlib import Path

import numpy as np

import rbfviz
from benchmarks.measuring import data_file, print_table
from rbfviz.algorithms import PackOptions
from rbfviz.sources.generate import generate
from rbfviz.studies.funsearch import percent_over_bound
from tests.shared import ROOT

first_fit = runpy.run_path(str(ROOT / "examples/first_fit.py"))["pack"]
sum_of_squares = runpy.run_path(str(ROOT / "examples/sum_of_squares.py"))["pack"]


def best_fit(item, bins):
    return item - bins


def a_bin_each(sizes, capacity):
    """It takes next to no time, and so shows the cost of the check alone."""
    return [[size] for size in sizes]


def plain_loop(dataset, function) -> int:
    """The bins in all. Nothing is checked, and no optimum is found."""
    if function is not best_fit:
        return sum(len(function(list(each.sizes), each.capacity)) for each in dataset)
    used = 0
    for instance in dataset:
        rooms = np.full(len(instance), instance.capacity)
        for size in instance.sizes:
            fitting = np.nonzero(rooms >= size)[0]
            rooms[fitting[np.argmax(function(size, rooms[fitting]))]] -= size
        used += int((rooms < instance.capacity).sum())
    return used


def timed(work, *arguments):
    started = time.perf_counter()
    return work(*arguments), time.perf_counter() - started


def overhead(repeats: int) -> None:
    falkenauer = rbfviz.load(*(data_file(f"binpack{number}.txt") for number in range(1, 5)))
    rbfviz.compare(generate("bin1", 12), [first_fit])  # loads pandas and the kernels
    rows = []
    for title, dataset in (("OR1 to OR4", falkenauer), ("Weibull, 5 of 5,000", generate("weibull", 5))):
        _, first = timed(rbfviz.compare, dataset, ["ff"])  # proves the optima, which are then kept
        for function in (
            best_fit,
            sum_of_squares,
            *([first_fit, a_bin_each] if dataset is falkenauer else []),
        ):
            plain, ours = [], []
            for _ in range(repeats):
                bins, seconds = timed(plain_loop, dataset, function)
                table, our_seconds = timed(rbfviz.compare, dataset, [function])
                assert table["Bins"][0] == bins
                plain.append(seconds)
                ours.append(our_seconds)
            name = (
                Path(function.__code__.co_filename).stem if function.__name__ == "pack" else function.__name__
            )
            figures = min(plain), min(ours), min(ours) / min(plain), first
            rows.append([title, name, *(f"{each:.3f}" for each in figures)])
    print_table(["Instances", "Function", "Plain loop, s", "compare, s", "Ratio", "Optima, once, s"], rows)


def marking(count: int) -> None:
    kinds = ("smallest * {share}", "{share} * random() * mean", "-abs(room - item - {share} * 20)")
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            formula = kinds[number % 3].format(share=round(number / count, 3))
            Path(folder, f"student-{number}.txt").write_text(formula)
        command = [
            sys.executable,
            "-m",
            "rbfviz",
            "mark",
            folder,
            "--seed",
            "0",
            "--output",
            f"{folder}/m.csv",
        ]
        done, seconds = timed(lambda: subprocess.run(command, check=True, capture_output=True, text=True))
    assert f"{count} marked" in done.stdout
    print_table(["Different formulas", "rbfviz mark, s"], [[count, f"{seconds:.1f}"]])


def controls() -> None:
    datasets = {
        "Weibull, 100 of 100": generate("weibull", 100, items=100),
        "5 of 5,000": generate("weibull", 5),
    }
    datasets |= {f"OR{number}": rbfviz.load(data_file(f"binpack{number}.txt")) for number in range(1, 5)}
    rows = [
        [name, *(f"{percent_over_bound(each, algorithm, PackOptions()):.2f}" for each in datasets.values())]
        for name, algorithm in (("Best fit", "bf"), ("Sum of squares", sum_of_squares))
    ]
    print_table(["Percent over the bound", *datasets], rows)


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--formulas", type=int, default=60)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as cache:
        os.environ["RBFVIZ_CACHE"] = cache  # so that no optimum is known beforehand
        overhead(arguments.repeats)
        marking(arguments.formulas)
        controls()
