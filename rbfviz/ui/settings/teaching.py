"""The settings of the lesson, the game and the players."""

from rbfviz.algorithms import ALGORITHMS
from rbfviz.problem.limits import MAX_ITEMS, MAX_SEED
from rbfviz.sources.surprises import SURPRISES
from rbfviz.teaching.lesson import LECTURE, NUMBERED
from rbfviz.ui.settings.setting import Setting, algorithm_options

_PLAYERS = {
    "fit": "Fit rule",
    "search": "Search",
    "episode": "Episode",
    "run": "Training run",
    "prices": "Prices",
    "race": "Race",
}
_SEARCHES = algorithm_options("slack", "learned") | {"my-slack": ALGORITHMS["my-slack"].label}
_PUZZLES = {
    **{name: surprise.instance.name for name, surprise in SURPRISES.items()},
    "fresh": "A fresh instance",
    "mine": "An instance of my dataset",
}
_STEPS = {name: topic.title for name, topic in LECTURE.items()}
_STEPS |= {str(number): _STEPS[name] for number, name in enumerate(NUMBERED, 1)}

SETTINGS = {
    "player": Setting("fit", "What to step through", options=_PLAYERS),
    "fit": Setting("ffd", "Rule", options=algorithm_options("fit") | {"my-fit": ALGORITHMS["my-fit"].label}),
    "search": Setting("mbs-prime", "Algorithm", options=_SEARCHES),
    "bin": Setting(1, "Bin", low=1, high=MAX_ITEMS),
    "race": Setting(
        ("ffd", "mbs-prime", "optimal"), "Two to four algorithms", high=4, options=algorithm_options()
    ),
    "step": Setting("warm-up", "Step", options=_STEPS),
    "screen": Setting(1, "Screen", low=1, high=99),
    "fresh": Setting(0, "Fresh instance", high=MAX_SEED),
    "puzzle": Setting("slack-wins", "Puzzle", options=_PUZZLES),
}
