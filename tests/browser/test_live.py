"""The presenter and a few phones: through all that a class does, and through all that a room does to it."""

import time
from contextlib import closing
from http.client import HTTPConnection

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from rbfviz.live.store import Store
from rbfviz.teaching.lesson import Course, build_step
from tests.browser.driver import PHONE, PROJECTOR, ROOM, Visit, dashboard, free_port

SMALL_PHONE = {"width": 320, "height": 360}
_FITS_THE_PROJECTOR = """() => [...document.querySelectorAll(".live-strip *, .live-board *")].filter((each) =>
  parseFloat(getComputedStyle(each).fontSize) < 22 || each.getBoundingClientRect().bottom > innerHeight
  || each.getBoundingClientRect().right > each.closest(".live-strip, .live-board").getBoundingClientRect().right + 1
).map((each) => each.outerHTML)"""


class Student(Visit):
    def __init__(self, browser, port, screen=PHONE, gets_in=True):
        super().__init__(browser, f"http://{ROOM}:{port}", screen, has_touch=True)
        self.page.goto(self.url)
        if gets_in:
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

    def has_sent_all(self):
        while self.page.evaluate('JSON.parse(localStorage["rbfviz-live"]).outbox.length'):
            self.page.wait_for_timeout(50)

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
        late.has_sent_all()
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


def is_on_screen(part):
    box = part.bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= part.page.viewport_size["height"] + 1


def join_by_script(port, count):
    with closing(HTTPConnection("127.0.0.1", port)) as link:
        for number in range(count):
            link.request("POST", "/join", headers={"Authorization": f"Bearer {number:032x}"})
            assert b"nickname" in link.getresponse().read()


def test_a_class_survives_other_windows_a_prankster_and_its_store(browser, tmp_path):
    port, step, path = free_port(), build_step("fit", Course()), tmp_path / "classes.sqlite"
    question = [each.phase for each in step.screens].index("ask") + 1
    with dashboard(RBFVIZ_LIVE_ADDRESS=f"127.0.0.1:{port}", RBFVIZ_DATA=str(tmp_path)) as server:
        first, second = Visit(browser, server.url), Visit(browser, server.url)
        first.open(f"lesson?data=slack&step=fit&screen={question}").press("Invite the class")
        first.shows("0 joined").keys("PageDown")
        phone = Student(browser, port, SMALL_PHONE).vote(step.options[0])
        assert is_on_screen(phone.page.locator(".receipt"))

        # A window that the leader opens gets a copy of its sessionStorage, as a duplicated tab does.
        with first.page.expect_popup() as opened:
            first.page.evaluate("open('lesson?data=slack&step=fit&screen=99')")
        expect(opened.value.get_by_test_id("stMain")).to_contain_text("Another window leads")
        opened.value.close()
        second.open("lesson?data=slack&step=search").shows("Another window leads").press("Next")
        first.reload().shows("1 answered")
        phone.vote(step.options[1])
        second.press("Take over").shows("1 answered").shows("Fit rules").keys("PageDown")
        first.shows("took it over")
        phone.sees("The vote is closed")
        second.press("Class").press("Open the vote again")
        phone.sees(f"Received: “{step.options[1]}”")

        join_by_script(port, 60)
        # As on an idle machine, however busy this one is.
        Store(path).write("UPDATE students SET joined = ? + id / 600.0 WHERE id > 1", time.time())
        second.shows("60 in a burst").press("Class").press("Close the door").press("Remove these 60")
        second.shows("Door closed1 joined")
        late = Student(browser, port, gets_in=False).sees("The door is closed")
        phone.vote(step.options[2])
        second.press("Class").press("Open the door")
        late.sees("Choose one")

        second.press("Class").press("Set it")
        show = phone.sees("Practice: Next fit").page.get_by_role("button", name="Show this move")
        show.dblclick()
        expect(phone.page.locator(".ticks .wrong")).to_have_count(1)
        phone.page.get_by_role("button", name="Start again").click()
        phone.keys("n").sees("Score 1 of").has_sent_all()
        # Though the page is scrolled to its buttons:
        assert is_on_screen(phone.page.locator(".work .sentence"))
        assert b"done,0,,,2\r\n" in second.press("Class").download("Results as CSV")[1]

        Store(path).rows("PRAGMA wal_checkpoint(TRUNCATE)")  # or its log would still hold all of it
        path.write_bytes(ruins := b"ruined" * 9_000)
        second.keys("Escape").shows("it is damaged")
        phone.keys("n").sees("cannot store answers")
        assert "Upload" in first.go("Data").text
        second.press("Next").press("Set it aside").shows("The damaged file is kept")
        assert [each.read_bytes() for each in tmp_path.glob("classes-damaged-*.sqlite")] == [ruins]
        for each in (first, second, phone, late):
            each.context.close()
            assert (each.errors, each.outside) == ([], [])
        assert "Traceback" not in server.log.read_text()
