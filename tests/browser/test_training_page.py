"""The Training page, as a lecturer uses it."""

import csv
import io
import re

from playwright.sync_api import expect

from tests.browser.driver import LAPTOP

_WORKED = r"(\S+) \+ 0.1 × \[(\S+) \+ 0.9 × \(?(\S+?)\)? − \(?\S+?\)?\] = (\S+)"


def words(page, within=".stage"):
    return page.locator(f"{within} text").all_text_contents()


def panels(page):
    """The markup of the table, the cell, each curve, and the two packers that learn."""
    parts = page.locator(".stage").locator(".q-table, .cell, .chart, .strip")
    return parts.evaluate_all("parts => parts.slice(0, -2).map(part => part.innerHTML)")


def assert_on_one_screen(page):
    expect(page.locator(".sentence")).to_be_in_viewport(ratio=0.99)
    assert page.locator(".stage").bounding_box()["height"] > LAPTOP["height"] / 2


def test_one_scrub_moves_everything_and_a_cell_shows_its_sum(visit):
    page = visit("training").press("Show more").page
    assert_on_one_screen(page)
    expect(page.locator(".sentence")).to_contain_text("Final choice: ω = ")
    at_the_end = panels(page)
    page.locator(".scrub").fill("30")
    expect(page.get_by_role("status").filter(has_text="Equation 11")).to_contain_text("Episode 30 earned")
    assert len(at_the_end) == 9 and all(
        now != then for now, then in zip(panels(page), at_the_end, strict=True)
    )

    page.locator('[data-pick="3"]').click(force=True)
    assert "Not yet tried." in words(page, ".cell")
    page.locator(".scrub").fill("400")
    cell = words(page, ".cell")
    assert cell[0] == "Room 11–15, item 31–35"
    old, reward, future, new = (
        float(each.replace("−", "-")) for each in re.fullmatch(_WORKED, cell[-1]).groups()
    )
    assert (reward, future) == (-1, 0) and abs(old + 0.1 * (reward - old) - new) < 0.0015


def test_a_slider_keeps_the_episode_and_so_does_the_link(visit):
    lecturer = visit("training?data=slack&episodes=60")
    page, stage = lecturer.page, lecturer.page.locator(".stage")
    assert [stage.locator(kind).count() for kind in (".q-table", ".chart", ".strip", ".cell")] == [1, 1, 1, 0]
    assert_on_one_screen(page)
    page.locator(".scrub").fill("30")
    page.locator("[data-pick]").last.click(force=True)
    cell = words(page, ".cell")[0]
    expect(page).to_have_url(re.compile("paused=30"))

    lecturer.settle()
    page.keyboard.press("Tab")
    page.get_by_role("slider", name="Learning rate α").press("ArrowRight")
    expect(stage.locator(".cell")).to_contain_text("+ 0.11 ×")
    assert page.locator(".counter").inner_text() == "Episode 30" and words(page, ".cell")[0] == cell

    lecturer.press("Show more")
    expect(page).to_have_url(re.compile("panel=all"))
    lecturer.reload()
    assert page.locator(".counter").inner_text() == "Episode 30" and stage.locator(".strip").count() == 4
    first, *_, last = csv.DictReader(io.StringIO(lecturer.download("CSV")[1].decode()))
    assert (first["episode"], last["episode"]) == ("1", "60")
    assert first["instance_name"] == f"generated-slack-{int(first['instance_number']):03}"


def test_a_pinned_run_stays_beside_the_next_also_after_a_reload(visit):
    lecturer = visit("training?data=slack&episodes=60").press("Pin this run")
    assert "This run is pinned" in lecturer.text
    lecturer.press("What if").press("ε follows the last episode alone").reload()
    assert "Running mean's rate = 1 (pinned: 0.003)" in lecturer.text
    expect(lecturer.page.locator(".q-table")).to_have_count(2)
    assert_on_one_screen(lecturer.page)
    expect(lecturer.press("Unpin").page.locator(".q-table")).to_have_count(1)


def test_the_policy_on_one_list_is_judged_on_generated_ones(visit):
    student = visit(
        "training?data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&agent=policy&policy_episodes=60"
    )
    assert_on_one_screen(student.page)
    assert "trained on the one instance" in student.text
    student.press("Show more")
    assert {"Trained on: Typed sizes", "Optima found on 60 generated instances"} <= set(words(student.page))
    student.page.locator(".scrub").fill("40")
    cell = words(student.page, ".cell")
    assert cell[-1].endswith(f"= {cell[1]}")  # the sum gives the value that the curve shows


def test_any_panel_can_be_enlarged_and_no_dot_marks_an_item_that_cannot_fit(visit):
    page = visit("training?data=slack").page
    chooser, stage = page.get_by_label("Enlarge a panel"), page.locator(".stage")
    for name in chooser.locator("option").all_inner_texts()[2:]:
        chooser.select_option(label=name)
        assert (
            stage.locator("svg > g").evaluate_all("all => Math.max(...all.map(g => g.getBBox().width))") > 800
        )
        assert_on_one_screen(page)
    chooser.select_option(label="Q-table")
    assert "nothing fits" in words(page) and not stage.locator(".chart").count()
    # Of the two lowest rows, rooms up to 15 and up to 20, only the smallest items in the second can fit.
    lowest, dots = stage.evaluate(  # in one look, as the picture is drawn again when it comes to rest
        """stage => [
          Array.from({ length: 14 }, (_, cell) => stage.querySelector(`[data-pick="${cell}"]`)),
          [...stage.querySelectorAll("circle")],
        ].map(all => all.map(each => each.getBoundingClientRect()))"""
    )
    dotted = [
        cell
        for cell, box in enumerate(lowest)
        if any(
            0 < dot["x"] - box["x"] < box["width"] and 0 < dot["y"] - box["y"] < box["height"] for dot in dots
        )
    ]
    assert dotted == [7]
