"""From a file to the map, to why, and on to training, on a laptop's screen."""

import random

from playwright.sync_api import expect

from rbfviz.studies.slack_map import CELLS, Cell
from tests.browser.driver import LAPTOP


def cell_of(page, smallest, largest):
    return page.locator(f'.stage svg:first-child [data-cell="{CELLS.index(Cell(smallest, largest))}"]')


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_upload_find_it_on_the_map_see_why_and_train_on_that_family(visit):
    sizes = [200, 520, *random.Random(1).choices(range(200, 521), k=58)]
    file = "\n".join(map(str, [len(sizes), 1000, *sizes])).encode()
    student = visit("data").upload(("depot.txt", file)).shows("60 items").go("Map")
    page = student.shows("It lies where RBF is better").shows("Measured:").page
    expect(page.locator(".stage svg")).to_have_count(1)  # the coarse map has faded
    dot, cell = middle(page.locator("circle.instances")), middle(cell_of(page, 20, 52))
    assert abs(dot[0] - cell[0]) < 2 and abs(dot[1] - cell[1]) < 2

    cell_of(page, 16, 54).click()
    student.shows("Sizes 160 to 540").keys("ArrowUp").shows("Sizes 180 to 540")
    expect(page.locator(".tip")).to_contain_text("Sizes 0.18 to 0.54: RBF needs 5.2% fewer bins")
    assert "map_cell=18-54" in page.url
    why = page.get_by_test_id("stPlotlyChart")
    expect(why).to_contain_text("added up bin by bin")
    train = page.get_by_role("button", name="Train on it").locator("visible=true")
    for part in (
        page.locator(".stage"),
        page.get_by_test_id("stSlider"),
        page.get_by_text("Measured:"),
        why,
        train,
    ):
        box = part.bounding_box()
        assert box["y"] + box["height"] <= LAPTOP["height"]

    with page.expect_download() as started:
        page.get_by_title("Download the map as SVG").click()
    assert started.value.path().read_text("utf-8").count("data-cell") == len(CELLS)

    page.get_by_role("slider").press("Home")  # with no slack, RBF is MBS′
    student.shows("In 949 cells any difference is within the noise").shows("tie on all 16")

    train.click()
    expect(page).to_have_title("Training · rbfviz")
    expect(student.settle().page.locator(".player")).to_be_visible()
    assert "recipe=uniform,100,0,60,1000,180,540" in page.url.replace("%2C", ",") and "omega" not in page.url
