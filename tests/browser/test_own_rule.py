import json

from playwright.sync_api import expect

from rbfviz import Instance, pack
from rbfviz.policy import Policy

FORMULA = "smallest / 2 + 0.25 if items > 5 else 0"


def test_a_formula_is_typed_scored_and_reopened_from_its_link(visit):
    student = visit("rule?data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&episodes=30&slack=0")
    student.fill("My slack", "smalest / 2").shows("did you mean smallest?")
    assert "The results are still those of 0" in student.text

    student.fill("My slack", FORMULA).shows("beats Pretrained by 1 bin")
    assert pack(Instance([12, 11, 10, 6, 6, 5, 4, 4], 20), "my-slack", slack=FORMULA).bin_count == 3
    scores = student.page.get_by_test_id("stTable").first.inner_text()
    assert scores.replace("\u2060", "").split("My slack")[1].split()[:4] == ["3", "1", "of", "1"]

    friend = visit(student.page.url.removeprefix(f"{student.url}/"))
    expect(friend.page.get_by_role("textbox", name="My slack")).to_have_value(FORMULA)
    assert friend.page.get_by_test_id("stTable").first.inner_text() == scores
    friend.press("Race it")
    expect(friend.page.locator(".stage")).to_contain_text("My slack: 0 so far")


def test_an_uploaded_policy_packs_and_outlives_a_reload_and_a_saved_experiment(visit):
    half = json.dumps(Policy.constant(6).to_json()).encode()
    student = visit(
        "data?data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&episodes=30&policy_episodes=30&show=ffd&compare=ffd"
    )
    student.upload(("cut.json", half[:60])).shows("the policy is cut off")
    student.upload(("mine.json", half)).shows("mine.json is now the algorithm My policy")
    student.go("Packings").reload().shows("My policy needs 3 bins; FFD needs 4.")
    assert "Spare room" in student.text and "saving" not in student.text

    saved = student.press("Share").download("Save the experiment")
    teacher = visit("data").upload(saved).go("Compare")
    expect(teacher.page.get_by_test_id("stMain")).to_contain_text("My policy")
    teacher.go("Packings").shows("My policy needs 3 bins; FFD needs 4.")
