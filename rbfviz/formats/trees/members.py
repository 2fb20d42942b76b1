"""What a key's value is: a setting, a column or two, a table of items, or something deeper."""

import re
from itertools import chain
from typing import Any

from rbfviz.formats.draft import Column, Remarks, Source, shown, stated
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import is_number, is_numbering, look_like_quantities
from rbfviz.formats.options import Flags
from rbfviz.formats.rows.separators import to_numbers
from rbfviz.formats.trees.nodes import Node, as_value, is_nested
from rbfviz.formats.vocabulary import CLEAR, FAINT, is_setting, meaning

SIZE_ROLES = ("size", "item")
_TYPED_LIST = re.compile(r"\[|\d[\d.]*(?:[,; ]+| ?[:x×*] ?)\d[\d.,;:x×* ]*$")


def is_typed_list(value: Any) -> bool:
    return isinstance(value, str) and bool(_TYPED_LIST.match(value)) and not is_number(value)


def is_record(value: Any) -> bool:
    """Whether this describes one item, and not an instance, which has a list of sizes of its own."""
    if not isinstance(value, dict):
        return False
    sized = {key: each for key, each in value.items() if meaning(key).role in SIZE_ROLES}
    if any(is_nested(each) or is_typed_list(each) for each in sized.values()):
        return False
    return any(meaning(key).strength == CLEAR for key in sized) or not any(map(is_nested, value.values()))


def as_fields(holder: Node, key: str, source: Source, remarks: Remarks) -> list[Column] | None:
    """The columns that this member makes; None if it is nested deeper."""
    node, others = holder[key], (meaning(each) for each in holder.steps if each != key)
    # Beside the items, rolls or boxes are the bins; so are the Objects of OR-Datasets.
    may_be_bins = node.role == "item" and (meaning(key).strength == FAINT or key == "Objects")
    are_bins = may_be_bins and any(each.role == "item" and each.strength > FAINT for each in others)
    if node.value is None or key == "format_version" or (key.lower() == "bins" and not node.entries):
        return []  # a number of bins is no capacity
    is_stock = are_bins or node.role == "capacity" or key in ("available", "supply")
    if is_stock and node.entries and (bins := _bins(node)):
        return bins
    if node.role in SIZE_ROLES and is_typed_list(node.value):
        run = to_numbers(node.value, node.place(), source, remarks)
        names = ["size", "quantity"] if run.are_pairs else [key]
        return [run.column(name, at, None, len(names)) for at, name in enumerate(names)]
    if not is_nested(node.value) or node.role == "unmodelled":
        return [Column(key, [as_value(node.value or 0)], lambda _: node.place(), is_list=False)]
    if node.is_object:
        is_flat = not any(map(is_nested, node.entries)) and is_record(node.value)
        return as_mapping(node, key, source, remarks) if is_flat else None
    name = "bin sizes" if are_bins else key
    return None if any(map(is_nested, node.entries[:1])) else [node.column(name, node.value)]


def _bins(node: Node) -> list[Column]:
    """The capacities in {"bin": {"size": 20}} or {"stock": [{"length": 20}, {"length": 30}]}."""
    columns = table_of_records(node) if all(map(is_record, node.entries)) else []
    if not columns and is_record(node.value):
        columns = [stated(key, as_value(each), node.place(key)) for key, each in node.value.items()]
    sizes = [c for c in columns if c.is_numeric and c.role in ("size", "capacity" if c.strength else "size")]
    kerfs = [c for c in columns if c.role == "unmodelled"]
    return sizes and [Column(f"bin {c.name}", c.values, c.locate, is_list=False) for c in sizes + kerfs]


def as_mapping(node: Node, key: str, source: Source, remarks: Remarks) -> list[Column]:
    """A numbered column, sizes with their quantities, labels with their sizes, or settings."""
    names, values = node.column("name", node.steps, ""), node.column(key, node.entries)
    are_numbered, is_size = is_numbering(node.steps, 1 if "0" in node.value else 2), values.role in SIZE_ROLES
    if names.is_numeric and not are_numbered and values.role in (*SIZE_ROLES, "quantity", ""):
        answers: list[Flags] = [{"size_column": "1"}, {"size_column": "2", "quantity_column": "none"}]
        question = f"are the keys of {shown(key)} the sizes, or only names?"
        if values.role == "size":
            remarks.doubt(question, answers)
        return [node.column("size", node.steps, ""), node.column("quantity", node.entries)]
    if is_size or are_numbered or values.role in ("quantity", "label"):
        return [values] + [names] * (is_size and "0" not in node.value)
    settings = [name for name in node.steps[:1000] if is_setting(name)]
    return [field for name in settings for field in as_fields(node, name, source, remarks) or []]


def table_of_records(node: Node) -> list[Column]:
    """The objects are in a list, or each under its item's name."""
    if set(map(type, node.entries)) != {dict}:
        at = next(at for at, entry in enumerate(node.entries) if not isinstance(entry, dict))
        odd = node.column("", [node.entries[at]], skip=at)
        raise odd.refusal(f"expected an object like the others, not {shown(odd.values)}")
    names = list(dict.fromkeys(chain.from_iterable(node.entries)))
    require_few("columns", len(names))
    require_few("cells", len(names) * len(node.entries))
    columns = [node.column(name, [entry.get(name) for entry in node.entries], name) for name in names]
    return columns + [node.column("key", node.steps, "")] if node.is_object else columns


def table_of_rows(node: Node, header: list[Any]) -> list[Column]:
    """Lists of one length, unless they are more likely an instance each."""
    are_items = node.role in (*SIZE_ROLES, "quantity")
    are_named = node.is_object and are_items and not any(meaning(key).strength for key in node.steps[:20])
    rows = node.entries if are_named or not node.is_object else []
    if not rows or not all(isinstance(row, list) and 0 < len(row) == len(rows[0]) for row in rows):
        return []
    words = [isinstance(cell, str) and not is_number(cell) for cell in rows[0]]
    skip = int(not header and len(rows) > 1 and all(words))
    names = list(map(str, rows[0] if skip else header or range(1, len(words) + 1)))
    if len(names) != len(words) or not (header or any(words) or len(words) <= 2 + are_items):
        return []
    require_few("columns", len(names))
    columns = [node.column(n, [row[at] for row in rows[skip:]], at, skip=skip) for at, n in enumerate(names)]
    is_table = header or any(words) or are_items or len(columns) == 1
    return columns if is_table or look_like_quantities(columns[0].numbers, columns[1].numbers) else []
