"""A table of known optima, matched to the instances of a dataset."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from rbfviz.formats.archives import open_zip
from rbfviz.formats.build import stem_of
from rbfviz.formats.decoding import decode
from rbfviz.formats.draft import shown
from rbfviz.formats.file_limits import Budget, require_file_size
from rbfviz.formats.grids.cells import SEPARATORS, Rows, split_rows
from rbfviz.formats.grids.workbooks import workbook_texts
from rbfviz.formats.numerals import as_count, parse
from rbfviz.formats.own_files import unguard
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance

Record = dict[str, str]

# Within a role, an earlier spelling wins.
_HEADERS = {
    "optimum": "optimum optimal opt optima optimalbins optimumbins optimalvalue optimalsolution zopt z "
    "bestknown bestknownsolution bks best bins solution",
    "name": "name instance instancename problem problemname instanz instancia id",
    "file": "file filename source",
    "position": "position",
    "items": "items n itemcount numitems numberofitems",
    "capacity": "capacity c bincapacity",
    "total": "total totalsize totalweight",
}
_UNKNOWN = {"", "-", "?", "na", "n/a", "nan", "none", "null", "open", "unknown"}


def read_optima(name: str, data: bytes, dataset: Sequence[Instance]) -> list[int | None]:
    """Each instance's optimum; None where the table has no row for it, or rows that disagree."""
    try:
        require_file_size(len(data))
        by_name = defaultdict(list)
        for record in _records(data):
            by_name[_key(record["name"])].append(record)
        namesakes: defaultdict[str, set[str]] = defaultdict(set)
        for instance in dataset:
            namesakes[_key(instance.name)].add(instance.digest)
        optima, positions = [], Counter[str]()
        for instance in dataset:
            positions[instance.source] += 1
            key = _key(instance.name)
            optima.append(_match(instance, positions[instance.source], by_name[key], len(namesakes[key]) > 1))
        if not any(optima):
            raise InputError("no row matches an instance; where names repeat, add columns items and total")
    except InputError as error:
        error.file = name
        raise
    return optima


def _match(instance: Instance, position: int, records: list[Record], has_namesake: bool) -> int | None:
    facts = {"items": len(instance), "capacity": instance.capacity, "total": instance.total}
    records = [each for each in records if all(_agrees(each.get(role, ""), facts[role]) for role in facts)]
    # A file may have been renamed or unpacked, so its name only decides between rows.
    in_file = [each for each in records if _key(each.get("file", "")) == _key(instance.source)]
    in_place = [each for each in in_file or records if each.get("position") == str(position)]
    if has_namesake and not any(each.get("total") for each in records):
        unplaced = [each for each in in_file if not each.get("position")]
        records = in_place or unplaced or [each for each in records if each.get("items")]
    elif in_file:
        records = in_place or in_file
    optima = {as_count(each["optimum"]) for each in records}
    return optima.pop() if len(optima) == 1 else None


def _agrees(stated: str, actual: float) -> bool:
    readings = (parse(stated, mark)[0] for mark in ("point", "comma"))
    return not stated or any(math.isclose(number, actual, rel_tol=1e-14) for number in readings)


def _key(name: str) -> str:
    return " ".join(stem_of(unguard(name).strip("' ")).casefold().split())


def _records(data: bytes) -> list[Record]:
    texts, hidden = workbook_texts(data, open_zip(data, Budget())) or ({"": decode(data)[0]}, [])
    text = next((texts[title] for title in texts if title not in hidden), "")
    start = "\n".join(text[:50_000].split("\n")[:50])
    for separator in SEPARATORS:
        for line, row in enumerate(split_rows(start, separator)):
            if columns := _columns(row):
                return _body(split_rows(text, separator), line + 1, columns)
    for separator in SEPARATORS:  # no header, and a name and a number a row
        if all(len(row) == 2 and as_count(row[1].strip()) for row in split_rows(start, separator) if row):
            return _body(split_rows(text, separator), 0, {"name": 0, "optimum": 1})
    raise InputError("expected a table with the columns name and optimum")


def _columns(row: list[str]) -> dict[str, int] | None:
    names = [re.sub(r"[\W_]", "", cell).casefold() for cell in row]
    columns = {}
    for role, spellings in _HEADERS.items():
        if found := [names.index(each) for each in spellings.split() if each in names]:
            columns[role] = found[0]
    if "name" not in columns and "file" in columns:
        columns["name"] = columns.pop("file")
    return columns if {"name", "optimum"} <= columns.keys() else None


def _body(rows: Rows, start: int, columns: dict[str, int]) -> list[Record]:
    records = []
    for line, row in enumerate(rows[start:], start + 1):
        record = {role: row[at].strip() if at < len(row) else "" for role, at in columns.items()}
        optimum = record["optimum"] = re.sub(r",0{1,2}$|[\s']", "", record["optimum"])
        if not record["name"] or optimum.casefold() in _UNKNOWN or (start and row == rows[start - 1]):
            continue
        if not as_count(optimum):
            raise InputError(f"optimum {shown(optimum)} is not a whole number of bins", place=f"line {line}")
        records.append(record)
    return records
