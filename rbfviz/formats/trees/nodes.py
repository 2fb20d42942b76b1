"""A value in a tree, with its path and its place in the text, whatever the syntax."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from rbfviz.formats.draft import Column, Place, shown
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import find_value
from rbfviz.formats.vocabulary import meaning

_FOLLOWED = 5_000  # keys and values; a later one is named by its path alone


class Node:
    """Parsers forget the lines. But a tree keeps the order of its text, so the two are walked together."""

    def __init__(self, value: Any, text: str = "", path: tuple = (), root: "Node | None" = None) -> None:
        self.value, self.path, self.root = value, path, root or self
        self.key = path[-1] if path and isinstance(path[-1], str) else ""
        self.role, self.is_object = meaning(self.key).role, isinstance(value, dict)
        self.steps: Any = list(value) if self.is_object else range(len(value) if is_nested(value) else 0)
        self.entries = list(value.values()) if self.is_object else value if is_nested(value) else []
        if root is None:
            self._places, self._walk = dict[tuple, tuple[int, int]](), _follow(value, text)

    def __getitem__(self, step: str | int) -> "Node":
        return Node(self.value[step], path=(*self.path, step), root=self.root)

    def place(self, *steps: str | int) -> Place:
        path, places = (*self.path, *steps), self.root._places
        while path not in places and (found := next(self.root._walk, None)):
            places[found[0]] = found[1]
        route = "".join(f"[{step}]" if isinstance(step, int) else f".{shown(step)}" for step in path)
        return Place(*places.get(path, (0, 0)), route.strip("."))

    def column(self, name: str, values: list[Any], *last: str | int, skip: int = 0) -> Column:
        """A value from each entry. What is no number or text is spelled out, to be refused if it is used."""
        require_few("items in an instance", len(values))
        values = values if set(map(type, values)) <= {str, int, float} else list(map(as_value, values))
        return Column(name, values, lambda at: self.place(*self.steps[skip + at : skip + at + 1], *last))


def is_nested(value: Any) -> bool:
    return isinstance(value, dict | list)


def as_value(value: Any) -> Any:
    return value if type(value) in (str, int, float) else "" if value is None else str(value).lower()[:200]


def _follow(tree: Any, text: str) -> Iterator[tuple[tuple, tuple[int, int]]]:
    done, line = 0, 1
    for order, (path, value) in enumerate(islice(_in_order(tree, ()), _FOLLOWED)):
        if type(value) in (str, int, float) and (found := find_value(text, value, done)):
            done, line = found.end(), line + text.count("\n", done, found.end())
        yield path, (line, order)


def _in_order(value: Any, path: tuple) -> Iterator[tuple[tuple, Any]]:
    """A key has the path of its value and an empty step."""
    yield path, value
    for step in value if isinstance(value, dict) else range(len(value) if is_nested(value) else 0):
        yield from [((*path, step, ""), step)] * isinstance(step, str)
        yield from _in_order(value[step], (*path, step))
