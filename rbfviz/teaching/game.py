"""Packing by hand: the puzzle, hints, and how the algorithms do. The moves themselves happen in the browser."""

from collections.abc import Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from rbfviz.algorithms import pack
from rbfviz.figures.palette import size_colours
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_CAPACITY
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, number
from rbfviz.rbf.training import train
from rbfviz.scoring.optima import optimal_packing
from rbfviz.teaching.puzzles import SOLVER_SECONDS, best_packing

MAX_ITEMS = 60
UNPACKED = -1
RIVALS = ("ffd", "mbs-prime", "rbf", "pretrained")
_SEEDS = 100


class Hint(NamedTuple):
    item: int
    bin: int  # one past the last if it is a new bin
    text: str


def is_playable(instance: Instance) -> bool:
    return (
        len(instance) <= MAX_ITEMS and 2 * instance.int_capacity < MAX_CAPACITY
    )  # hints double the capacity


def puzzle(instance: Instance) -> dict[str, Any]:
    """What the game in the browser needs. It has no algorithm's score, as those are the lesson's questions."""
    solved = optimal_packing(instance, SOLVER_SECONDS)
    best, proven = solved.bin_count, solved.proven_optimal
    colours = size_colours(instance, instance.int_sizes)
    labels = instance.labels or [""] * len(instance)
    return {
        "id": instance.digest,
        "capacity": instance.int_capacity,
        "decimals": instance.decimals,
        "scale": instance.scale,
        "rounded": instance.rounded,
        "items": [
            {"exact": size, "text": instance.written(size), "label": label, "colour": colour}
            for size, label, colour in zip(instance.int_sizes.tolist(), labels, colours, strict=True)
        ],
        "scores": [("Optimum" if proven else "Best known", best)],
        "best": best,
        "proven": proven,
    }


def rivals(instance: Instance, seed: int, draw: str, best: int) -> tuple[list[Packing], str]:
    """The algorithms' packings, and why RBF's is as it is. `best` is the fewest bins known."""
    omega = train([instance], seed, draw=draw).omega
    packings = [pack(instance, name, omega=omega, seed=seed, draw=draw) for name in RIVALS]
    tries = (pack(instance, "rbf", omega=omega, seed=each, draw=draw) for each in range(_SEEDS))
    lucky = sum(each.bin_count <= best for each in tries)
    why = (
        f"RBF draws each slack at random, from 0 to ω times the smallest size left. With ω = {number(omega)}, "
        f"learned on this puzzle, one pass reaches {counted(best, 'bin')} for {lucky} of {_SEEDS} seeds."
    )
    if packings[RIVALS.index("rbf")].bin_count > best and lucky:
        why += f" Seed {seed} is an unlucky one; try another."
    if packings[RIVALS.index("pretrained")].bin_count > best:
        why += " Pretrained takes the slack that is best on average, which is no promise for one puzzle."
    return packings, why


def hint(instance: Instance, bin_of: Sequence[int], best: int) -> Hint:
    """The next move of the best way found to finish from here, with no item moved."""
    loads, waiting = _position(instance, bin_of)
    capacity, sizes = instance.int_capacity, instance.int_sizes[waiting].tolist()
    for bins in count(max(len(loads), best)):
        # Each bin becomes an item that fills over half of a doubled bin. No two of those fit together,
        # and beside each there is exactly the room of the bin it stands for.
        stand_ins = [capacity + 1 + load for load in loads + [0] * (bins - len(loads))]
        finished = best_packing(Instance(stand_ins + sizes, 2 * capacity + 1))
        if finished.bin_count == bins:
            break
    largest = int(np.argmax(sizes))
    target = min(finished.bin_of.tolist().index(finished.bin_of[bins + largest]), len(loads))
    move = f"Put {instance.written(sizes[largest])} in {f'bin {target + 1}' if target < len(loads) else 'a new bin'}."
    if bins == best:
        outlook = f"From here, {counted(bins, 'bin')} can still be reached."
    else:
        outlook = f"The best finish found from here has {bins} bins; for {best}, undo or move an item."
    return Hint(waiting[largest], target, f"{move} {outlook}")


def answer(instance: Instance, asked: object) -> dict[str, Any] | None:
    """The hint that the game in a browser has `asked` for. None if it asked for none, or on another puzzle."""
    if not isinstance(asked, dict) or asked.get("puzzle") != instance.digest:
        return None
    best = optimal_packing(instance, SOLVER_SECONDS).bin_count
    try:
        return asked | hint(instance, asked.get("binOf", []), best)._asdict()
    except InputError:
        return None


def _position(instance: Instance, bin_of: Sequence[int]) -> tuple[list[int], list[int]]:
    """The bins' loads and the items still to pack. The position comes from a browser, so it is checked."""
    if not (
        isinstance(bin_of, list | tuple)
        and len(bin_of) == len(instance)
        and all(isinstance(each, int) and UNPACKED <= each < len(instance) for each in bin_of)
        and UNPACKED in bin_of
    ):
        raise InputError("this is not an unfinished position of this puzzle")
    placed = np.array(bin_of)
    loads = [int(instance.int_sizes[placed == each].sum()) for each in range(max(bin_of) + 1)]
    if max(loads, default=0) > instance.int_capacity:
        raise InputError("a bin of this position is overfull")
    return loads, np.flatnonzero(placed == UNPACKED).tolist()
