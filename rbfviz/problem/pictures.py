"""A notebook asks an object itself for its picture. The pictures are drawn in `web/notebook.py`."""

from collections.abc import Callable
from typing import Any, ClassVar


class Drawable:
    draw_html: ClassVar[
        Callable[[Any], str]
    ]  # `rbfviz/__init__.py` sets it, so that no import points at web/

    def _repr_html_(self) -> str:
        return Drawable.draw_html(self)
