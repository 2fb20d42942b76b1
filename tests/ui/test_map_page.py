"""The Map page and the menu, without a browser."""

import json

import pytest

from rbfviz import pack
from rbfviz.sources.samples import sample
from rbfviz.ui.shell import MENU, PAGES, TABS
from tests.ui.test_pages import opened, text


def test_the_menu_is_short_and_leads_to_every_page():
    entries = [name for names in MENU.values() for name in names]
    assert len(entries) <= 11 and all(tabs[0] in entries for tabs in TABS)
    assert sorted([*entries, *(name for tabs in TABS for name in tabs[1:])]) == sorted(PAGES)


@pytest.mark.slow
def test_what_it_says_of_the_data_was_measured_and_the_link_picks_the_instance():
    app = opened("map", "data=slack&seed=5&map_cell=18-54&map_instance=3")
    saved = [
        pack(each, "mbs-prime").bin_count - pack(each, "rbf", omega=0.8).bin_count for each in sample("slack")
    ]
    said = text(app)
    assert f"({sum(each > 0 for each in saved)} wins, {sum(each < 0 for each in saved)} loss" in said
    assert "Sizes 180 to 540" in said and "only a guide" not in said
    chosen = next(box for box in app.selectbox if box.label == "Instance")
    headings = [
        each["text"] for each in json.loads(app.get("plotly_chart")[0].proto.spec)["layout"]["annotations"]
    ]
    ours = chosen.options[chosen.index].removeprefix("Instance 3: ").split()[0]
    assert any("RBF" in heading and f"<b>{ours} bins" in heading for heading in headings)


@pytest.mark.slow
def test_equal_sizes_and_a_cell_that_does_not_exist_get_a_page():
    said = text(opened("map", "data=typed&sizes=7+7+7+7&capacity=10&map_cell=19-7"))
    assert "only a guide" in said and "RBF needs 4 bins, and MBS′ 4." in said
    assert "This link sets map_cell to “19-7”, which is not possible" in said and "Sizes 480 to 700" in said
