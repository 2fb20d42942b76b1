"""A file of one's own, named on the command line and run in a separate process."""

import json
import subprocess
import sys
import time

import psutil
import pytest

from rbfviz import AlgorithmError, Instance, pack
from rbfviz.algorithms import PackOptions, named_algorithm
from rbfviz.cli import main
from tests.shared import ROOT

pytestmark = pytest.mark.slow

CODE = """\
import os, pathlib, random, subprocess, sys, time
import helper

def chatty(sizes, capacity):
    print("thinking" * 100_000), os.write(1, b"{}\\n")
    return helper.alone(sizes)
def overfull(sizes, capacity): return [sizes]
def raises(sizes, capacity): return sizes[99]
def exits(sizes, capacity): sys.exit(0)
def asks(sizes, capacity): return input("How many? ")
def dies(sizes, capacity): os._exit(0)
def grows(sizes, capacity): held = b"x" * 200 * 2**20; time.sleep(600)
def loops(sizes, capacity):
    other = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    pathlib.Path("pids.new").write_text(f"{os.getpid()} {other.pid}"), os.rename("pids.new", "pids")
    while True: print("again")
def priority(item, bins): return [random.random() for _ in bins]

if __name__ == "__main__":
    raise SystemExit("only when run as a program")
"""


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text("8\n20\n12\n11\n10\n6\n6\n5\n4\n4\n")
    (tmp_path / "mine.py").write_text(CODE)
    (tmp_path / "helper.py").write_text("def alone(sizes): return [[size] for size in sizes]")
    return lambda command: (main(command.split()), *capsys.readouterr())


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def all_ended(folder):
    for pid in map(int, (folder / "pids").read_text().split()):
        try:
            if psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
                return False
        except psutil.NoSuchProcess:
            continue
    return True


def test_prints_spoil_no_json(run):
    code, out, notes = run("pack a.txt --json --algorithm mine.py:chatty")
    assert (code, len(json.loads(out)["results"][0]["bins"])) == (0, 8)
    assert "thinking" in notes and "further prints are left out" in notes and len(notes) < 5_000


def test_each_failure_costs_only_its_own_row(run):
    expected = {
        "overfull": "on a: bin 1 is overfull: 12 + 11 + 10 + 6 + 6 + 5 + 4 + 4 = 58",
        "raises": "IndexError: list index out of range\n  mine.py, line 8: def raises",
        "exits": "called exit()",
        "asks": "Nobody can answer input()",
        "dies": "ended its process",
        "absent": "no function named absent; it defines chatty, overfull",
    }
    flags = " ".join(f"--algorithm mine.py:{name}" for name in [*expected, "priority"])
    code, out, notes = run(f"compare a.txt --json {flags} --algorithm ffd")
    result = json.loads(out)
    assert (code, list(result["metrics"])) == (2, ["mine.py:priority", "ffd"])
    for name, message in expected.items():
        assert message in result["failures"][f"mine.py:{name}"] and message in notes
    assert "calling.py" not in notes and "Traceback" not in notes


def test_the_limits(run, tmp_path, monkeypatch):
    monkeypatch.setenv("RBFVIZ_CODE_MEGABYTES", "150")
    monkeypatch.setenv("RBFVIZ_CODE_SECONDS", "100")
    assert "limit of 150 MB" in run("pack a.txt --algorithm mine.py:grows")[2]
    monkeypatch.setenv("RBFVIZ_CODE_SECONDS", "2")
    code, out, notes = run("pack a.txt --json --algorithm mine.py:loops")
    assert (code, out) == (2, "") and "limit of 2 s" in notes and "mine.py, line 16: while True" in notes
    wait_until(lambda: all_ended(tmp_path))


@pytest.mark.skipif(sys.platform == "win32", reason="there, only the code's own process ends")
def test_no_process_outlives_a_command_that_is_killed(run, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("RBFVIZ_CODE_SECONDS", "600")
    command = [sys.executable, "-m", "rbfviz", "pack", "a.txt", "--algorithm", "mine.py:loops"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as started:
        try:
            wait_until((tmp_path / "pids").exists)
        finally:
            started.kill()
    wait_until(lambda: all_ended(tmp_path))


def test_the_seed_decides_and_a_saved_file_is_read_again(run, tmp_path):
    algorithm, instance = named_algorithm("mine.py"), Instance(range(1, 30), 60)
    with algorithm.started() as running:
        first, other, again = (pack(instance, running, seed=seed).bins for seed in (1, 2, 1))
    assert first == again != other

    key = PackOptions().key_for(algorithm)
    (tmp_path / "helper.py").write_text("def alone(sizes:\n")
    assert PackOptions().key_for(algorithm) != key
    with pytest.raises(AlgorithmError, match=r"(?s)^mine.py: SyntaxError.*helper.py, line 1: def alone"):
        pack(instance, algorithm)


def test_refusals_and_examples(run, tmp_path):
    assert "other.py: there is no such file" in run("pack a.txt --algorithm other.py:pack")[2]
    assert "--plugin takes FILE.py:NAME" in run("--plugin ffd")[2]
    assert run("examples")[0] == 0 and (tmp_path / "examples/own_algorithm.ipynb").exists()
    assert "a: 4 bins" in run("pack a.txt --algorithm examples/first_fit.py:pack")[1]
    (tmp_path / "examples/first_fit.py").write_text("my work")
    assert "Kept" in run("examples")[1] and (tmp_path / "examples/first_fit.py").read_text() == "my work"
