import csv
import json

import pytest

from rbfviz import pack
from rbfviz.cli import main
from rbfviz.studies.slack_map import Cell, instances_of


@pytest.mark.slow
def test_a_file_s_function_is_mapped_and_the_table_holds_the_json_s_cells(tmp_path, capsys):
    (tmp_path / "mine.py").write_text("def alone(sizes, capacity):\n    return [[size] for size in sizes]\n")
    flags = ["--algorithm", f"{tmp_path / 'mine.py'}:alone", "--against", "nf", "--seed", "3", "--json"]
    assert main(["map", *flags, "--output", str(tmp_path / "map.csv")]) == 0
    cells = json.loads(capsys.readouterr().out)["cells"]
    next_fit = sum(pack(each, "nf").bin_count for each in instances_of(Cell(20, 50), 3))
    expected = {
        "smallest": 0.2,
        "largest": 0.5,
        "bins": 16 * 60,
        "against_bins": next_fit,
        "beyond_noise": True,
    }
    assert expected in cells and len(cells) == 949
    rows = csv.DictReader((tmp_path / "map.csv").read_text("utf-8-sig").splitlines())
    assert [int(row["against_bins"]) for row in rows] == [cell["against_bins"] for cell in cells]


@pytest.mark.slow
def test_it_prints_the_map_and_writes_its_picture(tmp_path, capsys):
    assert main(["map", "--algorithm", "nf", "--against", "nf", "--output", str(tmp_path / "map.html")]) == 0
    out = capsys.readouterr().out
    assert f"0.00   {'.' * 49}\n" in out and "In 949 cells any difference is within the noise" in out
    assert '"scene":"map"' in (tmp_path / "map.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("--against best", "no algorithm 'best'"), ("--omega 2", "omega"), ("--output map.gif", ".html")],
)
def test_it_refuses_before_it_packs(flags, cause, capsys):
    assert main(["map", *flags.split()]) == 2
    assert cause in capsys.readouterr().err
