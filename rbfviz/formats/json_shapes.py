"""Instances in JSON, whatever the keys are called and however they are nested."""

import json
from functools import partial
from typing import Any

from rbfviz.errors import InputError
from rbfviz.formats.columns import Table
from rbfviz.formats.draft import Context, Draft, Value, shown
from rbfviz.formats.fields import Field, read_fields, size_field
from rbfviz.formats.json_syntax import Document, Path, route_of
from rbfviz.formats.limits import MAX_CELLS, MAX_COLUMNS, require_within
from rbfviz.formats.numerals import is_number
from rbfviz.formats.options import LAYOUTS, NeedsChoice, NotInstances
from rbfviz.formats.own_files import FORMAT_VERSION, PACKING_COLUMNS
from rbfviz.formats.own_table import once_each, read_packings_table
from rbfviz.formats.pairs import is_numbering, look_like_quantities
from rbfviz.formats.separators import to_block
from rbfviz.formats.settings import Setting, apply_settings
from rbfviz.formats.table import read_table
from rbfviz.formats.vocabulary import CLEAR, FAINT, meaning
from rbfviz.limits import MAX_INSTANCES, MAX_ITEMS


def read_json(text: str, context: Context) -> list[Draft]:
    context.layout = LAYOUTS["json"]
    document = Document(text)
    if document.repaired:
        context.note("Not strict JSON: comments, last commas and loose quoting are read past.")
    version = document.value.get("format_version") if isinstance(document.value, dict) else None
    if isinstance(version, int | float) and version > FORMAT_VERSION:
        cause = f"its format_version {shown(version)} is newer than {FORMAT_VERSION}, the latest this rbfviz reads"
        raise InputError(f"{cause}; upgrade rbfviz")
    drafts = _Shapes(document, context).read(document.value, ())
    if not drafts:
        if document.value in ([], {}):
            raise InputError("the file is empty: it lists no items")
        raise NotInstances(
            'there are no sizes in it; expected {"capacity": 20, "items": [12, 11]} or the like'
        )
    return drafts


class _Shapes:
    def __init__(self, document: Document, context: Context) -> None:
        self.document, self.context, self.found = document, context, 0

    def read(self, value: Any, path: Path) -> list[Draft]:
        if isinstance(value, dict):
            return self._object(value, path)
        if not isinstance(value, list) or not value:
            return []
        first = value[0]
        if isinstance(first, dict) and all(map(_is_record, value[:20])):
            return self._records(value, path, [])
        if isinstance(first, list) and (table := self._rows(value, path, [])):
            return read_table(table, self.context)
        if isinstance(first, dict | list):
            return self._members(value, path)
        return [Draft(_values(value), self._places(path))] if any(map(_is_numeric, value[:5])) else []

    def _members(self, members: list[Any], path: Path) -> list[Draft]:
        require_within(len(members), MAX_INSTANCES, "instances")
        read = [self.read(member, (*path, at)) for at, member in enumerate(members)]
        self.found += len(members)
        require_within(self.found, 2 * MAX_INSTANCES, "instances")
        if any(read) and not all(read):
            raise InputError("this entry has no sizes", place=self.document.place((*path, read.index([]))))
        if path == ("packings",) and all(isinstance(member, dict) for member in members):
            return once_each(
                [
                    (str(m.get("algorithm")), d)
                    for m, drafts in zip(members, read, strict=True)
                    for d in drafts
                ]
            )
        return [draft for drafts in read for draft in drafts]

    def _object(self, value: dict[str, Any], path: Path) -> list[Draft]:
        if isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):  # from pandas
            table = self._rows(value["data"], (*path, "data"), _values(value["columns"]))
            return read_table(table, self.context) if table else []
        if "bin_items" in value:  # an exported packing: its bins are a result, not a capacity
            value = {key: value[key] for key in ("name", "capacity", "sizes", "labels") if key in value}
        require_within(len(value), MAX_INSTANCES, "instances or keys")
        fields, nested = self._fields(value, path)
        drafts = self._own_items(fields, nested, path)
        if drafts is not None:
            name = next((f.values[0] for f in fields if not f.is_list and _names_instance(f)), "")
            for draft in drafts:
                draft.name = draft.name or str(name)
            return drafts
        lists = {
            field.key: value[field.key] for field in fields if _is_named_list(field) and field.key in value
        }
        children = {key: self.read(each, (*path, key)) for key, each in (nested | lists).items()}
        children = {key: found for key, found in children.items() if found}
        drafts = [draft for found in children.values() for draft in found]
        for key, found in children.items():
            if len(found) == 1 and (len(children) > 1 or path[-1:] == ("instances",)):
                found[0].name = found[0].name or key
        if drafts:
            apply_settings(_settings([f for f in fields if f.key not in lists]), drafts, self.context)
        return drafts

    def _own_items(self, fields: list[Field], nested: dict[str, Any], path: Path) -> list[Draft] | None:
        """The items that this object lists itself, if it is an instance and not a wrapper around some."""
        sizes = size_field(fields, self.context)
        named = sizes is not None and sizes.is_list and meaning(sizes.key).role in ("size", "item")
        for key, each in nested.items():
            role, route = meaning(key).role, (*path, key)
            records = list(each.values()) if isinstance(each, dict) else each
            if named or role == "instance":
                continue
            if all(isinstance(one, dict) and _is_record(one) for one in records[:20]) and _has_sizes(
                records[0], role
            ):
                return self._records(each, route, _settings(fields))
            if role in ("size", "item") and isinstance(each, list) and isinstance(each[0], list):
                if table := self._rows(each, route, [], is_items=True):
                    table.settings = _settings(fields)
                    return read_table(table, self.context)
        if sizes is None or (
            not named
            and (
                nested
                or sum(map(_is_named_list, fields)) > 1
                and not any(meaning(f.key).role == "quantity" for f in fields)
            )
        ):
            return None
        if not sizes.is_list and not any(meaning(field.key).role == "capacity" for field in fields):
            return None
        if nested:
            self.context.note(f"Not used: {shown(', '.join(nested))}.")
        return read_fields(fields, self.context)

    def _fields(self, value: dict[str, Any], path: Path) -> tuple[list[Field], dict[str, Any]]:
        """The object's plain values and lists, and apart from them what is nested deeper."""
        fields, nested = [], {}
        has_items = "Items" in value  # then OR-Datasets' Objects are the bins
        for key, each in value.items():
            route, role = (*path, key), "capacity" if has_items and key == "Objects" else meaning(key).role
            inner = (
                list(each.values()) if isinstance(each, dict) else each if isinstance(each, list) else [each]
            )
            is_flat = not inner or not isinstance(inner[0], dict | list)
            is_object = isinstance(each, dict) and any(
                meaning(name).role in ("size", "item") and isinstance(each[name], list | dict)
                for name in list(each)[:50]
            )
            if role == "unmodelled":
                fields.append(Field(key, [_value(each)] if each else [], self._places(route, False), False))
            elif (
                role == "capacity"
                and inner
                and not is_object
                and (isinstance(each, dict) or isinstance(inner[0], dict))
                and (bins := self._bins(each, route))
            ):
                fields += bins
            elif (
                isinstance(each, dict)
                and is_flat
                and not is_object
                and all(not isinstance(one, dict | list) for one in inner)
            ):
                fields += self._mapping(key, each, route)
            elif isinstance(each, dict) or not is_flat:
                nested[key] = each
            elif isinstance(each, str) and role in ("size", "item") and each[:1] in "[0123456789":
                fields.append(
                    Field(key, to_block(each, 1, self.context).values, self._places(route, False), True)
                )
            elif each is not None:
                is_list = isinstance(each, list)
                is_bin_count = role == "capacity" and key.lower() == "bins" and not is_list
                fields += [Field(key, _values(inner), self._places(route, is_list), is_list)] * (
                    not is_bin_count
                )
        for field in fields:
            field.where = route_of((*path, field.key))
        return fields, nested

    def _bins(self, value: Any, path: Path) -> list[Field]:
        """The capacities in {"bin": {"size": 20}} or {"stock": [{"length": 20}, {"length": 30}]}."""
        stated: dict[str, list[Value]] = {}
        for each in value if isinstance(value, list) else [value]:
            for key, number in each.items() if isinstance(each, dict) else ():
                role, strength, _, _ = meaning(key)
                if _is_numeric(number) and (role == "size" or (role == "capacity" and strength > FAINT)):
                    stated.setdefault(f"bin {key}", []).append(number)
        if len(stated) > 1 and self.context.options.capacity is None:
            question = "the bins have a second dimension, and rbfviz packs in one"
            raise NeedsChoice(question, "capacity", place=self.document.place(path))
        return [Field(key, numbers, self._places(path, False), False) for key, numbers in stated.items()]

    def _mapping(self, key: str, value: dict[str, Any], path: Path) -> list[Field]:
        """An object of plain values: a column from pandas, labels with sizes, sizes with counts, or settings."""
        keys, values, role = list(value), _values(list(value.values())), meaning(key).role

        def place(at: int) -> str:
            return self.document.place((*path, keys[at]))

        if keys[:1] == ["0"] and is_numbering(keys, shortest=1):
            return [Field(key, values, place, True)]
        if (
            role in ("size", "item", "quantity")
            and keys
            and all(map(is_number, keys[:20]))
            and not is_numbering(keys)
        ):
            self.context.note(f"{shown(key)} is read as sizes, each with its quantity.")
            return [Field("size", keys, place, True), Field("quantity", values, place, True)]
        if role in ("size", "item"):
            return [Field(key, values, place, True), Field("name", keys, place, True)]
        if role in ("quantity", "label"):
            return [Field(key, values, place, True)]
        return [
            Field(name, [each], partial(lambda at, _: place(at), at), False)
            for at, (name, each) in enumerate(zip(keys[:MAX_COLUMNS], values, strict=False))
            if meaning(name).role in ("capacity", "unmodelled")
        ]

    def _records(self, value: Any, path: Path, settings: list[Setting]) -> list[Draft]:
        """An object for each item, in a list or under the item's name."""
        steps, records = (
            (list(value), list(value.values())) if isinstance(value, dict) else (range(len(value)), value)
        )
        for step, record in zip(steps, records, strict=True):
            if not isinstance(record, dict):
                cause = f"expected an object like the others, not {shown(_value(record))}"
                raise InputError(cause, place=self.document.place((*path, step)))
        names = list(dict.fromkeys(key for record in records for key in record))
        require_within(len(names), MAX_COLUMNS, "columns")
        require_within(len(names) * len(records), MAX_CELLS, "cells")
        if not any(_has_sizes(record, "item" if path else "") for record in records[:20]):
            return []
        columns: list[Any] = [_values([record.get(name) for record in records]) for name in names]
        if isinstance(value, dict):
            names, columns = [*names, "key"], [*columns, steps]
        table = Table(names, columns, lambda row: self.document.place((*path, steps[row])), settings)
        return (read_packings_table if names == PACKING_COLUMNS else read_table)(table, self.context)

    def _rows(self, rows: list[Any], path: Path, header: list[Any], is_items: bool = False) -> Table | None:
        """Lists of one length as a table, unless they are more likely an instance each."""
        if (
            not rows
            or not all(isinstance(row, list) and len(row) == len(rows[0]) for row in rows)
            or not rows[0]
        ):
            return None
        skip = int(
            not header
            and len(rows) > 1
            and all(isinstance(cell, str) and not is_number(cell) for cell in rows[0])
        )
        names = list(map(str, header or rows[0] * skip))
        has_labels = any(isinstance(cell, str) and not is_number(cell) for cell in rows[0])
        if not (names or has_labels or len(rows[0]) <= 2 + is_items) or len(names) not in (0, len(rows[0])):
            return None
        require_within(len(rows[0]), MAX_COLUMNS, "columns")
        columns: list[Any] = [_values(list(column)) for column in zip(*rows[skip:], strict=True)]
        if not (names or has_labels or is_items or len(columns) == 1 or look_like_quantities(*columns)):
            return None
        places = self._places(path)
        return Table(
            names or [str(at + 1) for at in range(len(columns))], columns, lambda row: places(row + skip)
        )

    def _places(self, path: Path, is_list: bool = True) -> Any:
        return lambda at: self.document.place((*path, at) if is_list else path)


def _value(value: Any) -> Value:
    if type(value) in (str, int, float):
        return value
    return "" if value is None else json.dumps(value)[:200]


def _values(values: list[Any]) -> list[Value]:
    require_within(len(values), MAX_ITEMS, "items in an instance")
    return values if set(map(type, values)) <= {str, int, float} else list(map(_value, values))


def _is_numeric(value: Any) -> bool:
    return type(value) in (int, float) or (isinstance(value, str) and is_number(value))


def _is_record(value: Any) -> bool:
    """Whether this describes one item, and not an instance."""
    if not isinstance(value, dict):
        return False
    lists = [
        key
        for key, each in value.items()
        if isinstance(each, list | dict)
        or (
            isinstance(each, str)
            and meaning(key).role in ("size", "item")
            and each.count(" ") + each.count(",") > 1
            and each[:1].isdigit()
        )
    ]
    has_size = any(meaning(key)[:2] == ("size", CLEAR) and _is_numeric(each) for key, each in value.items())
    return not lists or (has_size and not any(meaning(key).role in ("size", "item") for key in lists))


def _has_sizes(record: dict[str, Any], role: str) -> bool:
    named = any(meaning(key).role == "size" for key in record)
    return named or (role in ("size", "item") and any(map(_is_numeric, record.values())))


def _is_named_list(field: Field) -> bool:
    role, strength, _, _ = meaning(field.key)
    is_free = role in ("", "instance") or (strength == FAINT and len(field.key) < 3)
    return field.is_list and is_free and any(map(_is_numeric, field.values[:5]))


def _names_instance(field: Field) -> bool:
    role, _, _, exact = meaning(field.key)
    return exact and role in ("label", "instance") and not field.key.lower().startswith(("desc", "besch"))


def _settings(fields: list[Field]) -> list[Setting]:
    return [field.as_setting() for field in fields if field.key != "format_version"]
