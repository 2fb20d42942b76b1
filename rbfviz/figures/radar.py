"""The paper's Figure 2: how many optima each algorithm finds in each group of instances."""

from collections.abc import Mapping, Sequence

from rbfviz.algorithms import label_of
from rbfviz.figures.base import FAINT, Figure, figure, plain
from rbfviz.figures.palette import GREY, algorithm_colour

_DASHES = ["dot", "dash", "dashdot", "longdash"]


def radar_figure(
    groups: Mapping[str, int], found: Mapping[str, Sequence[float]], height: int = 400
) -> Figure:
    """`groups` has each axis's number of instances, `found` each algorithm's optima on the axes.

    The radius is a share, because counts would hide a small group beside a large one.
    """
    labels, sizes = [plain(name, 22) for name in groups], list(groups.values())
    angles = [360 * index / len(groups) for index in range(len(groups))]
    closed = [*range(len(groups)), 0]
    traces = []
    for number, (name, counts) in enumerate(found.items()):
        colour = algorithm_colour(name)
        traces.append(
            {
                "type": "scatterpolar",
                "mode": "lines+markers",
                "name": label_of(name),
                "theta": [angles[axis] for axis in closed],
                "r": [100 * counts[axis] / sizes[axis] for axis in closed],
                "hovertext": [f"{labels[axis]}: {counts[axis]:g} of {sizes[axis]}" for axis in closed],
                "hovertemplate": "%{hovertext}",
                "line": {
                    "color": colour,
                    "width": 3.5 if name == "rbf" else 2,
                    "dash": _DASHES[number % len(_DASHES)] if colour == GREY else "solid",
                },
            }
        )
    grid = {"gridcolor": FAINT, "linecolor": FAINT}
    polar = {
        "bgcolor": "rgba(0,0,0,0)",
        "radialaxis": {"range": [0, 100], "tickvals": [50, 100], "ticksuffix": "%", **grid}
        | {"angle": 90 - 180 / len(groups), "tickangle": 90 - 180 / len(groups), "showline": False},
        "angularaxis": {
            "tickvals": angles,
            "ticktext": labels,
            "rotation": 90,
            "direction": "clockwise",
            **grid,
        },
    }
    legend = {"orientation": "h", "x": 0.5, "xanchor": "center", "y": -0.16, "yanchor": "top"}
    margin = {"l": 80, "r": 80, "t": 30, "b": 30}
    return figure(traces, height, polar=polar, legend=legend, margin=margin, dragmode=False)
