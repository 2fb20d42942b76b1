"""The settings of the pages that pack and compare."""

from rbfviz.algorithms import DEFAULT_TIME_LIMIT
from rbfviz.problem.limits import MAX_ITEMS, MAX_PASSES
from rbfviz.ui.settings.setting import Setting, algorithm_options

_HEURISTICS = algorithm_options("fit", "slack", "learned", "knapsack", "formula", "own")
DIVISORS = {"optimum": "The optimum", "bound": "The bound ⌈total / capacity⌉"}
DIVIDE = "The paper divides by the bound, which makes every algorithm look worse than it is."

SETTINGS = {
    "omega": Setting(
        None, "ω", "RBF draws each bin's slack from 0 to ω × the smallest size left.", 0.0, 1.0, 0.01
    ),
    "passes": Setting(
        1, "Passes", "An algorithm that varies its slack keeps the best of this many packings.", 1, MAX_PASSES
    ),
    "time_limit": Setting(int(DEFAULT_TIME_LIMIT), "Seconds for each optimum", high=120),
    "show": Setting(
        ("rbf", "pretrained", "mbs-prime", "ffd"), "Algorithms", high=6, options=algorithm_options()
    ),
    "listed": Setting("rbf", "Packing", options=algorithm_options()),
    "why": Setting("rbf", "The waste of", options=algorithm_options()),
    "why_against": Setting("mbs-prime", "Against the waste of", options=algorithm_options()),
    "first_bin": Setting(1, "First bin shown", low=1, high=MAX_ITEMS),
    "last_bin": Setting(MAX_ITEMS, "Last bin shown", low=1, high=MAX_ITEMS),
    "compare": Setting(
        ("nfd", "ffd", "bfd", "wfd", "mbs", "mbs-prime", "average-weight", "rbf", "pretrained", "priced"),
        "Algorithms",
        options=_HEURISTICS,
    ),
    "focus": Setting("", "In focus", longest=300),  # an algorithm's name; empty leaves it to the page
    "outcome": Setting("wins", "Where it", options={"wins": "Wins", "ties": "Ties", "loses": "Loses"}),
    "rival": Setting("mbs-prime", "Against", options=_HEURISTICS),
    "divide": Setting("optimum", "Ratio and gap divide by", DIVIDE, options=DIVISORS),
}
