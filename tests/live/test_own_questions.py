"""A lecturer's own questions and polls, and a lesson that is edited in mid-class."""

import csv
import io
import json

from PIL import Image

from rbfviz.live import results, screens
from rbfviz.live.presenter import NEXT
from rbfviz.teaching.lesson import Course, Shown, read_lecture

BOUND = """## A bound
Is $C = 20$ enough for <b>these</b>?

- [ ] $x^2$
- [x] <script>3</script>

Because it is.
"""
POLL = """## Pace
Was that clear?

- [ ] Yes
- [ ] No

Thank you.
"""


def show(room, text, name, screen=0, **pictures):
    lecture = read_lecture(f"# Mine\n{text}", {f"{name}.png": data for name, data in pictures.items()})
    room.show(Shown(name, lecture.build(name, Course()), screen))


def column(room, name):
    return [
        row[name]
        for row in csv.DictReader(io.StringIO(results.as_csv(room.store, room.id).decode("utf-8-sig")))
    ]


def test_a_question_reaches_the_phones_with_its_formulas_and_without_its_answer(room):
    show(room, BOUND, "a-bound")
    phone = room.phone()
    vote = phone.news["activity"]
    assert "<math" in vote["questionHtml"] and "&lt;b&gt;these" in vote["questionHtml"]
    assert "<msup>" in vote["optionHtml"][0] and "&lt;script&gt;" in vote["optionHtml"][1]
    assert "answer" not in json.dumps(phone.news) and "Because" not in json.dumps(phone.news)
    phone.answer(1)
    show(room, BOUND, "a-bound", screen=1)
    assert phone.news["screen"]["answer"] == 1 and "Because" in phone.news["screen"]["html"]
    assert column(room, "right") == ["1"]


def test_a_poll_has_no_right_answer(room):
    show(room, POLL, "pace")
    phone = room.phone()
    phone.answer(0)
    assert room.press(NEXT) and room.press(NEXT) and room.tally == [[1, 0]]
    show(room, POLL, "pace", screen=1)
    assert "answer" not in phone.news["screen"] and column(room, "right") == [""]


def test_an_edit_loses_no_answer_and_attaches_none_to_another_question(room):
    show(room, BOUND + POLL, "a-bound")
    phone = room.phone()
    phone.answer(0)
    first = phone.news["activity"]["id"]
    mended = BOUND.replace("A bound", "Bounds").replace("[x]", "[ ]").replace("[ ] $x", "[x] $x")
    show(room, POLL + mended, "bounds")
    assert phone.news["activity"]["id"] == first and phone.news["mine"][0]["value"] == 0
    assert (column(room, "title"), column(room, "right")) == (["Bounds"], ["1"])
    show(room, mended.replace("x^2", "x^3"), "bounds")
    assert phone.news["activity"]["id"] != first and phone.news["mine"] == []
    assert len(column(room, "answer")) == 1 and "x^2" in column(room, "answer")[0]


def test_the_same_poll_in_two_steps_is_two_votes(room):
    twice = POLL + POLL.replace("Pace", "Pace again")
    show(room, twice, "pace")
    phone = room.phone()
    phone.answer(0)
    show(room, twice, "pace-again")
    assert phone.news["mine"] == []


def test_pictures_and_very_long_slides_stay_on_the_projector(room):
    picture = io.BytesIO()
    Image.new("RGB", (40, 40)).save(picture, "PNG")
    show(room, "## Depot\nHere: ![Our depot](depot.png)", "depot", depot=picture.getvalue())
    phone = room.phone()
    assert "[Picture: Our depot]" in phone.news["screen"]["html"] and "data:" not in json.dumps(phone.news)
    show(room, "## Depot\n" + "word " * (screens.MAX_SCREEN_BYTES // 4), "depot")
    assert len(json.dumps(phone.news)) < 500
