"""Which lesson the Lesson page gives, where a link leads in it, and who may change it."""

import os

import pytest

from rbfviz.teaching.lesson import PLANS, Course, build_step, plan, step_json
from rbfviz.ui.base import presenter
from rbfviz.ui.views import live_class
from rbfviz.ui.views.lesson import draft, editor, position
from rbfviz.ui.views.lesson.draft import Source
from tests.ui.test_pages import mounted, opened, press, settled, text

pytestmark = pytest.mark.slow

OWN = "# Mine\n\n## 2 * 3 * 4 [x]\nWords\n\n## [Greed](step:backfire)\n\n## Bye\nMore words\n"
DATA = {
    "sample": "slack",
    "one instance": "typed&sizes=12+11+10+6+6+5+4+4&capacity=20",
    "ten thousands": "generated&recipe=uniform,24,0,30,60000,12000,30000",
}


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("RBFVIZ_DATA", str(tmp_path))


@pytest.fixture
def presents(monkeypatch):
    """In a classroom, where `presents(True)` stands for the presenter's cookie."""
    monkeypatch.setenv(presenter.SECRET_VARIABLE, "secret")
    return lambda has_cookie: monkeypatch.setattr(presenter, "_is_the_secret", lambda given: has_cookie)


def write(words):
    draft.save(draft.load().edited(Source(words)))


def heading(app):
    return app.title[0].value.replace("\\", "").replace("\u2060", "")


@pytest.mark.parametrize("data", DATA)
def test_each_plan_plays_to_its_end_and_back(data, monkeypatch):
    passed = []  # the class is offered every press, with the screen that it leaves
    monkeypatch.setattr(live_class, "press", lambda direction, shown: passed.append(shown))

    def screens_passed(app, lecture, direction):
        passed.clear()
        app.session_state["visitor"].parts[position._Clicker].waiting.extend([direction] * 4 * len(lecture))
        settled(app)
        return list(dict.fromkeys((each.name, each.screen) for each in passed))

    for name in PLANS:
        app, lecture = opened("lesson", f"data={DATA[data]}&plan={name}"), plan(name)
        forwards = screens_passed(app, lecture, 1)
        lengths = {each.name: len(each.step.screens) for each in passed}
        assert forwards == [(step, screen) for step in lecture for screen in range(lengths[step])]
        assert heading(app).startswith(f"{len(lecture)} of {len(lecture)}: ") and not app.error
        assert screens_passed(app, lecture, -1) == forwards[::-1]


def test_links_of_earlier_releases_reach_their_step_whatever_the_lesson():
    app = opened("lesson", "data=slack&screen=2")
    assert heading(app).endswith("A warm-up") and mounted(app)[0]["screen"] == 1
    write(OWN)
    assert heading(opened("lesson", "data=slack&step=4")) == "2 of 3: Greed"
    app = opened("lesson", "data=slack&step=5&screen=2&fresh=3")
    assert "shown in the standard plan" in text(app) and mounted(app)[0]["screen"] == 1
    assert mounted(app)[0]["step"] == step_json(build_step("slack", Course(), 3))
    app = opened("lesson", "data=slack&step=nonsense")
    assert "no step “nonsense”" in text(app) and heading(app) == "1 of 3: 2 * 3 * 4 [x]"


def test_the_class_sees_the_last_text_without_a_mistake_and_stays_in_its_place():
    write(OWN)
    app = opened("lesson", "data=slack&step=bye")
    write(OWN.replace("Bye", "Farewell"))
    write(OWN + "\n## [Oops](step:fitt)")
    assert heading(settled(app)) == "3 of 3: Farewell" and not app.warning and not app.error
    assert "farewell" in app.query_params["step"]


def test_only_the_presenter_edits_and_hands_out(presents):
    write(OWN)
    for is_presenter, downloads in ((True, 4), (False, 0)):
        presents(is_presenter)
        app = opened("lesson", "data=slack&editing=1")
        assert (heading(app) == "Edit the lesson") == is_presenter
        if is_presenter:
            press(app, "Give the lesson")
        app.session_state["notes-panel"] = True
        assert len(settled(app).get("download_button")) == downloads
        assert ("Edit the lesson" in [each.label for each in app.button]) == is_presenter
        assert bool(opened("lesson", "desk=1").error) != is_presenter


def test_a_served_file_is_given_and_a_fault_in_it_is_named(tmp_path, monkeypatch, presents):
    presents(True)
    file = tmp_path / "mine.md"
    file.write_text(OWN)
    monkeypatch.setenv(draft.FILE_VARIABLE, str(file))
    app = opened("lesson", "data=slack&step=bye")
    assert heading(app) == "3 of 3: Bye"
    file.write_text(OWN.replace("backfire", "backfir"))
    os.utime(file, (1, 1))
    assert "mine.md, line 6" in text(settled(app)) and "backfire" in text(app)
    assert f" of {len(plan())}: " in heading(press(app, "Show the standard plan"))
    assert not app.error


def test_a_full_disk_keeps_the_text_in_the_editor(presents, monkeypatch):
    def refuse(path, data):
        raise OSError(28, "No space left on device")

    presents(True)
    monkeypatch.setattr(draft, "write_whole", refuse)
    app = press(opened("lesson", "data=slack&plan=short"), "Edit")
    assert "No space left on device" in text(app)
    assert app.session_state["visitor"].parts[editor._Writer].text_shown == plan("short").text
