"""The real benchmark files, read in place: from ../shared or, without it, from what `rbfviz fetch` brought."""

import csv
import os
import sys
from functools import cache
from pathlib import Path

import pytest

import rbfviz
from rbfviz.scoring.optima import find_optima
from rbfviz.sources.fetch import benchmark_folder

FETCHED = benchmark_folder()  # taken before conftest.py gives the tests a cache of their own
ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
PAPER_FILES = {
    "Bin1data": ["bin1data.zip"],
    "Bin2data": ["bin2data.zip"],
    "Bin3data": ["bin3data.zip"],
    "SCH_WAE": ["SCH_WAE1.BPP", "SCH_WAE2.BPP"],
}


def skip_or_fail(reason):
    """A missing prerequisite is a skip on a laptop, a failure in CI, and the end of a benchmark."""
    if "PYTEST_VERSION" not in os.environ:
        sys.exit(f"This {reason}.")
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def lacks_data(reason):
    """CI must have all the data only where there is a ../shared."""
    if "PYTEST_VERSION" in os.environ and not SHARED.is_dir():
        pytest.skip(reason)
    skip_or_fail(reason)


def folder(name):
    path = SHARED / name
    if path.is_dir():
        return path
    if name != "benchmarks":
        lacks_data(f"needs the folder ../shared/{name}")
    if not FETCHED.is_dir():
        lacks_data("needs the public instances: run `rbfviz fetch`")
    return FETCHED


def available(files):
    """For a benchmark: those of the files that are there. It says which are not."""
    present = [file for file in files if (folder("benchmarks") / file).exists()]
    for file in files:
        if file not in present:
            print(f"Left out: the instances of {file}, which is not in {folder('benchmarks')}")
    return present


@cache
def with_optima(*files):
    """The dataset in these files, and each instance's optimum: as published, or else as the solver proves it."""
    paths, table = [folder("benchmarks") / file for file in files], folder("benchmarks") / "optima.csv"
    if lacking := [path.name for path in paths if not path.exists()]:
        lacks_data(f"needs {', '.join(lacking)} in {folder('benchmarks')}")
    dataset = rbfviz.load(*paths)
    if not table.exists():
        proven = find_optima(dataset, time_limit=120)
        assert proven.known.all(), proven.summary()
        return dataset, proven.lower.tolist()
    with table.open() as text:
        rows = list(csv.DictReader(text))
    return dataset, [int(row["optimum"]) for file in files for row in rows if row["file"] == file]
