"""Text whose values have keys: "capacity: 20", or a comment above a number."""

import re
from dataclasses import replace
from itertools import takewhile

from rbfviz.formats.draft import Column, Context, Draft, shown, stated
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import as_count, is_number, magnitude
from rbfviz.formats.rows.candidates import ALONG, TWO_ROWS, propose
from rbfviz.formats.rows.choice import read_rows
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.tables.settings import apply_settings, stated_capacities
from rbfviz.formats.tables.table import read_record, size_field
from rbfviz.formats.text.fields import UNLABELLED, Field
from rbfviz.formats.text.passages import is_end_mark


def read_labelled(fields: list[Field], context: Context) -> list[Draft]:
    groups, drafts = _instances(fields), list[Draft]()
    require_few("instances", len(groups))
    for group in groups:
        for draft in _read_group(group, context):
            draft.name = draft.name or _name(group, several=len(groups) > 1)
            if not draft.capacity and drafts and drafts[-1].capacity:
                draft.capacity = drafts[-1].capacity
                context.note("An instance that states no capacity has that of the one before.")
            drafts.append(draft)
    return drafts


def _instances(fields: list[Field]) -> list[list[Field]]:
    """Once there are sizes, a heading or a key that comes again starts the next instance."""
    first_lists = {field.name: at for at, field in list(enumerate(fields))[::-1] if field.holds_sizes}
    for at, field in enumerate(fields):  # after "items: 12 8", "items: 9" is a list of one
        field.is_list = field.is_list or first_lists.get(field.name, at) < at
    groups, keys, has_sizes = [list[Field]()], set[str](), False
    last_sizes = max((at for at, field in enumerate(fields) if field.holds_sizes), default=0)
    for at, field in enumerate(fields):
        heads_a_key = fields[min(at + 1, last_sizes)].name != UNLABELLED
        is_title = field.is_title or field.role == "instance" or heads_a_key
        if has_sizes and at <= last_sizes and ((field.is_heading and is_title) or field.name in keys):
            groups.append([])
            keys, has_sizes = set(), False
        groups[-1].append(field)
        keys |= {field.name} - {UNLABELLED}
        has_sizes = has_sizes or field.holds_sizes
    return groups


def _read_group(group: list[Field], context: Context) -> list[Draft]:
    lists = [field for field in group if field.holds_sizes]
    _refuse_stray_words(group, lists)
    others: list[Column] = [c for c in group if c not in lists and (c.values or (c.is_list and not lists))]
    if len(lists) == 2 and lists[0].name == UNLABELLED and len(lists[0]) <= 2:  # a header above keyed sizes
        header, keys = lists.pop(0), ["n", "capacity"]
        keys = keys if header.numbers[0] == len(lists[0]) else keys[::-1]
        others += [stated(keys[at], value, header.locate(at)) for at, value in enumerate(header.values)]
    if len(lists) > 1 and (loose := [field for field in lists if field.name == UNLABELLED]):
        raise loose[-1].refusal(f"it is not clear what {shown(loose[-1].values[0])} stands for")
    is_only_list = len(lists) == 1 and not any(c.is_list and c.role != "capacity" for c in others)
    if is_only_list and (run := lists[0].run) and (run.are_pairs or lists[0].is_rows):
        return _read_run(lists[0].name, run, others, context)
    return read_record(_gathered([*lists, *others], context), context)


def _read_run(key: str, run: Numbers, settings: list[Column], context: Context) -> list[Draft]:
    """Numbers with no key of their own may open with a header, that agrees with the keys."""
    capacity = max((each.numbers[0] for each in stated_capacities(settings)), default=None)
    counts = [as_count(each.values[0]) for each in settings if each.role in ("count", "item")]
    readings = [each for each in propose(run) if each.capacity in (None, capacity) or capacity is None]
    readings = [each for each in readings if key == UNLABELLED or not (each.header or each.body == TWO_ROWS)]
    counted = [each for each in readings if each.body != ALONG and any(map(each.counts, counts))]
    drafts = read_rows(counted or readings, capacity or magnitude(context.options.capacity), context)
    drafts[0].sizes = replace(drafts[0].sizes, name=key)  # which may have a unit
    context.has_named_sizes = drafts[0].sizes.role == "size" and key != UNLABELLED
    apply_settings(settings, drafts, context)
    return drafts


def _gathered(group: list[Column], context: Context) -> list[Column]:
    """A key that comes once for each item makes a list; so do items that are each their own key."""
    by_key, fields = dict[str, list[Column]](), list[Column]()
    for field in group:
        by_key.setdefault(re.sub(r"[\s_\[(]*\d+[\])]?$", "", field.name), []).append(field)
    for key, same in by_key.items():
        is_column = len(same) > 1 and not any(each.is_list or each.role == "capacity" for each in same)
        fields += [_joined(key, same)] if is_column else same
    items = [each for each in group if not each.role and each.is_numeric]
    if not items or size_field(fields, context) is not None:
        return fields
    labels = replace(_joined("name", items), values=[field.name for field in items])
    return [*(field for field in group if field.role or not field.is_numeric), _joined("size", items), labels]


def _joined(key: str, fields: list[Column]) -> Column:
    return Column(key, [" ".join(map(str, each.values)) for each in fields], lambda at: fields[at].locate(0))


def _refuse_stray_words(group: list[Field], lists: list[Field]) -> None:
    """A word on a line of its own, in or just after the sizes, stands where a size should."""
    after = group[group.index(lists[0]) + 1 :] if lists else []
    for field, follower in zip(after, [*after[1:], None], strict=False):
        splits_sizes = getattr(follower, "name", "") == UNLABELLED and not (field.role and field.values)
        is_word = not field.role and " " not in field.name and not is_end_mark(field.name)
        if splits_sizes or (is_word and lists[0].is_rows and (field.is_list or not field.values)):
            raise field.refusal(f"size {shown(field.name)} is not a number")


def _name(group: list[Field], several: bool) -> str:
    for field in takewhile(lambda field: not field.holds_sizes, group):
        if field.is_heading and (several or (field.exact and field.values)):
            value = " ".join(map(str, field.values))
            return value if value and not is_number(value) else f"{field.name} {value}".strip("[] ")
    return ""
