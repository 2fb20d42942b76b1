"""A wrong reading never looks right: what could be read another way is a warning, a question or a refusal."""

import io
import json
import random
import zipfile

import pytest

from rbfviz.formats import read_paths
from rbfviz.formats.grids import sheet_cells, workbooks
from tests import shared
from tests.formats.reading import instances, only, reading, refusal, workbook, zipped
from tests.formats.test_advice import held, message, offered
from tests.formats.writers import ods

BPP = "3\n20\n12\n8\n5"


def is_one_step_away(content, sizes, capacity, /, **options):
    """Read rightly, or the message lists the right reading with flags that lead to it."""
    results = [reading(content, **options), *offered(content, options, capacity)]
    return [(tuple(sizes), capacity)] in map(held, results)


def rewritten(book, part, old, new):
    archive = zipfile.ZipFile(io.BytesIO(book))
    assert old.encode() in archive.read(part)
    parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {part: parts[part].replace(old.encode(), new.encode())})


@pytest.mark.parametrize(
    ("rows", "row"),
    [
        ([[5], ["=2*3"], [7]], 2),
        ([["=2*3"], [5], [7]], 1),
        ([["Length"], [5], [7], ["=A2+1"]], 4),
        ([["Qty", "Length"], [2, 5], ["=SUM(C3:D3)", 7]], 3),
        ([["Length"], ["=1+2"], ["=3+4"]], 2),
    ],
)
def test_a_formula_with_no_saved_value_is_refused(rows, row):
    error = refusal(workbook(s=rows), capacity=20)
    assert error.place == f'sheet "s", row {row}' and "formula with no saved value" in error.cause


def test_formulas_that_are_no_items_do_not_stop_the_reading():
    total = reading(workbook(s=[["Length"], [5], [7], ["=SUM(A2:A3)"]]), capacity=20)
    assert held(total) == [((5, 7), 20)] and not message(total)
    aside = reading(workbook(s=[["Length", "Qty", "Total length"], [5, 2, "=A2*B2"]]), capacity=20)
    assert held(aside) == [((5, 5), 20)] and "formulas" in message(aside)


def test_a_saved_value_is_read_unless_it_is_a_scripts_zero():
    book, sheet = workbook(s=[["Length", "Qty"], [5, 1], [7, "=1+1"]]), "xl/worksheets/sheet1.xml"
    empty = "<v />" if b"<v />" in zipfile.ZipFile(io.BytesIO(book)).read(sheet) else "<v></v>"
    assert only(rewritten(book, sheet, empty, "<v>2</v>"), capacity=20).sizes == (5, 7, 7)
    assert "formula" in refusal(rewritten(book, sheet, empty, "<v>0</v>"), capacity=20).cause


@pytest.mark.parametrize(
    ("attributes", "text", "named"),
    [
        (
            'office:value-type="string" office:string-value="" calcext:value-type="error"',
            "#DIV/0!",
            "#DIV/0!",
        ),
        ('office:value-type="float" office:value="0"', "Err:502", "formula"),
        ("", "", "formula"),
    ],
)
def test_an_error_in_an_open_document_is_no_blank(attributes, text, named):
    cell = f'table:formula="of:=1/0" {attributes}>' + (f"<text:p>{text}</text:p>" if text else "")
    book = rewritten(
        ods([[5], ["X"], [7]]), "content.xml", 'office:value-type="string"><text:p>X</text:p>', cell
    )
    error = refusal(book, capacity=20)
    assert error.place.endswith("row 2") and named in error.cause


def test_a_workbook_that_takes_too_long_is_refused(tmp_path, monkeypatch):
    (stuck := tmp_path / "stuck.py").write_text("import time\ntime.sleep(600)")
    monkeypatch.setattr(sheet_cells, "__file__", str(stuck))
    monkeypatch.setattr(workbooks, "_LONGEST_WAIT", 0.2)
    assert "limit of 0.2 s" in refusal(ods([[5]]), capacity=20).cause


PARTS = [{"length": 9, "qty": 2}, {"length": 4, "qty": 1}]


@pytest.mark.parametrize(
    ("tree", "other"),
    [
        ({"a": [6, 7], "b": [1, 2], "items": [9, 9, 4]}, "a"),
        ({"items": [9, 9, 4], "a": [6, 7, 8], "b": [1, 2, 1]}, "a"),
        ({"w": [6, 7], "parts": PARTS}, "w"),
        ({"availableLengths": [15, 20], "cuts": PARTS}, "availableLengths"),
        ({"wanted": PARTS, "oakLengths": [15, 20]}, "oakLengths"),
        ({"oakLengths": [15, 20], "cuts": [9, 9, 4]}, "oakLengths"),
        ({"items": [9, 9, 4], "extra": [{"size": 3}]}, "extra"),
        ({"parts": PARTS, "spares": [{"length": 3}]}, "spares"),
    ],
)
def test_the_list_named_as_items_is_read_and_another_is_a_warning(tree, other):
    result = reading(json.dumps(tree), capacity=20)
    assert held(result) == [((9, 9, 4), 20)] and f"--size-column {other}:" in message(result)
    assert len(list(offered(json.dumps(tree), {"capacity": 20}, 20))) > 1


@pytest.mark.parametrize("options", [{}, {"capacity": 20}])
@pytest.mark.parametrize(
    "tree",
    [
        {"job": {"capacity": 20, "sizes": [9, 9, 4]}, "lengths": [[9, 9], [4]]},
        {"lengths": [9, 4], "order": {"bin size": 20, "items": PARTS}},
        {"problem": {"capacity": 20, "items": [9, 9, 4]}, "run": {"lengths": [[9, 9], [4]]}},
        {"capacity": 20, "lengths": [15, 20], "cuts": [9, 9, 4]},
        {"capacity": 20, "item1": [9, 1], "item2": [9, 7], "item3": [4, 3]},
        {"capacity": 20, "x": [9, 1], "y": [9, 7], "z": [4, 3]},
    ],
)
def test_the_right_list_of_a_tree_is_one_step_away(tree, options):
    assert is_one_step_away(json.dumps(tree), (9, 9, 4), 20, **options)


@pytest.mark.parametrize("seed", range(12))
def test_a_knapsack_file_is_not_taken_for_quantities_in_silence(seed):
    rng = random.Random(seed)
    weights, values = rng.sample(range(10, 90), 8), rng.sample(range(10, rng.choice([90, 900])), 8)
    columns = rng.choice([(values, weights), (weights, values)])
    rows = "\n".join(f"{a}{rng.choice([' ', chr(9)])}{b}" for a, b in zip(*columns, strict=True))
    content = (rng.choice(["8 200\n", "8\n200\n", "200\n"]) + rows).encode(rng.choice(["utf-8", "utf-16"]))
    assert is_one_step_away(content, weights, 200)


@pytest.mark.parametrize("header", ["3\n100\n", "100\n3\n", "3 100\n", "'one'\n3\n100\n"])
@pytest.mark.parametrize("rows", ["45 97\n36 61\n14 21", "14 21\n36 610\n45 9", "36 2\n45 1\n14 3"])
def test_a_cutting_stock_file_has_no_warning(header, rows):
    result = reading(header + rows)
    assert set(result.instances[0].sizes) == {45, 36, 14} and not message(result)


@pytest.mark.slow
def test_the_benchmarks_have_no_warning():
    files = [
        path for path in shared.folder("benchmarks").iterdir() if path.name.startswith(("SCH", "WAE", "hard"))
    ]
    result = read_paths(files)
    assert result.instances and not message(result)


@pytest.mark.parametrize("mark", [" ", ",", ";", "\t"])
def test_ids_are_labels_if_a_flag_says_so_and_else_a_doubt(mark):
    content = "4711 45\n4712 38\n4715 27\n4716 60".replace(" ", mark)
    instance = only(content, capacity=6000, label_column="1")
    assert (instance.sizes, instance.labels[0]) == ((45, 38, 27, 60), "4711")
    assert is_one_step_away(content, (45, 38, 27, 60), 6000, capacity=6000)


def test_a_row_above_a_table_with_no_header_is_not_dropped_in_silence():
    assert "line 1" in message(reading("Shelf 1 1850 3\nTop 1240 5\nPlinth 760 2", capacity=4800))


def test_a_column_flag_that_cannot_be_obeyed_is_a_warning():
    assert "has no columns" in message(reading("45\n38\n27", capacity=90, label_column="1"))


@pytest.mark.parametrize(
    "content", ["50 9 31 17 22", "50\n31\n22\n17\n9", "2\n4\n50\n9\n31\n17\n22", "50\n4\n2\n9\n31\n17\n22"]
)
def test_a_header_that_holds_the_capacity_leads_the_advice_and_is_no_item(content):
    assert sorted(only(content, capacity=50).sizes) == [9, 17, 22, 31]
    asked = reading(content)
    assert asked.errors[0].option == "layout" and "Settle it with --capacity" not in message(asked)
    assert (asked.reports[0].offers[0].items, asked.reports[0].offers[0].capacity) == (4, "50")


@pytest.mark.parametrize("mark", [" ", ", ", "\n"])
def test_a_plain_list_is_asked_what_a_bin_holds(mark):
    error = refusal("12 11 10 6 6 5 4 4".replace(" ", mark))
    assert error.option == "capacity" and "what does a bin hold?" in error.cause
    assert "announces" not in error.cause


@pytest.mark.parametrize("header", ["Material", "Werkstoff", "Profile", "Steel grade", "Type", "Zork"])
def test_several_materials_are_not_pooled_in_silence(header):
    content = f"{header};Length;Qty\nOak;9;2\nOak;4;1\nPine;7;1"
    assert "--instance-column" in message(reading(content, capacity=20))
    assert [each.sizes for each in instances(content, capacity=20, instance_column=header)] == [
        (9, 9, 4),
        (7,),
    ]
    assert not message(reading(content, capacity=20, instance_column="none"))
    assert not message(reading(content.replace("Pine", "Oak"), capacity=20))


@pytest.mark.parametrize("key", ["max_items", "maxPieces", "item_limit", "max_cuts_per_bar", "cardinality"])
@pytest.mark.parametrize(
    "content",
    [
        '{"capacity": 20, "KEY": @, "sizes": [4, 5, 6]}',
        "capacity: 20\nKEY: @\nsizes: 4 5 6",
        "Part,Length,Capacity\na,4,20\nb,5,20\nc,6,20\n\nKEY,@",
    ],
)
def test_a_most_items_limit_needs_the_users_word_if_it_could_bind(content, key):
    binding, loose = (content.replace("KEY", key).replace("@", most) for most in "23")
    assert key in refusal(binding).cause
    assert only(binding, ignore_unmodelled=True).sizes == only(loose).sizes == (4, 5, 6)


def test_a_column_for_each_gauge_and_a_bar_length_that_varies():
    result = reading("A,size,B\n2,9,\n,7,1\n1,4,3", capacity=20, quantity_column="A")
    assert held(result) == [((9, 9, 4), 20)] and 'nothing under "A"' in message(result)
    assert is_one_step_away("Length,Rod length\n7,9\n3,4", (9, 4), 20, capacity=20)


@pytest.mark.parametrize(
    "content",
    [
        "Regal A - 1850 mm - 2 Stück\nSockel - 760 mm - 1 Stück",
        "Shelf, 1850 mm, 2 pieces\nPlinth, 760 mm, 1 piece",
        "2 pieces - 1850 mm - Shelf\n1 piece - 760 mm - Plinth",
        "Shelf – 1850 mm – 2 units\nPlinth - 760 mm - 1 unit",
        "n = 1\nm = 2\n4800\n1850 2 7\n760 1 5",
    ],
)
def test_worded_lines_and_named_counts(content):
    assert is_one_step_away(content, (1850, 1850, 760), 4800, capacity=4800)


@pytest.mark.parametrize(
    "others",
    [
        {"p1_c.txt": "80", "p1_s.txt": "1\n2\n2\n1", "p1_p.txt": "7\n3\n9\n4"},
        {"bin.dat": "80", "assignment.txt": "1 2 2 1"},
        {"stock.csv": "length,qty\n80,2\n60,3"},
        {"p1_bins.csv": "ID,X,COPIES\n0,80,2"},
    ],
)
def test_capacity_solution_and_stock_files_are_left_out_and_named(others):
    result = reading(zipped({"p1_w.txt": "40\n50\n30\n35"} | others), "set.zip", capacity=80)
    assert held(result) == [((40, 50, 30, 35), 80)] and not result.errors
    assert {report.file[8:] for report in result.reports if report.skipped} == others.keys()


@pytest.mark.parametrize("options", [{}, {"capacity": 20}])
@pytest.mark.parametrize(
    "content",
    [
        "run  secs  used\nr1 0.3 2\nr2 0.5 3",
        "Name FF BF\nRUN 1 2 2\nRUN 2 3 3",
        "It was made for a class in May.\nFor each of the items: its size\nThe sizes are drawn from (10,40).",
    ],
)
def test_notes_and_results_do_not_stop_the_others(content, options):
    result = reading(zipped({"a.bpp": BPP, "x.txt": content}), "set.zip", **options)
    assert held(result) == [((12, 8, 5), 20)] and not result.errors and result.reports[1].skipped


@pytest.mark.parametrize(
    "content",
    [
        "double[] w = new double[] { 2.5, 1.5 };\nint c = 7;",
        "var sizes = new List<int> { 4, 7, 5 };\nvar cap = 10;",
        "const sizes = [4, 7].map((x) => 2 * x);\nconsole.log(pack(sizes, 20));",
        "import sys\nsizes = list(map(int, input().split()))\nbins = []",
        json.dumps(
            {"cells": [{"cell_type": "code", "source": ["w = [4, 7]"], "outputs": []}], "nbformat": 4}
        ),
        json.dumps(
            {"cells": [{"cell_type": "code", "execution_count": 1, "source": "w = [4]"}], "nbformat": 4}
        ),
    ],
)
def test_a_program_is_named_as_one(content):
    cause = refusal(content).cause
    assert ("a notebook" if "cells" in content else "a program") in cause and "paste its sizes" in cause


@pytest.mark.parametrize(
    "content",
    [
        "def load():\n    d = {'capacity': 20}\n    d['sizes'] = [12, 8]\n    return d\n\nd = load()",
        "def main():\n    cap = 20\n    sizes = [12, 8]\n\ndef solve(sizes):\n    sizes = sorted(sizes)",
        "param w{i in I}, >= 0;\nparam c := 20;\nparam k := sum{i in I} w[i];\ndata;\nparam w := a 12 b 8;\nend;",
    ],
)
def test_the_data_in_a_function_or_a_model_is_read(content):
    result = reading(content)
    assert held(result) == [((12, 8), 20)] and not message(result)
