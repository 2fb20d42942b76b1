"""A hall of phones, and the presenter in Chromium, on this machine's loopback: python -m benchmarks.live [PHONES]"""

import asyncio
import random
import sys
import tempfile
import threading
import time
from collections.abc import Awaitable, Callable, Iterable
from concurrent.futures import Future
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.measuring import print_table
from benchmarks.phones import Phone
from rbfviz.live.store import Store
from rbfviz.teaching.lesson import Course, build_step
from tests.browser.driver import PROJECTOR, Visit, dashboard, free_port, launch

JOIN_SECONDS, VOTE_SECONDS, FORMULAS = 10, 4, 100


def spread(seconds: Iterable[float]) -> str:
    times = list(seconds)
    median, most, slowest = np.percentile(times, [50, 95, 100])
    return f"median {median:.3f} s, 95% {most:.3f} s, slowest {slowest:.3f} s, of {len(times):,}"


class Hall:
    """The phones live on a thread of their own, so that the presenter can click meanwhile."""

    def __init__(self, count: int, port: int, store: Path) -> None:
        self.phones, self.store_path = [Phone(port) for _ in range(count)], store
        self.chance = random.Random(0)
        self.loop = asyncio.new_event_loop()
        threading.Thread(target=self.loop.run_forever, daemon=True).start()

    def each(self, act: Callable[[Phone], Awaitable[Any]], within: float, count: int | None = None) -> Future:
        """Each phone acts at a random moment. The result is what they returned, and the seconds for all."""

        async def later(phone: Phone) -> Any:
            await asyncio.sleep(within * self.chance.random())
            return await act(phone)

        async def everyone() -> tuple[list[Any], float]:
            began = time.monotonic()
            return await asyncio.gather(*map(later, self.phones[:count])), time.monotonic() - began

        return asyncio.run_coroutine_threadsafe(everyone(), self.loop)

    def activity(self, kind: str, after: int = 0) -> int:
        """Waits until every phone shows an open activity that is newer than `after`."""
        while not all(
            (shown := phone.news["activity"])
            and shown["open"]
            and shown["kind"] == kind
            and shown["id"] > after
            for phone in self.phones
        ):
            time.sleep(0.02)
        return self.phones[0].news["activity"]["id"]

    def vote(self, activity: int, within: float) -> Future:
        async def cast(phone: Phone) -> list[float]:
            # One in five votes twice: a change of mind, or the same again.
            times = 2 if self.chance.random() < 0.2 else 1
            return [await phone.answer(activity, self.chance.randrange(2)) for _ in range(times)]

        return self.each(cast, within)

    def audit(self, activity: int) -> str:
        stored = Store(self.store_path).answers(activity)
        confirmed = {phone.news["nickname"]: phone.confirmed.get(activity) for phone in self.phones}
        right = sum(confirmed[each.nickname] == each.value for each in stored)
        return f"{len(stored)} stored, of which {right} are the phone's last confirmed answer"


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


def vote_rows(title: str, hall: Hall, activity: int, voting: Future) -> list[tuple[str, str]]:
    seconds, whole = voting.result()
    return [
        (title, f"all in {whole:.2f} s; {hall.audit(activity)}"),
        ("… until a vote is confirmed", spread(each for phone in seconds for each in phone)),
    ]


def main(count: int) -> None:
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
        rows.append(("Every process is killed in mid-vote", f"{confirmed} confirmed; {hall.audit(second)}"))
        stack.enter_context(dashboard(**settings))
        voting.result()
        back = f"the last vote is confirmed {time.monotonic() - killed:.1f} s after the kill"
        rows.append(("… and the dashboard started again", f"{back}; {hall.audit(second)}"))
        visit.shows(f"{count} answered")
        print_table(("What", "Measured"), rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
