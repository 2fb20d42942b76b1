import pytest

from rbfviz import ALGORITHMS
from rbfviz.ui.settings import SETTINGS
from tests.ui.test_pages import opened, press, text

EXAMPLE = "data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&episodes=30"


def test_one_instance_comes_first_and_overfitting_is_named():
    shown = text(opened("rule", f"{EXAMPLE}&omega=0&slack=2 if total == 58 else 0"))
    assert "instance, “Typed sizes”,** your rule beats RBF by 1 bin" in shown
    assert "60 unseen instances, all generated,** it ties with RBF on every one" in shown
    assert "only on the practice data" in shown and "at least" not in shown


@pytest.mark.parametrize("data", ["sizes=5&capacity=5", "sizes=1/3+1/3+1/2&capacity=1"])
def test_a_fit_rule_ties_with_itself_on_awkward_data(data):
    app = opened("rule", f"own=fit&data=typed&{data}&episodes=30")
    assert "your rule ties with BF and ties with RBF." in text(app) and not app.error
    assert "as its authors report" not in text(app)


def test_a_rule_can_be_taken_to_the_search_for_a_counterexample():
    assert set(SETTINGS["loser"].options) == set(ALGORITHMS) - {"optimal"}
    app = press(opened("rule", EXAMPLE), "Find where it fails")
    assert "My slack needs 3 bins and Optimal 2" in text(app)
    assert "choose two different ones" in text(opened("rule", "own=counterexample&winner=ffd&hunt=1"))


def test_the_worst_case_of_first_fit():
    assert "from 17/11 = 1.545 to 170/101 = 1.683" in text(opened("rule", "own=worst&worst=worst-ff"))


def test_my_policy_says_when_none_has_been_uploaded():
    query = f"{EXAMPLE}&compare=my-policy,ffd"
    assert "until you upload" in text(opened("compare", query))
    assert "until you upload" not in text(opened("compare", f"{query}&my_policy={'6' * 72}"))
