"""What the slides hold. tests/browser/test_own_lesson.py prints them."""

import io
import json
import re

import pytest
from PIL import Image

from rbfviz.cli import main
from rbfviz.teaching.lesson import Course, read_lecture
from rbfviz.teaching.slides import slides_html

Image.new("RGB", (300, 150), "teal").save(_file := io.BytesIO(), "PNG")
DEPOT = _file.getvalue()

PLAYER = "```player\nalgorithm: ffd\ncapacity: 20\nsizes: 12 11 10 6 6 5 4 4\n```\n"
QUESTION = "How many?\n\n- [ ] 3\n- [x] 4\n\nFFD never goes back.\n\n::: notes\nWait a minute.\n:::\n"


def pages_of(text, **wanted):
    html = slides_html(Course(), read_lecture(text), **wanted)
    return json.loads(re.search(r'id="data">(.*?)</script>', html)[1])


@pytest.mark.parametrize("notes", [False, True])
@pytest.mark.parametrize("answers", [False, True])
def test_notes_and_answers_are_in_the_file_only_if_asked_for(notes, answers):
    pages = pages_of(f"## A vote\n{QUESTION}", notes=notes, answers=answers)
    assert ("Wait a minute" in str(pages), "never goes back" in str(pages)) == (notes, answers)
    assert [each["step"]["answer"] for each in pages] == ([None, 1] if answers else [None])


def test_an_animation_becomes_its_start_two_placements_and_its_end():
    frames = [each["step"]["pictures"][0]["steps"] for each in pages_of(f"## Watch\n{PLAYER}")]
    start, *middle, end = (frame["text"] for [frame] in frames)
    assert "8 items" in start and "4 bins" in end
    assert len(set(middle)) == 2 and all(re.search("goes into bin|opens bin", each) for each in middle)


def test_an_animation_that_answers_a_question_is_left_out_with_the_answer():
    text = f"## Guess\n{PLAYER}\n{QUESTION}"
    assert [len(pages_of(text, answers=answers)) for answers in (False, True)] == [1, 4]


def test_the_command_writes_the_slides_and_refuses_a_faulty_lesson_or_a_pdf(tmp_path, capsys):
    lesson, output = tmp_path / "mine.md", tmp_path / "slides.html"
    lesson.write_text("## [Greed](step:backfir)")
    flags = ["slides", "--lesson", str(lesson), "--notes", "--output"]
    assert main([*flags, str(output)]) == 2 and "line 1" in capsys.readouterr().err
    lesson.write_text(f"## </script><b>\n{QUESTION}")
    assert main([*flags, str(tmp_path / "slides.pdf")]) == 2 and list(tmp_path.iterdir()) == [lesson]
    assert main([*flags, str(output)]) == 0
    page = output.read_text("utf-8")
    assert "Wait a minute" in page and "</script><b>" not in page
