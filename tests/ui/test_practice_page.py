import re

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


def seed_of(app):
    (seed,) = re.findall(r"Seed (\d+)\.", "".join(each.proto.srcdoc for each in app.get("iframe")))
    return int(seed)


def test_each_new_set_has_a_seed_of_its_own_that_no_link_holds():
    app, other = (opened("practice", "data=slack&practice=paper&sheet=ff") for _ in range(2))
    seeds = [seed_of(other), seed_of(app)]
    next(each for each in app.button if each.label == "New set").click().run()
    seeds.append(seed_of(app))
    assert len(set(seeds)) == 3 and min(seeds) >= 10**6 and not app.warning
    assert "seed" not in app.query_params and app.session_state["visitor"].settings["seed"] == 0


def test_a_link_that_names_a_seed_still_gives_its_sheets_but_with_a_warning():
    app = opened("practice", "data=slack&practice=paper&sheet=ff&seed=123456789")
    assert seed_of(app) == 123456789 and "finds it in a link" in app.warning[0].value
