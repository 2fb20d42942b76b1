"""Messy files on the Data page."""

import io
import json

import openpyxl
from playwright.sync_api import expect

GOOD = ("good.txt", b"4\n10\n7\n6\n4\n3\n")
BROKEN = ("broken.txt", b"4\n10\n7\nsix\n4\n3\n")


def test_a_broken_file_is_named_and_the_good_ones_load(visit):
    student = visit("data?data=slack&seed=3").upload(BROKEN)
    assert "broken.txt, line 4" in student.text and "six" in student.text
    assert "Your current dataset is unchanged" in student.text and "100 instances" in student.text
    student.upload(GOOD)
    expect(student.page.get_by_text("1 instance, 4 items")).to_be_visible()
    assert "broken.txt, line 4" in student.text
    expect(student.go("Step through").page.locator(".sentence")).to_have_text(
        "4 items to pack into bins of 10."
    )
    assert "seed=3" in student.page.url


def test_the_page_asks_for_the_column_and_the_capacity(visit):
    student = visit("data").upload(("parts.csv", b"alpha,beta\n7,2\n6,2\n4,1\n3,9\n"))
    assert "100 instances" in student.text
    student.choose("Size column", "alpha").choose("Quantity column", "none").fill("Capacity", 10)
    expect(student.page.get_by_text("1 instance, 4 items")).to_be_visible()


def test_the_pickers_stand_beside_at_most_three_cards_and_no_flag_is_shown(visit):
    rows = b"2101 1320 6\n2102 870 4\n2107 455 12\n2110 2040 2\n2111 260 9"
    student = visit("data").upload(("cuts.txt", rows)).fill("Capacity", 6500)
    assert student.page.get_by_role("button", name="Read it this way").count() == 3
    assert "--" not in student.text
    student.choose("Size column", "2")
    assert "--" not in student.text
    student.choose("Quantity column", "3").shows("1 instance, 33 items")
    assert not student.page.get_by_role("button", name="Read it this way").count()


def test_names_stay_text_everywhere(visit):
    names = ["=1+1", "<b>x</b>", "[a](b)", ":red[r] $x$ :smile: www.a.b -> c@d.e"]
    items = [{"label": name, "size": size} for name, size in zip(names, (7, 6, 4, 3), strict=True)]
    content = json.dumps([{"name": name, "capacity": 10, "items": items} for name in names]).encode()
    student = visit("data").upload(("[c](d).json", content))
    assert "[c](d).json" in student.text
    student.go("Eigenvalues")
    assert f"Validation set: {', '.join(names)}" in student.text
    assert not student.page.locator("p", has_text="Validation set:").locator("a, b, span").count()

    student.go("Packings").page.locator(".barlayer .point").nth(2).hover(force=True)
    expect(student.page.locator(".hovertext")).to_contain_text("<b>x</b>: size 6")
    sheet = openpyxl.load_workbook(io.BytesIO(student.download("Excel")[1])).active
    assert {cell.data_type for row in sheet for cell in row if cell.value == "=1+1"} == {"s"}
    assert not student.go("Data").page.get_by_role("button", name="Download as CSV").count()


def test_a_table_of_optima_fills_the_gaps(visit, benchmarks):
    student = visit("data?time_limit=0&compare=ffd,mbs-prime").upload(benchmarks / "hard28").go("Compare")
    assert "a lower bound stands in" in student.text
    student.press("Optima").upload(benchmarks / "optima.csv")
    expect(student.page.get_by_text("come from your table")).to_be_visible()
    assert "a lower bound stands in" not in student.text
