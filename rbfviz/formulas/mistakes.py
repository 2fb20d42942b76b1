"""What is wrong with a formula, where, and what was probably meant."""

import difflib
import re
from collections.abc import Iterable

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import listed, shortened

# Habits from other languages and from paper, found before Python's parser can be puzzled by them.
_SLIPS = {
    r"\^": "write ** for a power",
    r"&+": "write and",
    r"\|\|": "write or",
    r"\|": "write abs(x) for |x|",
    r"!(?!=)": "write not",
    r"[?:]|\bthen\b|^if\b": "write a choice as: a if condition else b",
    r"=[<>]": "write <= or >=",
    r"(?<![<>=!])=(?!=)": "write only what comes after the =, or == to compare",
    r"\b(?:math|np|numpy)\.": "leave this out, and write only the function's name",
    r"\bpow(?= ?\()": "write a ** b",
    r"\bexp(?= ?\()": "write 2.718 ** a",
    r"\bceil(?= ?\()": "write -floor(-a)",
    r"\bint(?= ?\()": "write floor(a)",
    r"[\d.]+ ?%(?= ?(?:$|[),*/<>=!]|(?:if|else|and|or|of)\b))": "write a share as a number: 0.26 for 26%",
    r"[\[\]{}]": "use round brackets",
    r"[^A-Za-z0-9_ .,()+\-*/%<>=!]": "a formula cannot hold this character",
    r"(?<![\w.])(?>[\d.]+(?:[eE][-+]?\d+)?)(?:[A-Za-z_]| ?\()": "put an operator, such as *, after the number",
}


class FormulaError(InputError):
    """A mistake in the characters of `text` from `start` to `end`.

    >>> error = FormulaError("write ** for a power", 5, 6, "room ^ 2", "the score")
    >>> print(error, error.pointer, sep="\\n")
    the score, at “^” (character 6): write ** for a power
    room ^ 2
         ^
    """

    def __init__(self, cause: str, start: int = 0, end: int = 0, text: str = "", what: str = "") -> None:
        part = shortened(text[start:end].strip(), 24)
        place = f"at “{part}” (character {start + 1})" if part else "at its end" if text else ""
        super().__init__(cause, what, place)
        self.pointer = f"{text}\n{' ' * start}{'^' * max(1, end - start)}"


def first_slip(text: str) -> tuple[str, int, int] | None:
    """Advice, and where it applies."""
    for pattern, advice in _SLIPS.items():
        if found := re.search(pattern, text):
            return advice, *found.span()
    return None


def syntax_advice(error: SyntaxError, text: str) -> tuple[str, int, int]:
    """Python's complaint in plain words, and where it applies."""
    start = (error.offset or len(text) + 1) - 1
    end = max(start + 1, (error.end_offset or 0) - 1)
    if "never closed" in error.msg:
        return "this bracket is never closed", start, start + 1
    if "unmatched" in error.msg:
        return "this bracket was never opened", start, start + 1
    if "'else' after 'if'" in error.msg:
        return "a choice needs its else: a if condition else b", start, end
    if "too many nested" in error.msg:
        return "these brackets lie too deep", start, end
    if "leading zeros" in error.msg:
        return "write the number without its leading zero", start, end
    if start >= len(text):
        return "something is missing", len(text), len(text)
    return "a number, a name or an operator is missing or out of place here", start, end


def unknown(kind: str, word: str, known: Iterable[str]) -> str:
    """
    >>> unknown("name", "Rom", ["item", "room"])
    'there is no such name; did you mean room? The names are item and room'
    """
    options = list(known)
    alike = difflib.get_close_matches(word.lower(), options, n=1)
    hint = f"; did you mean {alike[0]}?" if alike else "."
    return f"there is no such {kind}{hint} The {kind}s are {listed(options)}"
