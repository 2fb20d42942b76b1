"""Colours that stay apart for colour-blind viewers, on a light page and on a dark one."""

from functools import cache

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.problem.instance import Instance

# Okabe and Ito's palette, with the blue lightened for dark pages.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#1F83C6", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
GREY = "#8A9099"
_ALGORITHM_COLOURS = {
    "rbf": RED,
    "policy": PURPLE,
    "pretrained": "#8B5CD6",
    "priced": "#E5386D",
    "average-weight": "#7F8C1F",
    "my-slack": "#A6761D",
    "my-fit": "#D6338A",
    "my-policy": "#B5473C",
    "mbs-prime": BLUE,
    "mbs": SKY,
    "ffd": GREEN,
    "bfd": ORANGE,
}

# Viridis without its darkest end: small items are yellow, large ones blue.
_SIZE_RAMP = np.array([(253, 231, 37), (122, 209, 81), (34, 168, 132), (42, 120, 142), (65, 78, 150)])
_SHADES = [
    "#{:02x}{:02x}{:02x}".format(*(round(np.interp(step, range(5), channel)) for channel in _SIZE_RAMP.T))
    for step in np.linspace(0, 4, 101)
]


def algorithm_colour(name: str) -> str:
    return _ALGORITHM_COLOURS.get(name, GREY)


@cache
def ink_on(colour: str) -> str:
    """Black or white, whichever has more contrast with the colour's luminance.

    >>> ink_on("#fde725"), ink_on("#414e96")
    ('#000', '#fff')
    """
    red, green, blue = ((channel / 255) ** 2.2 for channel in bytes.fromhex(colour[1:]))
    return "#000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 else "#fff"


def size_colours(instance: Instance, int_sizes: Ints) -> list[str]:
    """A colour for each size. It depends on the size alone, so an item looks the same in every packing."""
    smallest, largest = instance.int_sizes.min(), instance.int_sizes.max()
    shares = (
        (int_sizes - smallest) / (largest - smallest) if largest > smallest else np.full(len(int_sizes), 0.5)
    )
    return [_SHADES[step] for step in np.rint(shares * 100).astype(int).tolist()]
