"""Packings on one scale, bin by bin."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rbfviz.figures import lanes as bars
from rbfviz.figures import palette
from rbfviz.figures.base import Figure, Trace, axis, figure, plain, rule, whole_ticks
from rbfviz.figures.lanes import LETTER, LINE, MAX_BINS, MAX_ITEMS, BinPixels, Rooms
from rbfviz.figures.lanes import Lane as Lane
from rbfviz.problem import words
from rbfviz.problem.words import counted

# In pixels. A lane is a heading, a strip that magnifies the rooms if they are thin, the bins, and footnotes.
_HEADING, _STRIP, _LEAST_BIN, _TALL_BIN = 28, 60, 100, 170
_BELOW, _AXIS, _NARROWEST_LANE, _LEGEND_WIDTH = 80, 50, 150, 700
_THIN_ROOM = 0.06  # of the capacity
_LONGEST_LABEL = 10  # in letters; a longer one gets no wider a bin
_FEW_ITEMS = 100  # with no more in view, the thin ones are written under their bins


class _Grid(NamedTuple):
    """Where the lanes go, row after row."""

    rows: int
    columns: int
    strip: int  # its height, or 0 for none
    bin: BinPixels
    footnotes: list[dict[int, list[str]]]  # of each lane

    @property
    def height(self) -> float:
        return self._height_from(0) - _HEADING

    def foot(self, row: int) -> int:
        beside = self.footnotes[row * self.columns :][: self.columns]
        return LINE * max((len(lines) for notes in beside for lines in notes.values()), default=0)

    def _height_from(self, first_row: int) -> float:
        return sum(
            _HEADING + self.strip + self.bin.height + self.foot(row) for row in range(first_row, self.rows)
        )

    def across(self, number: int) -> list[float]:
        gap = 0.04
        share = (1 + gap) / self.columns
        return [number % self.columns * share, min(1, (number % self.columns + 1) * share - gap)]

    def up(self, number: int, bottom: float, top: float) -> list[float]:
        """From `bottom` to `top` pixels above the floor of the lane's bins, as shares of the whole plot."""
        row, whole = number // self.columns, self.height
        floor = self._height_from(row + 1) + self.foot(row)
        return [max(0, (floor + bottom) / whole), min(1, (floor + top) / whole)]


def is_summarised(lanes: Sequence[Lane], first: int, last: int) -> bool:
    return last - first >= MAX_BINS or any(
        len(lane.items[lane.between(first, last)]) > MAX_ITEMS for lane in lanes
    )


def packings_figure(
    lanes: Sequence[Lane],
    bound: int | None = None,
    window: tuple[int, int] | None = None,
    height: int = 400,
    width: int = 1050,
) -> Figure:
    """`bound` marks a number of bins that no packing can beat. `window` is the first and last bin shown.

    The figure grows past `height` if the lanes need it. `width` is a guess at the room it will get.
    """
    first, last = window or (1, max(lane.bin_count for lane in lanes))
    grid, summarised = _grid(lanes, first, last, height, width), is_summarised(lanes, first, last)
    drawn = [
        bars.load_traces(lane, first, last) if summarised else bars.item_traces(lane, first, last, grid.bin)
        for lane in lanes
    ]
    tallest = max(lane.instance.capacity for lane in lanes)
    strip_top = _strip_top([left for _, left in drawn], tallest)

    traces: list[Trace] = []
    layout: dict[str, Any] = {"annotations": [], "shapes": []}
    for number, (lane, (items, left)) in enumerate(zip(lanes, drawn, strict=True)):
        plot, strip = str(number + 1) if number else "", str(len(lanes) + number + 1)
        capacity, notes = lane.instance.capacity, grid.footnotes[number]
        layout[f"xaxis{plot}"] = _bin_axis(grid, number, first, last) | {"anchor": f"y{plot}"}
        layout[f"yaxis{plot}"] = _load_axis(grid, number, lane, tallest) | {"anchor": f"x{plot}"}
        items.append(bars.waste_bars(left, capacity - left.rooms))
        if notes:
            under = bars.texts_at(0, notes, map("<br>".join, notes.values()), below=True)
            items.append(under | {"name": "+ lists a bin's thin items"})
        if grid.strip:
            layout[f"yaxis{strip}"] = _room_axis(grid, number, strip_top) | {"anchor": f"x{plot}"}
            traces += [each | {"xaxis": f"x{plot}", "yaxis": f"y{strip}"} for each in _strip(left, strip_top)]
        elif left.slacks is not None:
            items.append(bars.slack_lines(left, capacity - left.slacks, has_gap=left.texts is not None))
        traces += [each | {"xaxis": f"x{plot}", "yaxis": f"y{plot}"} for each in items]
        place = {"xref": f"x{plot} domain", "yref": f"y{strip if grid.strip else plot} domain"}
        layout["annotations"].append(_heading(lane, width / grid.columns - _AXIS) | place)
        if bound is not None and first <= bound <= last:
            layout["shapes"].append(rule(bound + 0.5, palette.BLUE, subplot=plot))
    if bound is not None and layout["shapes"]:
        traces.append(_bound_in_legend(bound))
    _one_legend_entry_each(traces)
    legend_lines = sum(trace["showlegend"] for trace in traces) if width < _LEGEND_WIDTH else 1
    below = _BELOW + LINE * (legend_lines - 1)
    return figure(
        traces,
        round(grid.height) + _HEADING + below,
        barmode="overlay",
        bargap=0.14 if grid.bin.width > 24 else 0.05 if grid.bin.width > 6 else 0,
        legend={"orientation": "h", "x": 0, "y": -52 / grid.height, "yanchor": "top", "itemclick": False},
        margin={"l": 10, "r": 10, "t": _HEADING, "b": below},
        **layout,
    )


def _grid(lanes: Sequence[Lane], first: int, last: int, height: int, width: int) -> _Grid:
    """As many lanes side by side as leave each bin wide enough for what is written in it."""
    instance, span = lanes[0].instance, last - first + 1
    letters = len(instance.written(instance.int_sizes.max())) + 0.5
    if instance.labels and len(instance) <= MAX_ITEMS:
        letters = max(letters, min(max(map(len, instance.labels)), _LONGEST_LABEL))
    most = (width - _AXIS) // max(span * letters * LETTER + 30, _NARROWEST_LANE)
    columns = max(
        each for each in range(1, len(lanes) + 1) if len(lanes) % each == 0 and each <= max(most, 1)
    )
    rows = len(lanes) // columns

    rooms = np.concatenate([bars.rooms_between(lane, first, last) for lane in lanes])
    thin = (rooms > 0) & (rooms < _THIN_ROOM * instance.int_capacity)
    strip = _STRIP if thin.sum() > np.count_nonzero(rooms) / 5 else 0
    tall = max((height - _BELOW) / rows - _HEADING - strip, _LEAST_BIN)
    needed = (
        (LINE + 1) * instance.int_capacity / int(instance.int_sizes.min())
    )  # to write in the smallest item
    are_few = all(len(lane.items[lane.between(first, last)]) <= _FEW_ITEMS for lane in lanes)
    if are_few or needed <= _TALL_BIN:
        tall = max(tall, min(needed, _TALL_BIN))
    pixels = BinPixels(0.82 * (width - _AXIS) / columns / span, tall)
    notes = [
        bars.footnotes(lane, first, last, pixels) if are_few and pixels.letters > 1 else {} for lane in lanes
    ]
    return _Grid(rows, columns, strip, pixels, notes)


def _bin_axis(grid: _Grid, number: int, first: int, last: int) -> dict[str, Any]:
    is_lowest = number // grid.columns == grid.rows - 1
    return axis(
        "Bin" if is_lowest else "",
        domain=grid.across(number),
        range=[first - 0.6, last + 0.6],
        showticklabels=is_lowest,
        **whole_ticks(last - first + 1),
        **({"matches": "x"} if number else {}),
    )


def _load_axis(grid: _Grid, number: int, lane: Lane, tallest: float) -> dict[str, Any]:
    ticks = {0: "0", lane.instance.capacity: lane.instance.written(lane.instance.int_capacity)}
    foot = grid.foot(number // grid.columns)
    levels = [-foot / grid.bin.height * tallest, 1.02 * tallest]
    place = {"range": levels, "domain": grid.up(number, -foot, grid.bin.height)}
    return _level_axis(grid, number, "Load", ticks) | place


def _room_axis(grid: _Grid, number: int, top: float) -> dict[str, Any]:
    domain = grid.up(number, grid.bin.height + 5, grid.bin.height + grid.strip)
    place = {"range": [0, 1.65 * top], "domain": domain, "zeroline": True}
    return _level_axis(grid, number, "Room", {top: f"{words.number(top, 3)}+"}) | place


def _level_axis(grid: _Grid, number: int, title: str, ticks: dict[float, str]) -> dict[str, Any]:
    is_leftmost = number % grid.columns == 0
    marks = {"tickvals": list(ticks), "ticktext": list(ticks.values()), "showticklabels": is_leftmost}
    return axis(title if is_leftmost else "", showgrid=False, fixedrange=True, **marks)


def _strip_top(lefts: Sequence[Rooms], capacity: float) -> float:
    """High enough for every slack and every thin room. A half-empty last bin would flatten all the others."""
    rooms = [left.rooms[left.rooms < _THIN_ROOM * capacity] for left in lefts]
    slacks = [left.slacks for left in lefts if left.slacks is not None]
    return float(np.concatenate(rooms + slacks).max(initial=0)) or _THIN_ROOM * capacity


def _strip(left: Rooms, top: float) -> list[Trace]:
    """The rooms and slacks on a scale of their own. A larger room is cut off at `top`; its number is whole."""
    traces = [bars.waste_bars(left, 0) | {"y": np.minimum(left.rooms, top)}]
    if left.texts is not None:
        traces.append(bars.texts_at(top, left.bins.tolist(), left.texts))
    if left.slacks is not None:
        traces.append(bars.slack_lines(left, left.slacks))
    return traces


def _heading(lane: Lane, width: float) -> dict[str, Any]:
    instance, count = lane.instance, counted(lane.bin_count, "bin")
    waste = f", waste {instance.written(lane.bin_count * instance.int_capacity - instance.int_total)}"
    fits = len(f"{lane.title}: {count}{waste}") * LETTER <= width + _AXIS / 2
    text = f"<b>{plain(lane.title)}: {count}</b>{waste if fits else ''}"
    return {"text": text, "x": 0, "y": 1, "xanchor": "left", "yanchor": "bottom", "showarrow": False}


def _bound_in_legend(bound: int) -> Trace:
    line, name = {"color": palette.BLUE, "dash": "dash"}, f"At least {counted(bound, 'bin')}"
    return {"type": "scatter", "mode": "lines", "x": [None], "y": [None], "line": line, "name": name}


def _one_legend_entry_each(traces: list[Trace]) -> None:
    seen: set[str | None] = {None}
    for trace in traces:
        trace["showlegend"] = trace.get("name") not in seen
        seen.add(trace.get("name"))
