"""Drafts to checked instances. Every layout comes through here, so all refuse bad values alike."""

import math
import re
from fractions import Fraction

import numpy as np

from rbfviz.core.arrays import Floats, Ints
from rbfviz.formats.decimal_mark import choose_decimal_mark
from rbfviz.formats.draft import Column, Draft, Place, Remarks, Source, shown, stated
from rbfviz.formats.file_limits import LimitError, SharedLimitError, require_few
from rbfviz.formats.numerals import UNITS, as_count, as_fraction, parse, past_limit, to_floats
from rbfviz.formats.options import NeedsChoice
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_ITEMS
from rbfviz.problem.units import Size


def build_instances(drafts: list[Draft], source: Source, remarks: Remarks, items: int) -> list[Instance]:
    """Instances with no name of their own take the file's. There are `items` already, from other files."""
    require_few("instances", len(drafts))
    require_few("items in an instance", max(len(draft.sizes) for draft in drafts))
    mark, stem = choose_decimal_mark(drafts, source, remarks), stem_of(source.file) or "instance"
    instances = []
    for number, draft in enumerate(drafts, start=1):
        name = " ".join(draft.name.split()) or (f"{stem} {number}" if len(drafts) > 1 else stem)
        try:
            counts = _counts(draft.quantities, mark, source, remarks) if draft.quantities else None
            # Before the quantities are expanded, so that a few lines cannot ask for all the memory.
            items += len(draft.sizes) if counts is None else int(counts.sum())
            require_few("items in all", items, SharedLimitError)
            sizes, capacity = _measured(draft, counts, mark, source, remarks)
            labels = list(map(str, draft.labels)) if draft.labels and any(draft.labels) else None
            if counts is not None:
                sizes, labels = sizes.repeat(counts), labels and list(np.array(labels, object).repeat(counts))
            instances.append(made := Instance(sizes, capacity, name, labels))
        except InputError as error:
            error.place = in_sheet(draft.sheet, error.place or f"instance {shown(name)}" * (len(drafts) > 1))
            raise
        remarks.note(f"Sizes are rounded to {made.decimals} decimal places.", made.rounded)
    return instances


def base_name(path: str) -> str:
    return path.replace("\\", "/").rsplit("/", 1)[-1]


def stem_of(path: str) -> str:
    return re.sub(r"(?<=.)(\.[A-Za-z]\w{0,4})?(\.(gz|bz2|xz))?$", "", base_name(path), count=1)


def in_sheet(sheet: str, place: str) -> str:
    return f'sheet "{shown(sheet)}", {place.replace("line", "row", 1)}'.removesuffix(", ") if sheet else place


def _measured(draft: Draft, counts: Ints | None, mark: str, source: Source, remarks: Remarks) -> tuple:
    """The sizes and the capacity, in one unit."""
    if not (column := draft.sizes):
        raise InputError("the instance is empty: it has no items")
    sizes, units = to_floats(column.values, mark)
    _require_usable("size", column, sizes)
    unit = column.unit or (units and next(filter(None, (parse(each, mark)[1] for each in column.values))))
    if {UNITS[each] for each in units} == {UNITS["in"], UNITS["ft"]}:  # 4' beside 2' 3"
        feet = [UNITS.get(parse(each, mark)[1]) == UNITS["ft"] for each in column.values]
        sizes, unit, units = np.where(feet, 12, 1) * sizes, "in", set()
    if odd := {each for each in units if UNITS[each] != UNITS[str(unit)]}:
        at = next(at for at, size in enumerate(column.values) if parse(size, mark)[1] in odd)
        raise column.refusal(f"size {shown(column.values[at])} is not in {unit}; use one unit", at)
    capacity = _capacity(draft, mark, str(unit or ""), source, remarks) or math.ceil(sizes.max())
    # 0.30000000000000004 is a float's way to write 0.3, and fits a capacity of 0.3.
    packed = sizes if counts is None else sizes * (counts > 0)
    if packed.max() > (most := float(capacity) * (1 + 4e-16)):
        value = column.values[at := int((packed > most).argmax())]
        cause = past_limit(value) or f"is larger than the capacity {shown(capacity)}"
        raise column.refusal(f"size {shown(value)} {cause}", at)
    if sizes.max() < 2**53 and (sizes == (whole := sizes.astype(np.int64))).all():
        return whole, capacity
    joined = "".join(map(str, column.values)) if isinstance(column.values[0], str) else ""
    if "/" in joined or not joined.isascii():  # no float is a third
        exact = {value: as_fraction(value)[0] for value in set(column.values)}
        return np.array([exact[v] or size for v, size in zip(column.values, sizes, strict=True)]), capacity
    return sizes, capacity


def _capacity(draft: Draft, mark: str, size_unit: str, source: Source, remarks: Remarks) -> Size | None:
    """In the sizes' unit. None only in a trial, which may describe a reading that has no capacity."""
    column, given, own_mark = draft.capacity, source.options.capacity, mark
    if given is not None:
        column, is_told = stated("", str(given), Place(0)), source.options.decimal == "comma"
        mark = "comma" if (is_told and "," in str(given)) or math.isnan(parse(str(given))[0]) else "point"
    if not column and source.is_trial:
        return None
    if not column:
        raise NeedsChoice("the file gives sizes but no capacity: what does a bin hold?", "capacity")
    number, unit = parse(value := column.values[0], mark)
    if not 0 < number < math.inf:
        _require_usable("capacity" if given is None else "the given capacity", column, np.array([number]))
    if draft.capacity and parse(own := draft.capacity.values[0], own_mark)[0] != number:
        remarks.note(f"The given capacity {shown(number)} replaces the file's {shown(own)}.")
    if not (unit := unit or column.unit) or not size_unit or UNITS[unit] == UNITS[size_unit]:
        return int(number) if number.is_integer() else as_fraction(value)[0] or number
    (kind, factor), (size_kind, size_factor) = UNITS[unit], UNITS[size_unit]
    if kind != size_kind:
        raise column.question(f"the capacity is in {unit}: what is it in {size_unit}?", "capacity")
    converted = float(Fraction(f"{number:.15g}") * factor / size_factor)
    remarks.note(f"The capacity {shown(number)} {unit} is read as {shown(converted)} {size_unit}.")
    return converted


def _counts(column: Column, mark: str, source: Source, remarks: Remarks) -> Ints:
    counts = to_floats(column.values, mark)[0]
    for at in np.flatnonzero(~((counts >= 0) & (counts == np.floor(counts)))).tolist():
        value = column.values[at]
        if value == "" and source.options.quantity_column:  # as in a table with a column for each material
            remarks.warn(f'rows with nothing under "{shown(column.name)}" are left out.')
            value = "0"
        if not math.isnan(counts[at]) or (count := as_count(value)) is None:  # 2.0 is two under either mark
            cause = f"quantity {shown(value)} {past_limit(value) or 'is not a whole number of items'}"
            raise column.refusal(cause if value != "" else "the quantity is missing", at)
        counts[at] = count
    if (too_many := np.cumsum(np.minimum(counts, MAX_ITEMS + 1)) > MAX_ITEMS).any():
        value = column.values[at := int(too_many.argmax())]
        cause = f"quantity {shown(value)} takes the items over the limit of {MAX_ITEMS:,}"
        raise LimitError(cause, place=str(column.locate(at)))
    remarks.note("Sizes with a quantity of 0 are left out.", counts.min() == 0)
    return counts.astype(np.int64)


def _require_usable(what: str, column: Column, numbers: Floats) -> None:
    if not (usable := (numbers > 0) & (numbers < math.inf)).all():
        value = column.values[at := int(usable.argmin())]
        cause = past_limit(value) or ("must be above zero" if numbers[at] <= 0 else "is not a number")
        raise column.refusal(f"{what} {shown(value)} {cause}" if value != "" else f"{what} is missing", at)
