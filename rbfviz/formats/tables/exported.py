"""A packings table that rbfviz exported, read back as its instances."""

from itertools import groupby

from rbfviz.formats.draft import Column, Draft, Remarks
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import as_count

_ROLES = ("instance", "", "", "index", "label", "size", "capacity")


def read_packings_table(columns: list[Column], remarks: Remarks) -> list[Draft]:
    remarks.offer_columns(column.name for column in columns)
    names, algorithms, _, items, labels, sizes, capacities = columns
    remarks.roles.extend(zip(_ROLES, columns, strict=True))
    require_few("instances", len(set(names.values)))
    keys = list(zip(names.values, algorithms.values, capacities.values, strict=True))
    numbers, rows = [as_count(item) or 0 for item in items.values], range(len(keys))
    packings = [list(run) for _, run in groupby(rows, lambda row: (keys[row], row - numbers[row]))]
    if any(numbers[run[0]] != 1 for run in packings):  # the table is sorted by something else than the item
        groups: dict[tuple, list[int]] = {key: [] for key in keys}
        for row in sorted(rows, key=numbers.__getitem__):
            groups[keys[row]].append(row)
        packings = list(groups.values())
    drafts = [
        Draft(sizes.pick(run), capacities.pick(run[:1]), None, labels.pick(run).values, str(keys[run[0]][0]))
        for run in packings
    ]
    drafts[0].layout = "packings exported by rbfviz"
    return once_each(drafts, [keys[run[0]][1] for run in packings])


def once_each(drafts: list[Draft], algorithms: list) -> list[Draft]:
    """An instance that several algorithms packed is still one instance."""
    first_packer, kept = dict[object, object](), []
    for draft, algorithm in zip(drafts, algorithms, strict=True):
        capacity = draft.capacity and draft.capacity.values[0]
        key = draft.name, capacity, *draft.sizes.values, *(draft.labels or ())
        kept += [draft] * (first_packer.setdefault(key, algorithm) == algorithm)
    return kept
