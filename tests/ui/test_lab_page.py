import pytest

from rbfviz.teaching.lab import STATIONS
from tests.ui.test_pages import opened

FOREIGN = "data=typed&sizes=3+4+5&capacity=9&omega=0.1&k=1&passes=5&draw=subset&episodes=3&rule=random"


def words(app):
    return [each.value for each in (*app.main.markdown, *app.main.caption) if "Proving" not in each.value][:6]


@pytest.mark.slow
@pytest.mark.parametrize("station", [name for name, each in STATIONS.items() if each.task != "exercise"])
def test_a_station_is_the_same_whatever_came_along(station):
    own = f"station={station}&seed=7&slack=smallest*random()"
    plain, laden = opened("lab", f"data=slack&{own}"), opened("lab", f"{FOREIGN}&{own}")
    assert words(laden) == words(plain) and len(words(plain)) > 3
    assert laden.session_state["visitor"].settings["omega"] == 0.1  # still there for the other pages


def test_a_link_s_seed_of_eleven_digits_is_refused_in_words():
    assert "12345678901" in opened("lab", "data=slack&seed=12345678901").warning[0].value
