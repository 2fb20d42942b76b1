"""A ```player block: a line for each of its settings, as in `capacity: 20`."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

from rbfviz.algorithms import ALGORITHMS, PackOptions
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import listed, shortened
from rbfviz.teaching.lesson.files.limits import MAX_PLAYER_ITEMS
from rbfviz.teaching.lesson.own_player import OwnPlayer

_NEEDED = ("algorithm", "capacity", "sizes")
_OPTIONS: dict[str, Callable[[str], Any]] = {"omega": float, "seed": int, "slack": str, "score": str}
_SOLVER_SECONDS = 2.0


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """
    >>> unknown("step", "bakfire", ["fit", "backfire"])
    'there is no step “bakfire”; the nearest is “backfire”'
    """
    (nearest,) = get_close_matches(name.lower()[:100], known, n=1, cutoff=0)
    return f"there is no {kind} “{shortened(name)}”; the nearest is “{nearest}”"


@lru_cache(64)  # a player keeps its recordings, so an edit elsewhere does not run it again
def read_player(block: str) -> OwnPlayer:
    fields = _fields(block)
    if missing := [name for name in _NEEDED if not fields.get(name)]:
        raise InputError(f"the player has no line for its {listed(missing)}")
    algorithms = tuple(dict.fromkeys(fields["algorithm"].lower().replace(",", " ").split()))
    for name in algorithms:
        if name not in ALGORITHMS:
            raise InputError(unknown("algorithm", name, ALGORITHMS))
    if not 1 <= len(algorithms) <= 4:
        raise InputError("a player shows one algorithm, or a race of two to four")
    given = {name: _value(name, fields[name], kind) for name, kind in _OPTIONS.items() if name in fields}
    options = replace(PackOptions(time_limit=_SOLVER_SECONDS), **given)
    instance = Instance(_sizes(fields["sizes"]), fields["capacity"], "these sizes")
    return OwnPlayer(algorithms, instance, options, max(0, _value("bin", fields.get("bin", "1"), int) - 1))


def _fields(block: str) -> dict[str, str]:
    """A line with no colon goes on from the line before."""
    fields, name = dict[str, str](), "sizes"
    for line in block.splitlines():
        if ":" in line:
            name, line = line.split(":", 1)
            name = name.strip().lower().replace("algorithms", "algorithm")
            if name not in (known := [*_NEEDED, *_OPTIONS, "bin"]):
                raise InputError(unknown("player setting", name, known))
        fields[name] = f"{fields.get(name, '')} {line}".strip()
    return fields


def _sizes(text: str) -> list[str]:
    if re.search(r"\d,\d", text) and re.search(r"[\s;]", text):
        raise InputError("a comma inside a size is unclear; write 1200 or 1.2")
    sizes = re.findall(r"[^\s,;\[\]]+", text)
    if len(sizes) > MAX_PLAYER_ITEMS:
        raise InputError(f"the player's {len(sizes):,} sizes are over the limit of {MAX_PLAYER_ITEMS}")
    return sizes


def _value(name: str, text: str, kind: Callable[[str], Any]) -> Any:
    try:
        return kind(text)
    except ValueError:
        wanted = "a whole number" if kind is int else "a number"
        raise InputError(f"{name} is “{shortened(text)}”, which is not {wanted}") from None
