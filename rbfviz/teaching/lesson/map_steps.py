"""The lecture's look at the map: on which sizes slack helps, and why."""

from functools import cache

from rbfviz.algorithms import pack
from rbfviz.problem.words import counted, listed, number
from rbfviz.recordings import record_race
from rbfviz.recordings.slack_map import map_picture
from rbfviz.studies import map_words
from rbfviz.studies.slack_map import CELLS, OMEGA, Cell, SlackMap, instances_of, slack_map, typical
from rbfviz.studies.waste import half_way, waste_so_far
from rbfviz.studies.whereabouts import whereabouts
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

_PLACES = {"A": Cell(4, 24), "B": Cell(18, 54), "C": Cell(26, 80)}


@cache
def _usual_map() -> SlackMap:
    """The one that the Map page opens on."""
    return slack_map()


def where_slack_helps(course: Course) -> Step:
    found, places = _usual_map(), whereabouts(course.dataset)
    saved = {name: found.percent_saved[CELLS.index(cell)] for name, cell in _PLACES.items()}
    best = max(saved, key=saved.__getitem__)
    options = {
        name: f"{name}, sizes {number(smallest / 100)} to {number(largest / 100)}"
        for name, (smallest, largest) in _PLACES.items()
    }
    savings = listed(f"{percent:.1f}% at {name}".replace("-", "−") for name, percent in saved.items())
    return step_of(
        ask(
            "Each square stands for sizes drawn evenly between a smallest and a largest share of a bin. "
            "Where will slack save the most bins?",
            map_picture(None, marks=_PLACES),
        ),
        reveal(
            f"With ω = {OMEGA}, RBF saves {savings}. Slack helps on a ridge, where the mean size is just above "
            "a third of a bin.",
            map_picture(found, marks=_PLACES),
        ),
        _why(found, best),
        Screen(
            f"Now our own {counted(len(course.dataset), 'instance')}. {map_words.expectation(found, places)} "
            f"{map_words.caution(places)}".strip(),
            map_picture(found, places),
        ),
        options=list(options.values()),
        answer=options[best],
    )


def _why(found: SlackMap, place: str) -> Screen:
    cell = _PLACES[place]
    instance = instances_of(cell, found.options.seed)[typical(found.saved[CELLS.index(cell)])]
    packings = {"MBS′": pack(instance, "mbs-prime"), "RBF": pack(instance, "rbf", omega=OMEGA)}
    half = half_way(packings.values())
    strict, relaxed = (waste_so_far(each) for each in packings.values())
    race = record_race(packings)
    return Screen(
        f"An instance from {place}. MBS′ uses up the small items: it wastes {strict[half]:,} in its first {half} "
        f"bins, and {strict[-1] - strict[half]:,} after them. RBF wastes {relaxed[half]:,}, and then "
        f"{relaxed[-1] - relaxed[half]:,}.",
        race,
        race.last,
    )
