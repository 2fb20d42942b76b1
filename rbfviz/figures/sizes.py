"""The sizes of one instance, and of a whole dataset."""

from collections.abc import Sequence

import numpy as np

from rbfviz.core.arrays import evenly_spaced
from rbfviz.figures import palette
from rbfviz.figures.base import Figure, axis, figure, plain, rule, whole_ticks
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import number

_MOST_BARS = 500
_BANDS = 50


def distribution_figure(dataset: Sequence[Instance], height: int = 260) -> Figure:
    """As shares of the capacity, which makes instances with different capacities comparable."""
    shares = np.concatenate([each.int_sizes / each.int_capacity for each in dataset])
    counts = np.bincount(np.ceil(shares * _BANDS - 1e-9).astype(int).clip(1), minlength=_BANDS + 1)[1:]
    width = 100 / _BANDS
    ends = width * np.arange(1, _BANDS + 1)
    bars = {
        "type": "bar",
        "x": ends - width / 2,
        "y": counts,
        "hovertext": [f"Over {end - width:g}%, up to {end:g}%" for end in ends],
        "hovertemplate": "%{hovertext}: %{y:,} items<extra></extra>",
        "marker": {"color": palette.BLUE},
    }
    x_axis = axis("Size, % of the capacity", range=[0, 100])
    return figure([bars], height, xaxis=x_axis, yaxis=axis("Items", **whole_ticks(counts.max())), bargap=0.08)


def sizes_figure(instance: Instance, height: int = 260) -> Figure:
    """Largest first. A large instance shows items taken evenly from that order."""
    order = np.argsort(-instance.int_sizes, kind="stable")
    ranks = evenly_spaced(len(instance), _MOST_BARS)
    items = order[ranks]
    sizes = instance.int_sizes[items]
    bars = {
        "type": "bar",
        "x": ranks + 1,
        "y": instance.array_in_units(sizes),
        "text": [instance.written(size) for size in sizes] if len(sizes) <= 20 else None,
        "hovertext": [
            plain(instance.labels[item]) if instance.labels else f"Item {item + 1}" for item in items
        ],
        "hovertemplate": "%{hovertext}: size %{y}<extra></extra>",
        "marker": {"color": palette.size_colours(instance, sizes), "line": {"width": 0}},
    }
    level = instance.total / len(instance)
    note = {"text": f"mean {number(level)}", "xref": "x domain", "x": 1, "y": level, "yanchor": "bottom"}
    return figure(
        [bars],
        height,
        xaxis=axis("Items, largest first", **whole_ticks(len(instance))),
        yaxis=axis("Size", range=[0, max(level, instance.in_units(sizes[0])) * 1.12]),
        shapes=[rule(level, palette.RED, "y")],
        annotations=[note | {"showarrow": False}],
        bargap=0.15 if len(sizes) <= 100 else 0,
    )
