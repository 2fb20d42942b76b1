"""What only a browser can show of the packing pages. `tests/ui` has their logic."""

import csv
import io
from itertools import combinations

from playwright.sync_api import expect

from tests.browser.driver import PHONE, PROJECTOR

PARTS = {
    "Back <b>": 120,
    "Door": 110,
    "Top": 92,
    "Plinth": 90,
    "Side": 88,
    "Drawer": 40,
    "Rail": 12,
    "Peg": 4,
}
CUTTING_LIST = "label,size,capacity\n" + "".join(f"{label},{size},240\n" for label, size in PARTS.items())


def boxes(locator):
    return locator.evaluate_all("all => all.map(each => each.getBoundingClientRect().toJSON())")


def readable(page):
    """The texts on a chart's bars, without those that Plotly has shrunk to nothing."""
    texts = page.locator(".bartext")
    return [
        text for text, box in zip(texts.all_text_contents(), boxes(texts), strict=True) if box["height"] > 9
    ]


def overlap(one, other):
    sides = (("left", "right"), ("top", "bottom"))
    return all(one[low] < other[high] and other[low] < one[high] for low, high in sides)


def test_one_small_list_is_labelled_listed_exported_and_compared(visit):
    joiner = visit("data").upload(("shelves.csv", CUTTING_LIST.encode())).go("Packings")
    page = joiner.shows("A tie: RBF, Pretrained, MBS′ and FFD each need 3 bins.").page
    written = " ".join(readable(page))
    assert all(written.count(label) == 4 for label in PARTS) and written.count("Peg 4") == 4

    rows = list(csv.DictReader(io.StringIO(joiner.download("CSV")[1].decode("utf-8-sig"))))
    bins = [int(row["bin"]) for row in rows if row["algorithm"] == "ffd"]
    assert bins == sorted(bins) and len(bins) == len(PARTS)
    joiner.choose("Packing", "FFD")
    on_page, printable = (
        page.locator(".bin-list tr").all_inner_texts(),
        joiner.download("This list, to print")[1],
    )
    assert on_page[1] == "1\tBack <b> (120) + Door (110) + Peg (4)\t234\t6"

    joiner.go("Compare").shows("The optimum is 3 (proven).")
    assert readable(page) == ["3"] * 10 and "FSOL" not in joiner.text
    joiner.tick("Use 60 generated instances like these").shows("Generated data").shows("Optima found (FSOL)")

    page.set_content(printable.decode())
    page.emulate_media(media="print")
    assert page.locator("tr").all_inner_texts() == on_page


def test_packings_fill_a_projector_and_export_without_overlaps(visit):
    lecturer = visit("packings?data=sch-wae&instance=1&show=rbf,mbs-prime&projector=1", viewport=PROJECTOR)
    page = lecturer.page
    expect(page.locator(".legendtext").first).to_have_css("font-size", "25px")
    chart, _why = boxes(page.get_by_test_id("stPlotlyChart"))
    assert chart["width"] > 0.9 * PROJECTOR["width"] and chart["height"] > 0.7 * PROJECTOR["height"]
    magnified = [
        box["height"] for box in boxes(page.locator(".subplot.xy3 .barlayer .trace").first.locator("path"))
    ]
    assert max(magnified) > 30

    page.set_content(lecturer.open("packings?data=bin1&projector=1").download("SVG")[1].decode())
    texts = boxes(
        page.locator(
            ".legend .traces text, .legendlines path, .annotation-text, .x2tick text, .g-x2title text"
        )
    )
    assert len(texts) > 8 and not any(overlap(*pair) for pair in combinations(texts, 2))


def test_on_a_phone_every_size_is_on_the_screen(visit):
    student = visit("packings?data=slack&instance=1&show=ffd", viewport=PHONE)
    assert len(readable(student.page)) >= 40


def test_the_game_keeps_the_answers_until_asked_and_says_why_rbf_can_lose(visit):
    student = visit("play?data=slack&puzzle=slack-wins")
    assert not any(name in student.text for name in ("FFD", "MBS′", "RBF"))
    student.tick("Show how the algorithms do").shows("RBF draws each slack at random").shows("of 100 seeds")
    expect(student.page.get_by_text("Show how the algorithms do")).to_be_in_viewport(ratio=1)
    expect(student.page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=0.9)
