import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from rbfviz.cli import main
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.practice.exercise import written
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from tests.shared import ROOT

ORDER = Order(variants=3, seed=4711)


def whole(file, order=ORDER):
    return "".join(FILES[file].write(order))


def sections(file):
    found = [ElementTree.fromstring(each) for each in re.findall("<section>.*</section>", whole(file))]
    made = [exercise(name, ORDER.seed, variant) for variant in ORDER.numbers for name in EXERCISES]
    return zip(found, made, strict=True)


def test_the_sheet_has_the_questions_and_empty_bins_but_no_answers():
    for section, each in sections("worksheets.html"):
        text = "".join(section.itertext())
        assert each.rule in text and each.given in text
        assert not any(question.working in text for question in each.questions)
        assert len(section.findall(".//rect[@class='bin']")) == (6 if each.packing else 0)
        assert len(section.findall(".//li")) == (0 if each.packing else len(each.questions))
        assert not section.findall(".//rect[@class='item']")
    assert "4711" not in whole("worksheets.html") + whole("moodle.xml") and "Seed 4711" in whole(
        "answer-key.html"
    )


def test_the_key_has_the_working_and_the_filled_bins():
    for section, each in sections("answer-key.html"):
        assert [line.text for line in section.iter("li")] == [question.working for question in each.questions]
        drawn = {}
        for item in section.findall(".//rect[@class='item']"):
            drawn.setdefault(item.get("x"), []).append(float(item.get("height")))
        assert list(drawn.values()) == (each.packing.bins if each.packing else [])


def test_a_variant_does_not_depend_on_what_else_is_ordered():
    assert exercise("bf", 4711, 2).given in whole("worksheets.html", Order(2, 4711, ("bf",)))


def read_blank(kind, choices):
    """A blank as Moodle reads it: each choice's answer, whether it is right, and its feedback."""
    answer = r"-?\d+(?:\.\d+)?:\d+(?:\.\d+)?" if kind == "NUMERICAL" else r"\d+(?: \+ \d+)*"
    found = [re.fullmatch(rf"(=|%0%)({answer})#([^#~{{}}\\]+)", each) for each in choices.split("~")]
    return [(each[2], each[1] == "=", each[3]) for each in found]


def test_moodle_marks_as_the_page_does():
    xml = whole("moodle.xml")
    quiz = ElementTree.fromstring(xml.encode())
    assert xml.startswith("<?xml") and quiz.tag == "quiz"
    assert [each.get("type") for each in quiz] == ["category", "cloze", "cloze", "cloze"] * len(EXERCISES)
    assert len({each.text for each in quiz.findall("question/name/text")}) == 3 * len(EXERCISES)
    assert all(re.fullmatch(r"\$course\$/[^/]+/[^/]+", each.text) for each in quiz.findall("*/category/text"))
    made = [exercise(name, ORDER.seed, variant) for name in EXERCISES for variant in ORDER.numbers]
    for text, each in zip(quiz.findall("*/questiontext[@format='html']/text"), made, strict=True):
        ElementTree.fromstring(f"<div>{text.text}</div>")
        blanks = re.findall(r"\{1:(NUMERICAL|MULTICHOICE):([^}]+)\}", text.text)
        for blank, question in zip(blanks, each.questions, strict=True):
            choices = read_blank(*blank)
            assert sum(right for _, right, _ in choices) == 1
            for answer, right, feedback in choices:
                if each.board == "subsets":
                    value = tuple(map(int, answer.split("+")))
                    assert len(choices) > 4 and written(value) == answer
                else:
                    value, tolerance = map(float, answer.split(":"))
                    assert tolerance == question.tolerance
                assert question.mark(value)[1:] == (feedback, right)


def test_the_same_seed_gives_the_same_bytes_in_another_process(tmp_path):
    command = [sys.executable, "-m", "rbfviz", "worksheet", "--variants", "3", "--seed", "4711", "--output"]
    other = os.environ | {"PYTHONHASHSEED": "5", "LC_ALL": "C"}
    subprocess.run([*command, tmp_path / "new" / "folder"], check=True, cwd=ROOT, env=other)
    for file in FILES:
        assert (tmp_path / "new" / "folder" / file).read_bytes() == whole(file).encode()
        assert whole(file) != whole(file, Order(3, 4712))


def test_the_command_takes_chosen_exercises_once_each(tmp_path, capsys):
    assert main(["worksheet", "--output", str(tmp_path), *("--exercise=bf", "--exercise=bound") * 2]) == 0
    assert "1 variant of 2 exercises" in capsys.readouterr().out
    sheet = (tmp_path / "worksheets.html").read_text("utf-8")
    assert re.findall("<h2><span>(.*?)<", sheet) == ["1. Best fit", "2. The lower bound"]


@pytest.mark.parametrize(("flags", "warns"), [([], True), (["--seed=0"], True), (["--seed=4711"], False)])
def test_the_command_warns_of_a_key_from_the_default_seed(flags, warns, tmp_path, capsys):
    assert main(["worksheet", "--exercise=ff", "--output", str(tmp_path), *flags]) == 0
    assert ("any student can make it" in capsys.readouterr().err) == warns


def test_a_run_that_is_cut_short_leaves_the_earlier_set_whole(tmp_path, monkeypatch):
    def cut_short(order):
        yield "<quiz>"
        raise KeyboardInterrupt

    command = ["worksheet", "--exercise=ff", "--output", str(tmp_path)]
    main(command)
    before = {file.name: file.read_bytes() for file in tmp_path.iterdir()}
    monkeypatch.setitem(FILES, "moodle.xml", FILES["moodle.xml"]._replace(write=cut_short))
    assert main([*command, "--seed=5"]) != 0
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("flag", "named"),
    [("--variants=0", "variants is 0"), ("--seed=-1", "seed is -1"), ("--output=taken", "taken")],
)
def test_the_command_refuses_clearly(flag, named, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").write_text("mine")
    assert main(["worksheet", "--output=sheets", flag]) == 2
    assert named in capsys.readouterr().err
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("taken", "mine")]
