"""Anyone can rerun the benchmarks: also on Windows, and with only what `rbfviz fetch` brings."""

import shutil
import subprocess
import sys

import pytest

from tests import shared

_IMPORT_ALL = """
import importlib, pkgutil, sys
import psutil  # it needs `resource` on Linux only
sys.modules["resource"] = None
for each in pkgutil.iter_modules(["benchmarks"]):
    try:
        importlib.import_module(f"benchmarks.{each.name}")
    except ModuleNotFoundError as error:
        if error.name.split(".")[0] not in ("lightbinpack", "ortools", "prtpy"):  # the optional peers
            raise
"""


@pytest.mark.slow
def test_they_import_without_the_module_that_windows_lacks():
    subprocess.run([sys.executable, "-c", _IMPORT_ALL], cwd=shared.ROOT, check=True)


def test_fetched_files_get_proven_optima_and_a_missing_one_is_named(
    benchmarks, tmp_path, monkeypatch, capsys
):
    _, published = shared.with_optima("WAE_GAU1.BPP")
    shutil.copy(benchmarks / "WAE_GAU1.BPP", tmp_path)
    monkeypatch.setattr(shared, "SHARED", tmp_path / "absent")
    monkeypatch.setattr(shared, "FETCHED", tmp_path)
    assert shared.available(["binpack1.txt", "WAE_GAU1.BPP"]) == ["WAE_GAU1.BPP"]
    assert "binpack1.txt" in capsys.readouterr().out
    assert shared.with_optima.__wrapped__("WAE_GAU1.BPP")[1] == published
