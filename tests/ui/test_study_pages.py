"""Experiments and Reproduce, without a browser."""

import re

import pytest

from rbfviz.ui.data import datasets
from rbfviz.ui.settings import SETTINGS
from tests.ui.test_pages import QUICK, opened, press, text

pytestmark = pytest.mark.slow

EXAMPLE = "data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20"
EXPERIMENTS = list(SETTINGS["experiment"].options)


def experiment(query):
    app = opened("experiments", f"{QUICK}&{query}")
    assert not app.error
    return text(app)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("landscape&omega=0.3", "Your own ω = 0.3 is not used here"),
        ("landscape&draw=subset", "The agent learned"),
        ("landscape", "The average-weight rule, which learns nothing, needs"),
        ("controls", "The learned ω needs fewer bins than no slack"),
        ("rules", "“Last K in the file”"),
        ("k", "K = 5"),
        ("sweep", "Learning rate α = 1"),
        ("sweep&agent=policy&sweep=policy_squeeze", "Size squeeze = 0.75"),
        ("transfer&source=bin1", "training on “Generated, like Bin1data”"),
        (
            "transfer&k=60",
            "With K = 60 and 2 seeds, learning from these 60 instances would leave none unseen",
        ),
    ],
)
def test_experiments(query, expected):
    assert expected in experiment(f"data=sch-wae&experiment={query}")


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_one_list_gets_generated_ones_on_request(name):
    said = experiment(f"{EXAMPLE}&experiment={name}&alike=1")
    assert "**Generated data:** 60 instances" in said and "of 60 optima are proven" in said


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_where_nothing_can_differ_it_is_called_a_tie(name):
    said = experiment(f"data=typed&sizes=5&capacity=5&experiment={name}")
    assert re.search("Every ω ties|ties with", said) and not re.search("(fewer|more|fewest) bins", said)


@pytest.mark.parametrize(
    "data",
    [
        "typed&sizes=0.1+0.2&capacity=0.3",
        "typed&sizes=999999999999+1+500000000001&capacity=1000000000000",
        "generated&recipe=uniform,1,0,70000,10,3,3",
    ],
)
def test_awkward_data(data):
    assert "ties" in experiment(f"data={data}") and "ties with" in experiment(
        f"data={data}&experiment=controls"
    )


def reproduced(query=""):
    app = opened("reproduce", query)
    tables = " ".join(each.proto.body for each in app.get("html") if "<table>" in each.proto.body)
    return text(app) + re.sub("<.*?>", "", tables)


def test_fetching_then_reproducing(benchmarks, tmp_path, monkeypatch, request):
    monkeypatch.setattr("rbfviz.studies.paper.runs.RUNS", 2)
    monkeypatch.setattr("rbfviz.sources.fetch.benchmark_folder", lambda: tmp_path / "fetched")
    request.addfinalizer(datasets.fetched_files.cache_clear)
    monkeypatch.setenv("RBFVIZ_SOURCE", str(tmp_path))
    assert "Without internet" in text(press(opened("data"), "Fetch the real benchmark sets"))
    monkeypatch.setenv("RBFVIZ_SOURCE", str(benchmarks))
    assert "sets are fetched" in text(press(opened("data"), "Fetch the real benchmark sets"))

    table = reproduced("draw=subset")
    assert "546 ✓ (546)" in table and "387 ✗ (125)" in table
    assert "Optima found (FSOL)" in table and "First fit decreasing" in table
    assert "1.0047 ✗ (1.0497)" in reproduced("draw=subset&paper_divide=optimum")
    assert "BPP 100" in reproduced("draw=subset&table=8")
    overall = reproduced("draw=subset&table=9")
    assert "on our measure the paper has 1,199" in overall and "drawn for each subset" in overall
    assert float(re.search(r"Ours finds 1,(\d+)", overall)[1]) > 180
    assert len(opened("reproduce", "draw=subset&table=2").get("plotly_chart")) == 2
