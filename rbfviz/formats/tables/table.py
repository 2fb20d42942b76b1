"""Columns to drafts, whether they come from a grid, a tree, labelled lists or rows of numbers."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rbfviz.formats.draft import Column, Draft, OnlyStock, Remarks, Source, shown
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import Value
from rbfviz.formats.options import NotInstances
from rbfviz.formats.own_files import PACKING_COLUMNS
from rbfviz.formats.rows.separators import to_numbers
from rbfviz.formats.tables.columns import choose_columns
from rbfviz.formats.tables.exported import read_packings_table
from rbfviz.formats.tables.sections import Section, Titles, by_names, by_titles
from rbfviz.formats.tables.settings import apply_settings, as_stock, left_out, one_capacity, stated_capacities
from rbfviz.formats.vocabulary import CLEAR, FAINT, LIKELY, STOCK
from rbfviz.problem.words import counted

_VAGUE = ("", "quantity", "count")  # a list under such a key is the sizes if no other is
_BLANKS = {"", "-", "0", 0}
_LIST = re.compile(r"(?!.*(?:[^\W\d]|/))(?:\[|.*\d(?:[;|] ?|, | (?!\d{3}\b)|,\d+,(?!\d{3}\b))\d|\d{4,} \d)")
_OPTIMA = re.compile(r"(?i)optim|best|ffd|exact")
_RESULT = re.compile(r"(?i)([fbnw]fd?|mbs|opt|[lu]b|lp|cpu|gap|nodes|bins|z)\d?\b")


def read_table(
    columns: list[Column],
    settings: list[Column],
    source: Source,
    remarks: Remarks,
    pairing: str = "",
    titles: Titles | None = None,
) -> list[Draft]:
    """`settings` are stated once, beside the columns. `pairing` is the layout of two columns with no names."""
    if [column.name for column in columns] == PACKING_COLUMNS:
        return read_packings_table(columns, remarks)
    # A table of results often lies among the instances, and its numbers of bins would pass for sizes.
    results = [c for c in columns if _RESULT.match(c.name)]
    runs = results and [c for c in columns if c.role == "instance" or c.name.lower() in ("file", "time")]
    are_results = results[1:] or runs or any(_OPTIMA.match(c.name) for c in columns)
    if are_results and not (source.options.size_column or any(c.says("size", CLEAR) for c in columns)):
        raise NotInstances("it is a table of optima or results, not of sizes; Compare takes the optima")
    if drafts := _instance_a_row(columns, source, remarks):
        apply_settings(settings, drafts, source, remarks)
        return drafts
    room = source.capacity or max((each.numbers[0] for each in stated_capacities(settings)), default=0)
    chosen = choose_columns(columns, room, pairing, source, remarks)
    sizes = chosen["size"]
    stock, unfilled = _stock_rows(columns, sizes), _unfilled_rows(columns, sizes)
    remarks.note("The rows marked as stock give the capacity, and are no items.", stock)
    remarks.note(f"Left out: {counted(len(unfilled), 'row')} that nobody filled in.", unfilled)
    if stock or unfilled:
        kept = [row for row in range(len(sizes)) if row not in stock and row not in unfilled]
        chosen = {role: column.pick(kept) for role, column in chosen.items()}
    if "instance" in chosen:
        sections = by_names(chosen["instance"])
    elif titles:
        sections = by_titles(chosen["size"], titles, settings, source, remarks)
    else:
        sections = [Section("", range(len(chosen["size"])))]
    drafts = [_draft(chosen, section, source, remarks) for section in sections]
    apply_settings([*settings, as_stock(sizes.pick(sorted(stock)))], drafts, source, remarks)
    return drafts


def read_record(fields: list[Column], source: Source, remarks: Remarks) -> list[Draft]:
    """Keys with a value or a list each. The lists as long as the sizes make a table; the rest are settings."""
    if (sizes := size_field(fields, source)) is None:
        raise without_sizes(fields)
    if not sizes.values:
        raise sizes.refusal(f"the instance is empty: {shown(sizes.name)} lists no items")
    lists = [c for c in fields if c is not sizes and c.is_list and c.values]
    if sizes.role == "item" and any(c.role == "size" for c in lists):  # "items" has won over a and b
        lists = [c for c in lists if c.role != "size" and c.strength > FAINT]
    for odd in (c for c in lists if len(c) != len(sizes)):
        is_rival = odd.says("size", CLEAR) and not source.options.size_column
        if is_rival or (odd.role == "quantity" and odd.exact and odd.is_numeric):
            left_out([odd.name], sizes.name, source, remarks)
            raise odd.refusal(f"{shown(odd.name)} has {len(odd)} values, but there are {len(sizes)} sizes")
    columns = [sizes, *(c for c in lists if len(c) == len(sizes))]
    return read_table(columns, [each for each in fields if each not in columns], source, remarks)


def without_sizes(fields: list[Column], advice: str = "") -> NotInstances:
    stock = [c for c in fields if c.role == "capacity" and c.strength >= CLEAR and c.is_numeric]
    return OnlyStock(stock[0]) if stock else NotInstances(f"there are no sizes in it{advice}")


def size_field(fields: list[Column], source: Source) -> Column | None:
    def merit(c: Column) -> tuple[bool, int]:
        numeric = not c.values or c.is_numeric or any(str(value)[:1].isdigit() for value in c.values[:5])
        rank = {"size": 4 + c.strength, "item": 2 + c.strength}.get(c.role, c.is_list and c.role in _VAGUE)
        rank *= numeric or (c.is_list and c.role == "size")
        return bool(rank) and c.is_list, rank

    if asked := [c for c in fields if c.name.casefold() == str(source.options.size_column).casefold()]:
        return asked[0]
    best = max((each for each in fields if any(merit(each))), key=merit, default=None)
    if best and best.role == "size" and not (best.exact and best.strength > FAINT):
        for c in fields:  # a key such as "a" says less than "items", unless those are its ids or quantities
            is_clearer = c.is_list and c.says("item", LIKELY) and c.is_numeric and not c.counts_up
            if is_clearer and not c.are_ids and (c.name.lower() == "items" or len(c) != len(best)):
                return c
    return best


def _stock_rows(columns: list[Column], sizes: Column) -> set[int]:
    """Rows that some column marks as stock, as in a cut-list tool's one table for both."""
    for c in columns:
        if not c.is_numeric and (marks := {x for x in c.sample if re.fullmatch(STOCK, str(x).lower())}):
            rows = [row for row, cell in enumerate(c.values) if cell in marks]
            are_longest = max(sizes.numbers) in sizes.pick(rows).numbers
            return set(rows) if are_longest and len(rows) < len(c) else set()
    return set()


def _unfilled_rows(columns: list[Column], sizes: Column) -> set[int]:
    """Rows of a template: they have no size, and nothing else but their number and what is printed in all."""
    others = [c for c in columns if c is not sizes and c.sample]
    if len(columns) < 2 or _BLANKS.isdisjoint(sizes.values):
        return set()
    rows = {row for row, cell in enumerate(sizes.values) if cell in _BLANKS}
    rows = {row for row in rows if sizes.values[row] == "" or any(c.values[row] in _BLANKS for c in others)}
    for c in others:
        stems = {re.sub(r"\d+|^[A-Z]$", "0", str(cell)) for cell in c.sample}
        is_serial = c.role != "quantity" and len(stems) == 1 and c.numbers == sorted(c.numbers)
        is_printed = c.is_constant or len({c.values[row] for row in rows}) == 1 < len(rows)
        if len(c.sample) < 2 or not (is_serial or is_printed):
            rows = {row for row in rows if c.values[row] in _BLANKS}
    return rows if len(rows) < len(sizes) else set()


def _draft(chosen: dict[str, Column], section: Section, source: Source, remarks: Remarks) -> Draft:
    own = {role: c if len(section.rows) == len(c) else c.pick(section.rows) for role, c in chosen.items()}
    if "unit" in own:
        pairs = zip(own["size"].values, own["unit"].values, strict=True)
        own["size"] = replace(own["size"], values=[f"{size} {unit}".strip() for size, unit in pairs])
    capacity = one_capacity([own["capacity"]] if "capacity" in own else [], source, remarks)
    labels = own["label"].values if "label" in own else None
    draft = Draft(own["size"], capacity, own.get("quantity"), labels, section.name)
    if section.settings:
        apply_settings(section.settings, [draft], source, remarks)
    return draft


def _instance_a_row(columns: list[Column], source: Source, remarks: Remarks) -> list[Draft]:
    """If a cell holds a whole list of sizes, or the columns are size 1, size 2, size 3."""
    sized, roles = [c for c in columns if c.role in ("size", "item")], {c.role: c for c in columns[::-1]}
    stems = {c.name.rstrip("0123456789") for c in sized}
    cells = sized[0].values[:20] if len(sized) == 1 else []
    lists = [cell for cell in cells if isinstance(cell, str) and _LIST.match(cell[:200])]
    holds_lists = 2 * len(lists) > len(cells) and ("[" in lists[0] or {"capacity", "instance"} & roles.keys())
    if not holds_lists and not (len(sized) >= 3 and len(stems) == 1 and sized[0].name not in stems):
        return []
    require_few("instances", len(sized[0]))
    remarks.offer_columns([sized[0].name])
    remarks.assign("size", replace(sized[0], values=[""]))  # for the report; the drafts have the values
    drafts = []
    remarks.note("Each row is read as an instance.")
    if "unmodelled" in roles:
        remarks.object_to(roles["unmodelled"].name)
    for row in range(len(sized[0])):
        own = {role: column.pick([row]) for role, column in roles.items()}
        sizes = _listed([c.pick([row]) for c in sized], source, remarks)
        counts = _listed([own["quantity"]], source, remarks) if "quantity" in own else None
        if counts and len(counts) != len(sizes) and counts.numbers != [len(sizes)]:
            raise sizes.refusal(f"there are {len(counts)} quantities for {len(sizes)} sizes")
        counts = counts if counts and len(counts) == len(sizes) else None
        name = own.get("instance", own.get("label"))
        drafts.append(Draft(sizes, own.get("capacity"), counts, name=str(name.values[0]) if name else ""))
    return drafts


def _listed(cells: list[Column], source: Source, remarks: Remarks) -> Column:
    """The values that one row lists, in one cell or across several."""
    values: Sequence[Value] = [cell.values[0] for cell in cells if cell.values[0] != ""]
    if len(cells) == len(values) == 1:
        values = to_numbers(str(values[0]), cells[0].locate(0), replace(source, separator=""), remarks).values
    return Column("", values, lambda _: cells[0].locate(0))
