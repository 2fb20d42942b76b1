"""A setting: its type, its limits, and how it is written in a link or a saved file."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from rbfviz.algorithms import ALGORITHMS
from rbfviz.ui.settings.offer import PluginLabels


@dataclass(frozen=True)
class Setting:
    """Its default's type is its type. A tuple holds several options; None is a number not yet chosen."""

    default: Any
    label: str
    about: str | None = None
    low: float = 0
    high: float = 0
    step: float = 1
    options: Mapping[str, str] = field(default_factory=dict)
    longest: int = 0  # above 0, the setting is free text of at most this many characters
    check: Callable[[str], object] | None = None  # of free text; raises a ValueError that says what is wrong

    def as_text(self, value: Any) -> str:
        if isinstance(value, tuple):
            return ",".join(value)
        return "" if value is None else str(int(value) if isinstance(value, bool) else value)

    def parse(self, text: str) -> Any:
        """Raises ValueError for nonsense."""
        if isinstance(self.default, tuple):
            chosen = tuple(dict.fromkeys(text.split(","))) if text else ()
            valid = set(chosen) <= set(self.options) and len(chosen) <= (self.high or math.inf)
            return _checked(chosen, valid)
        if self.longest:
            return self._checked_text(text)
        if self.options:
            return _checked(text, text in self.options)
        if isinstance(self.default, bool):
            return _checked(text.lower() in ("1", "true"), text.lower() in ("0", "1", "false", "true"))
        if self.default is None and not text:
            return None
        number = int(text) if isinstance(self.default, int) else float(text)
        return _checked(number, self.low <= number <= self.high)

    def _checked_text(self, text: str) -> str:
        if len(text) > self.longest:
            raise ValueError(f"it is over the limit of {self.longest:,} characters")
        if self.check and text != self.default:
            self.check(text)
        return text


def _checked(value: Any, valid: bool) -> Any:
    if not valid:
        raise ValueError
    return value


def algorithm_options(*wanted: str) -> Mapping[str, str]:
    """The labels of the algorithms that are wanted by family or by name, or of all. Plug-ins are "own"."""
    labels = {
        name: each.label
        for name, each in ALGORITHMS.items()
        if not wanted or {name, each.family} & set(wanted)
    }
    return PluginLabels(labels) if not wanted or "own" in wanted else labels
