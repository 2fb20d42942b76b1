"""The settings of a student's own rule, and of the search for counterexamples."""

from rbfviz import formulas
from rbfviz.formulas.fit_rule import SCORE_NAMES
from rbfviz.formulas.slack_rule import SLACK_NAMES
from rbfviz.policy.sharing import from_code
from rbfviz.policy.states import STATES
from rbfviz.problem.limits import MAX_INSTANCES, MAX_SEED
from rbfviz.sources.worst_cases import WORST_CASES
from rbfviz.ui.settings.setting import Setting, algorithm_options

_TASKS = {
    "slack": "A slack rule",
    "fit": "A fit rule",
    "counterexample": "Find a counterexample",
    "worst": "Worst cases",
}


def _formula_help(purpose: str, names: dict[str, str]) -> str:
    meanings = "\n".join(f"- `{name}`: {meaning}" for name, meaning in names.items())
    grammar = (
        "`+ - * / // % **`, comparisons, `and`, `or`, `not`, `a if c else b`, `min`, `max`, `abs`, `sqrt`, "
        "`floor`, `round` and `random()`"
    )
    return f"{purpose}\n\n{meanings}\n\nWrite it as in Python, with {grammar}."


SETTINGS = {
    "own": Setting("slack", "Task", options=_TASKS),
    "slack": Setting(
        formulas.DEFAULT_SLACK,
        "My slack",
        _formula_help("Each bin takes the first subset that leaves at most this much room.", SLACK_NAMES),
        longest=formulas.MAX_LENGTH,
        check=formulas.parse_slack,
    ),
    "score": Setting(
        formulas.DEFAULT_SCORE,
        "My fit's score",
        _formula_help(
            "Each item goes to the first bin with the highest score, or to an empty one.", SCORE_NAMES
        ),
        longest=formulas.MAX_LENGTH,
        check=formulas.parse_score,
    ),
    "my_policy": Setting("", "My policy", longest=STATES, check=from_code),
    "drawn": Setting(0, "Practice instance", high=MAX_INSTANCES),  # from 1; 0 leaves it to the page
    "loser": Setting(
        "ffd",
        "Where does",
        options=algorithm_options("fit", "slack", "learned", "knapsack", "formula", "own"),
    ),
    "winner": Setting("optimal", "need more bins than", options=algorithm_options()),
    "hunt": Setting(0, "Searches for a counterexample", high=MAX_SEED),  # 0 until the button is pressed
    "worst": Setting("worst-nf", "Family", options={key: case.label for key, case in WORST_CASES.items()}),
}
