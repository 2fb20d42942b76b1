from rbfviz.ui.base import presenter
from tests.ui.test_pages import opened


def offered():
    app = opened("practice", "data=slack&practice=paper&sheet=ff")
    previews = "".join(each.proto.srcdoc for each in app.get("iframe"))
    return [each.proto.label for each in app.get("download_button")], "answer key" in previews.lower()


def test_in_a_classroom_only_the_presenter_gets_answers(monkeypatch):
    assert offered() == (["Worksheets", "Answer key", "Moodle XML"], True)
    monkeypatch.setattr(presenter, "is_presenter", lambda: False)
    assert offered() == (["Worksheets"], False)
