"""Numbers as people write them: 1,234.5 and 1.234,5 and 1 234 mm and 27 1/4"."""

import math
import re
import unicodedata
from array import array
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from statistics import median

import numpy as np

from rbfviz.core.arrays import Floats
from rbfviz.formats.file_limits import MAX_EXPONENT, MAX_NUMBER_LENGTH

# Text is subject to the file's decimal mark; a number from JSON is not.
Value = str | int | float

# Each unit's kind, and its size in the smallest unit of that kind. Only like kinds convert.
UNITS = {
    **{"mm": ("length", 10), "cm": ("length", 100), "dm": ("length", 1_000), "m": ("length", 10_000)},
    **{"in": ("length", 254), "inch": ("length", 254), "inches": ("length", 254), '"': ("length", 254)},
    **{"ft": ("length", 3_048), "feet": ("length", 3_048), "'": ("length", 3_048)},
    **{"g": ("mass", 1), "kg": ("mass", 1_000), "t": ("mass", 1_000_000)},
    **{"lb": ("pounds", 16), "lbs": ("pounds", 16), "oz": ("pounds", 1)},
    **{"ml": ("volume", 1), "l": ("volume", 1_000), "m3": ("volume", 1_000_000)},
    **{"s": ("time", 1), "min": ("time", 60), "h": ("time", 3_600)},
    **{name: (name, 1) for name in ("kb", "mb", "gb", "tb", "%", "pcs", "pc", "stk", "x")},
}
PIECES = ("piece", "pieces", "unit", "units", "off", "stück", "pièces", "piezas")  # after a quantity
UNSAVED = "#FORMULA!"  # stands for a workbook's formula that has no value


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{group} '’_]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}|\d+"
    return re.compile(rf"([+-]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:e[+-]?\d+)?) ?(\D\w*)?")


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}
_TO_PLAIN = {"point": str.maketrans("", "", ", '’_"), "comma": str.maketrans(",", ".", ". '’_")}
_PLAIN = {"point": b"0123456789.", "comma": b"0123456789,"}
_FRACTION = re.compile(
    r"(?:(?P<feet>\d+) ?(?:'|ft)[ -]*(?=\d.*(?:\"|in)|\d+[ -]\d+/))?"
    r"(?P<whole>\d+(?![\d/]))?[ -]?(?:(?P<above>\d+) ?/ ?(?P<below>[1-9]\d*))? ?(?P<unit>[^\d\s]\w*)?"
)
_NUMBER = re.compile(r"(?<![\w.])-?\d[\d_]*\.?\d*(?:[eE][-+]?\d+)?|\.\d+")
_TYPOGRAPHY = str.maketrans("−⁄″”′", '-/""\'')


def parse(value: Value, decimal: str = "point") -> tuple[float, str]:
    """The number, or NaN, and its unit. A float holds the 15 digits that an instance allows.

    >>> parse("1.234,5 mm", "comma"), parse("1.234,5", "point")
    ((1234.5, 'mm'), (nan, ''))
    """
    if not isinstance(value, str):
        return (float(value) if abs(value) < 1e300 else math.nan), ""
    if len(value) > MAX_NUMBER_LENGTH:
        return math.nan, ""
    match = _PATTERNS[decimal].fullmatch(_plain(value))
    if match and (not match[2] or match[2] in UNITS or match[2] in PIECES):
        return float(match[1].translate(_TO_PLAIN[decimal])), match[2] if match[2] in UNITS else ""
    number, unit = as_fraction(value)
    return (math.nan if number is None else float(number)), unit


def as_fraction(value: Value) -> tuple[Fraction | None, str]:
    """The number and its unit, if it is written as a fraction or in feet and inches.

    >>> as_fraction('27 1/4"'), as_fraction("2' 3½\\"")[0], as_fraction("1200/3")[0]
    ((Fraction(109, 4), '"'), Fraction(55, 2), None)
    """
    match = _FRACTION.fullmatch(_plain(str(value)[:99]))
    if not match or not (match["feet"] or match["below"]) or match["unit"] not in (None, *UNITS):
        return None, ""
    feet, whole, above, below = (int(match[part] or 0) for part in ("feet", "whole", "above", "below"))
    if above >= below * (1 if whole else 4) > 0:  # 340/3 is more likely three of 340
        return None, ""
    return 12 * feet + whole + Fraction(above, below or 1), '"' if feet else match["unit"] or ""


def _plain(text: str) -> str:
    if not text.isascii():  # normalising would turn 10² into 102, and 1½ into 11/2
        text = re.sub(" ?([¼-¾⅐-⅞])", r" \1", re.sub("(?<!m)[²³¹⁰-⁹]", "?", text)).translate(_TYPOGRAPHY)
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    return text.strip().lstrip("'").lower()


def holds_only(text: str, letters: bytes) -> bool:
    """Many times quicker than a regular expression."""
    return text.isascii() and not text.encode().translate(None, letters)


def is_number(value: Value) -> bool:
    if isinstance(value, str) and (not value or value[0].isalpha() or value.isdecimal()):
        return value.isdecimal()
    return not (math.isnan(parse(value, "point")[0]) and math.isnan(parse(value, "comma")[0]))


def magnitude(value: object) -> float:
    """The number under whichever decimal mark suits it, or 0: good for weighing a layout, not for reading."""
    text = value if isinstance(value, int | float) else str(value or 0)
    if isinstance(text, str) and len(text) < 16 and text.isdecimal():
        return float(text)
    if isinstance(text, str) and text[0].isalpha():
        return 0
    return next((number for mark in _PATTERNS if not math.isnan(number := parse(text, mark)[0])), 0)


def as_count(value: Value) -> int | None:
    """The value if it is written as a whole number, as a header's item count is."""
    text = str(value)
    if len(text) <= 18 and text.isdecimal():
        return int(text)
    if len(text) > 18 or not re.fullmatch(r"\d+(?:\.0{1,2})?|[1-9]\d{0,2}(?:[,.]\d{3})+", text):
        return None
    return int(re.sub(r"\.0{1,2}$|[,.]", "", text))


def to_floats(values: Sequence[Value], decimal: str) -> tuple[Floats, set[str]]:
    """Every value as a number or NaN, and the units written after them."""
    with suppress(TypeError, ValueError):  # the quick routes, for plain text
        joined = " ".join(values)  # type: ignore[arg-type]
        if holds_only(joined, b"0123456789 ") and joined.count(" ") == len(values) - 1:
            whole = np.fromstring(joined, np.int64, sep=" ")
            if len(whole) == len(values) and joined.strip() and whole.max() < 2**62:  # else it was cut short
                return whole.astype(np.float64), set()
        if holds_only(joined, _PLAIN[decimal] + b" "):
            plain = values if decimal == "point" else (str(value).replace(",", ".") for value in values)
            return np.fromiter(map(float, plain), np.float64, len(values)), set()
    with suppress(OverflowError, TypeError):
        return np.frombuffer(array("d", values)), set()  # type: ignore[type-var]
    parsed = {value: parse(value, decimal) for value in set(values)}
    return np.array([parsed[value][0] for value in values]), {unit for _, unit in parsed.values() if unit}


def marked(values: Sequence[Value]) -> Iterable[str]:
    """The values whose meaning could depend on the decimal mark."""
    with suppress(TypeError):
        if "." not in (joined := "".join(values)) and "," not in joined:  # type: ignore[arg-type]
            return ()
    with suppress(TypeError):
        sum(values)  # type: ignore[arg-type]  # only numbers add up
        return ()
    return (value for value in values if isinstance(value, str) and ("." in value or "," in value))


def past_limit(value: Value) -> str:
    """The limit that this number's spelling breaks, if any."""
    if value == UNSAVED:
        return "is a formula with no saved value; open the workbook in a spreadsheet program and save it"
    if len(text := str(value)) > MAX_NUMBER_LENGTH and text[:40].lstrip("+-").replace(".", "").isdigit():
        return f"is over the limit of {MAX_NUMBER_LENGTH} digits"
    exponent = re.search(r"\d[eE][+-]?(\d+)$", text[-MAX_NUMBER_LENGTH:])
    is_past = exponent and int(exponent[1]) > MAX_EXPONENT
    return f"has an exponent over the limit of {MAX_EXPONENT}" if is_past else ""


def look_like_quantities(sizes: Sequence[float], others: Sequence[float]) -> bool:
    """Whether `others` are whole numbers far smaller than the sizes, which are then mostly distinct."""
    are_smaller = 3 * max(median(others), 1) <= median(sizes) and 2 * len(set(sizes)) > len(sizes)
    return not any(each % 1 for each in others) and (are_smaller or any(each % 1 for each in sizes))


def are_far_apart(sizes: Sequence[float], others: Sequence[float]) -> bool:
    """Whether they differ so much that no grid of sizes would by chance."""
    is_below = max(others) < min(sizes) and (3 if len(sizes) > 5 else 20) * median(others) <= median(sizes)
    return is_below and look_like_quantities(sizes, others)


def is_numbering(values: Sequence[Value], shortest: int = 3) -> bool:
    """Whether these count up from 0 or from 1."""
    if len(values) < shortest or (start := str(values[0])) not in ("0", "1"):
        return False
    return all(str(value) == str(number) for number, value in enumerate(values, start=int(start)))


def find_value(text: str, value: Value, start: int) -> re.Match[str] | None:
    """Where the text next spells this value, which a parser has since tidied."""
    if not isinstance(value, str):
        numbers = _NUMBER.finditer(text, start, start + 5_000)
        return next((each for each in numbers if float(each[0].replace("_", "")) == value), None)
    letters = '[ \xa0\u2009\u202f"]*'.join("[- ]" if each in "- " else re.escape(each) for each in value[:80])
    return re.compile(rf"(?<![\d.]){letters}(?!\.?\d)").search(text, start, start + 5_000) if value else None
