"""Every page, for a screen reader, on a phone and on a projector."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from rbfviz.ui.shell import MENU, PAGES
from tests.browser.driver import PHONE, PROJECTOR

QUICK = "data=slack&episodes=30&policy_episodes=30&runs=2"
CONTRAST = {"runOnly": ["color-contrast"], "resultTypes": ["violations"]}
STREAMLIT_S_OWN = {("presentation-role-conflict", "stFileUploaderDropzone")}


def faults(page):
    """The theme changes colours alone, so in the dark only the contrast is checked again."""
    found = Axe().run(page).response["violations"]
    page.emulate_media(color_scheme="dark")
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(18, 22, 28)")
    page.wait_for_timeout(300)  # colours fade from one theme to the other
    found += Axe().run(page, options=CONTRAST).response["violations"]
    page.emulate_media(color_scheme="light")
    return [
        (page.title(), fault["id"], node["html"][:200])
        for fault in found
        for node in fault["nodes"]
        if not any(rule == fault["id"] and part in node["html"] for rule, part in STREAMLIT_S_OWN)
    ]


def every_page(visit):
    """Reproduce, the last, is stopped at its first table: the rest only fills that in, for half a minute."""
    *others, last = PAGES.values()
    for each in others:
        yield visit.go(each.title).page
    visit.page.locator(".st-key-tabs a", has_text=last.title).dispatch_event("click")
    expect(visit.page.locator(".paper-table")).to_be_visible()
    yield visit.press("Stop").page


def test_axe_finds_nothing_of_ours_on_any_page_in_either_theme(visit):
    student = visit(f"?{QUICK}")
    assert student.page.locator(".st-key-menu [data-testid=stCaptionContainer]").all_inner_texts() == [*MENU]
    assert [fault for page in every_page(student) for fault in faults(page)] == []


def test_every_page_fits_a_phone_and_new_bin_stays_on_its_screen(visit):
    student = visit(f"?{QUICK}", viewport=PHONE)
    main = student.page.get_by_test_id("stMain")
    for page in every_page(student):
        expect(page.locator(".main-svg, .player, .game, .st-key-stations, table").first).to_be_visible()
        assert main.evaluate("main => main.scrollWidth <= main.clientWidth"), page.title()

    student.go("Pack it yourself").keys(*"nnnnnnn")
    expect(student.page.locator(".scores")).to_contain_text("You 7")
    expect(student.page.get_by_role("button", name="New bin")).to_be_in_viewport(ratio=1)


def test_on_a_projector_the_type_the_controls_and_the_pictures_grow(visit):
    lecturer = visit("steps?data=slack", viewport=PROJECTOR)
    page = lecturer.page

    def reaches_the_bottom(locator):
        box = locator.bounding_box()
        return 0.85 < (box["y"] + box["height"]) / PROJECTOR["height"] <= 1

    assert page.locator(".sentence").evaluate("each => parseFloat(getComputedStyle(each).fontSize)") > 22
    assert page.get_by_role("combobox", name="Instance").evaluate("box => box.scrollWidth <= box.clientWidth")
    assert page.get_by_test_id("stSidebar").bounding_box()["width"] > 340
    assert reaches_the_bottom(page.locator(".stage"))
    assert reaches_the_bottom(lecturer.go("Pack it yourself").page.locator(".target"))
    assert reaches_the_bottom(lecturer.tick("Projector mode").page.locator(".target"))


def test_a_table_s_numbers_stand_on_the_right(visit):
    table = visit(f"compare?{QUICK}").page.get_by_test_id("stTable").first
    for row in table.locator("tr").all()[:2]:
        names, *numbers = row.locator("p").evaluate_all("all => all.map(p => getComputedStyle(p).textAlign)")
        assert names != "right" and set(numbers) == {"right"}
