"""YAML, from the safe parser's events. No tag is acted on, and 010 and 12:30 stay as they are written."""

import re
from typing import Any

import yaml

from rbfviz.formats.file_limits import require_depth, require_few
from rbfviz.formats.trees.json_syntax import as_object

_NOTHING = ("", "~", "null", "false")


def parse_yaml(text: str) -> Any:
    """Several documents make a list. An alias counts towards the limits as all that it stands for."""
    anchors: dict[str | None, tuple[Any, int, int]] = {}  # each with its number of values and its height
    opened: list[tuple[Any, int]] = []  # each collection's first event, and the number of values before it
    members: list[list[tuple[Any, int]]] = [[]]  # of each of them, with their heights
    values = 0
    require_depth(max(map(len, re.findall(r"[\[{]+", text)), default=0), "YAML")  # ahead of the parser
    for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
        before, height = values, 0
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event, values))
            members.append([])
            require_depth(len(opened), "YAML")
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            (event, before), held = opened.pop(), members.pop()
            value: Any = [member for member, _ in held]
            value = _mapping(value) if isinstance(event, yaml.MappingStartEvent) else value
            height = 1 + max((each for _, each in held), default=0)
        elif isinstance(event, yaml.ScalarEvent):
            value = None if event.value.lower() in _NOTHING else event.value
        elif isinstance(event, yaml.AliasEvent):
            value, size, height = anchors.get(event.anchor, (f"*{event.anchor}", 0, 0))
            values += size
        else:
            continue
        values += 1
        require_few("values of YAML or Python", values)
        require_depth(height, "YAML")
        anchors[event.anchor] = value, values - before - 1, height
        members[-1].append((value, height))
    documents = [value for value, _ in members[0] if value is not None]
    return documents[0] if len(documents) == 1 else documents


def _mapping(members: list[Any]) -> dict[str, Any]:
    own = as_object(list(zip(map(str, members[::2]), members[1::2], strict=True)))
    merged = own.pop("<<", [])
    for base in merged if isinstance(merged, list) else [merged]:
        own = base | own if isinstance(base, dict) else own
    return own
