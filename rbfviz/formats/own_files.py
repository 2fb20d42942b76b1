"""What the exports and the readers agree on, so that rbfviz reads its own files back exactly."""

import re

from rbfviz.formats.options import NotInstances
from rbfviz.problem.errors import InputError

FORMAT_VERSION = 1
NOT_RUN = 'which is not run: paste its sizes into a text file, as in "capacity: 20" and "sizes: 12, 11, 6"'
PACKING_COLUMNS = ["instance", "algorithm", "bin", "item", "label", "size", "capacity"]

# In a zip with this comment the members keep their order, and each one's comment is its instance's name.
ZIP_COMMENT = b"rbfviz instances"

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@＝＋－＠])")


def check_saved_file(tree: object) -> None:
    """Refuse by name a notebook, what rbfviz saves besides instances and packings, and a newer format."""
    keys = tree if isinstance(tree, dict) else {}
    if keys.get("format") == "rbfviz-experiment":
        raise NotInstances("this is a saved experiment, not a file of sizes; the Data page reopens it")
    if {"cells", "nbformat"} <= keys.keys():
        raise NotInstances(f"this is a notebook, {NOT_RUN}")
    if {"version", "actions"} <= keys.keys():
        raise NotInstances("this is a saved slack policy, not a file of sizes")
    if isinstance(version := keys.get("format_version"), int) and version > FORMAT_VERSION:
        raise InputError(f"its format_version {version} is newer than this rbfviz reads; upgrade rbfviz")


def is_packing(value: object) -> bool:
    return isinstance(value, dict) and {"algorithm", "bin_items"} <= value.keys()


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
