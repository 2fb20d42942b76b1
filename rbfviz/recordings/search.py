"""The search for one bin, from the trace that the search kernel writes."""

from typing import NamedTuple

import numpy as np

from rbfviz.core import search
from rbfviz.core.arrays import Ints
from rbfviz.core.slack_packing import EACH_SUBSET, pack_with_slack
from rbfviz.core.stock import close_bin, new_stock
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, number, shortened, summed
from rbfviz.rbf.reinforced_mbs import NO_TRACE, slack_rng
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.rooms import drawn_room
from rbfviz.runtime.executor import check_stop

MAX_SUBSETS = 400
_ITEMS_SHOWN = 40

_STOPS = {
    search.WITHIN_SLACK: ("within", "Room {room} is within {slack}, so the search stops."),
    search.NONE_FULLER: ("out", "No subset of the items left can leave less room than {room}, so it stops."),
    search.ALL_TRIED: ("out", "Every subset has been tried and none was within {slack}."),
    search.BY_TABLE: ("out", "The tree is large, so a shortcut, a table of sums, finds where it would end."),
    search.WORK_LIMIT: ("out", "The search hits its work limit, and settles for room {room}."),
}


class _Search(NamedTuple):
    """What the kernel did for one bin."""

    bin_number: int
    left: Ints  # the sizes still to pack before it
    chosen: Ints
    trace: Ints
    reason: int
    slack: int
    most_drawn: float = 0.0  # above 0, there is no one slack: each subset draws its own, up to this


def record_search(
    instance: Instance,
    bin_number: int = 0,
    omega: float = 0.0,
    seed: int = 0,
    largest_first: bool = True,
    fixed: bool = False,
    draw: str = "bin",
) -> Recording:
    """Bin `bin_number` (from 0) of MBS, MBS' or, with an ω, reinforced MBS. `fixed` draws no slack."""
    each_subset = draw == "subset" and not fixed
    trace = _empty_trace()
    bin_of, slacks, _, reason = pack_with_slack(
        instance.int_sizes,
        instance.int_capacity,
        int(largest_first),
        EACH_SUBSET if each_subset else float(omega) if fixed else 0.0,
        float(omega),
        slack_rng(instance, seed),
        bin_number,
        trace,
    )
    if bin_number >= len(slacks):
        return record_search(instance, len(slacks) - 1, omega, seed, largest_first, fixed, draw)
    left, chosen = _left_and_chosen(instance, bin_of, bin_number)
    most_drawn = omega * int(left[-1]) if each_subset else 0.0
    found = _Search(bin_number, left, chosen, trace, reason, int(slacks[bin_number]), most_drawn)
    rule = f"{omega:g} × smallest size" if fixed else f"random from 0 to {omega:g} × smallest size"
    return _record(instance, found, rule if omega else "0", largest_first)


def record_search_of(packing: Packing, bin_number: int, rule: str) -> Recording:
    """A bin of MBS' with any slack for each bin, such as a formula's or a policy's. `rule` says whose."""
    instance, slacks, trace = packing.instance, packing.int_slacks, _empty_trace()
    if slacks is None:
        raise InputError(f"{packing.algorithm} does not search for its bins")
    bin_number = min(bin_number, packing.bin_count - 1)
    stock, bin_of = new_stock(instance.int_sizes, instance.int_capacity), np.empty_like(packing.bin_of)
    for earlier in range(bin_number):
        check_stop()
        search.search_bin(stock, slacks[earlier], 1, NO_TRACE)
        close_bin(stock, bin_of, earlier)
    reason = search.search_bin(stock, slacks[bin_number], 1, trace)
    left, chosen = _left_and_chosen(instance, packing.bin_of, bin_number)
    found = _Search(bin_number, left, chosen, trace, reason, int(slacks[bin_number]))
    return _record(instance, found, shortened(rule, 80), largest_first=True)


def _empty_trace() -> Ints:
    return np.zeros((MAX_SUBSETS + 1, 3), np.int64)


def _left_and_chosen(instance: Instance, bin_of: Ints, bin_number: int) -> tuple[Ints, Ints]:
    sizes = instance.int_sizes
    return np.sort(sizes[bin_of >= bin_number])[::-1], np.sort(sizes[bin_of == bin_number])[::-1]


def _record(instance: Instance, found: _Search, rule: str, largest_first: bool) -> Recording:
    visited = found.trace[np.minimum.accumulate(found.trace[:, search.DEPTH]) > 0]
    cut, visited = len(visited) > MAX_SUBSETS, visited[:MAX_SUBSETS]
    if found.most_drawn:
        band = found.most_drawn / instance.scale
        accepts, band_name = (
            f"Each subset draws its own slack, up to {number(band, digits=4)}.",
            f"the most a draw can be, {number(band, digits=4)}",
        )
    else:
        band, slack = instance.in_units(found.slack), instance.as_text(found.slack)
        accepts = f"The slack is {slack}: " + (
            f"a subset that leaves room {slack} or less is good enough."
            if found.slack
            else "only a perfect fit is good enough to stop early."
        )
        band_name = f"the slack, {slack}"
    recording = Recording(
        "search",
        f"The search for bin {found.bin_number + 1} of {instance.name}",
        {
            "slack": f"{'a draw is' if found.most_drawn else 'slack ←'} {rule}",
            "add": "add the largest item that fits"
            + (" (the first is never swapped)" if largest_first else ""),
            "swap": "if none fits: back up, try a smaller one",
            "best": "if the room is the least yet: keep as best",
            "within": "if room ≤ a new draw: take this, stop"
            if found.most_drawn
            else "if room ≤ slack: stop",
            "out": "if nothing better is left to try: stop",
            "close": "close the bin with the best subset",
        },
        {
            "capacity": instance.capacity,
            "capacityText": instance.as_text(instance.int_capacity),
            "slack": band,
            "slackNote": f"Red band: {band_name}." if band else "No slack.",
            "room": drawn_room(instance, instance.int_capacity - int(found.chosen.sum())),
            "left": drawn_items(instance, found.left[:_ITEMS_SHOWN]),
            "leftCount": len(found.left),
            "chosen": drawn_items(instance, found.chosen[:MAX_SUBSETS]),
            "nodes": drawn_items(instance, visited[:, search.SIZE]),
        },
    )
    opening = f"{counted(len(found.left), 'item')} left, the smallest {instance.as_text(found.left[-1])}."
    recording.step("slack", f"{opening} {accepts}", node=-1, best=-1)
    stops_on_last = found.reason == search.WITHIN_SLACK and not cut
    best = _add_subsets(recording, instance, visited, found.most_drawn, stops_on_last)
    last = len(visited) - 1
    _add_ending(recording, instance, found, cut, node=last, best=last if stops_on_last else best)
    return recording


def _add_subsets(
    recording: Recording, instance: Instance, visited: Ints, most_drawn: float, stops_on_last: bool
) -> int:
    """Returns the node with the least room."""
    text = instance.as_text
    path: list[int] = []
    best, least_room = -1, instance.int_capacity
    for node, (depth, size, room) in enumerate(visited.tolist()):
        backed_up = depth <= len(path)
        path[depth - 1 :] = [node]
        parent = path[-2] if depth > 1 else -1
        recording.data["nodes"][node] |= {"parent": parent, "room": drawn_room(instance, room)}
        subset = summed([text(visited[each, search.SIZE]) for each in path])
        action = f"Back up and try {text(size)}" if backed_up else f"Add {text(size)}"
        line = "swap" if backed_up else "add"
        recording.step(line, f"{action}: {subset} leaves room {text(room)}.", node=node, best=best)
        if room < least_room:
            best, least_room = node, room
            recording.step("best", f"Room {text(room)} is the least so far.", node=node, best=best)
        if 0 < room < most_drawn and not (stops_on_last and node == len(visited) - 1):
            chance = f"{1 - room / most_drawn:.0%} of draws would accept room {text(room)}"
            recording.step("within", f"{chance}, but this one falls short.", node=node, best=best)
    return best


def _add_ending(recording: Recording, instance: Instance, found: _Search, cut: bool, **shown: int) -> None:
    text = instance.as_text
    room = recording.data["room"]["text"]
    line, why = _STOPS[found.reason]
    why = why.format(
        room=room, slack="its own draw" if found.most_drawn else f"the slack {text(found.slack)}"
    )
    recording.step(line, ("The search goes on past the recording. " if cut else "") + why, **shown)
    subset = summed([text(size) for size in found.chosen[:MAX_SUBSETS].tolist()])
    sentence = f"Bin {found.bin_number + 1} takes {subset}, with room {room}."
    recording.step("close", sentence, closed=True, **shown)
    if cut:
        recording.note = f"Cut after the first {MAX_SUBSETS} subsets; the last step shows the real result."
