"""Describes the interface as plain data. `interface_COMMIT.json` is this description of a release."""

import contextlib
import dataclasses
import inspect
import io
import json
from pathlib import Path

from rbfviz.cli import main
from rbfviz.cli.arguments import build_parser

FOLDER = Path(__file__).parent
SIZES = str(FOLDER / "sizes.csv")
JSON_COMMANDS = {
    "pack": ["pack", SIZES, "--capacity", "20", "--algorithm", "optimal"],
    "train": ["train", SIZES, "--capacity", "20", "--episodes", "3"],
    "train policy": ["train", SIZES, "--capacity", "20", "--episodes", "3", "--agent", "policy"],
    "compare": ["compare", SIZES, "--capacity", "20", "--algorithm", "ffd", "--algorithm", "rbf"],
}


def arguments_of(value):
    """As in a `def` line, with "=" after an argument that may be left out and "/" or "*" for its kind."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"POSITIONAL_ONLY": "/", "KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [
        marks.get(each.kind.name, "") + each.name + "=" * (each.default is not each.empty)
        for each in parameters
    ]


def members_of(kind):
    own = {name for base in kind.__mro__ if base.__module__.startswith("rbfviz") for name in vars(base)}
    fields = {each.name for each in dataclasses.fields(kind)} if dataclasses.is_dataclass(kind) else set()
    return sorted(name for name in own | fields if not name.startswith("_"))


def described(value):
    """A name's arguments and, for a class, those of each member after a dot."""
    found = {"": arguments_of(value)}
    if inspect.isclass(value):
        for name in members_of(value):
            member = getattr(value, name, None)
            found[f".{name}"] = arguments_of(member) if inspect.isroutine(member) else None
    return found


def flags():
    """Each command's flags, with the choices that each accepts."""
    parser = build_parser()
    commands = {"": parser} | parser._subparsers._group_actions[0].choices
    return {
        f"{command} {flag}".strip(): list(action.choices or [])
        for command, each in commands.items()
        for action in each._actions
        for flag in action.option_strings or [action.dest]
    }


def json_fields(value, path=""):
    if isinstance(value, dict):
        return {field for name, each in value.items() for field in json_fields(each, f"{path}.{name}")}
    if isinstance(value, list):
        return {field for each in value for field in json_fields(each, f"{path}[]")}
    return {path}


def printed_json(command):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main([*command, "--json"]) == 0
    return json.loads(printed.getvalue())
