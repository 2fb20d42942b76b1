"""The lecture's second part: how Q-learning works, on a toy. Its moments are found in a real training."""

from collections.abc import Callable
from random import Random

from rbfviz.core.agent import EXACTLY_FULL, OVERFLOW, STILL_OPEN
from rbfviz.recordings import toy
from rbfviz.recordings.toy import Decision, Table, frame_of, record_toy, reward_text, value_text
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of


def _best(table: Table, room: int) -> list[int]:
    """The sizes with the highest value in this room's row. An untried cell counts as 0."""
    values = {size: table.get((room, size), 0.0) for size in toy.SIZES}
    return [size for size in toy.SIZES if values[size] == max(values.values())]


def _greedy(decision: Decision) -> int:
    """What exploiting would have taken: the best of the items left, and the largest on a tie."""
    return max(decision.left, key=lambda size: (decision.table.get((decision.room, size), 0.0), size))


def _is_short(value: float) -> bool:
    """Whether its cell shows it exactly, so that a sum worked from the table comes out right."""
    return value == round(value, 2)


# What the steps want to show. Each is the first decision of which this is true.
_MOMENTS: dict[str, Callable[[Decision], bool]] = {
    "fills": lambda each: each.outcome == EXACTLY_FULL,
    "overflows": lambda each: each.outcome == OVERFLOW,
    "closes again": lambda each: each.outcome == EXACTLY_FULL and each.old > 0 and _is_short(each.new),
    "looks ahead": lambda each: (
        each.outcome == STILL_OPEN and each.old == 0 < each.future and _is_short(each.future)
    ),
    "exploits": lambda each: (
        not each.explored and each.old > 0 and _best(each.table, each.room) == [each.size]
    ),
    "discovers": lambda each: (
        each.explored
        and each.episode > 1
        and each.outcome == EXACTLY_FULL
        and each.size != _greedy(each)
        and _best(each.after, each.room) == [each.size]
    ),
}


def _training(chance: Random | None) -> tuple[list[Decision], dict[str, int]]:
    """The first seed's decisions in which all the moments happen, and where they do."""
    first = int(chance.random() * 10**6) if chance else 0
    for seed in range(first, first + 1_000):  # about every third seed will do
        decisions = toy.play_toy(seed)
        found = {
            name: [at for at, each in enumerate(decisions) if holds(each)] for name, holds in _MOMENTS.items()
        }
        if all(found.values()):
            break
    return decisions, {name: places[0] for name, places in found.items()}


def q_table(chance: Random | None) -> Step:
    decisions, at = _training(chance)
    recording, table = record_toy(decisions), decisions[-1].after
    filled = [each.room for each in decisions if each.outcome == EXACTLY_FULL]
    room = filled[int(chance.random() * len(filled))] if chance else max(filled)
    (size,) = _best(table, room)
    rewards = {
        at[
            "fills"
        ]: "A bin that is exactly full earns a reward of +1. The table remembers it, as a value above 0.",
        at[
            "overflows"
        ]: "An item that does not fit earns −1. The table remembers that too, as a value below 0.",
    }
    task = (
        f"An agent learns by trial and error. First on a toy: {len(toy.TOY)} items, and bins of {toy.TOY.capacity}. "
        "It sees the room in the open bin, and picks the next item."
    )
    meaning = (
        "Packing the whole list once is an episode. This is the Q-table after a few: a row for each room, "
        "a column for each item, and in each cell a value Q for how well that choice has turned out."
    )
    return step_of(
        Screen(task, recording),
        *(Screen(rewards[each], recording, frame_of(each, "update")) for each in sorted(rewards)),
        Screen(meaning, recording, recording.last),
        ask(f"The open bin has room {room}. Which item does the table rate best?", recording, recording.last),
        reveal(
            f"In the row for room {room}, the {size} has the highest value, {value_text(table[room, size])}. "
            "Nobody told the agent which items fit.",
            recording,
            recording.last,
        ),
        options=[f"A {each}" for each in toy.SIZES],
        answer=f"A {size}",
    )


def update(chance: Random | None) -> Step:
    decisions, at = _training(chance)
    recording, rate, discount = record_toy(decisions), toy.SETTINGS.learning_rate, toy.SETTINGS.discount
    closes, ahead = decisions[at["closes again"]], decisions[at["looks ahead"]]
    old, reward, new = map(value_text, (closes.old, closes.reward, closes.new))
    rewarded = frame_of(at["closes again"], "reward")
    return step_of(
        Screen(
            "How does a value change? It moves part of the way toward the reward just earned. "
            f"That part is the learning rate α. On the toy α = {rate:g}: half the way.",
            recording,
            rewarded,
        ),
        ask(
            f"The framed value is {old}, the reward is {reward_text(closes.reward)}, and α = {rate:g}. "
            "What is the new value?",
            recording,
            rewarded,
        ),
        reveal(
            f"Q + α × (reward − Q) = {old} + {rate:g} × ({reward} − {old}) = {new}.", recording, rewarded + 1
        ),
        Screen(
            f"This {ahead.size} earns nothing yet. But it leaves room {ahead.room - ahead.size}, and there the best "
            f"of the items left is worth {value_text(ahead.future)}. That is the choice's future.",
            recording,
            frame_of(at["looks ahead"], "reward"),
        ),
        Screen(
            f"The future counts a little less than a reward now: times the discount γ = {discount:g}.\n"
            f"Q + α × (reward + γ × future − Q) = 0 + {rate:g} × (0 + {discount:g} × {value_text(ahead.future)} − 0) "
            f"= {ahead.new:g}",
            recording,
            frame_of(at["looks ahead"], "update"),
        ),
        options=[
            value_text(each) for each in sorted({closes.old, closes.new, closes.reward, closes.old + 1})
        ],
        answer=new,
    )


def explore(chance: Random | None) -> Step:
    decisions, at = _training(chance)
    recording, found = record_toy(decisions, tells_how=True), decisions[at["discovers"]]
    return step_of(
        Screen(
            "To exploit is to trust the table: take the item with the highest value in the row.",
            recording,
            frame_of(at["exploits"], "choice"),
        ),
        Screen(
            f"To explore is to take an item at random. The agent does so with chance θ, here {toy.THETA:g}. "
            f"In room {found.room} exploiting would have taken a {_greedy(found)}, but chance picks a {found.size}.",
            recording,
            frame_of(at["discovers"], "choice"),
        ),
        Screen(
            f"The gamble pays: the {found.size} is now the best in its row. Exploring finds what the table "
            "has wrong, and exploiting uses what it has right.",
            recording,
            frame_of(at["discovers"], "update"),
        ),
    )
