"""A bin in SVG, for pictures with no script: a notebook's and a worksheet's. A style sheet may recolour it."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from rbfviz.figures.palette import GREY, ink_on, size_colours
from rbfviz.problem.instance import Instance


class Place(NamedTuple):
    x: float
    width: float
    height: float
    font: float  # a size is written only where type of this height fits


def bin_svg(instance: Instance, items: Sequence[int], place: Place) -> str:
    """The items are positions in the instance, and are stacked from the bottom."""
    x, width, top, font = place
    across = f'x="{x:.2f}" width="{width:.2f}"'
    markup = f'<rect class="bin" {across} height="{top}" fill="{GREY}" fill-opacity="0.2"/>'
    sizes = instance.int_sizes[list(items)]
    for item, size, colour in zip(items, sizes.tolist(), size_colours(instance, sizes), strict=True):
        height, text = place.height * size / instance.int_capacity, instance.written(size)
        top -= height
        tooltip = escape(f"{instance.labels[item]}: {text}" if instance.labels else text)
        markup += (
            f'<rect class="item" {across} y="{top:.2f}" height="{height:.2f}" fill="{colour}" stroke="white" '
            f'stroke-width="{min(1, width / 8, height / 4):.2f}"><title>{tooltip}</title></rect>'
        )
        if height >= 1.1 * font and width >= 0.6 * font * len(text):
            markup += (
                f'<text class="size" x="{x + width / 2:.2f}" y="{top + height / 2:.2f}" font-size="{font}" '
                f'text-anchor="middle" dominant-baseline="central" fill="{ink_on(colour)}">{text}</text>'
            )
    return markup
