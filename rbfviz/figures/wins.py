"""One algorithm's wins and losses against others."""

from collections.abc import Mapping

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.figures import palette
from rbfviz.figures.base import Figure, Trace, axis, figure, plain, rule, translucent, whole_ticks

SIGNS = {"wins": 1, "ties": 0, "loses": -1}  # of the bins saved
_COLOURS = {"wins": palette.BLUE, "ties": translucent(palette.GREY, 0.35), "loses": palette.RED}


def tally_figure(
    label: str, saved: Mapping[str, Ints], height: int = 400, chosen: tuple[str, str] | None = None
) -> Figure:
    """`saved` has, for each rival, how many bins fewer `label` needs on each instance.

    The rivals that it beats most come first. `chosen`, a rival and one of SIGNS, gets a frame. A bar's
    `customdata` is the same pair, but with the rival's place in `saved`.
    """
    names = list(saved)
    rows = sorted(range(len(names)), key=lambda at: -np.sign(saved[names[at]]).sum())
    counts = {
        outcome: [int((np.sign(saved[names[at]]) == sign).sum()) for at in rows]
        for outcome, sign in SIGNS.items()
    }

    def part(outcome: str) -> Trace:
        frames = [3 if (names[at], outcome) == chosen else 0 for at in rows]
        return {
            "type": "bar",
            "orientation": "h",
            "name": f"{plain(label, 24)} {outcome}",
            "x": counts[outcome],
            "customdata": [[at, outcome] for at in rows],
            "hovertext": [f"{plain(label)} {outcome} against {plain(names[at])}" for at in rows],
            "hovertemplate": "%{hovertext} on %{x:,}<extra></extra>",
            "marker": {"color": _COLOURS[outcome], "line": {"color": palette.ORANGE, "width": frames}},
            "unselected": {"marker": {"opacity": 1}},
        }

    traces = list(map(part, SIGNS))
    # The counts stand beside the bars, as one or two instances in hundreds leave no room inside.
    scores = [" : ".join(f"{count:,}" for count in row) for row in zip(*counts.values(), strict=True)]
    places = {"tickvals": list(range(len(rows))), "range": [len(rows) - 0.5, -0.5], "showgrid": False}
    rivals = axis("Against", ticktext=[plain(names[at], 24) for at in rows], **places)
    beside = axis("", ticktext=scores, side="right", overlaying="y", **places)
    traces.append({"type": "scatter", "x": [None], "y": [None], "yaxis": "y2", "showlegend": False})
    instances = len(saved[names[0]])
    x_axis = axis("Instances won : tied : lost", range=[0, instances * 1.01], **whole_ticks(instances))
    legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"}
    layout = {"barmode": "stack", "bargap": 0.25, "legend": legend | {"itemclick": False}, "dragmode": False}
    return figure(traces, height, xaxis=x_axis, yaxis=rivals, yaxis2=beside, **layout)


def bins_figure(bins: Mapping[str, int], bound: int, height: int = 400) -> Figure:
    """Each algorithm's bins, against a line at a number that no packing can beat."""
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(map(plain, bins)),
        "x": list(bins.values()),
        "text": [f"{count:,}" for count in bins.values()],
        "textposition": "inside",
        "insidetextanchor": "start",
        "textfont": {"color": "#000"},
        "hovertemplate": "%{y}: %{x:,}<extra></extra>",
        "marker": {"color": [palette.SKY if count == bound else palette.ORANGE for count in bins.values()]},
    }
    most = max(bins.values())
    x_axis = axis("Bins", range=[0, most * 1.04], **whole_ticks(most))
    y_axis = axis("Algorithm", autorange="reversed")
    return figure([bars], height, xaxis=x_axis, yaxis=y_axis, shapes=[rule(bound, palette.BLUE)])
