"""The built-in steps in teaching order, with the presenter's notes. A lesson file picks from them by name."""

from collections.abc import Callable
from typing import Any, NamedTuple

from rbfviz.teaching.lesson import (
    agent_steps,
    beyond_steps,
    example_step,
    learning_steps,
    map_steps,
    packing_steps,
    result_steps,
)
from rbfviz.teaching.lesson.own_step import OwnStep
from rbfviz.teaching.lesson.step import Step


class Topic(NamedTuple):
    title: str
    # From the Course if `on_course`; else from a Random, or None for the standard example.
    build: Callable[[Any], Step]
    minutes: int
    do: str
    point: str  # as it comes out on the sample; the screens say what holds for other data
    on_course: bool = False

    @property
    def has_examples(self) -> bool:
        """Whether it can be shown again on fresh numbers."""
        return not self.on_course and not isinstance(self.build, OwnStep)


# By the name in the link. A released name is never changed or reused.
LECTURE = {
    "warm-up": Topic(
        "A warm-up",
        packing_steps.warm_up,
        4,
        "Let the class call out moves, or pack on their phones (Class → Pack it together). "
        "If they fill a bin with 19 + 6 + 5, ask for a hint.",
        "The perfect first bin costs a bin.",
    ),
    "problem": Topic(
        "The problem",
        packing_steps.problem,
        2,
        "Take a vote on the fewest bins.",
        "The total size gives a bound, and a packing that meets it is optimal.",
    ),
    "fit": Topic(
        "Fit rules",
        packing_steps.fits,
        2,
        "Take the vote, then let the class say where each item goes.",
        "First fit decreasing (FFD) never goes back, and misses the optimum.",
    ),
    "search": Topic(
        "Minimum bin slack",
        packing_steps.minimum_bin_slack,
        3,
        "Grow the tree, and ask why it stops.",
        "Minimum bin slack (MBS′) makes each bin as full as it can be.",
    ),
    "backfire": Topic(
        "Why perfect bins backfire",
        packing_steps.backfire,
        2,
        "At the framed bin, ask which items are left on each side.",
        "A bin also decides what is left.",
    ),
    "slack": Topic(
        "Slack",
        packing_steps.slack,
        3,
        "After the reveal, try one fresh instance.",
        "Slack helps or hurts, so its amount matters.",
    ),
    "examples": Topic(
        "Choosing examples",
        example_step.choosing_examples,
        2,
        "Have the class work out the eigenvalue.",
        "One number sorts the instances, and the agent sees only a few.",
        on_course=True,
    ),
    "q-table": Topic(
        "A table of values",
        agent_steps.q_table,
        3,
        "Read one row aloud, cell by cell.",
        "The row is the room, the column is the item, and the highest value is the choice.",
    ),
    "update": Topic(
        "One update",
        agent_steps.update,
        3,
        "Work both updates on the board.",
        "A value moves part of the way to the reward plus the future.",
    ),
    "explore": Topic(
        "Explore or exploit",
        agent_steps.explore,
        2,
        "Ask what an agent that never explores would miss.",
        "Only a random choice tries what the table rates lower.",
    ),
    "epsilon": Topic(
        "From rewards to a slack",
        learning_steps.epsilon_and_omega,
        3,
        "Keep the three letters apart: θ is exploration, ε the agent's slack, ω the packer's.",
        "Rewards set ε, a share of a bin. Then ω = 1 − ε is a share of the smallest size.",
        on_course=True,
    ),
    "training": Topic(
        "Learning",
        learning_steps.learning,
        4,
        "Press space on the Q-table to play the run. Ask which curve shows learning.",
        "ε falls for a random agent too, but the trained table needs fewer bins.",
        on_course=True,
    ),
    "omega": Topic(
        "Choosing ω",
        learning_steps.choosing_omega,
        2,
        "Point out that the Q-table is not used from here on.",
        "The agent only proposes. Packing the examples decides.",
        on_course=True,
    ),
    "gain": Topic(
        "What slack buys",
        result_steps.gain,
        1,
        "Look for the small items in both rows.",
        "Slack saves a bin on many unseen instances, and costs one on few.",
        on_course=True,
    ),
    "map": Topic(
        "Where slack helps",
        map_steps.where_slack_helps,
        3,
        "Take the vote before the map is shown. Then open the Map page, move ω, and click a cell.",
        "Slack helps on a ridge where the mean size is just above a third of a bin, and hardly anywhere else.",
        on_course=True,
    ),
    "results": Topic(
        "Results",
        result_steps.results,
        2,
        "Ask what a fair control for the agent would be, before the screen says.",
        "A grid search finds as good an ω as the agent.",
        on_course=True,
    ),
    "no-learning": Topic(
        "A rule that learns nothing",
        beyond_steps.no_learning,
        2,
        "Compare the mean size in the two bins.",
        "A rule that learns nothing saves more bins than the paper's method.",
        on_course=True,
    ),
    "pretrained": Topic(
        "A slack for each bin",
        beyond_steps.slack_for_each_bin,
        1,
        "Say that the table never saw this dataset.",
        "A slack that depends on the items left beats one ω, but here only ties with the rule.",
        on_course=True,
    ),
    "priced": Topic(
        "A price for each size",
        beyond_steps.prices,
        2,
        "Step through a few bins with the arrow keys, and watch the prices change.",
        "A network takes the table's place, and its prices save the most bins.",
        on_course=True,
    ),
    "other-data": Topic(
        "Other data",
        beyond_steps.other_data,
        1,
        "Take the vote quickly.",
        "On other sizes it all matters little.",
        on_course=True,
    ),
    "conclusion": Topic(
        "Conclusion",
        beyond_steps.conclusion,
        1,
        "Send the class on to the Lab page.",
        "Test on unseen instances, and against a rule that learns nothing.",
        on_course=True,
    ),
}

# What `step=1` to `step=8` open.
NUMBERED = ("problem", "fit", "search", "backfire", "slack", "examples", "training", "results")
