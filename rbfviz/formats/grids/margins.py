"""What people put in and around a table besides items: rules, totals and a capacity in a spare cell."""

import re

from rbfviz.formats.draft import Column, Place, stated
from rbfviz.formats.grids.cells import Rows
from rbfviz.formats.numerals import PIECES, UNITS, is_number
from rbfviz.formats.vocabulary import CLEAR, KERF, LIKELY, MOST_ITEMS, meaning

# What may follow a number and belong to it: its unit or a fraction.
_SEQUEL = re.compile(rf"(?:{'|'.join(UNITS)}|(?i:{'|'.join(PIECES)})|\d\d?/\d\d?\D{{0,4}})$")
_KEY_AND_VALUE = re.compile(r"([^\W\d][^\d:=]{2,40}?)\s*[:= ]\s*(\d.{0,30})")


def aside_kind(row: list[str]) -> str:
    """What the row is, if it is no item. A label such as #12 is no comment, and neither is the error #N/A."""
    cells = [cell.strip(" ()[]").lower() for cell in row if cell]
    are_units = all(cell in UNITS or re.fullmatch(r"[-–—=_:+| ]*", cell) for cell in cells)
    are_bracketed = all(re.fullmatch(r"(?:[(\[]\D{1,12}[)\]]|-)?", cell) for cell in row)
    if not cells or (row != ["-"] and (are_units or are_bracketed)):
        return "a rule" * bool(cells)
    if re.match(r"[#%](?:\s|$)|//", row[0]) or (not cells[1:] and re.match(r"#(?![A-Z/0]+[!?A]|\d)", row[0])):
        return "a comment"
    return "a total" if any(_is_total(cell) for cell in row[:50] if cell and not cell[0].isdigit()) else ""


def _is_total(cell: str) -> bool:
    role, _, _, exact = meaning(cell)
    is_sum = role == "total" or (role == "count" and cell.lower().startswith("total"))
    return (exact and is_sum) or cell in ("Σ", "∑", "Count", "Anzahl")


def take_settings(rows: Rows, lines: dict[int, int] | None = None) -> list[Column]:
    """Blank every key such as "Capacity" that has its number beside it, and return them.

    `lines` has the rows to look at, if not all, each with its line.
    """
    settings = []
    for at, line in (lines or {at: at + 1 for at in range(len(rows))}).items():
        cells = [cell.strip() for cell in rows[at][:200]] + ["", ""]
        filled = [place for place, cell in enumerate(cells) if cell]
        for number, (place, beside) in enumerate(zip(filled, [*filled[1:], -2], strict=False)):
            joint = _KEY_AND_VALUE.fullmatch(cells[place])
            key, value = joint.groups() if joint else (cells[place], cells[beside])
            if not key[0].isalpha() or not is_number(value):
                continue
            role, strength, _, exact = meaning(key)
            stands_apart = not joint and not cells[place - 1] and len(filled) - number <= 3
            is_capacity = role == "capacity" and strength >= (LIKELY if stands_apart else CLEAR)
            is_rule = KERF.search(key) or MOST_ITEMS.search(key)
            if (exact and is_capacity) or (is_rule and (joint or not is_number(cells[beside + 1]))):
                unit = cells[beside + 1] if not joint and cells[beside + 1] in UNITS else ""
                for each in [place] if joint else [place, beside, beside + bool(unit)]:
                    rows[at][each] = ""
                settings.append(stated(key.strip(" :="), f"{value} {unit}".strip(), Place(line, place)))
    return settings


def take_keyed_row(rows: Rows, fewest: int = 2) -> list[Column]:
    """The same for a row of keys that has their numbers below it."""
    settings = []
    for at, (keys, values) in enumerate(zip(rows, rows[1:], strict=False)):
        pairs = [pair for pair in zip(keys, values, strict=False) if pair[0].strip() and is_number(pair[1])]
        known = [(key, value) for key, value in pairs if meaning(key).exact]
        if len(known) >= fewest and (fewest == 1 or known == pairs):
            settings += [stated(key, value, Place(at + 2, place)) for place, (key, value) in enumerate(known)]
            rows[at] = rows[at + 1] = []
    return settings


def join_words(row: list[str]) -> list[str]:
    """In a row parted by single spaces, "Red box: 12 kg" is two cells and not four."""
    cells: list[str] = []
    was_word = False
    for cell in row:
        cell, closes = cell.rstrip(":,;") if len(cell) > 1 else cell, cell.endswith(":")
        is_word = not cell[:1].isdigit() and not (cell[:1] in "-+." and is_number(cell))
        if cell in ("=", ":", "-", "–", "—", "*", "x", "×") and (cells or cell in "-*"):
            was_word = False
        elif cells and (was_word and (is_word or closes) or (not was_word and _SEQUEL.match(cell))):
            cells[-1] += f" {cell}"
            was_word = was_word and not closes
        else:
            cells.append(cell)
            was_word = is_word and not closes
    return cells
