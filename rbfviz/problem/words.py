"""Small pieces of the sentences that pages and recordings show."""

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral


def number(value: float | Fraction, digits: int = 6) -> str:
    """As people read it, and never with an exponent. Whole numbers and fractions are exact.

    A float keeps its whole part, and as many decimals as make `digits` significant digits.

    >>> number(17460.4, digits=4), number(0.1 + 0.2), number(2.5e-7), number(1200)
    ('17,460', '0.3', '0.00000025', '1,200')
    >>> number(Fraction(1, 3)), number(Fraction(5, 4))
    ('1/3', '1.25')
    """
    if isinstance(value, Integral):
        return f"{value:,}"
    if isinstance(value, Fraction):
        decimal = Decimal(value.numerator) / value.denominator
        return f"{decimal:,f}" if decimal == value else str(value)
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "bin"), counted(1200, "bin"), counted(2, "pass")
    ('1 bin', '1,200 bins', '2 passes')
    """
    return f"{count:,} {noun}" + ("" if count == 1 else "es" if noun.endswith("s") else "s")


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """
    >>> listed("abc")
    'a, b and c'
    """
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def summed(terms: list[str], most: int = 8) -> str:
    """
    >>> summed(list("12345"), most=3)
    '1 + 2 + … + 5'
    """
    return " + ".join(terms if len(terms) <= most else [*terms[: most - 1], "…", terms[-1]])


def shortened(text: str, most: int = 40) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"
