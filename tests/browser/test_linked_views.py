"""Pointing, clicking and dragging in the charts. `tests/ui/test_exploring.py` has the pages' logic."""

import re

from playwright.sync_api import expect

from rbfviz import pack
from rbfviz.sources.samples import sample


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_an_item_lights_up_in_every_packing_without_the_server(visit):
    student = visit("packings?data=slack&instance=1&show=ffd,mbs-prime")
    page, instance = student.page, sample("slack")[0]
    chart, runs = page.locator(".js-plotly-plot").first, page.evaluate("runsAsked")
    ffd, mbs = pack(instance, "ffd"), pack(instance, "mbs-prime")

    def expect_lit(item):
        bins = f"FFD: bin {ffd.bin_of[item] + 1}, MBS′: bin {mbs.bin_of[item] + 1}"
        expect(chart.get_by_role("status")).to_have_text(
            f"Item {item + 1}: size {instance.sizes[item]}. {bins}."
        )
        assert chart.locator(".is-lit").count() == 2
        in_full = len(ffd.items[ffd.bin_of[item]]) + len(mbs.items[mbs.bin_of[item]])
        assert chart.locator(".is-faded").count() == 2 * len(instance) - in_full

    page.mouse.move(*middle(chart.locator(".point").nth(5)))
    expect_lit([item for items in ffd.items for item in items][5])
    page.mouse.move(0, 0)
    expect(chart.locator(".is-lit, .is-faded")).to_have_count(0)
    chart.focus()
    student.keys("ArrowRight", "ArrowRight", "ArrowUp")
    expect_lit(ffd.items[1][1])
    assert page.evaluate("runsAsked") == runs


def test_a_box_becomes_the_dataset_and_a_bar_leads_to_its_instances(visit):
    student = visit("eigenvalues?data=bin2&plane=spread&compare=ffd,mbs-prime&time_limit=0")
    page = student.page
    expect(page.get_by_test_id("stSlider").last).to_be_in_viewport()
    page.mouse.move(*middle(page.locator(".scatterlayer .trace").nth(1).locator(".point").first))
    expect(page.locator(".hovertext")).to_be_visible()
    name = re.search(r"generated-bin2-\d\d", page.locator(".hovertext").text_content())[0]
    page.mouse.down()
    page.mouse.up()
    student.shows(f"{name}: ")

    area = page.locator(".nsewdrag").first.bounding_box()
    page.mouse.move(area["x"] + 2, area["y"] + 2)
    page.mouse.down()
    page.mouse.move(area["x"] + area["width"] / 5, area["y"] + area["height"] - 2, steps=5)
    page.mouse.up()
    student.shows("24 of 96 instances selected").press("Use as the dataset").go("Compare").reload()
    expect(page.get_by_role("button", name="Only 24 of 96")).to_be_visible()

    expect(page.get_by_test_id("stPlotlyChart")).to_be_in_viewport(ratio=1)
    page.mouse.move(*middle(page.locator(".barlayer .trace").nth(1).locator(".point")))
    expect(page.locator(".hovertext")).to_be_visible()
    page.mouse.down()
    page.mouse.up()
    student.shows("MBS′ ties against FFD on")
    first = page.locator(".st-key-instance-list button").first
    name, bins = re.search(r"(generated-bin2-\d+): (\d+) against", first.inner_text()).groups()
    first.click()
    student.shows(f"A tie: MBS′ and FFD each need {bins} bins")
    assert name in page.get_by_role("combobox", name="Instance").input_value()
    latex = student.back().download("LaTeX")[1].decode()
    row = page.get_by_test_id("stTable").locator("tbody tr").first.inner_text().split()
    assert " & ".join(row) + r" \\" in latex
