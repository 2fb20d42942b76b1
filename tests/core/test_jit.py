"""Kernels on disk. Each `load` stands for a new process: it imports a small package afresh."""

import errno
import importlib
import sys
import tempfile
from pathlib import Path

import numba
import pytest

from rbfviz.core import numba_internals

KERNELS = """
from rbfviz.core.jit import inner_kernel, kernel
from toy import parts
from toy.parts import STEP, doubled

@kernel
def answer(x):
    return doubled(x) + STEP + parts.OFFSET

@inner_kernel
def echo(x):
    return x

@kernel
def echoes(x):
    return echo(1) + echo(2) + echo(x)
"""
PARTS = """
from rbfviz.core.jit import helper
from toy.numbers import FACTOR, OFFSET, STEP

@helper
def doubled(x):
    return FACTOR * x
"""
NUMBERS = "FACTOR, OFFSET, STEP = 2, 100, 10"


@pytest.fixture
def load(tmp_path, monkeypatch):
    def forget():
        for name in [name for name in sys.modules if name.partition(".")[0] == "toy"]:
            del sys.modules[name]

    def loaded(numbers=NUMBERS, parts=PARTS):
        forget()
        for name, text in {"kernels": KERNELS, "parts": parts, "numbers": numbers}.items():
            (tmp_path / "toy" / f"{name}.py").write_text(text)
        importlib.invalidate_caches()
        return importlib.import_module("toy.kernels")

    (tmp_path / "toy").mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield loaded
    forget()


def stored_files(kernel):
    return list(Path(kernel.stats.cache_path).glob("*.nbc"))


def test_a_kernel_is_compiled_once(load):
    assert load().answer(1) == 112
    again = load(numbers=NUMBERS + "\nUNUSED = 1").answer
    assert again(1) == 112 and again.stats.cache_hits and not again.stats.cache_misses


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"numbers": "FACTOR, OFFSET, STEP = 2, 100, 20"}, 122),
        ({"numbers": "FACTOR, OFFSET, STEP = 2, 200, 10"}, 212),
        ({"numbers": "FACTOR, OFFSET, STEP = 3, 100, 10"}, 113),
        ({"parts": PARTS.replace("FACTOR * x", "FACTOR - x")}, 111),
    ],
)
def test_a_change_in_another_file_is_noticed(load, change, expected):
    assert load().answer(1) == 112
    changed = load(**change).answer
    assert changed(1) == expected and len(stored_files(changed)) == 1


def test_a_damaged_file_is_replaced(load):
    answer = load().answer
    answer(1)
    (file,) = stored_files(answer)
    whole = file.read_bytes()
    file.write_bytes(whole[:-500] + bytes(100) + whole[-400:])
    assert load().answer(1) == 112
    mended = load().answer
    assert mended(1) == 112 and mended.stats.cache_hits


@pytest.mark.parametrize("failing", [(tempfile, "TemporaryFile"), (Path, "write_bytes")])
@pytest.mark.parametrize("full_from_the_start", [False, True])
def test_a_full_disk_is_no_error(load, monkeypatch, tmp_path, failing, full_from_the_start):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    answer = load().answer
    if not full_from_the_start:
        answer.compiled()  # finds its folder
    monkeypatch.setattr(*failing, full)
    assert answer(1) == 112 and list(tmp_path.rglob("*.nbc")) == []


def test_a_constant_argument_compiles_nothing_twice(load):
    kernels = load()
    assert kernels.echoes(3) == 6 and kernels.echo.signatures == [(numba.int64,)]


@pytest.mark.parametrize("missing", ["FunctionCache", "dumps", "CPUTargetOptions", "unliteral"])
def test_kernels_work_without_a_private_part_of_numba(load, monkeypatch, missing):
    private, asked = numba_internals._private, {}

    def all_but_one(module, name):
        asked[name] = private(module, name)
        return None if name == missing else asked[name]

    monkeypatch.setattr(numba_internals, "_private", all_but_one)
    assert load().echoes(3) == 6
    assert asked[missing] is not None  # the numba that we test with has it
