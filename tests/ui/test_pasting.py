"""Pasted text gives the reading and the question that the same file gives."""

import pytest

from rbfviz.formats import ReadOptions
from rbfviz.formats.report import summary
from rbfviz.ui.data import own_data
from rbfviz.ui.data.bundles import Upload
from tests.formats.reading import reading
from tests.ui.test_pages import opened, press, text


def pasted(content, capacity=""):
    app = opened("data")
    app.text_area(key="typed-sizes").set_value(content)
    app.text_input(key="typed-capacity").set_value(capacity)
    return press(app, "Use these sizes")


@pytest.mark.parametrize(
    ("content", "capacity", "said", "link"),
    [
        ("Length\tQty\n12\t2\n4\t1", "20", "1 instance, 3 items", "12 12 4"),
        ("2\n30\n2\n12 25\n30\n3\n14 14 6", "", "2 instances, 5 items", None),
    ],
)
def test_pasted_text_is_read_as_a_file(content, capacity, said, link):
    app = pasted(content, capacity)
    assert said in text(app) and ("kept" in app.query_params) == (link is None)
    assert app.query_params.get("sizes") in (link, [link])


def test_pasted_text_gets_the_files_question_and_can_answer_it():
    content = "7 3\n4 2"
    asked, app = reading(content, ask=True, capacity="20"), pasted(content, "20")
    assert asked.errors[0].question in text(app)
    assert all(summary(offer) in text(app) for offer in asked.reports[0].offers)
    assert "1 instance, 4 items" in text(press(app, "Read it this way"))


def test_typed_sizes_that_a_release_left_in_the_browser_open_as_they_did():
    file = Upload.of("Typed sizes", b"3 20\n\n5 6 7", ReadOptions(capacity="20", layout="list"))
    assert own_data.remade(file).dataset[0].sizes == (3, 20, 5, 6, 7)
