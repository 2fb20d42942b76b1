"""The class's own server and scorer under load, with no dashboard. `live.py` runs these."""

import asyncio
import multiprocessing
import os
import random
import tempfile
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import psutil

from benchmarks import pranks
from benchmarks.measuring import print_table
from benchmarks.phones import Hall, Phone, spread
from rbfviz.live import door, hosting
from rbfviz.live.presenter import Presenter, presenter
from rbfviz.live.store import store_path
from rbfviz.live.student import MAX_STUDENTS
from rbfviz.teaching.lesson import Course, Shown, read_lecture
from tests.browser.driver import free_port, listens

VOTE_SECONDS, HONEST_FORMULAS = 4, 20
CONFIRMED_WITHIN, SCORED_WITHIN = 0.5, 5  # seconds: for 95% of the votes, and for every honest formula
SECONDS_A_MINUTE = 0.9


@contextmanager
def open_class(phones: int) -> Iterator[tuple[Presenter, Hall]]:
    with tempfile.TemporaryDirectory() as data:
        port = free_port()
        os.environ.update(RBFVIZ_DATA=data, RBFVIZ_LIVE_ADDRESS=f"127.0.0.1:{port}")
        hosting.invite()
        while not listens(port):
            hosting.resume()  # the keeper of the class before may only now have ended
            time.sleep(0.1)
        leader, hall = presenter(), Hall(phones, port, store_path())
        assert leader is not None
        try:
            hall.each(Phone.join, phones / 100).result()
            leader.change(inviting=False)
            yield leader, hall
        finally:
            hall.leave()
            leader.change(ended=True)
            while listens(port):
                time.sleep(0.1)


def show(leader: Presenter, number: int, is_question: bool) -> None:
    choices = "\n\n- [x] Yes\n- [ ] No" if is_question else ""
    lecture = read_lecture(f"# Load\n## Screen\nIs {number} enough?{choices}")
    leader.follow(Shown("screen", lecture.build("screen", Course()), 0))


def hostile_room(phones: int, idle: int) -> bool:
    """Returns whether the figures were met."""
    with open_class(phones) as (leader, hall):
        show(leader, 0, is_question=True)
        vote = hall.activity("vote")
        leader.set_contest()  # the vote stays open behind it
        contest = hall.activity("contest")
        hall.each(lambda phone: phone.score(contest, "smallest / 2"), 0, 1).result()  # the scorer has started
        time.sleep(3)  # a burst is told from the hall by its time alone

        began = time.time()
        spawn = multiprocessing.get_context("spawn")
        ours, theirs = spawn.Pipe()
        prankster = spawn.Process(target=pranks.play, args=(hall.port, contest, idle, theirs), daemon=True)
        prankster.start()
        ours.recv()
        formulas = (f"smallest * {number / HONEST_FORMULAS}" for number in range(HONEST_FORMULAS))
        scoring = hall.each(lambda phone: phone.score(contest, next(formulas)), VOTE_SECONDS, HONEST_FORMULAS)
        confirmations = [each for phone in hall.vote(vote, VOTE_SECONDS).result()[0] for each in phone]
        scores = scoring.result()[0]
        ours.send("stop")
        done = ours.recv()
        prankster.join()

        bursts = [each for each in door.bursts_of(leader.store, leader.live.id) if each.began > began]
        for each in bursts:
            leader.remove(each)
        stored, right = hall.audit(vote)
        rows = [
            ("The prankster", ", ".join(f"{count:,} {what}" for what, count in sorted(done.items()))),
            ("Votes", f"{stored:,} stored, of which {right:,} are the phone's last confirmed answer"),
            ("Until a vote is confirmed", spread(confirmations)),
            ("Until an honest formula has its score", spread(scores)),
            ("Bursts removed; students left", f"{len(bursts)}; {leader.store.joined(leader.live.id):,}"),
        ]
    print_table((f"{phones:,} phones vote over {VOTE_SECONDS} s in a hostile room", "Measured"), rows)
    is_quick = np.percentile(confirmations, 95) <= CONFIRMED_WITHIN and max(scores) <= SCORED_WITHIN
    return stored == right == phones and bool(is_quick)


def most_phones(start: int, idle: int) -> None:
    """Three tries: `start`, then a full class or halfway down. The prankster needs a place in the class too."""
    held, failed, phones = 0, MAX_STUDENTS, min(start, MAX_STUDENTS - 1)
    for _ in range(3):
        if hostile_room(phones, idle):
            held = phones
        else:
            failed = phones
        if held == MAX_STUDENTS - 1:
            break
        phones = MAX_STUDENTS - 1 if failed == MAX_STUDENTS else (held + failed) // 2
    print(f"\nThe most phones that met the figures: {held:,}. A class admits {MAX_STUDENTS:,}.")


def long_class(phones: int, minutes: int) -> None:
    """Each minute has a new screen, and every sixth a vote. A tenth of the phones drop and return.

    Half of those hang up. The rest fall silent, as out of range, and leave their connections for the server to close.
    Its clock is not sped up, so these pile up for the first 40 s.
    """
    chance, rows, votes = random.Random(0), [], []
    silent: deque[tuple[float, list[asyncio.StreamWriter]]] = deque()

    async def drop_and_return(phone: Phone) -> None:
        silent.append((time.monotonic(), phone.drop(is_silent=chance.random() < 0.5)))
        while time.monotonic() - silent[0][0] > 50:  # the server has long closed its end
            for writer in silent.popleft()[1]:
                writer.close()
        await phone.join()

    with open_class(phones) as (leader, hall):
        [server] = (each for each in psutil.Process().children() if "server" in each.cmdline())
        for minute in range(1, minutes + 1):
            began = time.monotonic()
            show(leader, minute, is_question=minute % 6 == 1)
            if minute % 6 == 1:
                votes.append(hall.activity("vote", after=max(votes, default=0)))
                hall.vote(votes[-1], SECONDS_A_MINUTE / 2).result()
            chance.shuffle(hall.phones)
            hall.each(drop_and_return, SECONDS_A_MINUTE / 4, phones // 10).result()
            time.sleep(max(0, began + SECONDS_A_MINUTE - time.monotonic()))
            if minute % max(1, minutes // 10) == 0:
                files = server.num_fds() if psutil.POSIX else server.num_handles()
                rows.append((minute, f"{server.memory_info().rss / 1e6:.1f}", f"{files:,}"))
        right = sum(hall.audit(each)[1] for each in votes)
        joined = leader.store.joined(leader.live.id)
    print_table((f"Minute of a class of {phones:,}", "The server's memory, MB", "Its open files"), rows)
    print(f"\n{joined:,} students; {right:,} of {len(votes) * phones:,} votes are stored as confirmed.")
