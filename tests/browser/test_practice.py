"""Practice is marked in the browser, so this is where the marking itself is tested."""

import json
import re

from playwright.sync_api import expect

from rbfviz import web
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.practice.exercise import written
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from tests.browser.driver import PHONE


def click(page, name):
    page.get_by_role("button", name=name).click()


def test_exercises_done_to_the_end_with_mistakes_on_the_way(visit):
    student = visit("practice?data=slack&exercise=ff&seed=5&variant=3")
    page = student.page
    told, ask, score = page.locator(".work .sentence"), page.locator(".ask"), page.locator(".scores")

    questions = exercise("ff", 5, 3).questions
    slip, wrong = next(
        (question, each) for question in questions for each in question.responses if "best fit’s" in each.text
    )
    for question in questions:
        expect(ask).to_have_text(question.ask)
        if question is slip:
            page.locator(".bin").nth(wrong.answer - 1).click()
            expect(told).to_contain_text("✕ That is best fit’s bin; first fit stops at bin")
            page.reload()  # neither the place nor the lost mark is forgotten
            expect(ask).to_have_text(question.ask)
        page.keyboard.press(str(question.answer))
    expect(ask).to_have_text("Finished: 7 of 8 right at the first try.")
    click(page, "Model answer")
    page.keyboard.press("End")
    expect(page.locator(".player .sentence")).to_contain_text(f"{max(q.answer for q in questions)} bins")

    click(page, "Another one")
    expect(page).to_have_url(re.compile("seed=5.*variant=4"))
    expect(score).to_contain_text("Score 0 of 8")

    student.choose("Exercise", "MBS′ with slack")
    for question in exercise("slack", 5, 4).questions:
        expect(ask).to_have_text(question.ask)
        for size in question.answer:
            page.locator(".tray").get_by_role(
                "button", name=str(size), exact=True, pressed=False
            ).last.click()
        page.keyboard.press("Enter")
    expect(score).to_contain_text("Score 4 of 4All exercises: 11 of 12")

    student.choose("Exercise", "One Q update")
    reward, future, new_q = exercise("q-update", 5, 4).questions
    expect(ask).to_have_text(reward.ask)
    page.keyboard.type("1x\n")
    expect(told).to_contain_text("Type a number")
    page.keyboard.type(f"{reward.answer}\n{future.responses[1].answer}\n")
    expect(told).to_have_text(f"✕ {future.responses[1].text}")
    click(page, "Show this move")
    page.keyboard.type(f"{written(new_q.answer).replace('.', ',')}\n")
    expect(ask).to_have_text("Finished: 2 of 3 right at the first try.")

    click(page, "Start again")
    click(page, "Model answer")
    click(page, "Back to the exercise")
    page.get_by_role("textbox", name=reward.label).fill(str(reward.answer))
    click(page, "Check")
    expect(ask).to_have_text(future.ask)
    expect(score).to_contain_text("Score 0 of 3")

    student.tick("Worksheets")
    seed = int(page.get_by_test_id("stMain").get_by_label("Seed", exact=True).input_value())
    assert seed != 5 and str(seed) not in page.url  # the link's seed would give the key away
    for name, file in FILES.items():
        assert student.download(file.label) == (name, "".join(file.write(Order(4, seed))).encode())


def test_on_a_phone_the_bins_are_in_view_from_the_start(visit):
    student = visit("practice?data=slack&exercise=ff", viewport=PHONE).keys("n")
    expect(student.page.locator(".bin:not(.fresh)")).to_be_in_viewport(ratio=1)
    student.open("lab?data=slack&station=search")  # the longest rule, under the lab's own buttons
    expect(student.page.locator(".bin .stack")).to_be_in_viewport(ratio=1)
    expect(student.page.get_by_role("button", name="Close the bin")).to_be_in_viewport(ratio=1)


def with_module(visit, file, names):
    page = visit(None).page
    page.add_script_tag(content=f"{web.script(file)}\nObject.assign(window, {{ {names} }});", type="module")
    page.wait_for_function(f"'{names.split(',')[0]}' in window")
    return page


def test_every_model_answer_is_marked_right_and_each_named_mistake_wrong(visit):
    page = with_module(visit, "practice/marking.js", "mark, readNumber")
    made = [exercise(name, 0, variant) for name in EXERCISES for variant in range(1, 6)]
    marked = page.evaluate(
        """(all) => all.flatMap((each) => JSON.parse(each).questions).map((question) =>
          [question.answer, ...question.responses.slice(1).map((each) => each.answer), -77]
            .map((answer) => mark(question, answer)).map(({ right, text }) => [right, text]))""",
        [each.json for each in made],
    )
    assert marked == [
        [[True, asked.working], *([False, one.text] for one in asked.responses[1:]), [False, asked.hint]]
        for each in made
        for asked in each.questions
    ]
    typed = {" 3 ": 3, "0,25": 0.25, ".5": 0.5, "−1": -1, "3 / 8": 0.375, "26%": 0.26, "13,5 % ": 0.135}
    typed |= dict.fromkeys(["", "-", "0x10", "1/0", "1/2/3", "1 2", "1.2.3", "%", "5%%", "%5"])
    read = page.evaluate("(all) => JSON.stringify(all.map(readNumber))", list(typed))
    assert json.loads(read) == list(typed.values())


def test_every_step_of_every_model_answer_draws(visit):
    page = with_module(visit, "player.js", "Player")
    for name in EXERCISES:
        for recording in exercise(name).record().values():
            pictures = page.evaluate(
                """(json) => {
                  const player = new Player(document.body, JSON.parse(json));
                  const pictures = player.recording.steps.map((_, step) => {
                    player.jump(step);
                    return player.part("stage").innerHTML;
                  });
                  player.remove();
                  return pictures;
                }""",
                recording.json,
            )
            assert len(set(pictures)) > 1 and not re.search("NaN|undefined|null", "".join(pictures)), name


def test_each_variant_prints_on_pages_of_its_own(visit):
    page = visit(None).page
    page.set_content("".join(FILES["worksheets.html"].write(Order(3, names=("ff", "epsilon")))))
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 3
