"""Where next, first or best fit puts each item."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from rbfviz.algorithms import pack
from rbfviz.problem.instance import Instance
from rbfviz.recordings import record_fit
from rbfviz.recordings.recording import drawn_items
from rbfviz.teaching.practice.easy_numbers import CAPACITY, MOST_BINS, described, instance_where
from rbfviz.teaching.practice.exercise import Exercise, Question


class Rule(NamedTuple):
    name: str
    puts: str
    takes: str
    opens: str = "opens bin {}, as no bin has room"


_RULES = {
    "nf": Rule(
        "next fit",
        "the newest bin, if it has room",
        "stays with bin {}, the newest",
        "opens bin {}, as the newest is too full",
    ),
    "ff": Rule("first fit", "the first bin that has room", "stops at bin {}, the first with room"),
    "bf": Rule(
        "best fit",
        "the fullest bin that has room (the first, on a tie)",
        "takes bin {}, the fullest with room",
    ),
}
_RIVALS = {"ff": "first fit", "bf": "best fit", "nf": "next fit", "wf": "worst fit"}


def placing(algorithm: str, chance: Random) -> Exercise:
    rule, decreasing = algorithm[:2], algorithm[2:]
    instance = instance_where(partial(_tells_rules_apart, decreasing), 8, range(2, 16), chance)
    packing = pack(instance, algorithm)
    arrival = packing.arrival_order()
    sizes, targets = instance.int_sizes[arrival], packing.bin_of[arrival].tolist()
    rooms: list[int] = []
    questions = []
    for number, (size, target) in enumerate(zip(sizes.tolist(), targets, strict=True), start=1):
        questions.append(_question(rule, number, size, rooms, target))
        if target == len(rooms):
            rooms.append(CAPACITY)
        rooms[target] -= size
    order = "largest first" if decreasing else "in the order given"
    return Exercise(
        "bins",
        f"Take the items {order}. Put each in {_RULES[rule].puts}; otherwise open a new bin.",
        described(instance),
        questions,
        lambda: {"Model answer": record_fit(packing)},
        drawn_items(instance, sizes),
        packing=packing,
    )


def _tells_rules_apart(decreasing: str, instance: Instance) -> bool:
    """Otherwise a student could follow the wrong rule and get full marks."""
    packings = [pack(instance, rule + decreasing) for rule in _RULES]
    differ = len({packing.bin_of.tobytes() for packing in packings}) == len(packings)
    return differ and max(packing.bin_count for packing in packings) <= MOST_BINS


def _question(rule: str, number: int, size: int, rooms: list[int], target: int) -> Question:
    name, _, takes, opens = _RULES[rule]
    move = f"{name} {(takes if target < len(rooms) else opens).format(target + 1)}"
    left = ", ".join(f"bin {at} has {room}" for at, room in enumerate(rooms, start=1))
    position = f"Size {size}. Room left: {left}. So {move}."
    return Question(
        f"Item {number}",
        f"Where does {name} put item {number}, of size {size}?",
        target + 1,
        position if rooms else f"The first item, {size}, opens bin 1.",
        [(wrong + 1, f"{what}; {move}.") for wrong, what in _wrong_bins(size, rooms, target)],
        f"That bin is not open yet; {move}.",
    )


def _wrong_bins(size: int, rooms: list[int], target: int) -> Iterator[tuple[int, str]]:
    """Every bin but `target`, with what choosing it amounts to."""
    chosen_by = {_bin_chosen(rule, size, rooms): name for rule, name in reversed(_RIVALS.items())}
    for wrong, room in enumerate([*rooms, CAPACITY]):
        if wrong == target:
            continue
        if room < size:
            yield wrong, f"Bin {wrong + 1} has room {room}, too little for {size}"
        elif target < wrong < len(rooms) and room == rooms[target]:
            yield wrong, f"Bin {wrong + 1} is just as full, but comes later"
        elif wrong in chosen_by:
            yield wrong, f"That is {chosen_by[wrong]}’s {'bin' if wrong < len(rooms) else 'move'}"
        else:
            yield wrong, f"Bin {wrong + 1} has room too" if wrong < len(rooms) else "No new bin is needed yet"


def _bin_chosen(rule: str, size: int, rooms: list[int]) -> int:
    """Where another rule would put the item, by that rule's own kernel.

    Each open bin becomes an item that fills over half of a doubled bin, and leaves just that bin's room.
    """
    doubled = 2 * CAPACITY
    return int(pack(Instance([*(doubled - room for room in rooms), size], doubled), rule).bin_of[-1])
