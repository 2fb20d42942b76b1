"""Instances in a tree, whatever the keys are called and however they are nested."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from rbfviz.formats.draft import Column, Draft, Remarks, Source, joined, shown
from rbfviz.formats.file_limits import require_depth, require_few
from rbfviz.formats.options import LAYOUTS
from rbfviz.formats.own_files import check_saved_file, is_packing
from rbfviz.formats.tables.exported import once_each
from rbfviz.formats.tables.settings import apply_settings, left_out
from rbfviz.formats.tables.table import read_record, read_table, size_field, without_sizes
from rbfviz.formats.trees import members
from rbfviz.formats.trees.members import SIZE_ROLES, is_record
from rbfviz.formats.trees.nodes import Node, is_nested
from rbfviz.formats.trees.syntaxes import parse_tree
from rbfviz.formats.vocabulary import FAINT, is_setting, meaning
from rbfviz.problem.errors import InputError

_TWO_NUMBERS = "each name has a size and either a quantity or a second dimension, which rbfviz would ignore"


def read_tree(source: Source, remarks: Remarks) -> list[Draft]:
    syntax, tree = parse_tree(source)
    if not is_nested(tree):
        return []
    check_saved_file(tree)
    if not tree:
        raise InputError("the file is empty: it lists no items")
    root, source = Node(tree, source.text), replace(source, syntax=syntax)
    if drafts := _read(root, source, remarks):
        drafts[0].layout = drafts[0].layout or LAYOUTS[syntax]
        return drafts
    members_of = [members.as_fields(root, key, source, remarks) for key in root.steps if root.is_object]
    fields = [field for each in members_of for field in each or []]
    raise without_sizes(fields, '; expected {"capacity": 20, "items": [12, 11]} or the like')


def _read(node: Node, source: Source, remarks: Remarks) -> list[Draft]:
    """The instances in this value: none if it holds something else."""
    require_depth(len(node.path), LAYOUTS[source.syntax])
    if node.is_object or not node.entries:
        return _read_object(node, source, remarks) if node.entries else []
    if columns := _items(node):
        return read_table(columns, [], source, remarks)
    if not is_nested(node.entries[0]):
        sizes = node.column("items", node.value)
        return read_table([sizes], [], source, remarks) if sizes.is_numeric else []
    if all(map(is_record, node.entries[:20])):
        return []
    require_few("instances", len(node.entries))
    found, drafts = [], list[Draft]()
    for at in node.steps:
        found.append(bool(own := _read(node[at], source, remarks)))
        drafts += own
        require_few("instances", len(drafts))
    if any(found) and not all(found):
        raise InputError("this entry has no sizes", place=str(node.place(found.index(False))))
    are_packings = drafts and all(map(is_packing, node.entries))
    return once_each(drafts, [str(entry["algorithm"]) for entry in node.entries]) if are_packings else drafts


def _read_object(node: Node, source: Source, remarks: Remarks) -> list[Draft]:
    value = node.value
    if isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):  # from pandas
        columns = members.table_of_rows(node["data"], value["columns"])
        return read_table(columns, [], source, remarks) if columns else []
    if not node.path and node.column("", node.steps).is_numeric and not any(map(is_nested, node.entries)):
        return read_record(members.as_mapping(node, "items", source, remarks), source, remarks)
    require_few("instances or keys", len(value))
    node = Node(_aligned(value), path=node.path, root=node.root)
    keys = [key for key in value if key in ("name", "capacity", "sizes", "labels") or not is_packing(value)]
    found = {key: members.as_fields(node, key, source, remarks) for key in keys}
    fields = [field for key in found for field in found[key] or []]
    nested = [node[key] for key in found if found[key] is None]
    if asked := [each for each in nested if each.key == source.options.size_column]:
        source, nested = replace(source, options=replace(source.options, size_column=None)), asked
        fields = [field for field in fields if not field.is_list or field.role == "capacity"]
    whole = [n.key for n in nested if n.is_object and any(map(is_setting, n.steps[:50]))]
    if 0 < len(whole) < len(nested):  # such as a job, and its result
        remarks.doubt("which key holds the items?", [{"size_column": key} for key in whole[:5]])
    if drafts := _named_pairs(fields, source, remarks) or _own_items(fields, nested, source, remarks):
        names = [c for c in fields if c.exact and c.role in ("label", "instance") and not c.is_list]
        name = next((str(c.values[0]) for c in names if not c.name.lower().startswith("desc")), "")
        for draft in drafts:
            draft.name = draft.name or name
        return drafts
    lists = [field for field in fields if _is_named_list(field) and field.name in value]
    nested += [node[field.name] for field in lists]
    children = {each.key: _read(each, source, remarks) for each in nested}
    are_named = sum(map(bool, children.values())) > 1 or node.key == "instances"
    for key, held in children.items():
        if len(held) == 1 and (are_named or (node.path and not meaning(key).role)):
            held[0].name = held[0].name or key
        drafts += held
    if drafts:
        apply_settings([field for field in fields if field not in lists], drafts, source, remarks)
    return drafts


def _named_pairs(fields: list[Column], source: Source, remarks: Remarks) -> list[Draft]:
    """{"a": [640, 6], "b": [3072, 10], ...} may be a table with a row for each item."""
    rows = [c for c in fields if c.is_list and len(c) == 2 and (c.role != "capacity" or c.strength == FAINT)]
    if sum(c.strength == FAINT or c.name[-1].isdigit() for c in rows) < 3:
        return []
    if not source.options.numbers_a_column:
        asked = rows[0].question(f"{_TWO_NUMBERS}: which is the size?", "size_column", "12")
        ways = [("1", "2"), ("1", "none"), ("2", "none")]
        asked.answers = [{"size_column": size, "quantity_column": other} for size, other in ways]
        raise asked
    columns = [joined(str(at + 1), [c.pick([at]) for c in rows]) for at in (0, 1)]
    columns.append(Column("name", [c.name for c in rows], columns[0].locate))
    drafts = read_table(columns, [c for c in fields if c not in rows], source, remarks)
    if not drafts[0].quantities:
        remarks.ignore("the other number of each pair, which may be a second dimension")
    return drafts


def _own_items(fields: list[Column], nested: list[Node], source: Source, remarks: Remarks) -> list[Draft]:
    """The items that an object lists itself, if it is an instance and not a wrapper around some."""
    sizes, roles = size_field(fields, source), {field.role for field in fields}
    if sizes is not None and sizes.is_list and sizes.role in SIZE_ROLES:
        is_sure = sizes.role == "item" or sizes.name == source.options.size_column
        if is_sure or not any(_lists_parts(each, sizes) for each in nested):
            _leave_out(nested, sizes.name, source, remarks)
            return read_record(fields, source, remarks)
    possible = [n for n in nested if n.role in (*SIZE_ROLES, "quantity") or is_record(n.entries[0])]
    tables = {each: columns for each in possible if each.role != "instance" and (columns := _items(each))}
    if best := min(tables, key=lambda n: (n.role not in SIZE_ROLES, not n.role), default=None):
        _leave_out([each for each in nested if each is not best], best.key, source, remarks)
        return read_table(tables[best], fields, source, remarks)
    are_several = sum(map(_is_named_list, fields)) > 1 and "quantity" not in roles
    is_instance = sizes is not None and (sizes.is_list or "capacity" in roles) and not (nested or are_several)
    return read_record(fields, source, remarks) if is_instance else []


def _lists_parts(node: Node, sizes: Column) -> bool:
    """Whether this list says more plainly than those sizes, which may be the stock's, that it is the items."""
    roles = {meaning(key).role for key in node.entries[0]} if is_record(node.entries[0]) else set()
    is_named = node.role in ("item", "quantity") and meaning(node.key).strength > FAINT
    return "size" in roles and (is_named or ("quantity" in roles and not sizes.exact))


def _leave_out(nested: list[Node], used: str, source: Source, remarks: Remarks) -> None:
    for node in nested:
        remarks.note(f"Not used: {shown(node.key)}.")
        with suppress(InputError):
            is_aside = node.role in ("best", "aside", "capacity")
            if not is_aside and (_items(node) or _read(node, Source("", syntax=source.syntax), Remarks())):
                left_out([node.key], used, source, remarks)


def _items(node: Node) -> list[Column]:
    """In a list called items, any number may be the size; elsewhere a key has to say so."""
    if not all(map(is_record, first := node.entries[:20])):
        return members.table_of_rows(node, [])
    is_named = any(meaning(key).role == "size" for entry in first for key in entry)
    has_number = any(node.column("", [each]).is_numeric for each in first[0].values())
    are_items = is_named or (has_number and (node.role in SIZE_ROLES or not node.path))
    return members.table_of_records(node) if are_items else []


def _aligned(value: dict[str, Any]) -> dict[str, Any]:
    """Mappings that share their keys are columns of one table, in whatever order each lists them."""
    named = [key for key in value if meaning(key).role in ("size", "quantity") and is_record(value[key])]
    if len(named) < 2 or not all(value[key].keys() & value[named[0]] for key in named):
        return value
    rows = dict.fromkeys(row for key in named for row in value[key])
    return value | {key: {row: value[key].get(row) for row in rows} for key in named}


def _is_named_list(field: Column) -> bool:
    """Whether this may be an instance's sizes under its name, as in {"easy": [12, 8]}."""
    is_free = field.role in ("", "instance") or (field.strength == FAINT and len(field.name) < 3)
    return field.is_list and is_free and field.is_numeric
