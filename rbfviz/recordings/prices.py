"""`priced`, bin by bin: the prices that its kernel logged, and its subset beside the one that MBS′ would take."""

from typing import Any

import numpy as np

from rbfviz.core.arrays import Floats, Ints, evenly_spaced, read_only
from rbfviz.core.search import WORK_LIMIT, search_bin
from rbfviz.core.stock import close_bin, new_stock
from rbfviz.figures.palette import GREY
from rbfviz.prices.packing import BIN, COARSENED, MOST_LOTS, PRICE, SIZE, pack_by_prices
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, summed
from rbfviz.rbf.reinforced_mbs import NO_TRACE, pack_by_slack
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.rooms import drawn_room
from rbfviz.runtime.executor import check_stop

MAX_BINS = 150
_ITEMS_LOOKED_AT = 10_000_000  # over all frames, each of which sorts the items left for MBS′
_MOST_POINTS, _MOST_PIECES = 80, 30


def record_prices(instance: Instance) -> Recording:
    """Frame k shows bin k + 1. The frames of the line "differ" are those where MBS′ would take other sizes."""
    most_frames = min(MAX_BINS, len(instance), _ITEMS_LOOKED_AT // len(instance))
    log = np.full((most_frames * min(len(instance), MOST_LOTS), 3), -1)
    packing = pack_by_prices(instance, log=log)
    frames = min(most_frames, packing.bin_count)
    log = log[(log[:, BIN] >= 0) & (log[:, BIN] < frames)]

    recording = Recording(
        "prices",
        f"Priced on {instance.name}",
        {
            "start": "for each bin: put the largest item in",
            "price": "  the network prices each size that fits",
            "take": "  take the subset of greatest price",
            "same": "  MBS′ would take the same",
            "differ": "  or MBS′ would take another",
        },
        steps_per_second=0.5,
    )
    cut_short, plotted = False, []
    for number in range(frames):
        check_stop()
        left = np.sort(instance.int_sizes[packing.bin_of >= number])[::-1].copy()
        taken = np.sort(instance.int_sizes[packing.bin_of == number])[::-1]
        fullest, limit_hit = _first_bin_of_mbs(left, instance.int_capacity)
        cut_short |= limit_hit
        # A subset that served several bins was logged for the first of them.
        rows = log[log[:, BIN] == log[log[:, BIN] <= number, BIN].max()]
        curve = _Curve(instance, rows, left)
        sizes = np.unique(
            np.concatenate([_thinned(curve.sizes), taken[1:_MOST_PIECES], fullest[1:_MOST_PIECES]])
        )
        plotted.append(sizes)
        line = "same" if np.array_equal(taken, fullest) else "differ"
        recording.step(
            line,
            f"Bin {number + 1}: {_sentence(instance, taken, fullest)}",
            curve=_points(instance, curve, sizes),
            bins=[_drawn_bin(instance, curve, each) for each in (taken, fullest)],
        )
    recording.data["sizes"] = drawn_items(instance, _thinned(np.unique(np.concatenate(plotted))))

    rival = pack_by_slack(instance, "mbs-prime").bin_count
    notes = [f"In all, Priced needs {counted(packing.bin_count, 'bin')} and MBS′ {rival:,}."]
    if frames < packing.bin_count:
        notes.append(f"Cut after {frames} bins.")
    if packing.coarsened:
        notes.append(f"Priced {COARSENED}")
    if cut_short:
        notes.append("MBS′ hit the work limit, which may have changed some bins.")
    recording.note = " ".join(notes)
    return recording


class _Curve:
    """Price over size, over the sizes that fit.

    Scaling all prices alike changes no choice, so they are scaled to make these items cost their total size.
    """

    def __init__(self, instance: Instance, rows: Ints, left: Ints) -> None:
        others = left[1:][left[1:] <= instance.int_capacity - left[0]]
        # The largest item's size has a price too, which means nothing unless there is a second of it.
        fitting = rows[(rows[:, PRICE] > 0) & ((rows[:, SIZE] != left[0]) | (left[0] in others))][::-1]
        self.sizes = fitting[:, SIZE]
        self._factors = fitting[:, PRICE] / self.sizes
        if len(fitting) and len(others):
            self._factors /= np.average(np.interp(others, self.sizes, self._factors), weights=others)
        else:
            self.sizes = self.sizes[:0]

    def at(self, sizes: Ints) -> Floats:
        if len(self.sizes) == 0:
            return np.ones(len(sizes))
        return np.interp(sizes, self.sizes, self._factors)


def _first_bin_of_mbs(decreasing: Ints, capacity: int) -> tuple[Ints, bool]:
    """Its sizes, and whether the search hit the work limit."""
    stock, bin_of = new_stock(read_only(decreasing), capacity), np.full(len(decreasing), -1)
    reason = search_bin(stock, 0, 1, NO_TRACE)
    close_bin(stock, bin_of, 0)
    return decreasing[bin_of == 0], reason == WORK_LIMIT


def _sentence(instance: Instance, taken: Ints, fullest: Ints) -> str:
    def added(subset: Ints) -> str:
        return summed([instance.as_text(size) for size in subset[1:].tolist()], 6) or "nothing"

    def room(subset: Ints) -> str:
        return instance.as_text(instance.int_capacity - int(subset.sum()))

    opening = f"beside {instance.as_text(taken[0])},"
    if len(taken) == len(fullest) == 1:
        return f"{opening} no item is left that fits."
    takes = f"{opening} the prices take {added(taken)} and leave room {room(taken)}."
    if np.array_equal(taken, fullest):
        return f"{takes} So would MBS′."
    return f"{takes} MBS′ would take {added(fullest)} and leave {room(fullest)}."


def _thinned(sizes: Ints) -> Ints:
    return sizes[evenly_spaced(len(sizes), _MOST_POINTS)] if len(sizes) > _MOST_POINTS else sizes


def _drawn_bin(instance: Instance, curve: _Curve, subset: Ints) -> dict[str, Any]:
    """The price is that of the items beside the largest."""
    added, items = subset[1:], drawn_items(instance, subset[:_MOST_PIECES])
    if rest := int(subset[_MOST_PIECES:].sum()):
        items.append({"size": instance.in_units(rest), "text": "…", "colour": GREY, "about": "More items"})
    price = (added * curve.at(added)).sum() / instance.scale
    return {
        "items": items,
        "room": drawn_room(instance, instance.int_capacity - int(subset.sum())),
        "price": f"{price:.{0 if price >= 1000 else instance.decimals + 1}f}",
        "marks": _points(instance, curve, added[: _MOST_PIECES - 1]),
    }


def _points(instance: Instance, curve: _Curve, sizes: Ints) -> list[list[float]]:
    return np.column_stack([instance.array_in_units(sizes), curve.at(sizes).round(5)]).tolist()
