"""The data files of modelling languages: MiniZinc, AMPL, and the facts of Prolog or ASP."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from rbfviz.formats.draft import shown
from rbfviz.formats.options import NotInstances
from rbfviz.formats.own_files import NOT_RUN
from rbfviz.formats.trees.json_syntax import as_object
from rbfviz.formats.vocabulary import meaning

_ASSIGNMENT = re.compile(r"(?s)(?:[^=]*:)?\s*(\w+)\s*=\s*(?:array\dd\s*\([^\[]*(?=\[))?(.*)")
_PARAM = re.compile(r"(?s)param\s*(:?)([^=]*?):?=(.*)")
_CONSTANT = re.compile(r"param\s*()(\w+)[^{=:]*(?<![<>]):?=\s*([\d.]+)")
_FACT = re.compile(r"(\w++)\( *(?:(\w++), *)?(\w++(?:\.\d++)?) *\) *\.")
_TOKEN = re.compile(r""""[^"]*"|'[^']*'|[^\s,\[\]{}()]+""")


def parse_minizinc(text: str) -> dict[str, Any]:
    """
    >>> parse_minizinc("int: c = 20; w = [12, 8];")
    {'c': '20', 'w': ['12', '8']}
    """
    pairs: list[tuple[str, Any]] = []
    for statement, fault in _statements(text, "%"):
        if not (found := _ASSIGNMENT.fullmatch(statement)) or "=" in found[2]:
            raise fault
        name, value = found.groups()
        if value.startswith(("[|", "[[")):
            pairs.append((name, [row for each in re.split(r"[|\]]", value) if (row := _tokens(each))]))
        else:
            pairs.append((name, _tokens(value) if value[:1] in ("[", "{") else value.strip('"')))
    return as_object(pairs)


def parse_ampl(text: str) -> dict[str, Any]:
    """
    >>> parse_ampl("param c := 20; param: PARTS: w d := a 12 1  b 8 3;")
    {'c': '20', 'w': {'a': '12', 'b': '8'}, 'd': {'a': '1', 'b': '3'}}
    """
    pairs: list[tuple[str, Any]] = []
    statements = list(_statements(text, "#"))
    is_model = any(statement == "data" for statement, _ in statements)  # up to that statement
    for statement, fault in statements:
        is_model = is_model and statement != "data"
        if not (found := (_CONSTANT if is_model else _PARAM).fullmatch(statement)):
            continue  # a set, a declaration, a formula, "data" or "end"
        is_table, head, cells = found[1], found[2], _tokens(found[3])
        names = _tokens(head.rsplit(":")[-1]) if is_table else _tokens(head)[:1]
        width = len(names) + 1
        if len(cells) == len(names) == 1:
            pairs.append((names[0], cells[0]))
        elif len(cells) % width or (":" in head and not is_table):  # a matrix has a second dimension
            raise fault
        else:
            for at, name in enumerate(names, start=1):
                pairs.append((name, as_object(list(zip(cells[::width], cells[at::width], strict=True)))))
    return as_object(pairs)


def parse_facts(text: str) -> dict[str, Any]:
    """A fact gives a value, or the value of something that it names. Rules and ranges are passed over.

    >>> parse_facts("parcel(1..2). weight(1, 6). weight(2, 9). capacity(15).")
    {'weight': {'#1': '6', '#2': '9'}, 'capacity': '15'}
    """
    facts = defaultdict(list)
    for name, key, value in _FACT.findall(re.sub(r"%.*|.*:-[^.]*", "", text)):
        facts[name].append((f"#{key}" if key and meaning(name).role != "capacity" else "", value))
    if not any(meaning(name).role == "size" and pairs[0][0] for name, pairs in facts.items()):
        raise NotInstances(f"this is a logic program, {NOT_RUN}")
    lists = {name: [each[1] for each in own] if own[1:] else own[0][1] for name, own in facts.items()}
    return lists | {name: as_object(pairs) for name, pairs in facts.items() if pairs[0][0]}


def _statements(text: str, comment_mark: str) -> Iterator[tuple[str, SyntaxError]]:
    """Each with the error to raise if it is not understood."""
    text = re.sub(rf"{comment_mark}.*|/\*(?s:.*?)(?:\*/|\Z)", lambda each: "\n" * each[0].count("\n"), text)
    line = 1
    for piece in text.split(";"):
        if statement := piece.strip():
            place = ("", line + piece.count("\n", 0, piece.index(statement[0])), 0, "")
            yield statement, SyntaxError(f"{shown(statement)} is not one value for each item", place)
        line += piece.count("\n")


def _tokens(text: str) -> list[str]:
    return [token.strip("\"'") for token in _TOKEN.findall(text)]
