import csv
import io
import re
import zipfile

import pytest

from rbfviz import InputError, pack
from rbfviz.cli import main
from rbfviz.sources.generate import generate
from rbfviz.teaching.marking.hand_ins import find_hand_ins
from rbfviz.teaching.marking.written_rules import rule_in, text_of
from tests.shared import ROOT

FIRST_FIT = (ROOT / "examples/first_fit.py").read_text()
LAB = "http://192.168.0.7:8501/lab?station=end"


def bins_of(algorithm, **options):
    return sum(pack(each, algorithm, **options).bin_count for each in generate("slack", 12, 5))


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def marks(path, *flags):
    output = path.parent / "marks.csv"
    assert main(["mark", str(path), "--output", str(output), "--count", "12", *flags]) == 0
    return list(csv.DictReader(io.StringIO(output.read_text("utf-8-sig"))))


@pytest.mark.parametrize(
    ("text", "wanted", "rule"),
    [
        ("# mine\n```\nsmallest /\n 2\n```", None, ("slack", "smallest / 2")),
        ("-room", None, ("score", "-room")),
        ("0", "score", ("score", "0")),
        ("Ada King\nMy slack: mean / 4\nMy fit's score: item - room", None, ("slack", "mean / 4")),
        ("My slack: mean / 4\nMy fit's score: item - room", "score", ("score", "item - room")),
        (f"Here it is ({LAB}&slack=min%281%2C+2%29).", None, ("slack", "min(1, 2)")),
        (f"{LAB}&slack=min(1,%202)", None, ("slack", "min(1, 2)")),
        (f"[InternetShortcut]\r\nURL={LAB}&score=0\r\n", None, ("score", "0")),
        (f"{LAB}&seed=4", None, ("slack", "smallest / 2")),
    ],
)
def test_the_rule_in_a_text(text, wanted, rule):
    assert rule_in(text, wanted)[:2] == rule


def test_markup_and_notepads_encodings():
    page = f'<html><head><title>x</title></head><p><a href="{LAB}&amp;slack=3">my link</a></p>'
    assert rule_in(text_of(page.encode(), True)).formula == "3"
    assert (
        rule_in(text_of(b"<p>2&nbsp;if spare &lt; 5 else 0<br></p>", True)).formula == "2 if spare < 5 else 0"
    )
    assert {text_of("2 × mean".encode(each), False) for each in ("utf-16", "utf-8-sig", "cp1252")} == {
        "2 × mean"
    }
    with pytest.raises(InputError, match="not one of the Lab's"):
        rule_in("https://example.org/my-answer")


def test_whose_each_file_is(tmp_path):
    files = {
        "class/Ada King_1_assignsubmission_file_/mine.py": FIRST_FIT,
        "class/Ada King_1_assignsubmission_file_/helper.py": "",
        "class/Ada King_1_assignsubmission_file_/report.pdf": "",
        "class/Ada King_2_assignsubmission_onlinetext_/onlinetext.html": "0",
        "class/Zoë O_Neil_3_assignsubmission_file_my_rule.txt": "0",
        "class/bo.zip": zipped({"work/a.py": FIRST_FIT}),
        "class/cy/report.pdf": "",
        "class/d.e.txt": "0",
        "class/.DS_Store": "",
        "__MACOSX/class/._d.e.txt": "",
    }
    (tmp_path / "all.zip").write_bytes(zipped(files))
    assert [(each.student, each.file.name) for each in find_hand_ins(tmp_path / "all.zip")] == [
        ("Ada King", "mine.py"),
        ("Ada King", "onlinetext.html"),
        ("Zoë O_Neil", "my_rule.txt"),
        ("bo", "a.py"),
        ("cy", "report.pdf"),
        ("d.e", "d.e.txt"),
    ]


@pytest.mark.slow
def test_a_class(tmp_path, capsys):
    ran = tmp_path / "ran"
    files = {
        "none.txt": "0",
        "link.txt": f"{LAB}&slack=0&seed=9",
        "=half.txt": "smallest / 2",
        "online.txt": "-room",
        "typo.txt": "smalest / 2",
        "empty.txt": "",
        "essay.docx": "",
        "broken.zip": "PK",
        "random.py": f"open({str(ran)!r}, 'w').close()\n{FIRST_FIT}",
        "lossy.py": "import random\ndef pack(sizes, capacity): return [[size] for size in sizes[1:]]",
    }
    (folder := tmp_path / "class").mkdir()
    for name, content in files.items():
        (folder / name).write_text(content)

    rows = {row["student"]: row for row in marks(folder, "--seed", "5")}
    assert len(rows) == len(files) and "--run-code" in rows["random"]["problem"] and not ran.exists()
    assert int(rows["none"]["bins"]) == int(rows["link"]["bins"]) == bins_of("mbs-prime")
    assert [rows[name]["rank"] for name in ("'=half", "none", "link", "online", "typo")] == [
        "1",
        "2",
        "2",
        "4",
        "",
    ]
    assert int(rows["online"]["bins minus ffd"]) == bins_of("bf") - bins_of("ffd")
    assert (
        rows["online"]["formula"] == "score = -room" and "did you mean smallest?" in rows["typo"]["problem"]
    )
    assert all(bool(row["problem"]) != bool(row["bins"]) for row in rows.values())

    rows = {row["student"]: row for row in marks(folder, "--seed", "5", "--run-code")}
    assert int(rows["random"]["bins"]) == bins_of("ff") and ran.exists()
    assert "is in no bin" in rows["lossy"]["problem"]

    capsys.readouterr()
    fresh = marks(folder)
    printed = capsys.readouterr()
    assert "Marking: 10 of 10" in printed.err
    assert marks(folder, "--seed", re.match(r"Seed (\d+)", printed.out)[1]) == fresh
