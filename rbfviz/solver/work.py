"""The solver's phases are generators that yield how much work they have just done.

A unit of work is about a microsecond, but it is counted from steps and never read from a clock, so
the phases take turns in the same order on every machine.
"""

import heapq
from collections.abc import Generator, Iterable

Work = Generator[int, None, None]


def up_to(budget: int, phase: Work) -> Work:
    """Run a phase for about this much work. It can go on later."""
    for work in phase:
        yield work
        budget -= work
        if budget <= 0:
            return


def in_turns(phases: Iterable[tuple[Work, float]]) -> Work:
    """Run phases side by side until all have ended. Each comes with its share of the work."""
    waiting: list[tuple[float, int, Work, float]] = [
        (0.0, place, phase, share) for place, (phase, share) in enumerate(phases)
    ]
    while waiting:
        spent, place, phase, share = heapq.heappop(waiting)
        work = next(phase, None)
        if work is not None:
            heapq.heappush(waiting, (spent + work / share, place, phase, share))
            yield work
