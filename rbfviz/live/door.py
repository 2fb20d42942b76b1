"""Bursts of joins, which a script makes and a hall seldom does. Only the time of each join is known."""

from typing import NamedTuple

from rbfviz.live.store import Store

LEAST_JOINS = 25  # in a burst
# In joins a second. The quicker bursts are found first, so that one stands apart from a hall that is joining.
FASTER_THAN_A_HALL, BRISK = 150, 10
_PAUSE_SECONDS = 2  # a longer one ends a burst


class Join(NamedTuple):
    time: float
    student: int


class Burst(NamedTuple):
    began: float
    seconds: float
    students: list[int]
    is_alarming: bool  # too quick for people


def bursts_of(store: Store, class_id: int) -> list[Burst]:
    rows = store.rows("SELECT joined, id FROM students WHERE class = ? AND joined IS NOT NULL", class_id)
    return bursts(sorted(map(Join._make, rows)))


def bursts(joins: list[Join]) -> list[Burst]:
    """The latest first.

    >>> hall, script = [Join(second, 0) for second in range(60)], [Join(20.5 + at / 900, 1) for at in range(90)]
    >>> [(len(each.students), set(each.students)) for each in bursts(sorted(hall + script))]
    [(90, {1})]
    """
    found = []
    for rate in (FASTER_THAN_A_HALL, BRISK):
        runs = _runs(joins, rate)
        for run in runs:
            students = [each.student for each in run]
            found.append(Burst(run[0].time, run[-1].time - run[0].time, students, rate == FASTER_THAN_A_HALL))
        joins = sorted(set(joins).difference(*runs))
    return sorted(found, reverse=True)


def _runs(joins: list[Join], rate: float) -> list[list[Join]]:
    """Each goes on for as long as that rate is reached again within a moment."""
    runs, start, end = [], 0, 0  # the present run is joins[start:end]
    for first in range(len(joins) - LEAST_JOINS + 1):
        if joins[first + LEAST_JOINS - 1].time - joins[first].time > LEAST_JOINS / rate:
            continue
        if end == 0 or joins[first].time - joins[end - 1].time > _PAUSE_SECONDS:
            runs.append(joins[start:end])
            start = first
        end = first + LEAST_JOINS
    return [run for run in (*runs, joins[start:end]) if run]
