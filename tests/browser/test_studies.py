"""What only a browser can show of Experiments and Reproduce. `tests/ui` has their logic."""

import re

from playwright.sync_api import expect

from tests.browser.driver import PHONE, PROJECTOR
from tests.browser.test_screens import QUICK, faults


def alignments(cells):
    return set(cells.evaluate_all("all => all.map(each => getComputedStyle(each).textAlign)"))


def test_experiments_serve_one_small_list_and_call_a_tie_a_tie(visit):
    sizes = "data=typed&sizes=6+5+4+3&capacity=20"
    student = visit(f"experiments?{QUICK.replace('data=slack', sizes)}&experiment=landscape", viewport=PHONE)
    main = student.page.get_by_test_id("stMain")
    assert "Every ω ties, with 1 bin" in student.text and "hindsight" not in student.text
    for title in ("Controls", "Parameter", "Transfer"):
        said = student.tick(title).shows("ties with").text
        assert "120 generated look-alikes" in said and "scored on the dataset's 1 instance" in said
        assert not re.search("(fewer|more) bins|95%", said)
        assert not student.page.get_by_test_id("stAlertContentError").count()
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth"), title
    student.tick("Use 60 generated instances like these").shows("Generated data: 60 instances")


def test_the_controls_show_every_budget_on_a_projector(visit):
    lecturer = visit(f"experiments?{QUICK}&experiment=controls&projector=1", viewport=PROJECTOR)
    page = lecturer.shows("The learned ω needs fewer bins than no slack").page
    expect(page.get_by_test_id("stPlotlyChart")).to_be_in_viewport(ratio=0.9)
    rows = page.get_by_test_id("stTable").locator("tbody tr")
    expect(rows.filter(has_text="the slack policy").locator("p").nth(2)).to_have_text(str(30 * 12))
    assert "the learned prices" in rows.last.inner_text()
    assert alignments(rows.locator(":nth-child(3) p")) == {"right"}
    assert faults(page) == []


def test_reproduce_shows_a_table_while_it_is_still_working(visit):
    student = visit(None)
    page = student.page
    page.goto(f"{student.url}/reproduce?data=slack&seed=41")  # a seed that no other test has run
    rows = page.locator(".paper-table tbody tr")
    expect(rows.first.locator("b").nth(2)).to_have_text(re.compile(r"1\.\d{4}"))
    expect(page.get_by_test_id("stProgress")).to_be_visible()
    expect(rows.last.locator("b").last).to_have_text("…")
    assert page.locator(".paper-table th[scope=col]").nth(1).inner_text() == "Optima found (FSOL)"
    student.press("Stop").shows("stopped")
    assert rows.count() == 8
    assert alignments(rows.locator("td")) == {"right"}  # only now, as each new result replaces the cells
