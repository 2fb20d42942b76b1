"""Why one packing needs fewer bins than another: the waste bin by bin, and the sizes left half-way."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rbfviz.core.arrays import evenly_spaced
from rbfviz.figures import lanes, palette
from rbfviz.figures.base import FAINT, Figure, Trace, figure, plain, rule, translucent, whole_ticks
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, number
from rbfviz.studies.waste import half_way, sizes_left, waste_so_far

# The map has the same two colours, for where the first is better and where the second is.
_LINES = ({"color": palette.BLUE, "width": 3}, {"color": palette.RED, "width": 3, "dash": "dot"})
_HALF_WAY = {"text": " half-way", "textposition": "end", "textangle": 0, "xanchor": "left", "yanchor": "top"}
_WASTE_AXIS = {"rangemode": "nonnegative", "tickformat": ",~r", "fixedrange": True, "automargin": True}
_MOST_POINTS, _MOST_ITEMS = 400, 80
_HEADING, _TICKS, _SIDES, _LEGEND = 26, 26, 60, 220  # in pixels


class Side(NamedTuple):
    title: str
    packing: Packing


def why_figure(
    sides: Sequence[tuple[str, Packing]], height: int = 400, width: int = 1050, with_bins: bool = False
) -> Figure:
    """`sides` are two packings of one instance, each after its title. `with_bins` puts their bins on top."""
    both = [Side(*side) for side in sides]
    half, most = half_way(side.packing for side in both), max(side.packing.bin_count for side in both)
    *bin_rows, waste_row, shelf_row = _rows([4, 4, 5, 3] if with_bins else [5, 2], height - _HEADING)
    is_roomy = width * half / most > _LEGEND
    traces, hatched = _waste_lines(both), " (hatched above)" if with_bins else ""
    numbered = {"showticklabels": True, "tickprefix": "Bin ", "showtickprefix": "first", **whole_ticks(most)}
    layout: dict[str, Any] = {
        "xaxis": _bare(range=[0.4, most + 0.6], anchor="y") | numbered,
        "yaxis": {"domain": waste_row, **_WASTE_AXIS},
        "annotations": [_heading(f"<b>Waste</b>{hatched}, added up bin by bin", "", "")],
        "shapes": [rule(half + 0.5, palette.GREY) | {"label": _HALF_WAY if is_roomy else {}}] if half else [],
    }
    for at, side in enumerate(both):
        shelf, lane = str(2 + at), str(4 + at)  # Plotly numbers its axes
        traces.append(_shelf(side.packing, half) | {"xaxis": f"x{shelf}", "yaxis": f"y{shelf}"})
        layout[f"xaxis{shelf}"] = _bare(domain=[0.52 * at, 0.48 + 0.52 * at], anchor=f"y{shelf}")
        layout[f"yaxis{shelf}"] = _bare(domain=shelf_row, anchor=f"x{shelf}")
        layout["annotations"].append(_heading(_left_in_words(side, half, at, width), shelf, shelf))
        if with_bins:
            pixels = lanes.BinPixels(0.85 * (width - _SIDES) / most, np.ptp(bin_rows[at]) * height)
            traces += [each | {"yaxis": f"y{lane}"} for each in _bins(side, pixels)]
            layout[f"yaxis{lane}"] = _bare(domain=bin_rows[at], range=[0, side.packing.instance.capacity])
            title = f"{_named(side, at)}: <b>{counted(side.packing.bin_count, 'bin')}</b>"
            layout["annotations"].append(_heading(title, "", lane))
    margin = {"l": 4, "r": 4, "t": _HEADING, "b": 20}
    legend = {"x": 0.01, "y": waste_row[1], "yanchor": "top", "itemclick": False, "bgcolor": "rgba(0,0,0,0)"}
    return figure(traces, height, barmode="overlay", bargap=0.12, margin=margin, legend=legend, **layout)


def _rows(weights: list[int], height: int) -> list[list[float]]:
    """From the top, each row's share of the height. Above the last is room for the numbers of the bins too."""
    gaps = [_HEADING] * (len(weights) - 2) + [_HEADING + _TICKS, 0]
    unit, top, rows = (height - sum(gaps)) / sum(weights), float(height), []
    for weight, gap in zip(weights, gaps, strict=True):
        rows.append([max(0, top - weight * unit) / height, top / height])
        top -= weight * unit + gap
    return rows


def _bare(**more: Any) -> dict[str, Any]:
    return {"showticklabels": False, "showgrid": False, "zeroline": False, "fixedrange": True} | more


def _heading(text: str, x_axis: str, y_axis: str) -> dict[str, Any]:
    place = {"xref": f"x{x_axis} domain", "yref": f"y{y_axis} domain", "x": 0, "y": 1}
    return {"text": text, "xanchor": "left", "yanchor": "bottom", "showarrow": False, **place}


def _named(side: Side, at: int) -> str:
    return f'<span style="color:{_LINES[at]["color"]}">■</span> <b>{plain(side.title, 18)}</b>'


def _bins(side: Side, pixels: lanes.BinPixels) -> list[Trace]:
    items, left = lanes.item_traces(lanes.Lane.of(*side), 1, side.packing.bin_count, pixels)
    instance = side.packing.instance
    if pixels.letters < len(instance.written(instance.int_sizes.max())):  # the colours tell the sizes
        items = [each | {"textposition": "none"} for each in items]
    waste = lanes.waste_bars(left, instance.capacity - left.rooms)
    return [each | {"showlegend": False} for each in (*items, waste)]


def _waste_lines(both: list[Side]) -> list[Trace]:
    traces = []
    for (title, packing), line in zip(both, _LINES, strict=True):
        waste, instance = waste_so_far(packing), packing.instance
        bins = evenly_spaced(len(waste), _MOST_POINTS)
        traces.append(
            {
                "type": "scatter",
                "mode": "lines",
                "name": f"{plain(title, 18)}: {instance.written(waste[-1])}",
                "x": bins + 0.5,  # a bin's waste is added across its width
                "y": instance.array_in_units(waste[bins]),
                "line": line,
                "fill": "tozeroy",
                "fillcolor": translucent(str(line["color"]), 0.13),
                "hovertext": [
                    f"{instance.written(waste[at])} in {counted(at, 'bin')}" for at in bins.tolist()
                ],
                "hovertemplate": f"{plain(title)}: %{{hovertext}}<extra></extra>",
            }
        )
    return traces


def _shelf(packing: Packing, half: int) -> Trace:
    """The items in a row, largest first. Those in the first `half` bins are only shadows."""
    instance = packing.instance
    order = np.lexsort((packing.bin_of, -instance.int_sizes))
    shown = order[evenly_spaced(len(order), _MOST_ITEMS)]
    sizes, are_left = instance.int_sizes[shown], (packing.bin_of[shown] >= half).tolist()
    colours = palette.size_colours(instance, sizes)
    return {
        "type": "bar",
        "y": instance.array_in_units(sizes),
        "marker": {"color": np.where(are_left, colours, FAINT).tolist(), "line": {"width": 0}},
        "hovertext": [
            f"Size {instance.written(size)}: {'left' if is_left else 'packed'}"
            for size, is_left in zip(sizes.tolist(), are_left, strict=True)
        ],
        "hovertemplate": "%{hovertext}<extra></extra>",
        "showlegend": False,
    }


def _left_in_words(side: Side, half: int, at: int, width: int) -> str:
    mean = number(sizes_left(side.packing, half).mean() / side.packing.instance.scale, 3)
    starts = (f"has left after {counted(half, 'bin')}", "has left half-way", "has left", "left")
    texts = (f"{start}: mean {mean}" for start in starts)
    room = (width - _SIDES) / 2 / (0.85 * lanes.LETTER) - len(side.title[:18]) - 3
    return f"{_named(side, at)} {next((text for text in texts if len(text) <= room), 'has left')}"
