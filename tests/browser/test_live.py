"""The presenter and three phones, through a vote, the puzzle, the leaderboard and an exercise."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from rbfviz.teaching.lesson import Course, build_step
from tests.browser.driver import PHONE, PROJECTOR, ROOM, Visit, dashboard, free_port

_FITS_THE_PROJECTOR = """() => [...document.querySelectorAll(".live-strip *, .live-board *")].filter((each) =>
  parseFloat(getComputedStyle(each).fontSize) < 22 || each.getBoundingClientRect().bottom > innerHeight
  || each.getBoundingClientRect().right > each.closest(".live-strip, .live-board").getBoundingClientRect().right + 1
).map((each) => each.outerHTML)"""


class Student(Visit):
    def __init__(self, browser, port):
        super().__init__(browser, f"http://{ROOM}:{port}", PHONE, has_touch=True)
        self.page.goto(self.url)
        expect(self.page.locator(".nickname")).not_to_be_empty()
        self.nickname = self.page.locator(".nickname").inner_text()

    def sees(self, text):
        expect(self.page.locator("body")).to_contain_text(text)
        return self

    def vote(self, option):
        self.page.get_by_role("button", name=option, exact=True).click()
        return self.sees(f"Received: “{option}”")

    def send(self, formula):
        self.page.get_by_label("Slack formula").fill(formula)
        return self.keys("Enter")

    def is_accessible(self):
        assert [each["id"] for each in Axe().run(self.page).response["violations"]] == []


def projects(presenter, text):
    expect(presenter.page.get_by_test_id("stMain")).to_contain_text(text)
    assert presenter.page.evaluate(_FITS_THE_PROJECTOR) == []
    return presenter


def test_a_class_from_the_invitation_to_its_deletion(browser):
    port, step = free_port(), build_step("fit", Course())
    question, reveal = ([each.phase for each in step.screens].index(name) + 1 for name in ("ask", "reveal"))
    right, wrong = step.answer, next(each for each in step.options if each != step.answer)
    with dashboard(RBFVIZ_LIVE_ADDRESS=f"127.0.0.1:{port}") as server:
        presenter = Visit(browser, server.url, PROJECTOR)
        presenter.open(f"lesson?data=slack&step=fit&screen={question}&projector=1").press("Invite the class")
        projects(presenter, "0 joined").shows(f"http://127.0.0.1:{port}").shows("everyone on this network")
        one, two = Student(browser, port), Student(browser, port)
        projects(presenter, "2 students so far").keys("PageDown")

        one.vote(right).vote(wrong).is_accessible()
        two.sees(wrong).context.set_offline(True)
        two.page.get_by_role("button", name=wrong, exact=True).click()
        two.sees("Sending").context.set_offline(False)
        two.sees(f"Received: “{wrong}”")
        projects(presenter, "2 answered").keys("PageDown")
        one.page.reload()
        one.sees(one.nickname).sees(f"The vote is closed. You answered “{wrong}”")
        expect(one.page.get_by_role("button", name=right, exact=True)).to_be_disabled()
        projects(presenter, "ask again").keys("PageUp")
        late = Student(browser, port)
        phones = (one, two, late)
        for phone, option in zip(phones, (right, wrong, right), strict=True):
            phone.sees("Second round").vote(option)
        projects(presenter, "Round 2: 3 answered")
        expect(presenter.page.locator(".tally")).to_have_count(0)
        presenter.keys("PageDown")
        options = presenter.page.locator(".options button")
        expect(options.nth(step.options.index(right))).to_contain_text("Round 1: 0 votesRound 2: 2 votes")
        projects(presenter, "3 answered, closed").keys(*["PageDown"] * (reveal - question))
        one.sees(f"Right: “{right}”")
        two.sees(f"The answer is “{right}”").is_accessible()

        presenter.press("Class").press("Pack it together")
        items = one.sees("Pack it together").page.locator(".tray .item").count()
        one.keys("n", "n").page.reload()
        expect(one.page.locator(".tray .item")).to_have_count(items - 2)
        one.keys(*"n" * (items - 2)).sees(f"Received. Your best: {items} bins").is_accessible()
        projects(presenter, "1 answered").shows("FFD").keys("PageDown")
        projects(presenter, f"No student beat {one.nickname}'s {items} bins")

        presenter.press("Class").press("Beat the agent")
        two.send("smalest").sees("did you mean smallest?")
        for phone, formula in zip(phones, ("0", "9 if 1<mean else 0", "100"), strict=True):
            phone.send(formula).sees(f"Your entry is {formula}")
        two.is_accessible()
        projects(presenter, "9 if 1<mean else 0").shows("Pretrained").keys("PageDown")
        projects(presenter, "the final ranking")
        expect(presenter.page.locator(".live-ranking tr").last).to_contain_text(late.nickname)
        late.sees("Unseen")

        presenter.press("Class").press("Set it")
        late.sees("Practice: Next fit").keys("n", "1", "n")
        late.is_accessible()
        while late.page.evaluate('JSON.parse(localStorage["rbfviz-live"]).outbox.length'):
            late.page.wait_for_timeout(50)
        projects(presenter, "1 answered").keys("PageDown")
        projects(presenter, "made by 1 student")

        presenter.press("Class").press("End it now")
        one.sees("The class has ended")
        rows = presenter.press("Past classes").download("Results as CSV")[1].decode().splitlines()
        assert sum(",vote," in row for row in rows) == 5
        presenter.tick("Delete").press("Delete for good")
        expect(presenter.page.get_by_role("button", name="Past classes")).to_have_count(0)
        for each in (presenter, *phones):
            each.context.close()
            assert (each.errors, each.outside) == ([], [])
        assert "Traceback" not in server.log.read_text()
