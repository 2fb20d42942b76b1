"""Selections, wins and losses, and the views that a link names, without a browser."""

import numpy as np
import pytest

from rbfviz import Dataset, pack, train
from rbfviz.policy import pretrained_policy
from rbfviz.sources.samples import sample
from rbfviz.studies import traits
from rbfviz.ui.data.saved_experiment import SavedExperiment
from tests.ui.test_pages import QUICK, charts, opened, press, settled, text

pytestmark = pytest.mark.slow

ABOUT_THREE = [each for each in sample("bin2") if each.capacity * len(each) / each.total <= 4]


def saved_by_mbs(instances):
    return np.array([pack(each, "ffd").bin_count - pack(each, "mbs-prime").bin_count for each in instances])


def listed(app):
    return [each for each in app.button if (each.key or "").startswith("open-")]


def test_a_selection_is_counted_and_becomes_every_page_s_dataset():
    app = opened("eigenvalues", "data=bin2&plane=spread&by_saving=1&focus=mbs-prime&rival=ffd")
    tie, wins, losses, *_ = charts(app)[0]["data"]
    saved = saved_by_mbs(sample("bin2"))
    for trace, sign in ((tie, 0), (wins, 1), (losses, -1)):
        assert sorted(at for (at,) in trace["customdata"]) == np.flatnonzero(np.sign(saved) == sign).tolist()

    app.slider[0].set_range(app.slider[0].min, 4.0)
    saved = saved_by_mbs(ABOUT_THREE)
    said = f"MBS′ needs fewer bins than FFD on {(saved > 0).sum()}, and more on {(saved < 0).sum()}."
    assert f"**24 of 96 instances selected.** {said}" in text(settled(app))
    assert len(listed(app)) == len(ABOUT_THREE) and f"{saved.max()} bins fewer" in listed(app)[0].label

    only = press(app, "Use as the dataset").query_params["only"]
    other = opened("compare", f"data=bin2&compare=ffd&time_limit=0&only={''.join(only)}")
    assert other.dataframe[0].value["Instance"].tolist() == [each.name for each in ABOUT_THREE]
    assert len(press(other, "Only 24 of 96. Use all").dataframe[0].value) == 96


def test_a_selection_of_nothing_is_owned_up_to_and_can_be_replaced():
    app = opened("eigenvalues", "data=bin2&only=per_bin:80:90&box=per_bin:0:4")
    assert "No instance lies in the link's selection" in text(app)
    assert "Only 24 of 96. Use all" in [each.label for each in press(app, "Use as the dataset").button]


def test_a_saved_selection_opens_as_it_was():
    part, settings = Dataset(ABOUT_THREE, "Part"), {"only": "per_bin:0:4", "episodes": "5"}
    assert traits.inside(part, traits.read_box(settings["only"])) == list(range(24))
    trained = train(part, episodes=5)
    file = SavedExperiment(part, settings, trained.omega, trained.q_table, pretrained_policy()).to_bytes()
    app = opened("data")
    app.file_uploader[0].set_value(("experiment.json", file, "application/json"))
    assert "24 instances" in text(settled(app)) and not any("Use all" in each.label for each in app.button)


def test_equal_sizes_get_every_view():
    equal = "data=generated&recipe=uniform,12,0,9,10,3,3"
    for plane in ("eigenvalue", "spread"):
        app = opened("eigenvalues", f"{equal}&{QUICK}&plane={plane}&by_saving=1")
        assert "on 0, and more on 0" in text(app) and not app.slider
    assert "RBF wins against MBS′ on 0 of 12" in text(opened("compare", f"{equal}&{QUICK}"))


@pytest.mark.parametrize(("outcome", "sign"), [("wins", -1), ("loses", 1)])
def test_any_algorithm_can_be_in_focus_and_its_instances_open(outcome, sign):
    app = opened("compare", f"data=slack&compare=nfd,ffd,mbs-prime&time_limit=0&focus=ffd&outcome={outcome}")
    signs = np.sign(saved_by_mbs(sample("slack")))
    (chart,) = charts(app)
    assert chart["layout"]["yaxis"]["ticktext"] == ["NFD", "MBS′"]
    assert [trace["x"][1] for trace in chart["data"][:3]] == [(signs == each).sum() for each in (-1, 0, 1)]
    positions = [int(each.key.removeprefix("open-")) for each in listed(app)]
    assert sorted(positions) == np.flatnonzero(signs == sign).tolist()


def test_packings_say_why_for_any_two():
    app = opened("packings", "data=slack&instance=3&show=ffd,nfd,mbs-prime&why=nfd")
    instance, (first, second, *_) = sample("slack")[2], charts(app)[1]["data"]
    for trace, name in ((first, "nfd"), (second, "mbs-prime")):
        assert trace["y"][-1] == pack(instance, name).bin_count * instance.capacity - instance.total


def test_experiments_open_on_the_controls_but_a_released_link_keeps_its_landscape():
    query = f"data=teaching&{QUICK}"
    assert "What would every ω have done?" in text(opened("experiments", query))
    app = settled(opened("data", query).switch_page("pages/experiments.py"))
    assert "Does the agent beat simpler ways?" in text(app) and "controls" in app.query_params["experiment"]


@pytest.mark.parametrize(("agent", "panels"), [("rbf", 2), ("policy", 1)])
def test_a_sweep_shows_a_curve_for_each_value(agent, panels):
    curves = charts(opened("experiments", f"data=sch-wae&{QUICK}&experiment=k&agent={agent}"))[0]["data"]
    assert [each["name"] for each in curves if "name" in each] == [
        f"K = {k}" for k in (10, 1, 2, 5, 20)
    ] * panels


def test_a_plug_in_comes_into_focus_and_a_wrong_one_costs_only_its_own_result(tmp_path, monkeypatch):
    file = tmp_path / "my_own.py"
    file.write_text("def alone(sizes, c): return [[s] for s in sizes]\ndef wrong(sizes, c): return [sizes]")
    monkeypatch.setenv("RBFVIZ_PLUGINS", f"{file}:alone,{file}:wrong")
    names = "ffd,my_own.py:wrong,my_own.py:alone"
    query = f"data=generated&recipe=uniform,9,0,6,10,2,3&show={names}&compare={names}&outcome=loses"
    for page, expected in (
        ("compare", "my_own.py:alone loses against FFD on 9 of 9"),
        ("packings", "FFD needs 2 bins; my_own.py:alone needs 6"),
    ):
        app = opened(page, query)
        assert expected in text(app) and len(app.error) == 1
