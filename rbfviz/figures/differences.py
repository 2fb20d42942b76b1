"""Paired differences with their confidence intervals."""

from collections.abc import Mapping

from rbfviz.figures import palette
from rbfviz.figures.base import Figure, axis, figure, plain, rule
from rbfviz.studies.statistics import Difference, Verdict

_LOOKS = {
    Verdict.FEWER: (palette.BLUE, "triangle-left"),
    Verdict.MORE: (palette.RED, "triangle-right"),
    Verdict.UNCLEAR: (palette.GREY, "circle"),
    Verdict.TIE: (palette.GREY, "square"),
    Verdict.TOO_FEW: (palette.GREY, "circle-open"),
}


def differences_figure(reference: str, differences: Mapping[str, Difference]) -> Figure:
    traces = []
    for verdict, (colour, symbol) in _LOOKS.items():
        rows = {row: each for row, each in enumerate(differences.values()) if each.verdict == verdict}
        bars = {
            "array": [100 * (each.high - each.mean) for each in rows.values()],
            "arrayminus": [100 * (each.mean - each.low) for each in rows.values()],
        }
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": verdict.value.capitalize(),
                "y": list(rows),
                "x": [100 * each.mean for each in rows.values()],
                "error_x": {"type": "data", "symmetric": False, "thickness": 2.5, "color": colour, **bars},
                "marker": {"color": colour, "symbol": symbol, "size": 14},
                "hovertemplate": "%{x:+.1f} bins per 100 instances<extra></extra>",
            }
        )
    names = {"tickvals": list(range(len(differences))), "ticktext": [plain(name, 48) for name in differences]}
    return figure(
        traces,
        130 + min(36 * len(differences), 240),  # the controls' nine rows must fit under their verdict
        xaxis=axis(f"Extra bins per 100 instances<br>over {plain(reference)}"),
        yaxis=axis("Method", range=[len(differences) - 0.5, -0.5], **names),
        shapes=[rule(0, palette.GREY)],
        showlegend=True,
    )
