"""The settings of the lesson, the game and the players."""

from rbfviz.problem.limits import MAX_ITEMS, MAX_SEED
from rbfviz.sources.surprises import SURPRISES
from rbfviz.teaching import PLANS
from rbfviz.ui.settings.setting import Setting, algorithm_options

_PLAYERS = {
    "fit": "Fit rule",
    "search": "Search",
    "episode": "Episode",
    "run": "Training run",
    "prices": "Prices",
    "race": "Race",
}
_SEARCHES = algorithm_options("slack", "learned", "my-slack")
_PUZZLES = {
    **{name: surprise.instance.name for name, surprise in SURPRISES.items()},
    "fresh": "A fresh instance",
    "mine": "An instance of my dataset",
}
_PLANS = {"": "The lecturer's"} | {name: name.capitalize() for name in PLANS}

SETTINGS = {
    "player": Setting("fit", "What to step through", options=_PLAYERS),
    "fit": Setting("ffd", "Rule", options=algorithm_options("fit", "my-fit", "own")),
    "search": Setting("mbs-prime", "Algorithm", options=_SEARCHES),
    "bin": Setting(1, "Bin", low=1, high=MAX_ITEMS),
    "race": Setting(
        ("ffd", "mbs-prime", "optimal"), "Two to four algorithms", high=4, options=algorithm_options()
    ),
    "plan": Setting("", "Plan", options=_PLANS),
    "editing": Setting(False, "Edit the lesson"),
    "step": Setting("", "Step", longest=200),  # a name in the lesson, or none for its first
    "screen": Setting(1, "Screen", low=1, high=99),
    "fresh": Setting(0, "Fresh instance", high=MAX_SEED),
    "puzzle": Setting("slack-wins", "Puzzle", options=_PUZZLES),
}
