"""The first start. Most tests replace the steps by quick ones, as the real ones take half a minute."""

import os
import subprocess
import sys
import time
from contextlib import ExitStack

import psutil
import pytest

from rbfviz.warm_up.schedule import Schedule
from rbfviz.warm_up.steps import STEPS, steps_for
from tests.shared import ROOT

# Both the server and its compilers import this on starting.
SITE = """
import os, time
from rbfviz.warm_up import steps

def noted():
    if os.getpid() != int(os.environ.setdefault("SERVER", str(os.getpid()))):
        print(os.getpid(), file=open(os.environ["NOTES"], "a"), flush=True)
        while os.path.exists(os.environ["NOTES"] + ".hold"):
            time.sleep(0.05)
        if os.environ.get("CRASH"):
            os._exit(1)
    steps.eigenvalue(steps.EXAMPLE)

steps.STEPS.clear()
steps.STEPS["only"] = steps.WarmUpStep("the only step", noted)
"""
SERVER = """
from rbfviz import warm_up
from rbfviz.core.eigenvalue import size_eigenvalue

warm_up.start()
print("started", flush=True)
warm_up.ALL_READY.wait()
print("loaded" if size_eigenvalue.stats.cache_hits else "compiled")
"""


@pytest.fixture
def server(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SITE)
    (tmp_path / "notes").touch()
    settings = {
        "PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)]),
        "NUMBA_CACHE_DIR": str(tmp_path / "kernels"),
        "NOTES": str(tmp_path / "notes"),
    }
    with ExitStack() as running:

        def started(**more):
            command, variables = [sys.executable, "-c", SERVER], os.environ | settings | more
            process = running.enter_context(subprocess.Popen(command, env=variables, stdout=-1, text=True))
            running.callback(process.kill)
            assert process.stdout.readline() == "started\n"
            return process

        yield started


def compilers(tmp_path):
    return [int(line) for line in (tmp_path / "notes").read_text().splitlines()]


def until(condition):
    for _ in range(2400):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("it never happened")


@pytest.mark.slow
def test_of_two_servers_one_compiles_and_a_later_one_starts_no_process(server, tmp_path):
    (tmp_path / "notes.hold").touch()
    both = [server(), server()]
    until(lambda: compilers(tmp_path))
    (tmp_path / "notes.hold").unlink()
    assert [each.stdout.read() for each in both] == ["loaded\n"] * 2
    assert server().stdout.read() == "loaded\n"
    (only,) = compilers(tmp_path)
    until(lambda: has_ended(only))


def has_ended(process_id):
    try:
        return psutil.Process(process_id).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
def test_a_killed_server_leaves_no_compiler_and_a_crashed_compiler_no_waiting_server(server, tmp_path):
    (tmp_path / "notes.hold").touch()
    killed = server()
    until(lambda: compilers(tmp_path))
    killed.kill()
    until(lambda: has_ended(compilers(tmp_path)[0]))
    (tmp_path / "notes.hold").unlink()
    assert server(CRASH="1").stdout.read() == "compiled\n"


@pytest.mark.slow
def test_the_warm_up_covers_every_algorithm_and_kernel():
    program = """
import gc, rbfviz
from rbfviz import warm_up
from rbfviz.core.jit import Kernel
from rbfviz.sources.samples import sample

def loaded():
    return {(each.__name__, len(each.signatures)) for each in gc.get_objects() if type(each) is Kernel}

warm_up.run()
before = loaded()
for name in rbfviz.ALGORITHMS:
    rbfviz.pack(sample("slack")[0], name, time_limit=1).bins
assert warm_up.CORE_READY.is_set() and warm_up.ALL_READY.is_set()
assert loaded() == before, loaded() - before

kernels = [each for each in gc.get_objects() if type(each) is Kernel]
callees = {name for each in kernels for name in each.py_func.__code__.co_names}
assert [each.__name__ for each in kernels if not each.signatures and each.__name__ not in callees] == []
"""
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


@pytest.mark.parametrize("goal", STEPS)
def test_what_a_page_needs_comes_first_and_every_step_after_its_own_needs(goal):
    schedule, needed, order = Schedule(), steps_for(goal), []
    assert schedule.wait_for(needed, 0) == (0, len(needed), [])
    while name := schedule.take():
        assert schedule.wait_for(needed, 0) == (
            min(len(order), len(needed)),
            len(needed),
            [STEPS[name].title],
        )
        assert set(STEPS[name].after) <= set(order) & set(list(STEPS)[: list(STEPS).index(name)])
        order.append(name)
        schedule.finish(name)
    assert set(order[: len(needed)]) == needed and sorted(order) == sorted(STEPS)
