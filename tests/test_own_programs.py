"""rbfviz in someone else's program. Each test runs one, in a Python of its own."""

import multiprocessing
import os
import subprocess
import sys

import pytest

from tests.shared import ROOT

pytestmark = pytest.mark.slow


def run(program, tmp_path, *arguments):
    (tmp_path / "program.py").write_text(program)
    settings = os.environ | {"PYTHONPATH": str(ROOT), "RBFVIZ_CACHE": str(tmp_path)}
    command = [sys.executable, tmp_path / "program.py", *arguments]
    ended = subprocess.run(command, env=settings, capture_output=True, text=True, timeout=600)
    assert ended.returncode == 0, ended.stderr


def test_the_process_is_left_as_it_was(tmp_path):
    program = """
import csv, decimal, gc, locale, logging, multiprocessing, os, random, signal, sys, warnings, weakref
import numba, numpy as np, pandas

def settings():
    return repr([
        gc.get_threshold(), gc.isenabled(), gc.get_freeze_count(), gc.callbacks, sys.getrecursionlimit(),
        sys.getswitchinterval(), sys.path, sys.excepthook, os.getcwd(), dict(os.environ), warnings.filters,
        signal.getsignal(signal.SIGINT), random.getstate(), np.random.get_state(), np.geterr(),
        np.get_printoptions(), csv.field_size_limit(), decimal.getcontext().prec, locale.getlocale(),
        logging.root.handlers, multiprocessing.get_start_method(allow_none=True),
    ])

class Mine:
    def __init__(self):
        self.circle = self

numba.njit(lambda: np.zeros(1))()  # what numba itself changes is not ours
before = settings()
import rbfviz
instance = rbfviz.Instance([6] * 15_000, 10)
alive = weakref.WeakSet()
for _ in range(20):
    alive.add(Mine())
    rbfviz.pack(instance).bins
assert len(alive) < 10, "the garbage collector was kept from its work"

from rbfviz import warm_up
warm_up.start()
warm_up.ALL_READY.wait()
assert settings() == before
"""
    run(program, tmp_path)


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_seeds_can_be_swept_in_a_pool_of_processes(method, tmp_path):
    program = """
import multiprocessing, sys, threading
import rbfviz
from rbfviz.runtime import jobs
from rbfviz.scoring import optima, optimum_cache

def work(seed):
    instance = rbfviz.Instance([12, 11, 10, 6, 6, 5, 4, 4, 20 - seed], 20)
    job = jobs.watch(seed, lambda _: rbfviz.train([instance], seed, episodes=20), "me", 60, 1)
    job.ended.wait()
    optima.find_optima([instance])
    return job.result.scores.bins.tolist(), optimum_cache.read(instance).packing.bins

def inherited_connections(_):
    return len(optimum_cache._connections)

if __name__ == "__main__":
    first = work(0)
    for lock in (jobs._lock, optima._lock, optimum_cache._lock):  # as if other threads were using them
        lock.acquire()
        threading.Timer(0.3, lock.release).start()
    with multiprocessing.get_context(sys.argv[1]).Pool(1) as pool:
        assert pool.map_async(inherited_connections, [0]).get(120) == [0]
        assert pool.map_async(work, [0, 1, 2]).get(120) == [first, work(1), work(2)]
"""
    run(program, tmp_path, method)


def test_help_and_a_mistyped_flag_do_not_wait_for_numba(tmp_path):
    program = """
import contextlib, sys
from rbfviz.cli import main

for flags in (["--help"], ["--version"], ["--prot"], ["pack", "--help"], ["pack", "a", "--algorithm", "x"]):
    with contextlib.suppress(SystemExit):
        main(flags)
assert not {"numba", "llvmlite", "streamlit", "plotly"} & set(sys.modules)
"""
    run(program, tmp_path)


def test_pictures_need_only_a_plain_import(tmp_path):
    program = """
import sys, rbfviz

assert "rbfviz.web" not in sys.modules
instance = rbfviz.Instance([3, 2], 4)
assert "<svg" in instance._repr_html_() and "<svg" in rbfviz.pack(instance)._repr_html_()
assert not {"streamlit", "plotly"} & set(sys.modules)
"""
    run(program, tmp_path)


@pytest.mark.skipif(os.name == "nt", reason="needs a timer's signal")
def test_ctrl_c_is_a_keyboard_interrupt_wherever_it_arrives(tmp_path):
    program = """
import random, signal
import rbfviz
from rbfviz.sources.samples import sample

def work():
    rbfviz.train(sample("bin1")[:3], episodes=30, draws=1)
    for name in ("rbf", "pretrained", "priced", "my-slack", "my-fit", "bfd") * 10:
        rbfviz.pack(sample("slack")[0], name, omega=0.5).bins

work()
signal.signal(signal.SIGALRM, signal.default_int_handler)
chance, interrupted = random.Random(0), 0
for _ in range(100):
    try:
        signal.setitimer(signal.ITIMER_REAL, chance.uniform(0.001, 0.02))
        for _ in range(100):
            work()
    except KeyboardInterrupt:
        interrupted += 1
assert interrupted > 90  # Python itself drops one that arrives in a finalizer
"""
    run(program, tmp_path)
