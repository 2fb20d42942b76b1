"""The algorithms that the dashboard offers: ours, and the plug-ins that whoever started it named.

This is the only place where the dashboard turns a name into code, and it reads only RBFVIZ_PLUGINS.
"""

import os
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from rbfviz.algorithms import ALGORITHMS, Algorithm, file_algorithm, find_algorithms

# Commas, semicolons, colons or line breaks part the entries. A path may hold any of them but at its start.
_ENTRY = re.compile(r"[\s,;:]*(.+?(?:\.py(?::\w+(?=$|[\s,;:]))?(?=$|[\s,;:])|$))")


def plugins() -> dict[str, Algorithm]:
    return _plugins(os.environ.get("RBFVIZ_PLUGINS", "").strip(" \n,;:"))


@cache
def _plugins(named: str) -> dict[str, Algorithm]:
    r"""
    >>> list(_plugins("a.py:pack, my files/b.py:priority;c.py:one:d.py:two\nold/a.py:pack"))
    ['a.py:pack', 'b.py:priority', 'c.py:one', 'd.py:two', 'a.py:pack (2)']
    """
    return {each.name: each for each in find_algorithms(map(file_algorithm, _ENTRY.findall(named)))}


def on_offer(name: str) -> Algorithm:
    return ALGORITHMS.get(name) or plugins()[name]


def without_absent_plugins(
    texts: Mapping[str, str], settings: Mapping[str, Any]
) -> tuple[dict[str, str], list[str]]:
    """A link's or a saved file's settings without the plug-ins that are not on offer here, and their names."""
    kept, absent = dict(texts), []
    for name, text in texts.items():
        if name in settings and isinstance(options := settings[name].options, PluginLabels):
            missing = [each for each in text.split(",") if ".py" in each and each not in options]
            absent += missing
            kept[name] = ",".join(each for each in text.split(",") if each not in missing)
            if missing and not kept[name]:
                del kept[name]
    return kept, list(dict.fromkeys(absent))


class PluginLabels(Mapping[str, str]):
    """A setting's options: the plug-ins first, where a long list does not hide them, and then the given ones."""

    def __init__(self, built_in: Mapping[str, str]) -> None:
        self._built_in = built_in

    def __getitem__(self, name: str) -> str:
        return self._built_in.get(name) or plugins()[name].label

    def __iter__(self) -> Iterator[str]:
        return iter([*plugins(), *self._built_in])

    def __len__(self) -> int:
        return len(self._built_in) + len(plugins())
