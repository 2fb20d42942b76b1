"""Links, projector mode, saved experiments, and several visitors at once."""

import json

from playwright.sync_api import expect


def test_a_link_opens_the_same_view_for_someone_else(visit):
    lecturer = visit("data").tick("Type or paste")
    lecturer.page.get_by_label("Sizes, typed or pasted").fill("1.2, 1.1, 1, 0.6, 0.6, 0.5, 0.4, 0.4")
    lecturer.fill("Capacity", 2).go("Training").fill("Episodes", 60).go("Packings").fill("Seed", 7).fill(
        "Passes", 3
    )
    assert "3 passes, seed 7" in lecturer.text and "FFD: 4 bins, waste 2.2" in lecturer.text
    student = visit(lecturer.page.url.split("/")[-1])
    assert student.text == lecturer.text and "episodes=60" in student.page.url


def test_an_upload_cannot_travel_and_no_one_else_sees_it(visit):
    owner = visit("data").upload(("private.txt", b"capacity: 10\nsizes: 7 6 3"))
    owner.press("Share")
    expect(owner.page.get_by_text("cannot travel in a link")).to_be_visible()
    other = visit("steps?" + owner.page.url.split("?")[1])
    assert "cannot travel in a link" in other.text and "private" not in other.page.content()


def test_projector_mode_enlarges_the_type_and_can_be_left(visit):
    lecturer = visit("packings").tick("Projector mode")
    expect(lecturer.page.locator("html")).to_have_css("font-size", "20px")
    expect(lecturer.page.get_by_label("Passes", exact=True)).to_be_hidden()
    assert "2 passes" in lecturer.press("Controls").fill("Passes", 2).text
    lecturer.page.keyboard.press("Escape")
    lecturer.page.locator(".st-key-top").get_by_role("button", name="Menu").click()
    lecturer.tick("Projector mode")
    expect(lecturer.page.get_by_test_id("stSidebar")).to_be_visible()


def test_saving_and_reopening_an_experiment(visit):
    lecturer = visit("packings?data=sch-wae&seed=5&k=3&policy_episodes=50&show=rbf,policy")
    expected = lecturer.text
    name, content = lecturer.press("Share").download("Save the experiment")

    student = visit("data").upload((name, content[:-40]))
    assert "cut off or damaged" in student.text and "100 instances" in student.text
    student.page.get_by_role("button", name=f"Remove {name}").click()
    assert student.settle().upload((name, content)).go("Packings").text == expected

    from_another_version = json.dumps(json.loads(content) | {"omega": 0.123}).encode()
    assert (
        "ω = 0.123 (learned)" in student.go("Data").upload((name, from_another_version)).go("Packings").text
    )


def test_a_long_job_can_be_stopped_holds_up_no_one_and_leaves_nothing_stale(visit):
    slow = visit("training?data=generated&recipe=uniform,50,0,2000,100000,1,35000&k=50&episodes=1&draws=20")
    page = slow.page
    assert "Learned ω" in slow.text
    page.get_by_label("Episodes", exact=True).fill("20000")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("stMain").get_by_role("button", name="Stop", exact=True)).to_be_visible()
    expect(page.get_by_text("Learned ω")).to_have_count(0)

    assert visit("steps?player=run&seed=11").page.locator(".q-table").count()
    page.get_by_test_id("stMain").get_by_role("button", name="Stop", exact=True).click()
    expect(page.get_by_text("Training the agent: stopped.")).to_be_visible()
    assert "Learned ω" in slow.fill("Episodes", 2).text
