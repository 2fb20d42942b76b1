"""Which column holds the sizes, the quantities, the capacity, the labels and the instance names."""

import math
import re
from collections.abc import Callable
from statistics import median

from rbfviz.formats.draft import Column, OnlyStock, Remarks, Source, shown
from rbfviz.formats.numerals import UNITS, is_numbering, look_like_quantities
from rbfviz.formats.options import Flags, NeedsChoice
from rbfviz.formats.vocabulary import CLEAR, FAINT, LIKELY, MATERIAL

JOINED = "joined"  # the file itself makes the pairs, as in 12 x 3
COLUMN_ROLES = ("size", "quantity", "capacity", "instance", "label", "unit")
_SIZED = ("size", "item")
Chosen = dict[str, Column | None]

# From the strongest evidence to the weakest. The first rule that any column meets decides.
_SIZE_RULES: list[Callable[[Column], bool]] = [
    lambda c: c.says("size", CLEAR),  # Length
    lambda c: c.says("size", LIKELY),  # mm
    lambda c: c.says("capacity", LIKELY) and not c.is_constant and not c.counts_up,  # Box weight
    lambda c: c.role == "size",  # w, Value
    lambda c: c.role in ("", "item", "section") and not c.counts_up,
    lambda c: c.says("capacity", LIKELY) and not c.counts_up,
    lambda c: c.role == "",
    lambda c: c.role == "quantity" and not c.counts_up,  # a customer's demand
]


def choose_columns(
    columns: list[Column], room: float, pairing: str, source: Source, remarks: Remarks
) -> dict[str, Column]:
    """`room` is the capacity as far as it is known, or 0."""
    remarks.offer_columns([c.name for c in columns])
    are_named = any(c.role == "size" and c.strength > FAINT for c in columns)
    asked = {role: getattr(source.options, f"{role}_column") for role in COLUMN_ROLES[:-1]}
    chosen = {role: _named(role, str(name), columns) for role, name in asked.items() if name is not None}
    if pairing:
        chosen = _pair(columns, chosen, room or math.inf, pairing, source) | chosen
    chosen["unit"] = next((c for c in columns if _holds_units(c) and c not in chosen.values()), None)
    guesses = {
        "size": lambda free: _size(free, chosen, remarks),
        "quantity": lambda free: _counts(free, chosen, columns, remarks),
        "capacity": lambda free: _capacity(free, chosen, bool(source.options.capacity)),
        "instance": lambda free: _instance(free, chosen, remarks),
        "label": _label,
    }
    for role in (each for each in guesses if each not in chosen):
        free = [c for c in columns if c.sample and c not in chosen.values()]
        chosen[role] = guesses[role](free) if free or role == "size" else None
    used = {role: column for role, column in chosen.items() if column is not None}
    if not (largest := max(used["size"].numbers)) or (largest > room > 0 and not are_named):
        remarks.doubt(*_which("size", [c for c in columns if c.is_numeric]))
    if "quantity" in used and not (asked["quantity"] or used["size"].role or used["quantity"].role):
        is_told = pairing == JOINED or (source.options.layout == "size-count" and not source.is_trial)
        _doubt_quantities(used["size"], used["quantity"], room, is_told, remarks)
    for role, column in used.items():
        remarks.assign(role, column)
    _name_the_rest([c for c in columns if c not in used.values()], "quantity" in used, remarks)
    return used


def _which(role: str, columns: list[Column], *others: str) -> tuple[str, list[Flags]]:
    names = [*(c.name for c in columns), *others]
    return f"which column holds the {role} of each item?", [{f"{role}_column": name} for name in names]


def _named(role: str, name: str, columns: list[Column]) -> Column | None:
    by_name = {str(at): c for at, c in enumerate(columns, 1)} | {c.name.casefold(): c for c in columns[::-1]}
    if (wanted := name.strip().casefold()) not in by_name and (wanted != "none" or role == "size"):
        raise NeedsChoice(f'there is no column "{shown(name)}"', f"{role}_column", [c.name for c in columns])
    return by_name.get(wanted)


def _holds_units(column: Column) -> bool:
    if not column.name.lower().startswith(("uni", "einheit", "uom")):
        return False
    kinds = {UNITS.get(str(cell).lower(), "?")[0] for cell in column.sample}
    return set() < kinds <= {"length", "mass"}


def _pair(columns: list[Column], chosen: Chosen, room: float, pairing: str, source: Source) -> Chosen:
    """A size and its quantity, in either order, or an item's number and its size."""
    first, second = columns
    if len(free := [c for c in columns if c not in chosen.values()]) < 2:  # a flag has settled it
        is_counted = "size" in chosen and free and not (free[0] is first and is_numbering(first.values))
        return {"size": (free or columns)[0], "quantity": free[0] if is_counted else None}
    rows, largest = len(first), max(second.numbers)
    asked = first.question("which of the two numbers is the size?", "size_column", "12")
    asked.answers += [{"size_column": "2", "quantity_column": q} for q in ("none", "1") if first.counts_up]
    if is_numbering(first.values) and source.options.layout != "size-count":
        if first.numbers[0] == 0 or rows > room or 5 <= rows < largest <= room:
            return {"size": second, "quantity": None}
        if largest <= room and not (rows > 3 and rows >= room / 2 > largest):  # each size from 1 up
            raise asked
    if pairing == "two-rows" and largest <= room and not look_like_quantities(first.numbers, second.numbers):
        raise asked
    return {"size": first, "quantity": second}


def _doubt_quantities(size: Column, other: Column, room: float, is_told: bool, remarks: Remarks) -> None:
    """With no header, two columns may as well be an id and a size, or a knapsack's value and weight."""
    sizes, counts = size.numbers, other.numbers
    # A cutting stock file lists each size once and in order, or its demands are too small to be weights.
    rising = sorted(set(sizes))
    is_in_order = sizes == rising[::-1] or (sizes == rising and counts != sorted(set(counts)))
    is_usual = is_told or (is_in_order and not (size.are_ids or other.are_ids))
    if look_like_quantities(sizes, counts):
        is_usual = is_usual or ((median(counts) <= 5 or sum(counts) <= room) and not size.are_ids)
    elif max(counts) <= (room or math.inf):  # the other way round would fit too
        is_usual = is_usual and not (size.counts_up or size.repeats or look_like_quantities(counts, sizes))
    if not is_usual:
        ways = [(size.name, other.name), (other.name, "none"), (size.name, "none"), (other.name, size.name)]
        answers: list[Flags] = [{"size_column": a, "quantity_column": b} for a, b in ways]
        remarks.doubt("which column holds the sizes, and is the other their quantities?", answers)


def _size(free: list[Column], chosen: Chosen, remarks: Remarks) -> Column:
    usable = [c for c in free if c.is_numeric and max(c.numbers) > 0]
    found = next((met for rule in _SIZE_RULES if (met := list(filter(rule, usable)))), [])
    stock = [c for c in usable if c.says("capacity", CLEAR) and not (c.is_constant and len(c) > 1)]
    has_items = any(c.role == "item" and not c.counts_up for c in usable)
    if stock and not has_items and not any(c.role in ("size", "instance") for c in free):
        raise OnlyStock(stock[0])
    if not (are_named := bool(found) and found[0].says("size", CLEAR)):
        # Under a header that plainly says so, words or zeros are bad sizes, to be refused as such.
        spoilt = [c for c in free if c.says("size", CLEAR) and (c.exact or not c.is_numeric)]
        found = spoilt[:1] or found or free * (len(free) == 1)
    are_unnamed = [c.role for c in found] == ["", ""] and "quantity" not in {*chosen, *(c.role for c in free)}
    if are_unnamed and look_like_quantities(found[0].numbers, found[1].numbers):
        quantity = chosen["quantity"] = found.pop()
        remarks.note(f'The column "{shown(quantity.name)}" is taken for the quantities.')
    if len(found) == 1 and not found[0].exact:  # beside a "relaxation length", a "rod size" may be the size
        found += [c for c in usable if _SIZE_RULES[2](c) and c not in found]
    if len(found) != 1:
        usable.sort(key=lambda c: (c not in found, c.are_ids, -median(c.numbers)))
        choices = found if are_named else usable or free
        question = "which column holds the sizes, in the one dimension that rbfviz packs?"
        raise NeedsChoice(question, "size_column", [c.name for c in choices])
    (size,) = found
    remarks.note(f'The column "{shown(size.name)}" is taken for the sizes.', size.role not in _SIZED)
    # A "bar length" that varies may be the pieces' own, and a length that never does may be something else.
    is_odd = size.role == "size" and not size.exact and size.is_constant
    rivals = [c for c in usable if _SIZE_RULES[2](c) or (is_odd and c.role in ("", "capacity"))]
    rivals = [c for c in rivals if c is not size and not (c.counts_up or c.is_constant)]
    if rivals and not any(c.role == "instance" for c in free):
        remarks.doubt(*_which("size", [size, *rivals]))
    return size


def _counts(free: list[Column], chosen: dict, columns: list[Column], remarks: Remarks) -> Column | None:
    size, place = chosen["size"], columns.index
    later = [c for c in free if place(c) > place(size)]
    numeric = [c for c in free if c.is_numeric and not _is_row_count(c, free)]
    named = [c for c in numeric if c.says("quantity", CLEAR)]
    # Row numbers come first; further right, a short 1, 2, 3 is chance.
    numeric = [c for c in numeric if not c.counts_up or (place(c) and len(c.sample) < 6)]
    whole = [c for c in numeric if not any(number % 1 for number in c.numbers)]
    small = [c for c in whole if min(c.numbers) in (1, 2, 3) and not c.counts_up]
    no_ids = [c for c in numeric if c in later or c.repeats]
    found = (
        named
        or [c for c in numeric if c.role in ("quantity", "count") and c in no_ids + small and max(c.numbers)]
        or [c for c in whole if c.says("quantity", FAINT)]
        or [c for c in no_ids if c.role == "item" and re.search("(?i)(s|ck|stuk|teile|pezzi)$", c.name)]
        or [c for c in small if c.name.lower() in ("no", "no.", "#") and c in later]
    )
    if len(found) == 1:
        return found[0]
    # A header that we do not know may be any language's word for a quantity.
    unknown = [c for c in whole if c.role in ("", "quantity", "count") and max(c.numbers) and not c.are_ids]
    unknown = [c for c in unknown if c.name.isdecimal() or c in small or max(c.numbers) < max(size.numbers)]
    question, answers = _which("quantity", found or unknown, "none")
    if found or any(c in small and len(c.sample) > 1 for c in unknown):
        raise NeedsChoice(question, "quantity_column", [each["quantity_column"] for each in answers])
    if unknown:
        remarks.doubt(question, answers)
    # Words under "Quantity" are bad values; under "Unit" they are not quantities at all.
    worded = [c for c in free if c.says("quantity", CLEAR) and not c.is_numeric]
    return next((c for c in worded if not c.name.lower().startswith("uni") and " " not in c.name), None)


def _is_row_count(column: Column, free: list[Column]) -> bool:
    """Whether a column such as n_items only repeats how many rows its instance has."""
    if column.role != "count" and "item" not in column.name.lower():
        return False
    rows = next((c.values.count(c.values[0]) for c in free if c.role == "instance"), len(column))
    return rows > 2 and set(column.numbers[:rows]) == {rows}


def _capacity(free: list[Column], chosen: dict, is_given: bool) -> Column | None:
    possible = [c for c in free if c.role == "capacity" and (c.is_numeric or c.strength >= CLEAR)]
    named = [c for c in possible if c.strength == max(each.strength for each in possible)]
    if not named or named[0].strength == FAINT:  # "Bin" may as well say which bin an item went into
        steady = [c for c in named if c.is_constant or any(each.role == "instance" for each in free)]
        return next((c for c in steady if max(c.numbers) >= max(chosen["size"].numbers)), None)
    if len(named) > 1 and not is_given:
        question = "several columns hold a capacity, and rbfviz packs in one dimension: which one is it?"
        raise NeedsChoice(question, "capacity_column", [c.name for c in named])
    return named[0]


def _instance(free: list[Column], chosen: dict, remarks: Remarks) -> Column | None:
    named, capacity, size = [c for c in free if c.role == "instance"], chosen["capacity"], chosen["size"]
    for c in [] if named else free:  # oak is not cut from pine, and an unknown header may mean as much
        kinds = len(set(c.sample))
        is_open = not c.role or (c.name.lower() in ("type", "kind") and "stock" not in str(c.sample).lower())
        rows = set(zip(c.sample, size.sample, strict=False))
        are_groups = is_open and not c.is_numeric and kinds < len(rows)
        if kinds > 1 and (are_groups or MATERIAL.search(c.name)) and not (c.is_numeric and c.role):
            question = f'is each kind under "{shown(c.name)}" an instance of its own, with bins of its own?'
            remarks.doubt(question, [{"instance_column": name} for name in ("none", c.name)])
    if not capacity or capacity.is_constant:
        return next((c for c in named if len(c) == 1 or len(set(c.values) - {""}) < len(c)), None)
    for c in free:  # labels that repeat, each with its own capacity, are the instances' and not the items'
        pairs = set(zip(c.values, capacity.values, strict=True)) if c.role == "label" and c.repeats else ()
        named += [c] * (len(pairs) == len(set(c.values)) == len(set(capacity.values)))
    return named[0] if named else None


def _label(free: list[Column]) -> Column | None:
    named = [c for c in free if c.role in ("label", "item", "instance") and not c.name.startswith("Unnamed")]
    named += [c for c in free if c.role in ("", "capacity", "size", "count") and not c.is_numeric]
    return max(named, key=lambda c: (not c.is_numeric, c.role in ("label", "item"), c.strength), default=None)


def _name_the_rest(rest: list[Column], has_quantities: bool, remarks: Remarks) -> None:
    others = []
    for c in rest:
        remarks.assign("index" if c.counts_up else "left out" * c.is_numeric, c)
        if c.role == "quantity" and not c.sample and not has_quantities:
            remarks.note(f'The column "{shown(c.name)}" is empty, so each row is one item.')
        elif c.role == "unmodelled" and any(str(cell).strip("0.,[]") for cell in set(c.values)):
            remarks.object_to(c.name)
        elif max(c.numbers) > 0 and (c.role == "section" or (c.role == "size" and c.strength > FAINT)):
            remarks.ignore(f'a second dimension, the column "{shown(c.name)}"')
        elif c.sample:
            others.append(c.name)
    remarks.note(f"Columns not used: {shown(others)}.", others)
