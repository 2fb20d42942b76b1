"""The learning curves of a sweep."""

from collections.abc import Mapping

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.figures import palette
from rbfviz.figures.base import Figure, Trace, axis, figure, plain, translucent

_LOOKS = (
    (palette.BLUE, "solid"),
    (palette.RED, "dash"),
    (palette.GREEN, "dot"),
    (palette.ORANGE, "dashdot"),
    (palette.PURPLE, "longdash"),
    (palette.GREY, "longdashdot"),
    (palette.SKY, "solid"),
)
Curves = Mapping[str, tuple[Ints, Floats]]  # by name: the episodes, and a row of values for each seed


def curves_figure(panels: Mapping[str, Curves], height: int = 370, side_by_side: bool = True) -> Figure:
    """A panel under each title. A line is the mean over the seeds; the first has a band for their range."""
    traces: list[Trace] = []
    layout = {}
    for number, (title, curves) in enumerate(panels.items()):
        plot = str(number + 1) if number else ""
        share = [1.1 * number / len(panels), 1.1 * (number + 1) / len(panels) - 0.1]
        across, up = (share, [0, 1]) if side_by_side else ([0, 1], [1 - share[1], 1 - share[0]])
        layout[f"xaxis{plot}"] = axis("Episode", domain=across, anchor=f"y{plot}", tickformat=",d")
        layout[f"yaxis{plot}"] = axis(title, domain=up, anchor=f"x{plot}", rangemode="tozero")
        for at, (name, (episodes, values)) in enumerate(curves.items()):
            colour, dash = _LOOKS[at % len(_LOOKS)]
            common = {"type": "scatter", "mode": "lines", "xaxis": f"x{plot}", "yaxis": f"y{plot}"}
            common["legendgroup"] = str(at)
            if at == 0:
                outline = {
                    "x": np.r_[episodes, episodes[::-1]],
                    "y": np.r_[values.min(0), values.max(0)[::-1]],
                }
                band = {"fill": "toself", "fillcolor": translucent(colour, 0.18), "line": {"width": 0}}
                traces.append(common | outline | band | {"hoverinfo": "skip", "showlegend": False})
            line = {
                "mode": "lines" if len(episodes) > 1 else "markers",
                "name": plain(name, 48),
                "x": episodes,
                "y": values.mean(axis=0),
                "line": {"color": colour, "dash": dash, "width": 2.5 if at else 3.5},
                "showlegend": number == 0,
                "hovertemplate": f"{plain(name)}<br>Episode %{{x:,}}: %{{y:.2f}}<extra></extra>",
            }
            traces.append(common | line)
    return figure(traces, height if side_by_side else height * len(panels), showlegend=True, **layout)
