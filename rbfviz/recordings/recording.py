"""The one shape that every recording has."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import orjson

from rbfviz.core.arrays import Ints
from rbfviz.figures.palette import size_colours
from rbfviz.problem.instance import Instance

FORMAT_VERSION = 1


@dataclass
class Recording:
    scene: str  # which drawing in rbfviz/web shows it
    title: str
    code: dict[str, str]  # the pseudocode's lines, in order, each under a short name
    data: dict[str, Any] = field(default_factory=dict)  # what the scene needs at every step
    steps: list[dict[str, Any]] = field(default_factory=list)
    note: str = ""  # says so if the recording was cut or thinned
    steps_per_second: float = 1.0
    opens_at_end: bool = False
    fills_screen: bool = False  # the picture takes the whole window, and there is no pseudocode

    def step(self, line: str, text: str, **shown: Any) -> None:
        self.steps.append({"line": list(self.code).index(line), "text": text, **shown})

    def frames_of(self, line: str) -> list[int]:
        """The steps at which this line of the pseudocode runs."""
        return [frame for frame, step in enumerate(self.steps) if list(self.code)[step["line"]] == line]

    @property
    def last(self) -> int:
        return len(self.steps) - 1

    @cached_property
    def json(self) -> str:
        content = vars(self) | {"code": list(self.code.values()), "format_version": FORMAT_VERSION}
        return orjson.dumps(content, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS).decode()

    def json_only(self) -> "Recording":
        """Enough to play it. The steps' thousands of objects would take memory and the collector's time."""
        slim = Recording(self.scene, self.title, self.code)
        slim.json = self.json
        return slim


def drawn_items(instance: Instance, int_sizes: Ints) -> list[dict[str, Any]]:
    """Sizes as the scenes draw them."""
    return [
        {"size": instance.in_units(size), "text": instance.as_text(size), "colour": colour}
        for size, colour in zip(int_sizes.tolist(), size_colours(instance, int_sizes), strict=True)
    ]
