"""Pictures of one frame. They are recordings too, so that whatever shows a player can show them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from rbfviz.core.arrays import Ints
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import number
from rbfviz.recordings.recording import Recording, drawn_items


class Bar(NamedTuple):
    name: str
    value: float
    text: str  # the value as it is written
    note: str = ""
    stands_out: bool = False


class Axis(NamedTuple):
    title: str
    ticks: Mapping[float, str]  # it runs from the lowest to the highest


def _still(scene: str, title: str, data: dict[str, Any], **shown: Any) -> Recording:
    recording = Recording(scene, title, {"still": title}, data, fills_screen=True)
    recording.step("still", "", **shown)
    return recording


def bins_picture(
    caption: str,
    instance: Instance,
    bins: Iterable[Ints],
    slack: float = 0.0,
    levels: Mapping[str, float] | None = None,
    names: Sequence[str] = (),
) -> Recording:
    """`bins` holds scaled sizes, and `names` stand under them.

    `slack` is a share of a bin, and `levels` are named lines in the user's units.
    """
    drawn = [drawn_items(instance, sizes) for sizes in bins]
    shown = {"capacity": instance.capacity, "caption": caption, "slack": slack, "levels": dict(levels or {})}
    return _still("working", caption, {}, bins=drawn, names=[*names], **shown)


def bars_picture(groups: Mapping[str, Sequence[Bar]]) -> Recording:
    """Each group stands under its heading, and all are on one scale."""
    data = [{"title": title, "bars": [bar._asdict() for bar in bars]} for title, bars in groups.items()]
    return _still("bars", "; ".join(groups), {"groups": data})


def plot_picture(
    x: Axis,
    y: Axis,
    points: Iterable[tuple[float, float]] = (),
    line: Iterable[tuple[float, float]] = (),
    marked: Iterable[tuple[float, float, str]] = (),
    cuts: Iterable[float] = (),
) -> Recording:
    """Grey `points`, a `line`, blue points `marked` with a text, and upright lines at the `cuts`."""
    axes = [{"title": axis.title, "ticks": sorted(axis.ticks.items())} for axis in (x, y)]
    drawn = {"points": [*points], "line": [*line], "marked": [*marked], "cuts": [*cuts]}
    return _still("plot", f"{y.title}, by {x.title}", {"axes": axes, **drawn})


def signed(value: float, decimals: int = 0) -> str:
    """
    >>> signed(-1200), signed(0.126, 2)
    ('−1,200', '0.13')
    """
    return f"{value:,.{decimals}f}".replace("-", "−")


def even_ticks(low: float, high: float) -> dict[float, str]:
    """A few round numbers that reach from `low` to `high`.

    >>> list(even_ticks(0.32, 0.68).values()), list(even_ticks(3, 3).values())
    (['0.3', '0.4', '0.5', '0.6', '0.7'], ['3', '4'])
    """
    steps = (factor * 10.0**power for power in range(-3, 18) for factor in (1, 2, 5))
    step = next(each for each in steps if each * 5 >= (high - low or 5))
    first = int(low // step)
    last = max(first + 1, -int(-high // step))
    return {round(count * step, 3): number(count * step, 10) for count in range(first, last + 1)}
