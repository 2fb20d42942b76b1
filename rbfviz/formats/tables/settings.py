"""Values that a file states once, beside its items: the capacity, an item count, a saw kerf."""

import re

from rbfviz.formats.draft import Column, Draft, Place, Remarks, Source, shown
from rbfviz.formats.numerals import as_count, is_number, magnitude
from rbfviz.formats.tables.dimensions import in_one_dimension
from rbfviz.formats.vocabulary import CLEAR, FAINT, KERF, MOST_ITEMS


def apply_settings(settings: list[Column], drafts: list[Draft], source: Source, remarks: Remarks) -> None:
    settings, unused = [each for each in settings if each.values], list[Column]()
    small = [c for c in settings if len(c) == 1 and 0 < c.numbers[0] < max(drafts[0].sizes.numbers)]
    kerfs = [each for each in small if KERF.search(each.name)]
    lacking = [draft for draft in drafts if not draft.capacity]
    others = [each for each in settings if lacking and each not in kerfs]
    capacities = stated_capacities(others) or _unnamed_capacity(others, drafts[0], source, remarks)
    capacity = one_capacity(in_one_dimension(capacities, drafts, source, remarks), source, remarks)
    remarks.assign("capacity", *capacities)
    for draft in lacking:
        draft.capacity = capacity
    rows = len(drafts[0].sizes)
    is_counted = any(c.role == "count" and c.numbers == [rows] for c in settings)  # then others may differ
    for each in (each for each in settings if each not in capacities and each.role != "instance"):
        if MOST_ITEMS.search(each.name) and each.numbers[0] >= rows and not drafts[0].quantities:
            unused.append(each)  # no bin could hold more
        elif each in kerfs or (each.role == "unmodelled" and str(each.values).strip("0.,m[]{}()'")):
            remarks.object_to(each.name, shown(each.values), each.locate(0))
        elif each in small and re.search("(?i)gap|margin|loss|offcut|overlap", each.name):
            remarks.ignore(f"{shown(each.name)} = {shown(each.values)}")
        elif each.role in ("count", "quantity", "item") and each.exact and len(each) == len(drafts) == 1:
            _check_count(each, drafts[0], is_counted, source, remarks)
        elif each.is_numeric:
            unused.append(each)
    lists = [c for c in unused if c.is_list and c.role in ("size", "item", "quantity", "")]
    left_out([c.name for c in lists if not c.counts_up], drafts[0].sizes.name, source, remarks)
    remarks.note(f"Not used: {shown(list(dict.fromkeys(c.name for c in unused)))}.", unused)


def left_out(keys: list[str], used: str, source: Source, remarks: Remarks) -> None:
    """Lists beside the one that is used. Any of them could have been the items."""
    if keys and not source.options.size_column:
        remarks.warn(question := f'the numbers under "{shown(keys)}" are not used: are they the items?')
        remarks.doubt(question, [{"size_column": key} for key in (used, *keys[:5])])


def as_stock(sizes: Column, elsewhere: Place | None = None) -> Column:
    """Sizes that are those of the bins."""
    name = f"stock length {sizes.unit}".strip()
    return Column(name, sizes.values, lambda at: elsewhere or sizes.locate(at), is_list=False)


def stated_capacities(settings: list[Column]) -> list[Column]:
    """Those that most clearly state a capacity. Beside a list of sizes, a lone `L` or `width` does."""

    def clarity(c: Column) -> int:
        if c.role == "capacity" and (c.is_numeric or (c.exact and c.strength >= CLEAR)):
            return 2 + c.strength if c.exact or c.strength > FAINT else 0
        is_measure = c.role == "size" and c.exact and (c.strength == CLEAR or len(c.name) == 1)
        return int((is_measure or c.name in ("B", "Q", "b")) and len(c) == 1 and c.is_numeric)

    best = max(map(clarity, settings), default=0)
    return [each for each in settings if each.values and clarity(each) == best > 0]


def _unnamed_capacity(settings: list[Column], draft: Draft, source: Source, remarks: Remarks) -> list[Column]:
    """A model's data has only what the model needs, so there a key need not say that it is the capacity."""
    unknown = [each for each in settings if not (each.is_list or each.role or source.options.capacity)]
    possible = [each for each in unknown if max(draft.sizes.numbers) <= each.numbers[0] != len(draft.sizes)]
    if len(possible) == 1 and source.syntax in ("minizinc", "ampl"):
        remarks.note(f"{shown(possible[0].name)} is taken for the capacity.")
        return possible
    remarks.doubt("which is the capacity?", [{"capacity": shown(each.values)} for each in possible])
    return []


def one_capacity(columns: list[Column], source: Source, remarks: Remarks) -> Column | None:
    """The capacity that all these state; if they differ, the user has to have given one."""
    distinct: dict[object, Column] = {}
    for column in columns:
        values = column.values[:1] if column.values.count(column.values[0]) == len(column) else column.values
        for value in [each for each in dict.fromkeys(values) if each != ""][:20]:
            distinct.setdefault(magnitude(value) or value, column.pick([column.values.index(value)]))
    found = list(distinct.values())
    if len(found) < 2 or not all(is_number(each.values[0]) for each in found):  # a word is a bad capacity
        return min(found, key=lambda each: each.is_numeric, default=None)
    several = f"several capacities or stock lengths ({shown([each.values[0] for each in found])})"
    if source.options.capacity is None:
        asked = found[1].question(f"there are {several}, and rbfviz packs into bins of one", "capacity")
        asked.answers = [{"capacity": shown(each.values)} for each in found]
        raise asked
    remarks.ignore(several)
    return None


def _check_count(setting: Column, draft: Draft, is_counted: bool, source: Source, remarks: Remarks) -> None:
    count, sizes, quantities = as_count(setting.values[0]), draft.sizes.values, draft.quantities
    items = sum(map(magnitude, quantities.values)) if quantities and count != len(sizes) else len(sizes)
    if count in (len(sizes), items) or count == len(set(sizes)):
        remarks.assign("count", setting)
    elif count is not None and not (draft.capacity and setting.numbers == draft.capacity.numbers):
        mismatch = f"{shown(setting.name)} announces {count} items, but {shown(items)} follow"
        # Beside quantities, a count may as well be of the bars in stock. A plain list may have been cut short.
        is_of_items = setting.name.lower() == "n" or (setting.strength > FAINT and not quantities)
        if is_of_items and not (source.options.ignore_unmodelled or is_counted):
            raise setting.question(f"{mismatch}: is the list complete?", "ignore_unmodelled")
        remarks.note(f"Not used: {mismatch}.")
