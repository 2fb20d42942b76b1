"""Two to four packings of one instance, bin by bin."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rbfviz.prices.packing import COARSENED
from rbfviz.problem.errors import InputError
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, listed, summed
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.rooms import drawn_room

MAX_BINS, MAX_ITEMS = 150, 1500
_ITEMS_SHOWN = 40


def first_difference(packings: list[Packing]) -> int | None:
    """The first bin, from 0, that does not hold the same sizes in all the packings."""
    sizes = packings[0].instance.int_sizes
    contents = []
    for packing in packings:
        order = np.lexsort((sizes, packing.bin_of))
        contents.append(np.stack([packing.bin_of[order], sizes[order]]))
    stacked = np.array(contents)
    differing = np.flatnonzero((stacked != stacked[0]).any(axis=(0, 1)))
    return int(stacked[:, 0, differing[0]].min()) if len(differing) else None


def record_race(packings: Mapping[str, Packing]) -> Recording:
    """`packings` maps each lane's label to its packing."""
    if not 2 <= len(packings) <= 4:
        raise InputError(f"a race needs two to four algorithms, not {len(packings)}")
    instance = next(iter(packings.values())).instance
    parting = first_difference(list(packings.values()))
    longest = max(packing.bin_count for packing in packings.values())
    affordable = min(
        int(np.searchsorted(np.cumsum(np.bincount(packing.bin_of, minlength=longest)), MAX_ITEMS, "right"))
        for packing in packings.values()
    )
    shown = min(longest, MAX_BINS, affordable)

    lanes = [_lane(label, packing, shown) for label, packing in packings.items()]
    recording = Recording(
        "race",
        f"{listed(packings)} on {instance.name}",
        {
            "start": "give every algorithm the same items",
            "bin": "for bin 1, 2, 3, …: show what each put in it",
            "part": "  mark the first bin that differs",
            "finish": "  one with no items left has finished",
            "done": "the fewest bins wins",
        },
        {
            "capacity": instance.capacity,
            "capacityText": instance.as_text(instance.int_capacity),
            "parting": parting,
            "items": drawn_items(instance, instance.int_sizes[:_ITEMS_SHOWN]),
            "itemCount": len(instance),
            "lanes": lanes,
        },
    )
    capacity = instance.as_text(instance.int_capacity)
    recording.step("start", f"{counted(len(instance), 'item')}, bins of {capacity}.", shown=0)

    for number in range(shown):
        running = [lane for lane in lanes if number < lane["total"]]
        finished = [lane["label"] for lane in running if lane["total"] == number + 1 < longest]
        if number == parting:
            held = "; ".join(
                f"{lane['label']} takes {summed([item['text'] for item in lane['bins'][number]], 5)}"
                for lane in running
            )
            recording.step("part", f"Bin {number + 1} is the first that differs: {held}.", shown=number + 1)
        else:
            left = ", ".join(f"{lane['label']} {lane['rooms'][number]['text']}" for lane in running)
            recording.step("bin", f"Room left in bin {number + 1}: {left}.", shown=number + 1)
        if finished:
            sentence = f"{listed(finished)} finished with {counted(number + 1, 'bin')}."
            recording.step("finish", sentence, shown=number + 1)

    agreement = " Every bin is the same." if parting is None else ""
    recording.step("done", _result(packings) + agreement, shown=shown, over=True)
    notes = []
    if shown < longest:
        notes.append(
            f"Cut after {shown} of {longest:,} bins (at most {MAX_BINS} bins or {MAX_ITEMS:,} items)."
        )
    if cut_short := [label for label, packing in packings.items() if packing.work_limit_hit]:
        notes.append(f"{listed(cut_short)} hit the work limit, which may have changed some bins.")
    if coarse := [label for label, packing in packings.items() if packing.coarsened]:
        notes.append(f"{listed(coarse)} {COARSENED}")
    recording.note = " ".join(notes)
    return recording


def _lane(label: str, packing: Packing, most_bins: int) -> dict[str, Any]:
    instance = packing.instance
    arrival = packing.arrival_order()
    arrival = arrival[packing.bin_of[arrival] < most_bins]
    sizes, bin_of = instance.int_sizes[arrival], packing.bin_of[arrival]
    rooms = (instance.int_capacity - packing.int_loads[:most_bins]).tolist()
    waste = packing.bin_count * instance.int_capacity - instance.int_total
    return {
        "label": label,
        "bins": [drawn_items(instance, sizes[bin_of == each]) for each in range(len(rooms))],
        "rooms": [drawn_room(instance, room) for room in rooms],
        "total": packing.bin_count,
        "result": f"{counted(packing.bin_count, 'bin')}, waste {instance.as_text(waste)}",
    }


def _result(packings: Mapping[str, Packing]) -> str:
    totals = ", ".join(f"{label} {packing.bin_count:,}" for label, packing in packings.items())
    fewest = min(packing.bin_count for packing in packings.values())
    best = [label for label, packing in packings.items() if packing.bin_count == fewest]
    if len(best) == len(packings):
        return f"Bins used: {totals}. It is a tie."
    return f"Bins used: {totals}. {listed(best)} {'wins' if len(best) == 1 else 'tie for the fewest'}."
