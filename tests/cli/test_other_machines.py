"""The commands as Windows runs them: unexpanded wildcards, and pipes in a legacy code page."""

import io
import itertools
import json
import sys

import numba
import pytest
import tqdm.std

from rbfviz.cli import main
from rbfviz.cli.console import compiling_announced, progress_bar


def test_wildcards_are_expanded(tmp_path, capsys):
    for name in ("b.txt", "a.txt", "[a].txt", "c.dat"):
        (tmp_path / name).write_text("2\n10\n6\n5\n")

    def names(pattern):
        assert main(["pack", str(tmp_path / pattern), "--json"]) == 0
        return [each["name"] for each in json.loads(capsys.readouterr().out)["results"]]

    assert (names("?.txt"), names("[a].txt"), names("[a].*")) == (["a", "b"], ["[a]"], ["[a]"])
    assert main(["pack", str(tmp_path / "*.csv")]) == 2 and "*.csv" in capsys.readouterr().err


def test_a_cp1252_pipe_gets_letters_spelt_out(tmp_path, monkeypatch):
    (tmp_path / "a.txt").write_text("2\n10\n6\n5\n")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(piped := io.BytesIO(), "cp1252"))
    main(
        [
            "compare",
            str(tmp_path / "a.txt"),
            "--algorithm",
            "mbs-prime",
            "--algorithm",
            "rbf",
            "--omega",
            "0.5",
        ]
    )
    print("ε ⌈x⌉ ü 箱", flush=True)
    printed = piped.getvalue().decode("cp1252")
    assert "omega = 0.5" in printed and "MBS' " in printed and "epsilon ceil(x) ü \\u7bb1" in printed


def test_compiling_is_announced_once(capsys):
    with compiling_announced():
        assert numba.njit(lambda: 1)() + numba.njit(lambda: 2)() == 3
    assert capsys.readouterr().err.count("compiling the packing code") == 1


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_progress_bar_is_drawn_only_on_a_terminal(is_terminal, monkeypatch):
    written = io.StringIO()
    written.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", written)
    monkeypatch.setattr(tqdm.std, "time", itertools.count(step=10).__next__)  # slow work
    with progress_bar("Packing") as show:
        show(1, 2)
    assert bool(written.getvalue()) == is_terminal
