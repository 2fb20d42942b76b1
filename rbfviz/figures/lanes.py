"""One packing's bars: its items, and the room that they leave."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.figures import palette
from rbfviz.figures.base import FAINT, Trace, plain
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing

# With more than this in view, a lane shows the loads of its bins and not their items.
MAX_ITEMS, MAX_BINS = 2_500, 600
LETTER, LINE = 7.5, 21  # the pixels that a letter needs, and a line of text with its padding
_SIZE_BANDS = 6
_MOST_FOOTNOTE_LINES = 6


@dataclass(frozen=True, eq=False)
class Lane:
    """One packing as it is drawn. Making one by hand needs no kernel."""

    title: str
    instance: Instance
    items: Ints  # positions in the instance, bin after bin, each bin from the bottom up
    bins: Ints  # the bin of each of those
    slacks: Ints | None = None

    @classmethod
    def of(cls, title: str, packing: Packing) -> Self:
        arrival = packing.arrival_order()
        items = arrival[np.argsort(packing.bin_of[arrival], kind="stable")]
        return cls(title, packing.instance, items, packing.bin_of[items], packing.int_slacks)

    @property
    def bin_count(self) -> int:
        return int(self.bins[-1]) + 1

    def between(self, first: int, last: int) -> slice:
        """Which of the items lie in the bins `first` to `last`, counted from 1."""
        return slice(*np.searchsorted(self.bins, [first - 1, last]))


class Rooms(NamedTuple):
    """What the bins in view have left, in the user's units."""

    bins: np.ndarray
    rooms: np.ndarray
    texts: list[str] | None = None  # the rooms written out, if a bin is wide enough for that
    slacks: np.ndarray | None = None
    widths: np.ndarray | None = None  # of runs of bins, in a summary


class BinPixels(NamedTuple):
    """About how large one bin will be on the screen."""

    width: float
    height: float

    @property
    def letters(self) -> int:
        return int(self.width / LETTER)


def rooms_between(lane: Lane, first: int, last: int) -> Ints:
    shown = lane.between(first, last)
    starts = np.unique(lane.bins[shown], return_index=True)[1]
    return lane.instance.int_capacity - np.add.reduceat(lane.instance.int_sizes[lane.items[shown]], starts)


def item_traces(lane: Lane, first: int, last: int, pixels: BinPixels) -> tuple[list[Trace], Rooms]:
    instance, shown = lane.instance, lane.between(first, last)
    items, bins = lane.items[shown].tolist(), lane.bins[shown]
    sizes, units = instance.int_sizes[items], instance.array_in_units
    numbers, starts, own_bin = np.unique(bins, return_index=True, return_inverse=True)
    before = np.cumsum(sizes) - sizes
    spelled = {size: instance.written(size) for size in set(sizes.tolist())}
    texts = [spelled[size] for size in sizes.tolist()]
    labels = [instance.labels[item] if instance.labels else "" for item in items]
    colours = palette.size_colours(instance, sizes)
    bars: Trace = {
        "type": "bar",
        "x": bins + 1,
        "y": units(sizes),
        "base": units(before - before[starts][own_bin]),
        "marker": {
            "color": colours,
            "line": {"color": "rgba(255,255,255,0.85)", "width": 1 if pixels.width > 8 else 0},
        },
        "hovertext": [
            f"{plain(label) if label else f'Item {item + 1}'}: size {text}"
            for item, label, text in zip(items, labels, texts, strict=True)
        ],
        "customdata": items,  # with `meta`, this lets web/linked_charts.js find an item in every lane
        "meta": {"lane": lane.title, "instance": instance.digest},
        "hovertemplate": "%{hovertext}<br>Bin %{x}<extra></extra>",
    }
    rooms = rooms_between(lane, first, last)
    slacks = units(lane.slacks[numbers]) if lane.slacks is not None and lane.slacks.any() else None
    if pixels.letters < 2:
        return [bars], Rooms(numbers + 1, units(rooms), None, slacks)
    lines = (sizes / instance.int_capacity * pixels.height / LINE).tolist()
    written = [_written(*each, pixels.letters) for each in zip(labels, texts, lines, strict=True)]
    room_texts = [instance.written(room) for room in rooms.tolist()]
    bars |= {"text": written, "textposition": "inside", "insidetextanchor": "middle", "textangle": 0}
    bars["textfont"] = {"color": [palette.ink_on(each) for each in colours]}
    return [bars], Rooms(numbers + 1, units(rooms), room_texts, slacks)


def _written(label: str, size: str, lines: float, letters: int) -> str:
    """As much of an item's label and size as it has room for.

    >>> [_written("Back panel", "60", lines, 9) for lines in (0.5, 1, 3)]
    ['', 'Back … 60', 'Back pan…<br>60']
    """
    if lines < 1:
        return ""
    separator, left = ("<br>", letters) if lines >= 2 else (" ", letters - len(size) - 1)
    return f"{plain(label, left)}{separator}{size}" if label and left >= min(len(label), 4) else size


def footnotes(lane: Lane, first: int, last: int, pixels: BinPixels) -> dict[int, list[str]]:
    """By a bin's number, the lines to write under it: its items that are too thin to hold their own text."""
    instance, shown = lane.instance, lane.between(first, last)
    thin = Counter(
        (number + 1, instance.labels[item] if instance.labels else "", size)
        for item, number in zip(lane.items[shown].tolist(), lane.bins[shown].tolist(), strict=True)
        if (size := int(instance.int_sizes[item])) / instance.int_capacity * pixels.height < LINE
    )
    notes: dict[int, list[str]] = {}
    for (number, label, size), count in thin.items():
        text = f"{count}×" * (count > 1) + instance.written(size)
        text, lines = "+" + _written(label, text, 1, pixels.letters - 1), notes.setdefault(number, [])
        if lines and len(lines[-1]) + len(text) < pixels.letters:
            lines[-1] += f" {text}"
        else:
            lines.append(text)
    for lines in notes.values():
        if len(lines) > _MOST_FOOTNOTE_LINES:
            lines[_MOST_FOOTNOTE_LINES - 1 :] = ["…"]
    return notes


def load_traces(lane: Lane, first: int, last: int) -> tuple[list[Trace], Rooms]:
    """Runs of neighbouring bins, each drawn as its mean load and split by the sizes that make it up."""
    instance, shown = lane.instance, lane.between(first, last)
    run = -(-(last - first + 1) // (MAX_BINS // 2))
    starts = np.arange(first, min(last, lane.bin_count) + 1, run)
    widths = np.minimum(run, min(last, lane.bin_count) + 1 - starts)
    middles = starts + (widths - 1) / 2
    runs, sizes = (lane.bins[shown] + 1 - first) // run, instance.int_sizes[lane.items[shown]]
    smallest, largest = int(instance.int_sizes.min()), int(instance.int_sizes.max())
    band_width = -(-(largest - smallest + 1) // _SIZE_BANDS)

    traces, loads = [], np.zeros(len(starts))
    for high in range(largest, smallest - 1, -band_width):
        low = max(high - band_width + 1, smallest)
        inside = (low <= sizes) & (sizes <= high)
        part = np.bincount(runs[inside], instance.array_in_units(sizes[inside]), len(starts)) / widths
        colour = palette.size_colours(instance, np.array([(low + high) // 2]))[0]
        span = " to ".join(dict.fromkeys(map(instance.written, (low, high))))
        traces.append(
            {
                "type": "bar",
                "x": middles,
                "y": part,
                "base": loads,
                "width": widths,
                "marker": {"color": colour, "line": {"width": 0}},
                "hovertemplate": f"Sizes {span}: %{{customdata:,.4~r}} a bin<extra></extra>",
                "customdata": part,
            }
        )
        loads = loads + part
    return traces, Rooms(middles, instance.capacity - loads, widths=widths)


def waste_bars(left: Rooms, bottoms: np.ndarray | float) -> Trace:
    hatching = {"shape": "/", "size": 6, "solidity": 0.3, "fgcolor": palette.GREY, "bgcolor": FAINT}
    hover = "Bin %{x}: room %{customdata}" if left.widths is None else "Mean room %{customdata:,.4~r}"
    return {
        "type": "bar",
        "name": "Waste: the room left",
        "x": left.bins,
        "y": left.rooms,
        "base": bottoms,
        "width": left.widths,
        "customdata": left.rooms,
        "marker": {"color": palette.GREY, "pattern": hatching, "line": {"width": 0}},
        "hovertemplate": f"{hover}<extra></extra>",
    }


def slack_lines(left: Rooms, levels: np.ndarray, has_gap: bool = False) -> Trace:
    """A stroke across each bin. A gap in its middle leaves the size under it readable."""
    strokes = [-0.46, -0.24, np.nan, 0.24, 0.46, np.nan] if has_gap else [-0.46, 0.46, np.nan]
    return {
        "type": "scatter",
        "mode": "lines",
        "name": "Slack: the room accepted",
        "x": np.add.outer(left.bins, strokes).ravel().round(2),
        "y": np.repeat(levels, len(strokes)),
        "customdata": np.repeat(left.slacks, len(strokes)),  # type: ignore[arg-type]
        "line": {"color": palette.RED, "width": 3 if left.texts else 2},
        "hovertemplate": "Slack %{customdata}<extra></extra>",
    }


def texts_at(level: float, bins: Iterable[int], texts: Iterable[str], below: bool = False) -> Trace:
    """The captions of unseen bars, because Plotly then leaves out a text that would run into the next."""
    numbers = list(bins)
    place = {"x": numbers, "y": [-1e-9 if below else 1e-9] * len(numbers), "base": level, "width": 1}
    unseen = {"marker": {"color": "rgba(0,0,0,0)"}, "hoverinfo": "skip", "cliponaxis": False}
    return {"type": "bar", "text": list(texts), "textposition": "outside", "textangle": 0, **place, **unseen}
