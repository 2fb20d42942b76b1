"""The real benchmark files, read in place from ../shared."""

import csv
import os
from functools import cache
from pathlib import Path

import pytest

import rbfviz

ROOT = Path(__file__).resolve().parents[1]
PAPER_FILES = {
    "Bin1data": ["bin1data.zip"],
    "Bin2data": ["bin2data.zip"],
    "Bin3data": ["bin3data.zip"],
    "SCH_WAE": ["SCH_WAE1.BPP", "SCH_WAE2.BPP"],
}


def skip_or_fail(reason):
    """A missing prerequisite is a skip on a laptop and a failure in CI."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def folder(name):
    path = ROOT.parent / "shared" / name
    if not path.is_dir():
        skip_or_fail(f"needs the folder ../shared/{name}")
    return path


@cache
def with_optima(*files):
    """The dataset in these benchmark files, and each instance's published optimum."""
    with (folder("benchmarks") / "optima.csv").open() as table:
        rows = list(csv.DictReader(table))
    optima = [int(row["optimum"]) for file in files for row in rows if row["file"] == file]
    return rbfviz.load(*(folder("benchmarks") / file for file in files)), optima
