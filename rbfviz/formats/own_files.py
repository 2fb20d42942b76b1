"""What the exports and the readers agree on, so that rbfviz reads its own files back exactly."""

import re

FORMAT_VERSION = 1
PACKING_COLUMNS = ["instance", "algorithm", "bin", "item", "label", "size", "capacity"]

# In a zip with this comment the members keep their order, and each one's comment is its instance's name.
ZIP_COMMENT = b"rbfviz instances"

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@＝＋－＠])")


def guard(text: str) -> str:
    """An apostrophe stops a spreadsheet from running a CSV cell as a formula.

    >>> guard("=1+1"), unguard(guard("=1+1")), unguard("'tis")
    ("'=1+1", '=1+1', "'tis")
    """
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def unmistakable(number: str) -> str:
    """1.234 could be read as a thousand and more; 1.2340 cannot."""
    return f"{number}0" if number[-4:-3] == "." and "e" not in number else number
