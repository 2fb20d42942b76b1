"""The lecture's second part: how Q-learning works, on a toy. Its moments are found in a real training."""

from random import Random

from rbfviz.core.agent import EXACTLY_FULL, OVERFLOW, STILL_OPEN
from rbfviz.recordings import toy
from rbfviz.recordings.toy import Decision, Table, frame_of, record_toy, reward_text, value_text
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

_SEEDS_TRIED = 1_000  # about one in ten will do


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


def _fills(each: Decision) -> bool:
    return each.outcome == EXACTLY_FULL


def _overflows(each: Decision) -> bool:
    return each.outcome == OVERFLOW


def _fills_again(each: Decision) -> bool:
    return _fills(each) and each.old > 0 and _is_short(each.new)


def _looks_ahead(each: Decision) -> bool:
    return each.outcome == STILL_OPEN and each.old == 0 < each.future and _is_short(each.future)


def _exploits(each: Decision) -> bool:
    return not each.explored and each.old > 0 and _best(each.table, each.room) == [each.size]


def _discovers(each: Decision) -> bool:
    is_best_now = _best(each.after, each.room) == [each.size]
    return each.explored and _fills(each) and each.size != _greedy(each) and is_best_now


# Each step shows two moments, the one after the other.
_MOMENTS = {
    "q-table": (_fills, _overflows),
    "update": (_fills_again, _looks_ahead),
    "explore": (_exploits, _discovers),
}


def _moments_in(decisions: list[Decision], step: str) -> list[int]:
    """Where the step's moments first happen, in their order. The list is shorter if one does not."""
    wanted, found = _MOMENTS[step], list[int]()
    for place, decision in enumerate(decisions):
        if len(found) < len(wanted) and wanted[len(found)](decision):
            found.append(place)
    return found


def _training(chance: Random | None, step: str) -> tuple[list[Decision], list[int]]:
    """The decisions of the first seed that has the moments of all steps, and this step's among them."""
    first = int(chance.random() * 10**6) if chance else 0
    trainings = map(toy.play_toy, range(first, first + _SEEDS_TRIED))
    decisions = next(
        each for each in trainings if all(len(_moments_in(each, name)) == 2 for name in _MOMENTS)
    )
    return decisions, _moments_in(decisions, step)


def q_table(chance: Random | None) -> Step:
    decisions, (fills, overflows) = _training(chance, "q-table")
    recording, table = record_toy(decisions), decisions[-1].after
    filled = [each.room for each in decisions if _fills(each)]
    room = filled[int(chance.random() * len(filled))] if chance else min(filled)
    (size,) = _best(table, room)
    return step_of(
        Screen(
            f"An agent learns by trial and error. First on a toy: {len(toy.TOY)} items, and bins of "
            f"{toy.TOY.capacity}. It sees the room in the open bin, and picks an item. It keeps a table, "
            "with a row for each room and a column for each size.",
            recording,
        ),
        Screen(
            "A bin that is exactly full earns a reward of +1. The table remembers it, as a value above 0.",
            recording,
            frame_of(fills, "update"),
        ),
        Screen(
            "An item that does not fit earns −1. The table remembers that too, as a value below 0.",
            recording,
            frame_of(overflows, "update"),
        ),
        ask(
            "Packing the whole list once is an episode. After a few, each cell's value Q says how well that choice "
            f"has turned out. If the open bin has room {room}, which item does this Q-table rate best?",
            recording,
            recording.last,
        ),
        reveal(
            f"In the row for room {room}, the {size} has the highest value, {value_text(table[room, size])}. "
            "Nobody told the agent which items fit.",
            recording,
            recording.last,
        ),
        options=[f"Item {each}" for each in toy.SIZES],
        answer=f"Item {size}",
    )


def update(chance: Random | None) -> Step:
    decisions, moments = _training(chance, "update")
    recording, rate, discount = record_toy(decisions), toy.SETTINGS.learning_rate, toy.SETTINGS.discount
    closes, ahead = (decisions[each] for each in moments)
    closed, open_still = (frame_of(each, "reward") for each in moments)
    old, reward, new, future = map(value_text, (closes.old, closes.reward, closes.new, ahead.future))
    rounded = "" if _is_short(ahead.new) else f" ≈ {value_text(ahead.new)}"
    return step_of(
        Screen(
            "How does a value change? It moves part of the way toward the reward just earned.\n"
            f"That part is the learning rate α. On the toy α = {rate:g}, which is half the way.",
            recording,
            closed,
        ),
        ask(
            f"The framed value is {old}, the reward is {reward_text(closes.reward)}, and α = {rate:g}. "
            "What is the new value?",
            recording,
            closed,
        ),
        reveal(
            f"Q + α × (reward − Q) = {old} + {rate:g} × ({reward} − {old}) = {new}", recording, closed + 1
        ),
        Screen(
            f"This {ahead.size} earns nothing yet. But it leaves room {ahead.room - ahead.size}, and in that row "
            f"(dashed) the best of the items left is worth {future}. That is the choice's future.",
            recording,
            open_still,
        ),
        Screen(
            f"The future counts a little less than a reward now: times the discount γ = {discount:g}.\n"
            f"Q + α × (reward + γ × future − Q) = 0 + {rate:g} × (0 + {discount:g} × {future} − 0) "
            f"= {ahead.new:g}{rounded}",
            recording,
            open_still + 1,
        ),
        options=[
            value_text(each) for each in sorted({closes.old, closes.new, closes.reward, closes.old + 1})
        ],
        answer=new,
    )


def explore(chance: Random | None) -> Step:
    decisions, (exploits, discovers) = _training(chance, "explore")
    recording, found = record_toy(decisions, tells_how=True), decisions[discovers]
    return step_of(
        Screen(
            "To exploit is to trust the table: take the item with the highest value in the row.",
            recording,
            frame_of(exploits, "choice"),
        ),
        Screen(
            f"To explore is to take an item at random. The agent does so with chance θ, here {toy.THETA:g}. "
            f"In room {found.room} exploiting would have taken a {_greedy(found)} (on a tie it takes the larger), "
            f"but chance picks a {found.size}.",
            recording,
            frame_of(discovers, "choice"),
        ),
        Screen(
            f"The gamble pays: the {found.size} is now the best in its row. Exploring finds what the table "
            "has missed, and exploiting uses what it knows.",
            recording,
            frame_of(discovers, "update"),
        ),
    )
