"""The pages' logic, run without a browser, which is many times quicker. `tests/browser` has the rest."""

import json
import re
import threading
import time
from urllib.parse import parse_qsl

import pytest
from streamlit.testing.v1 import AppTest

from rbfviz import Instance, pack, train
from rbfviz.algorithms import ALGORITHMS, PackOptions
from rbfviz.policy import explain, pretrained_policy
from rbfviz.scoring.batch import count_bins
from rbfviz.sources.samples import SAMPLES, sample
from rbfviz.ui.settings import DEFAULTS
from rbfviz.ui.shell import PAGES
from rbfviz.ui.views.shared.hints import SLACK_BARELY_HELPS
from tests.shared import ROOT

pytestmark = pytest.mark.slow

QUICK = "episodes=30&policy_episodes=30&runs=2"


def settled(app):
    """Runs the page again, as its progress bars would, until nothing is pending."""
    deadline = time.monotonic() + 120
    while app.run().get("progress") or any("Waiting for" in each.value for each in app.info):
        assert time.monotonic() < deadline and not app.exception
        time.sleep(0.3)
    assert not app.exception
    return app


def opened(page, query=""):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(PAGES[page].script)
    app.query_params.update(parse_qsl(query))
    return settled(app)


def text(app):
    shown = [
        each.value
        for kind in ("markdown", "caption", "info", "warning", "error")
        for each in getattr(app, kind)
    ]
    shown += [table.value.to_string() for table in app.table]
    return "\n".join(shown).replace("\\", "").replace("\u2060", "")


def press(app, label):
    next(button for button in app.button if button.label == label).click()
    return settled(app)


@pytest.mark.parametrize(
    "data",
    [
        "typed&sizes=5&capacity=5",
        "typed&sizes=0.1+0.2&capacity=0.3",
        "typed&sizes=999999999999+1+500000000001&capacity=1000000000000",
        "generated&recipe=uniform,1,0,70000,10,3,3",
        "teaching",
    ],
)
def test_awkward_data_on_every_page(data):
    query = f"data={data}&{QUICK}&show=rbf,policy,optimal&compare=ffd,rbf,policy&puzzle=mine"
    for page in ("data", "eigenvalues", "training", "compare", "play"):
        assert not opened(page, query).error
    for player in ("fit", "search&search=rbf&bin=9999", "episode", "prices", "race", "run&agent=policy"):
        assert not opened("steps", f"{query}&player={player}").error
    packings = text(opened("packings", query))
    assert "(proven)" in packings and ("Drawn in summary" in packings) == ("70000" in data)


def test_nonsense_in_a_link_falls_back_with_a_notice():
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page("pages/eigenvalues.py")
    app.query_params.update(k="[a](b)", data="typed", sizes="5 99", capacity="10")
    notices = text(app.run())
    assert "sets k to “[a](b)”" in notices and "the default (10) is used" in notices
    assert "item 2: size 99" in notices
    assert "10 subsets" in text(settled(app))
    assert "no instance 999" in text(opened("eigenvalues", "data=teaching&instance=999"))


ONE_LIST = "data=typed&sizes=7+6+4+3&capacity=10"


def charts(app):
    return [json.loads(each.proto.spec) for each in app.get("plotly_chart")]


def mounted(app):
    """What the page hands to its game or exercise."""
    return json.loads(app.get("bidi_component")[-1].proto.json)


def player(app):
    return json.loads(app.get("bidi_component")[-1].proto.bytes)


def listed_bins(app):
    """The rows of the Packings page's list, the titles first."""
    table = next(each.proto.body for each in app.get("html") if "<table" in each.proto.body)
    return [re.findall(r"<t[hd][^>]*>([^<]*)", row) for row in table.split("<tr>")[1:]]


def test_one_list_gets_true_words_and_a_tie_is_called_a_tie():
    packings = text(opened("packings", ONE_LIST))
    assert "A tie: RBF, Pretrained, MBS′ and FFD each need 2 bins." in packings
    assert "as all tied in training" in packings and "(learned)" not in packings
    compare = opened("compare", f"{ONE_LIST}&compare=ffd,rbf")
    assert "A tie: FFD and RBF each need 2 bins." in text(compare) and "this very instance" in text(compare)
    assert [[trace["x"] for trace in each["data"]] for each in charts(compare)] == [[[2, 2]]]
    assert "nothing to choose" in text(opened("eigenvalues", ONE_LIST))


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("eigenvalues", "10 subsets"),
        ("compare", "of 60 optima"),
        ("training", "trained on 10 of 60 instances"),
        ("packings", "Where do they differ most?"),
    ],
)
def test_one_list_can_be_swapped_for_labelled_look_alikes(page, expected):
    app = opened(page, f"{ONE_LIST}&{QUICK}&compare=ffd&alike=1")
    shown = text(app) + "".join(button.label for button in app.button)
    assert "Generated data" in shown and expected in shown and app.toggle[0].value


def test_a_bound_agrees_with_what_another_page_has_proven():
    query = "data=typed&sizes=7+7+7+7+7&capacity=18&show=ffd&puzzle=mine"
    assert pack(Instance([7] * 5, 18)).lower_bound == 2
    assert "The optimum is 3 (proven)" in text(opened("packings", query))
    assert "no packing can have fewer than 3" in player(opened("steps", query))["steps"][-1]["text"]
    assert mounted(opened("play", query))["puzzle"]["scores"] == [["Optimum", 3]]


def test_the_reasons_for_a_slack_are_columns():
    titles, *rows = listed_bins(opened("packings", "data=slack&instance=1&show=pretrained"))
    decisions = explain(sample("slack")[0], pretrained_policy())
    assert [(row[titles.index("Share")], row[titles.index("Slack")]) for row in rows] == [
        (each.action, each.slack) for each in decisions
    ]
    assert max(len(cell) for row in rows for cell in row) < 25


@pytest.mark.parametrize("page", ["packings", "compare", "steps"])
def test_each_algorithm_in_use_is_spelt_out(page):
    names = "ffd,mbs-prime,rbf"
    shown = text(opened(page, f"{ONE_LIST}&show={names}&compare={names}&player=race&race={names}"))
    for name in ("First fit decreasing", "Minimum bin slack", "Reinforced Bin Packing Framework"):
        assert shown.count(name) == 1
    assert "FSOL" not in shown.replace("Optima found (FSOL)", "")


def test_the_eigenvalue_is_called_by_its_name():
    app = opened("eigenvalues", "data=teaching")
    assert r"\text{eigenvalue} &=" in app.latex[0].value and "nothing to do with matrices" in text(app)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("theta_min=0.5&theta_start=0.2", "“Least θ” (0.5) is above “Exploration θ at first” (0.2)"),
        ("slack_reward=2", "earns more for leaving room"),
        ("first_bin=2&last_bin=1", "“First bin shown” (2) is above “Last bin shown” (1)"),
        ("omega=0&passes=5", "RBF is not affected by “Passes” (5)"),
        ("omega=0.5&episodes=30&passes=5", "RBF is not affected by “Episodes” (30)."),
        ("omega=0.5&draw=subset", None),
    ],
)
def test_settings_that_contradict_each_other_are_named(query, expected):
    warnings = [each.value for each in opened("packings", f"{ONE_LIST}&{query}").warning]
    assert [expected in each for each in warnings] == ([True] if expected else [])


def test_the_samples_where_slack_barely_helps_are_one_click_away():
    for page in ("home", "packings", "compare"):
        app = opened(page, "data=slack&show=ffd&compare=ffd&time_limit=0")
        assert "barely helps on the sample in use" in text(press(app, SAMPLES["bin1"]))

    def share_saved(key):
        plain, slack = (
            count_bins(sample(key), name, PackOptions()).bins.sum() for name in ("mbs-prime", "rbf")
        )
        return 1 - slack / plain

    assert share_saved("slack") > 0.02 and all(abs(share_saved(key)) < 0.002 for key in SLACK_BARELY_HELPS)


@pytest.mark.parametrize(
    ("page", "view"),
    [
        ("packings", ""),
        ("compare", ""),
        ("steps", "player=search&search=rbf"),
        ("steps", "player=race&race=rbf,ffd"),
    ],
)
def test_the_draw_is_offered_wherever_rbf_packs_and_has_effect(page, view):
    app = opened(page, f"data=slack&instance=1&omega=0.8&compare=rbf&show=rbf&time_limit=0&{view}")
    seen = {
        "packings": listed_bins,
        "compare": lambda app: app.dataframe[0].value["RBF"].sum(),
        "steps": player,
    }
    before = seen[page](app)
    next(box for box in app.selectbox if box.label == "Draw the slack").set_value("subset")
    assert seen[page](settled(app)) != before


@pytest.mark.parametrize("page", ["packings", "compare", "steps"])
def test_formulas_are_shown_and_can_be_edited(page):
    names = "my-slack,my-fit"
    app = opened(
        page,
        f"data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&slack=0&show={names}&compare={names}"
        f"&player=race&race={names}",
    )
    assert [box.value for box in app.text_input] == ["0", DEFAULTS["score"]]

    def result():
        return player(app)["steps"][-1]["text"] if page == "steps" else text(app)

    label = ALGORITHMS["my-slack"].label
    three_bins = f"{label} 3" if page == "steps" else f"{label} needs 3 bins"
    assert three_bins not in result()
    app.text_input[0].set_value("smallest / 2")
    settled(app)
    assert three_bins in result()


@pytest.mark.parametrize(
    "view", ["fit=my-fit", "player=search&search=my-slack", "player=search&search=pretrained"]
)
def test_own_rules_and_tables_can_be_stepped_through(view):
    assert len(player(opened("steps", f"{ONE_LIST}&{view}"))["steps"]) > 2


@pytest.mark.parametrize("page", ["packings", "compare"])
def test_the_baselines_show_while_the_agent_trains(page, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(
        "rbfviz.ui.results.learning.train", lambda *inputs: released.wait(60) and train(*inputs)
    )
    app = opened(page, f"data=typed&sizes=9+{len(page)}&capacity=10&show=ffd&compare=ffd")
    app.multiselect[0].set_value(["ffd", "rbf"])
    assert "FFD needs 2 bins" in text(app.run()) and app.get("progress")
    released.set()
    assert "A tie: FFD and RBF" in text(settled(app))
