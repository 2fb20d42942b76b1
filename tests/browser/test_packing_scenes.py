from collections import Counter

from rbfviz import Instance, pack
from rbfviz.recordings import record_fit, record_prices, record_race, record_search
from rbfviz.web import standalone_html
from tests.browser.driver import LAPTOP, PHONE

# To scale, the 3, the 2 and the first bin's room of 1 would each be less than a pixel high.
THIN = Instance([600, 394, 3, 2, 700, 291], 1000)


def last_picture(page, recording, folder):
    (folder / "player.html").write_text(standalone_html(recording), "utf-8")
    page.goto((folder / "player.html").as_uri())
    if len(recording.steps) > 1:  # a single picture has no slider
        page.locator(".scrub").fill(str(len(recording.steps) - 1))
    picture = page.locator(".stage svg")
    assert "NaN" not in picture.inner_html()
    return Counter(picture.locator("text").all_text_contents())


def test_every_item_and_room_has_its_number(browser, tmp_path):
    packing, page = pack(THIN, "ff"), browser.new_page()
    race = record_race({"a": packing, "b": packing})
    for viewport in (LAPTOP, PHONE):
        page.set_viewport_size(viewport)
        shown = last_picture(page, record_fit(packing), tmp_path)
        assert shown >= Counter(["600", "394", "3", "2", "1", "700", "291", "9", "1", "2"])  # and two bins
        assert any("taller" in text for text in shown)
        assert last_picture(page, race, tmp_path) >= Counter(["394", "3", "2", "1", "9"] * 2)
        shown = last_picture(page, record_search(THIN, omega=0.5, fixed=True), tmp_path)
        assert shown["3"] >= 3 and any("the slack, 1." in text for text in shown)  # left, in the tree, packed
        assert page.locator('.stage rect[opacity="0.16"]').first.bounding_box()["height"] > 15

    long_row = last_picture(page, record_fit(pack(Instance([60] * 200, 60), "ff")), tmp_path)
    assert "200" in long_row and "100" not in long_row and long_row["60"] == long_row["0"] > 5
    crowded = last_picture(page, record_fit(pack(Instance([2] * 60, 120), "ff")), tmp_path)
    assert crowded["2"] >= 13 and crowded["…"] == 1
    page.close()


def test_the_prices_scene_draws_both_bins_with_or_without_a_curve(browser, tmp_path):
    page = browser.new_page()
    for viewport in (LAPTOP, PHONE):
        page.set_viewport_size(viewport)
        shown = last_picture(page, record_prices(Instance([0.5, 0.3, 0.1], 1)), tmp_path)
        assert shown >= Counter(["0.5", "Room 0.1"] * 2 + ["Priced", "MBS′", "Price ÷ size"])
        assert page.locator(".stage polyline").count() == 1
        assert "Nothing to price." in last_picture(page, record_prices(Instance([7, 6], 10)), tmp_path)
    page.close()
