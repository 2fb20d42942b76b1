"""The charts and the bins of a training run, as web/scenes/run.js draws them. Both agents use them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rbfviz.core.arrays import Ints
from rbfviz.core.traces import END_OF_BIN
from rbfviz.figures import palette
from rbfviz.policy import PolicyTraining
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, shortened
from rbfviz.rbf.reinforced_mbs import pack_by_slack
from rbfviz.rbf.training import Training
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.tables import as_base64
from rbfviz.scoring.optima import optimal_packing

Drawn = dict[str, Any]

SOLVER_SECONDS = 0.3
PANEL_NAMES = {
    "": "Three panels",
    "all": "All panels",
    "table": "Q-table",
    "cell": "One cell",
    "epsilon": "Slack",
    "theta": "Exploration",
    "reward": "Reward",
    "yardstick": "Getting better?",
    "bins": "Bins",
}


class Look(NamedTuple):
    """How a run or a control is told apart from the others."""

    name: str
    colour: str


ALONE, THIS_RUN, PINNED = (
    Look("agent", palette.BLUE),
    Look("this run", palette.BLUE),
    Look("pinned", palette.ORANGE),
)
RANDOM, NO_SLACK = Look("random", palette.GREY), Look("MBS′", palette.GREEN)


def looks_for(runs: int) -> list[Look]:
    return [ALONE] if runs == 1 else [THIS_RUN, PINNED]


def line(look: Look, episodes: Iterable[int], values: Iterable[float], style: str = "line") -> Drawn:
    """`style` is "line", "dashed", "dots", or "level" for one value that holds throughout."""
    points = {"episodes": list(map(int, episodes)), "values": [round(float(each), 4) for each in values]}
    return look._asdict() | points | {"style": style}


def level(look: Look, value: float) -> Drawn:
    return line(look, [0], [value], "level")


def sampled(look: Look, values: Sequence[float], episodes: Iterable[int], style: str = "line") -> Drawn:
    """`values` has one for each episode that the run played."""
    kept = [episode for episode in episodes if episode <= len(values)]
    return line(look, kept, (values[episode - 1] for episode in kept), style)


def chart(title: str, lines: list[Drawn], top: float = 0.0, decimals: int = 2, unit: str = "") -> Drawn:
    """The axis runs from 0 to at least `top`, so that a flat curve looks flat."""
    values = [0.0, top, *(value for each in lines for value in each["values"])]
    return {
        "title": title,
        "lines": lines,
        "low": min(values),
        "high": max(values),
        "decimals": decimals,
        "unit": unit,
    }


def small_charts(
    trainings: Sequence[Training | PolicyTraining], episodes: list[int], reward_decimals: int
) -> list[Drawn]:
    thetas, rewards = [], []
    for look, training in zip(looks_for(len(trainings)), trainings, strict=True):
        thetas.append(sampled(look, [each.theta for each in training.history], episodes))
        rewards.append(sampled(look, [each.reward for each in training.history], episodes, "dots"))
    return [
        chart("Exploration θ", thetas, top=1),
        chart("Episode's reward per bin", rewards, decimals=reward_decimals),
    ]


def with_theta(title: str, slack: Drawn, symbol: str, theta: Drawn) -> Drawn:
    """The slack's chart with θ drawn in. Both are shares, so one axis serves."""
    own, *pinned = theta["lines"]
    thetas = [own | {"name": "θ", "colour": palette.PURPLE}]
    thetas += [each | {"name": "θ, pinned"} for each in pinned if each["values"] != own["values"]]
    lines = [each | {"name": f"{symbol}, {each['name']}"} for each in slack["lines"]]
    lines += [
        each
        | {
            "style": "dashed",
            "mark": "θ",
            "values": [round(value * slack["high"], 4) for value in each["values"]],
        }
        for each in thetas
    ]
    return slack | {"title": title, "lines": lines}


def picture(caption: str, items_by_bin: ArrayLike, slacks: Iterable[float], episode: int = 0) -> Drawn:
    """One packing, shown from `episode` on. `slacks` are shares of the capacity: one for each bin, or for all."""
    return {
        "episode": episode,
        "caption": caption,
        "bins": as_base64(items_by_bin, "u1"),  # END_OF_BIN becomes 255, more than any drawn item's number
        "slacks": [round(float(share), 3) for share in slacks],
    }


def picture_of(caption: str, packing: Packing, episode: int = 0) -> Drawn:
    slacks: Iterable[float] = (
        [] if packing.int_slacks is None else packing.int_slacks / packing.instance.int_capacity
    )
    return picture(
        caption, [item for items in packing.items for item in (*items, END_OF_BIN)], slacks, episode
    )


def strip(pictures: list[Drawn], look: Look | None = None) -> Drawn:
    return {"pictures": pictures, "colour": look and look.colour}


def shelf(kind: str, instance: Instance, strips: list[Drawn]) -> Drawn:
    """Packings of one instance."""
    return {
        "title": f"{kind.capitalize()}: {shortened(instance.name, 34)}",
        "capacity": instance.in_units(instance.int_capacity),
        "items": drawn_items(instance, instance.int_sizes),
        "strips": strips,
    }


def reference_strips(instance: Instance) -> list[Drawn]:
    best = optimal_packing(instance, SOLVER_SECONDS)
    name = "The optimum" if best.proven_optimal else f"Solver's best (optimum ≥ {best.lower_bound})"
    packings = {"MBS′, with no slack": pack_by_slack(instance, "mbs-prime"), name: best}
    return [strip([picture_of(caption, packing)]) for caption, packing in packings.items()]


def shown_episodes(tables: list[Drawn]) -> list[int]:
    """Those after which any of the tables has a frame."""
    return np.unique(np.concatenate([table["episodes"] for table in tables]))[1:].tolist()


def run_recording(
    title: str, code: dict[str, str], data: Drawn, start: str, sentence: Callable[[int], str], final: str
) -> Recording:
    """A step before training, one with its `sentence` for each episode shown, and one for the final choice."""
    episodes, played = shown_episodes(data["tables"]), data["tables"][0]["episodes"][-1]
    cells = len(data["tables"][0]["stateWords"]) * len(data["tables"][0]["columns"])
    picks = list(map(str, range(cells)))  # the up and down keys go through these
    more = {"lastEpisode": episodes[-1], "picks": picks, "panelNames": PANEL_NAMES}
    recording = Recording("run", title, code, data | more)
    recording.steps_per_second, recording.opens_at_end, recording.fills_screen = 30, True, True
    ended = f"This run ended after {counted(played, 'episode')}; the pinned one goes on."
    recording.step("start", f"{start} Press Play.", episode=0, counter="Start")
    for episode in episodes:
        text = sentence(episode) if episode <= played else ended
        recording.step("learn", text, episode=episode, counter=f"Episode {episode:,}")
    recording.step("choose", final, episode=episodes[-1] + 1, counter="Final")
    if (frames := len(data["tables"][0]["episodes"]) - 1) < played:
        recording.note = (
            f"The player steps through {frames} of this run's {played:,} episodes, evenly spaced."
        )
    return recording


def bins_in_all(extra: Ints) -> str:
    """How the pinned run compares, from its extra bins on each instance."""
    total = int(extra.sum())
    if total == 0:
        return "just as many bins in all"
    return f"{counted(abs(total), 'bin')} {'more' if total > 0 else 'fewer'} in all"
