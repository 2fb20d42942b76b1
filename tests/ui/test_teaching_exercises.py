"""docs/exercises.md must be true: each answer to an exercise, on the view that its link opens."""

import re
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

from rbfviz.rbf.parameters import TrainingParameters
from tests.recordings.test_training_runs import frames
from tests.shared import ROOT
from tests.ui.test_pages import charts, listed_bins, mounted, opened, player, settled, text

pytestmark = pytest.mark.slow

DOC = (ROOT / "docs/exercises.md").read_text("utf-8")
LINK = r"\((http://localhost[^)]+)\)"
EXERCISES, ANSWERS = (
    [" ".join(each.split()) for each in re.split(r"(?m)^\d+\. ", part)[1:]]
    for part in DOC.split("## Exercises")[1].split("## Answers")
)
CHECKS = {}


def checks(claim):
    """A claim that is reworded in the doc loses its check, so that someone must look at both again."""
    return lambda check: CHECKS.setdefault(claim, check)


def view(link):
    parts = urlsplit(link)
    return opened(parts.path[1:], f"{parts.query}&policy_episodes=30")  # no answer depends on the policy


def revealed(app):
    next(each for each in app.toggle if each.label.startswith("Show how")).set_value(True)
    return text(settled(app))


def sentences(app):
    return " ".join(step["text"] for step in player(app)["steps"])


def curves(chart):
    return {line["name"]: line["values"] for line in chart["lines"]}


@checks(
    "12 + 4 + 4. That uses up both 4s, which 11 + 5 and 10 + 6 need to be full, so MBS′ needs 4 bins, not 3."
)
def _(app):
    assert "MBS′ takes 12 + 4 + 4" in sentences(app) and "MBS′ 4, Optimal 3" in sentences(app)


@checks("2 and 3. The sizes add up to exactly two bins, so any room accepted opens a third.")
def _(app):
    assert "MBS′ needs 2 bins; My slack needs 3." in text(app)
    assert [row[1] for row in listed_bins(app)[1:]] == ["12 + 4 + 4", "7 + 7 + 6"]


@checks("The bound is 2 and the optimum is 3: no two 11s share a bin.")
def _(app):
    rows = listed_bins(app)[1:]
    assert "The optimum is 3 (proven)" in text(app) and -(-sum(int(row[2]) for row in rows) // 20) == 2


@checks("(7.25 − 4) / (12 − 4) = 0.40625.")
def _(app):
    assert r"\frac{7.25 - 4}{12 - 4} = 0.40625" in app.latex[0].value


@checks(
    "0.5 + 0.1 × (0 + 0.9 × 0.8 − 0.5) = 0.522. An overflow closes the bin, which then has no future: "
    "0.5 + 0.1 × (−1 − 0.5) = 0.35."
)
def _(_):
    agent = TrainingParameters()
    assert agent.bin_end == "terminal" and agent.q_after(0.5, 0, 0.8) == pytest.approx(0.522)
    assert agent.q_after(0.5, agent.overflow_reward, 0) == pytest.approx(0.35)


@checks("r = 5, so ε = 0.01 + 1/5 = 0.21 and ω = 0.79.")
def _(_):
    assert (TrainingParameters().r_after(0.1), TrainingParameters().epsilon_after(0.1)) == pytest.approx(
        (5, 0.21)
    )


@checks("Yes: 22 19 13 12 12 11 10 9 7 5 takes 3 bins of 40 and 4 bins of 41.")
def _(app):
    assert " ".join(item["text"] for item in mounted(app)["puzzle"]["items"]) == "22 19 13 12 12 11 10 9 7 5"
    revealed(app)
    assert "capacity 40: 3 bins" in str(charts(app)) and "capacity 41: 4 bins" in str(charts(app))


@checks(
    "It beats no slack, and no measurable difference separates it from a grid search. A fixed slack beats it. "
    "[The controls](method.md#what-the-controls-show) give the figures."
)
def _(app):
    shown = text(app)
    assert "learned ω needs fewer bins than no slack" in shown
    assert re.search(r"no measurable difference between the learned ω and [^.]*grid search", shown)
    assert re.search(r"needs more bins than [^.]*fixed slack", shown)


@checks(
    "It swings between loose and tight. A loose ε rewards a bin of one item, which makes the next ε tight; "
    "a tight ε earns overflows, which make the next one loose."
)
def _(app):
    epsilons = curves(player(app)["data"]["large"])
    swinging, calm = (np.abs(np.diff(epsilons[run])) > 0.5 for run in ("this run", "pinned"))
    assert swinging.mean() > 0.2 and not calm.any()


@checks(
    "An overflow then earns −1 plus γ × the value of an empty bin, which holds the rewards of the bins to come and "
    "can outweigh the −1. With no future it is worth −1 and no more."
)
def _(app):
    carried, terminal = (
        np.concatenate([row[fit:] for row, fit in zip(frames(table)[-1], table["fitting"], strict=True)])
        for table in player(app)["data"]["tables"]
    )
    assert (carried > 0).mean() > 0.25 and terminal.max() <= 0 and terminal.min() > -1.001


@pytest.mark.parametrize("number", range(1, len(EXERCISES) + 1))
def test_each_answer(number):
    link = re.search(LINK, EXERCISES[number - 1])
    CHECKS[ANSWERS[number - 1]](link and view(link[1]))


def test_no_check_is_left_over_and_every_link_in_the_docs_names_its_data():
    assert CHECKS.keys() == set(ANSWERS)
    for doc in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for link in re.findall(LINK, doc.read_text("utf-8")):
            assert "data" in dict(parse_qsl(urlsplit(link).query)), f"{doc.name}: {link}"
