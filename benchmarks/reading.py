"""Time and memory of the readers beside a peer and a release, and how soon input past a limit is refused.

Each reading runs in a process of its own, so that its peak memory is its own. On Linux it is capped at 2 GB.
"""

import argparse
import gzip
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import yaml
from openpyxl import Workbook

from benchmarks.measuring import peak_megabytes
from rbfviz import Instance
from rbfviz.formats import exports, file_limits, read_file
from rbfviz.problem import limits

ROOT, RELEASE = Path(__file__).parents[1], "a166aae"
MEMORY_CAP = 2 * 2**30
TARGET_SECONDS = 2  # for any refusal
TARGET_SLOWDOWN = 1.1  # beside the release


def sizes(count: int) -> list[int]:
    return np.random.default_rng(0).integers(1, 1000, count).tolist()


def column(values: list) -> str:
    return "\n".join(map(str, values))


def orders(count: int) -> pd.DataFrame:
    return pd.DataFrame({"name": [f"p{row}" for row in range(count)], "size": sizes(count), "capacity": 1000})


def records(count: int) -> bytes:
    return orders(count).to_json(orient="records").encode()


def small_instances(count: int) -> list[Instance]:
    items = sizes(100)
    return [Instance(items, 1000, f"i{number}") for number in range(count)]


def named(count: int) -> bytes:
    body = column([100, 1000, *sizes(100)])
    return "".join(f"'i{number}'\n{body}\n" for number in range(count)).encode()


def joined(count: int) -> bytes:
    return "\n".join([column([100, 1000, *sizes(100)])] * count).encode()


def listed(count: int) -> bytes:
    return json.dumps([{"name": "a", "capacity": 1000, "items": sizes(100)}] * count).encode()


def unzip_and_load(file: io.BytesIO) -> list[np.ndarray]:
    archive = zipfile.ZipFile(file)
    return [np.loadtxt(archive.open(name)) for name in archive.namelist()]


def floats(count: int) -> bytes:
    return column([count, 1, *np.random.default_rng(0).uniform(0.01, 1, count).tolist()]).encode()


def zipped(text: str, copies: int) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(copies):
            archive.writestr(f"{number}.bpp", text)
    return buffer.getvalue()


def far_workbook() -> bytes:
    book = Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 5
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def cut_list(count: int) -> bytes:
    parts = "".join(f"- {{name: p{row}, size: {size}}}\n" for row, size in enumerate(sizes(count)))
    return f"capacity: 1000\nparts:\n{parts}".encode()


PEERS: dict[str, Callable] = {
    "numpy.loadtxt": np.loadtxt,
    "pandas.read_csv": pd.read_csv,
    "pandas.read_excel": pd.read_excel,
    "json.load": json.load,
    "yaml.safe_load": yaml.safe_load,
    "zipfile, loadtxt": unzip_and_load,
}

# What it is, the larger count, how to make it, and the peer.
FILES: list[tuple[str, int, Callable[[int], bytes], str]] = [
    ("BPP, items", 10**6, lambda n: column([n, 1000, *sizes(n)]).encode(), "numpy.loadtxt"),
    ("Plain list, items", 10**6, lambda n: column(["capacity: 1000", *sizes(n)]).encode(), "pandas.read_csv"),
    ("BPP, 17-digit decimals", 10**6, floats, "numpy.loadtxt"),
    ("CSV, labelled rows", 10**6, lambda n: exports.table_to_csv(orders(n)), "pandas.read_csv"),
    ("JSON, items", 10**6, lambda n: json.dumps({"capacity": 1000, "items": sizes(n)}).encode(), "json.load"),
    ("JSON, labelled objects", 10**6, records, "json.load"),
    ("Excel, labelled rows", 10**5, lambda n: exports.table_to_excel(orders(n)), "pandas.read_excel"),
    ("YAML, labelled objects", 30_000, cut_list, "yaml.safe_load"),
    ("Text, instances", 10**4, named, "pandas.read_csv"),
    ("Text, joined instances", 10**4, joined, "numpy.loadtxt"),
    ("JSON, instances", 10**4, listed, "json.load"),
    ("Zip, instances", 10**4, lambda n: exports.instances_to_zip(small_instances(n)), "zipfile, loadtxt"),
]

PAST_LIMITS: dict[str, Callable[[], bytes]] = {
    "file size": lambda: b"1\n" * (file_limits.MAX_FILE_BYTES // 2 + 1),
    "unpacked size": lambda: gzip.compress(bytes(2**26)) * 64,
    "items, by line": lambda: b"2000001\n10\n" + b"5\n" * (limits.MAX_ITEMS + 1),
    "items, on one line": lambda: b"capacity: 10\nsizes: " + b"5, " * 20_000_000,
    "items, by quantity": lambda: b"1\n10\n5 1000000000000",
    "items, in JSON": lambda: b'{"capacity": 10, "items": [' + b"5," * 5_000_000 + b"5]}",
    "table rows": lambda: b"size,capacity\n" + b"5,10\n" * (limits.MAX_ITEMS + 1),
    "instances": lambda: b"a\n1\n10\n5\n" * (limits.MAX_INSTANCES + 1),
    "instances, in a table": lambda: (
        b"instance,size,capacity\n" + b"".join(b"i%d,5,10\n" % (n // 2) for n in range(10**5))
    ),
    "items, in a zip": lambda: zipped(column([10**6, 1000, *sizes(10**6)]), copies=11),
    "instances, in a long table": lambda: (
        b"instance,size,capacity\n" + b"".join(b"i%d,5,10\n" % (n // 90) for n in range(1_900_000))
    ),
    "items, just past on one line": lambda: b"capacity: 10\nsizes: " + b"5, " * 3_900_000,
    "items, by a table's quantities": lambda: b"size,qty,capacity\n" + b"5,2,10\n" * 1_500_000,
    "YAML aliases": lambda: (
        b"a0: &a0 [5, 5]\n" + b"".join(b"a%d: &a%d [*a%d, *a%d]\n" % (n + 1, n + 1, n, n) for n in range(30))
    ),
    "YAML values": lambda: b"items:\n" + b"- {size: 5}\n" * 160_000,
    "YAML depth": lambda: b"a:\n  b: " + b"[" * 1_000_000,
    "TOML depth": lambda: b"[a]\nsizes = " + b"[" * 1_000_000,
    "Python values": lambda: b"a = {'sizes': [" + b"5," * 900_000 + b"]}",
    "a workbook's farthest cell": far_workbook,
    "JSON depth": lambda: b"[" * 60_000_000,
    "digits": lambda: b"1\n10\n" + b"9" * 60_000_000,
}


def measure(reader: str, path: str) -> None:
    data, outcome = Path(path).read_bytes(), ""
    if sys.platform == "linux":
        psutil.Process().rlimit(psutil.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
    start = time.process_time()
    if reader == "rbfviz":
        kept = read_file("file", data)  # until the time is taken, as is the peer's result
        outcome = "; ".join(error.cause for error in kept.errors)
    else:
        kept = PEERS[reader](io.BytesIO(data))
    print(json.dumps([time.process_time() - start, own_peak_megabytes(), outcome]))


def own_peak_megabytes() -> float:
    if sys.platform == "linux":  # there, the usual figure starts at the parent's peak
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 2**10
    return peak_megabytes()


def measured(data: bytes, reader: str = "rbfviz", tree: Path = ROOT) -> tuple[float, float, str]:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "file").write_bytes(data)
        code = "import sys, benchmarks.reading as own; own.measure(*sys.argv[1:])"
        command, environment = (
            [sys.executable, "-c", code, reader, file],
            os.environ | {"PYTHONPATH": str(tree)},
        )
        done = subprocess.run(command, capture_output=True, check=True, cwd=tree, env=environment)
        return tuple(json.loads(done.stdout))


def check_out(commit: str, folder: str) -> Path:
    archive = subprocess.run(["git", "archive", commit], capture_output=True, check=True, cwd=ROOT).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return Path(folder)


def time_files(release: Path, flags: argparse.Namespace) -> None:
    """The two trees take turns, and each is given its best run."""
    print(f"Processor seconds and peak MB; an idle process holds {measured(b'1 1 1')[1]:.0f} MB.")
    print(f"| File | Count | A tenth: s | s | MB | {RELEASE}: s | Ratio | Peer | Peer: s | Peer: MB |")
    slowdown = 0.0
    for title, count, make, peer in (each for each in FILES if flags.only in each[0]):
        data = make(count := count // flags.shrink)
        runs = [(measured(data), measured(data, tree=release)) for _ in range(flags.repeats)]
        ours, before = map(min, zip(*runs, strict=True))
        assert not (ours[2] or before[2]), (ours, before)
        tenth, theirs = measured(make(count // 10)), measured(data, peer)
        slowdown = max(slowdown, ours[0] / before[0])
        own = f"{tenth[0]:.2f} | {ours[0]:.2f} | {ours[1]:.0f} | {before[0]:.2f} | {ours[0] / before[0]:.2f}"
        print(f"| {title} | {count:,} | {own} | {peer} | {theirs[0]:.2f} | {theirs[1]:.0f} |", flush=True)
    print(f"\nThe largest ratio to {RELEASE} is {slowdown:.2f}; the target is {TARGET_SLOWDOWN}.")


def time_refusals() -> None:
    slowest = 0.0
    print("\n| Past the limit on | s | MB | Refusal |")
    for title, make_excess in PAST_LIMITS.items():
        seconds, megabytes, refusal = measured(make_excess())
        assert "limit" in refusal, (title, refusal)
        print(f"| {title} | {seconds:.2f} | {megabytes:.0f} | {refusal[:70]} |", flush=True)
        slowest = max(slowest, seconds)
    print(f"\nThe slowest refusal takes {slowest:.2f} s; the target is {TARGET_SECONDS}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="the files whose title has this text, or 'limits'")
    parser.add_argument("--shrink", type=int, default=1, help="divide every count by this")
    parser.add_argument("--repeats", type=int, default=2)
    flags = parser.parse_args()
    if flags.only != "limits":
        with tempfile.TemporaryDirectory() as folder:
            time_files(check_out(RELEASE, folder), flags)
    if flags.only in ("", "limits"):
        time_refusals()


if __name__ == "__main__":
    main()
