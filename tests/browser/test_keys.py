"""Keys go to the player or the game, unless the user is typing or has tabbed to a control."""

from playwright.sync_api import expect


def test_the_game_has_the_keys_at_once_but_not_those_of_one_who_types_or_tabs(visit):
    student = visit("play?data=slack").keys("PageDown", "n")
    page, sentence = student.page, student.page.get_by_role("status").filter(has_text="bin")
    expect(sentence).to_have_text("11 is in bin 1, which has room 9 left.")

    page.get_by_label("Seed", exact=True).click()
    assert "seed=2" in student.keys("Control+a", "2", "Tab", "n").settle().page.url
    expect(page.locator(".scores")).to_contain_text("You 1")
    page.locator("h1").click()
    student.keys("n")
    expect(page.locator(".scores")).to_contain_text("You 2")


def test_enter_ends_the_typing(visit):
    student = visit("practice?data=slack&exercise=ff")
    for label, number in (("Seed", "7"), ("Variant", "3")):
        student.fill(label, number).keys("n", "1")
        expect(student.page.locator(".ticks :is(.right, .wrong)")).to_have_count(2)
        expect(student.page.get_by_label(label, exact=True)).to_have_value(number)
    student.page.get_by_test_id("stMain").get_by_test_id("stNumberInputStepUp").click()
    student.settle().keys("n", "1")
    expect(student.page.locator(".ticks :is(.right, .wrong)")).to_have_count(2)
    expect(student.page.get_by_label("Variant", exact=True)).to_have_value("4")
