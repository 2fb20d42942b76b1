"""A hall of simulated phones on this machine's loopback: python -m benchmarks.live [--help]"""

import tempfile
import time
from argparse import ArgumentParser
from concurrent.futures import Future
from contextlib import ExitStack
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

from benchmarks import live_load
from benchmarks.measuring import print_table
from benchmarks.phones import Hall, Phone, spread
from rbfviz.runtime import open_files
from rbfviz.teaching.lesson import Course, build_step
from tests.browser.driver import PROJECTOR, Visit, dashboard, free_port, launch

RUNS = {
    "lecture": "the dashboard and its presenter in Chromium: votes, formulas, and a kill",
    "hostile": "a vote beside a flood of joins, a flood of formulas and idle connections",
    "most": "the most phones that meet the hostile room's figures",
    "long": "a class of two hours at speed, in which phones drop and return",
}
JOIN_SECONDS, VOTE_SECONDS, FORMULAS = 10, 4, 100


class Lecturer:
    def __init__(self, visit: Visit, hall: Hall, question: int) -> None:
        self.page, self.hall, self.question = visit.page, hall, question
        self.delays: list[float] = []  # from a press to each phone's news of it

    def click(self, key: str) -> float:
        """For a key that changes the lesson's screen. Returns the seconds until the projector shows that."""
        lesson = self.page.locator(".lesson")
        before = lesson.get_attribute("data-screen") if lesson.count() else None
        versions = [phone.news["version"] for phone in self.hall.phones]
        began = time.monotonic()
        self.page.keyboard.press(key)
        while not self.page.locator(f'.lesson[data-screen]:not([data-screen="{before}"])').count():
            time.sleep(0.02)
        seconds = time.monotonic() - began
        for phone, version in zip(self.hall.phones, versions, strict=True):
            while phone.news["version"] == version:
                time.sleep(0.01)
            self.delays.append(next(at for at, heard in phone.heard if heard > version) - began)
        time.sleep(0.2)
        return seconds

    def click_during(self, work: Future) -> list[float]:
        """From the question back into the step before, and forth again, which leaves the vote open."""
        seconds = []
        while not work.done():
            seconds += [self.click(key) for key in ("PageUp", "PageDown") for _ in range(self.question + 1)]
        return seconds


def audit(hall: Hall, activity: int) -> str:
    stored, right = hall.audit(activity)
    return f"{stored} stored, of which {right} are the phone's last confirmed answer"


def vote_rows(title: str, hall: Hall, activity: int, voting: Future) -> list[tuple[str, str]]:
    seconds, whole = voting.result()
    return [
        (title, f"all in {whole:.2f} s; {audit(hall, activity)}"),
        ("… until a vote is confirmed", spread(each for phone in seconds for each in phone)),
    ]


def lecture(count: int) -> None:
    with ExitStack() as stack:
        data, port, live_port = stack.enter_context(tempfile.TemporaryDirectory()), free_port(), free_port()
        settings = {"port": port, "RBFVIZ_DATA": data, "RBFVIZ_LIVE_ADDRESS": f"127.0.0.1:{live_port}"}
        server = stack.enter_context(dashboard(**settings))
        visit = Visit(launch(stack.enter_context(sync_playwright()), "--disable-gpu"), server.url, PROJECTOR)
        hall = Hall(count, live_port, Path(data) / "classes.sqlite")
        question = [each.phase for each in build_step("fit", Course()).screens].index("ask")
        visit.open(f"lesson?data=slack&step=fit&screen={question + 1}&projector=1")
        visit.press("Invite the class").shows("0 joined")
        lecturer = Lecturer(visit, hall, question)

        sizes, whole = hall.each(Phone.join, JOIN_SECONDS).result()
        rows = [
            (
                f"{count} phones join over {JOIN_SECONDS} s",
                f"all in {whole:.2f} s; {max(sizes) / 1e3:.0f} kB each",
            )
        ]
        visit.shows(f"{count} joined").keys("PageDown").shows("0 answered")

        first = hall.activity("vote")
        clicks = lecturer.click_during(voting := hall.vote(first, VOTE_SECONDS))
        rows += vote_rows(f"They vote over {VOTE_SECONDS} s", hall, first, voting)
        rows.append(("… the presenter's clicks meanwhile", spread(clicks)))

        visit.press("Class")
        began = time.monotonic()
        visit.page.get_by_role("button", name="Beat the agent").click()
        contest = hall.activity("contest")
        rows.append(("Beat the agent is set", f"on every phone in {time.monotonic() - began:.2f} s"))
        hall.each(lambda phone: phone.score(contest, "smallest / 2"), 0, 1).result()  # the scorer has started
        formulas = (f"smallest * {number / FORMULAS}" for number in range(FORMULAS))
        scoring = hall.each(lambda phone: phone.score(contest, next(formulas)), 0, FORMULAS)
        clicks = [lecturer.click("PageUp")]
        voting = hall.vote(first, VOTE_SECONDS)
        clicks += lecturer.click_during(scoring)
        rows.append((f"{FORMULAS} formulas arrive at once: until the score", spread(scoring.result()[0])))
        rows += vote_rows("… all vote again meanwhile", hall, first, voting)
        rows.append(("… the presenter's clicks meanwhile", spread(clicks)))
        rows.append(("From each of those clicks to a phone's new screen or step", spread(lecturer.delays)))
        rows += vote_rows("All vote in the same moment", hall, first, hall.vote(first, 0))

        visit.keys("PageDown").shows("ask again").keys("PageUp")
        second = hall.activity("vote", after=first)
        voting = hall.each(lambda phone: phone.answer(second, hall.chance.randrange(2)), VOTE_SECONDS)
        time.sleep(VOTE_SECONDS / 2)
        for process in [*psutil.Process(server.process.pid).children(recursive=True), server.process]:
            process.kill()
        killed = time.monotonic()
        server.process.wait()
        confirmed = sum(second in phone.confirmed for phone in hall.phones)
        rows.append(("Every process is killed in mid-vote", f"{confirmed} confirmed; {audit(hall, second)}"))
        stack.enter_context(dashboard(**settings))
        voting.result()
        back = f"the last vote is confirmed {time.monotonic() - killed:.1f} s after the kill"
        rows.append(("… and the dashboard started again", f"{back}; {audit(hall, second)}"))
        visit.shows(f"{count} answered")
        hall.leave()
        print_table(("What", "Measured"), rows)


def main() -> None:
    parser = ArgumentParser(description="With no run named, it does all four.")
    for name, what in RUNS.items():
        parser.add_argument(f"--{name}", action="store_true", help=what)
    parser.add_argument("--phones", type=int, default=500, help="--most begins at three times as many")
    parser.add_argument("--idle", type=int, default=1_000, help="the prankster's idle connections")
    parser.add_argument("--minutes", type=int, default=120, help="of the long class")
    flags = parser.parse_args()
    chosen = [name for name in RUNS if getattr(flags, name)] or list(RUNS)
    open_files.raise_limit()
    if "lecture" in chosen:
        lecture(flags.phones)
    if "hostile" in chosen:
        print("\nThe figures are", "met." if live_load.hostile_room(flags.phones, flags.idle) else "NOT met.")
    if "most" in chosen:
        live_load.most_phones(3 * flags.phones, flags.idle)
    if "long" in chosen:
        live_load.long_class(flags.phones, flags.minutes)


if __name__ == "__main__":
    main()
