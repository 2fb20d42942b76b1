"""A dot for each instance: sorted by eigenvalue and cut into subsets, or by items a bin and spread."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.figures import palette
from rbfviz.figures.base import FAINT, Figure, Trace, axis, figure, plain, whole_ticks
from rbfviz.problem.instance import Instance
from rbfviz.rbf.mapping import Selection

_MOST_POINTS = 2_000
_OUTCOMES = (
    (0, "A tie", palette.GREY, "circle"),
    (1, "Saves bins", palette.BLUE, "triangle-up"),
    (-1, "Needs more", palette.RED, "triangle-down"),
)


class Marks(NamedTuple):
    """What a page adds to the dots."""

    saved: Ints | None = None  # on each instance, by one algorithm against another
    boxed: Sequence[int] = ()  # positions; the other dots fade
    can_drag: bool = False


def eigenvalue_figure(
    dataset: Sequence[Instance],
    selection: Selection,
    picked: int | None = None,
    height: int = 400,
    marks: Marks | None = None,
) -> Figure:
    order = np.concatenate(selection.subsets)
    places = np.argsort(order) + 1, selection.eigenvalues
    edges = np.cumsum([0, *map(len, selection.subsets)]) + 0.5
    spans = list(zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True))
    band = {"type": "rect", "yref": "y domain", "y0": 0, "y1": 1, "fillcolor": FAINT, "layer": "below"}
    number = {"yref": "y domain", "y": 1, "yanchor": "top", "showarrow": False}
    return figure(
        _dots(dataset, selection, picked, marks or Marks(), places, "Eigenvalue %{y:.4f}"),
        height,
        xaxis=axis(
            "Instances, sorted by eigenvalue", range=[0.5 - len(order) / 60, len(order) * 61 / 60 + 0.5]
        )
        | whole_ticks(len(order)),
        yaxis=axis("Eigenvalue"),
        shapes=[band | {"x0": start, "x1": end, "line": {"width": 0}} for start, end in spans[::2]],
        annotations=[
            number | {"x": (start + end) / 2, "text": str(index)}
            for index, (start, end) in enumerate(spans, 1)
            if len(spans) <= 25
        ],
        dragmode="select" if marks and marks.can_drag else False,
    )


def spread_figure(
    dataset: Sequence[Instance],
    selection: Selection,
    picked: int | None,
    height: int,
    marks: Marks,
    places: tuple[Floats, Floats],
) -> Figure:
    """`places` has each instance's items a bin, and its spread."""
    return figure(
        _dots(dataset, selection, picked, marks, places, "%{x:,.2f} items a bin, spread %{y:,.2f}"),
        height,
        xaxis=axis("Items a bin: capacity / mean size", showgrid=True, exponentformat="none"),
        yaxis=axis("Spread: (largest − smallest) / mean", exponentformat="none"),
        dragmode="select" if marks.can_drag else False,
    )


def _dots(
    dataset: Sequence[Instance],
    selection: Selection,
    picked: int | None,
    marks: Marks,
    places: tuple[np.ndarray, np.ndarray],
    hover: str,
) -> list[Trace]:
    """Each point's `customdata` is its instance's position, which is how a page learns what was chosen."""
    saved, boxed = marks.saved, set(marks.boxed)

    def words(at: int) -> str:
        return plain(dataset[at].name) + ("" if saved is None else f"<br>Bins saved: {saved[at]:,}")

    def points(positions: list[int], name: str, **marker: Any) -> Trace:
        return {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": places[0][positions].tolist(),
            "y": places[1][positions].tolist(),
            "customdata": [[at] for at in positions],
            "hovertext": list(map(words, positions)),
            "hovertemplate": f"%{{hovertext}}<br>{hover}<extra></extra>",
            "marker": marker,
            "selectedpoints": [place for place, at in enumerate(positions) if at in boxed] if boxed else None,
            "unselected": {"marker": {"opacity": 0.2 if boxed else 1}},
            "cliponaxis": False,
        }

    stride = -(-len(dataset) // _MOST_POINTS)
    drawn, size = np.concatenate(selection.subsets)[::stride], 6 if len(dataset) > 60 else 10
    thinned = "" if stride == 1 else f" (one in {stride})"
    diamond: dict[str, Any] = {"color": palette.ORANGE, "size": 14, "symbol": "diamond"}
    if saved is None:
        traces = [points(drawn.tolist(), f"Instance{thinned}", color=palette.BLUE, size=size)]
    else:
        diamond |= {"symbol": "diamond-open", "size": 17, "line": {"width": 2}}
        traces = []
        for sign, name, colour, symbol in _OUTCOMES:
            positions = drawn[np.sign(saved[drawn]) == sign]
            sizes = size + 2 * abs(sign) + 3 * np.minimum(np.abs(saved[positions]), 3)
            look = {"color": colour, "opacity": 0.9 if sign else 0.7, "line": {"width": 0}}
            traces.append(points(positions.tolist(), name + thinned, symbol=symbol, size=sizes, **look))
    traces.append(points(selection.chosen, "Validation set", **diamond))
    if picked is not None:
        ring = {"symbol": "circle-open", "color": palette.PURPLE, "size": 26, "line": {"width": 3}}
        traces.append(points([picked], "Shown in detail", **ring) | {"showlegend": saved is None})
    return traces
