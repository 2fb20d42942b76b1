"""The lab hour: its stations in order, each with what the student does and what it is meant to show."""

from typing import Literal, NamedTuple

SAMPLE = "slack"  # the points below are true of this dataset, so the lab always uses it
# All that the lab reads of a link. Every other setting counts as its default, so a link means the same to everyone.
OWN_SETTINGS = ("seed", "slack", "score", "station", "variant", "hunt", "drawn", "projector")


class Station(NamedTuple):
    title: str
    minutes: int
    task: Literal["exercise", "rule", "counterexample", "worst case"]
    subject: str  # which exercise, kind of rule, rival or family of worst cases
    do: str
    point: str


# A link names a station by its key, so keys are never changed.
STATIONS = {
    "first-fit": Station(
        "First fit",
        4,
        "exercise",
        "ff",
        "Place the eight items.",
        "First fit takes the first bin with room, even where a later one would be left fuller.",
    ),
    "best-fit": Station(
        "Best fit decreasing",
        4,
        "exercise",
        "bfd",
        "Try one wrong bin too, and read what you are told.",
        "The fit rules differ in which bin they choose, but none ever moves an item again.",
    ),
    "search": Station(
        "A bin with slack",
        9,
        "exercise",
        "slack",
        "Fill the bins, then watch the model answer.",
        "With slack, the search can stop before it finds the fullest bin.",
    ),
    "q-update": Station(
        "One Q update",
        5,
        "exercise",
        "q-update",
        "Be the paper’s agent for one step.",
        "A value moves part of the way to the reward plus the discounted future.",
    ),
    "epsilon": Station(
        "From reward to slack",
        4,
        "exercise",
        "epsilon",
        "Work out what the agent proposes. If time is short, press Next.",
        "The higher the mean reward, the smaller the slack ε.",
    ),
    "my-slack": Station(
        "Your own slack",
        16,
        "rule",
        "slack",
        "Try the formula `0`. Then see how close to Pretrained you can get on the unseen instances. Before you go "
        "on, click your best try.",
        "The slack 0 is MBS′, and loses to the paper’s agent. Half the smallest size beats that agent with most "
        "seeds, but does not beat Pretrained.",
    ),
    "weakness": Station(
        "Its weakness",
        8,
        "counterexample",
        "mbs-prime",
        "This search looks for sizes on which your slack loses to no slack. Explain the first bin that differs.",
        "A rule that is better on average can still lose on some instances.",
    ),
    "my-fit": Station(
        "Your own fit",
        6,
        "rule",
        "fit",
        "Try the formulas under “Start from”, then a score of your own.",
        "Best fit cannot see the items to come, and here needs more bins than the rules that can.",
    ),
    "trap": Station(
        "The worst case",
        4,
        "worst case",
        "worst-ffd",
        "Compare the lines of your two rules with that of first fit decreasing (FFD).",
        "FFD can need 11/9 of the optimum, however large the instance.",
    ),
}
START, END = "start", "end"
PATH = (START, *STATIONS, END)
