"""What a user can tell the readers, and how a reader asks for it."""

import codecs
import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from rbfviz.problem.errors import InputError
from rbfviz.problem.units import Size

SETTLE = " Settle it with "  # what follows is advice for the command line
Flags = dict[str, Any]  # fields of ReadOptions

LAYOUTS = {
    "list": "sizes only",
    "size-count": "rows of size and quantity",
    "count-first": "item count, capacity, sizes",
    "capacity-first": "capacity, item count, sizes",
    "capacity-sizes": "capacity, then sizes",
    "capacity-list": "capacity, then every number a size",
    "count-sizes": "item count, then sizes",
    "two-rows": "a row of sizes and a row of quantities",
    "collection": "named instances, one after another",
    "or-library": "OR-Library problems",
    "vpsolver": "VPSolver data",
    "labelled": "labelled values",
    "minizinc": "MiniZinc data",
    "table": "table",
    "json": "JSON",
    "yaml": "YAML",
    "toml": "TOML",
    "python": "Python data",
    "ampl": "AMPL data",
    "facts": "facts of a logic program",
}


@dataclass(frozen=True)
class ReadOptions:
    """Answers to what a file leaves open. A column is named by its header or its number, from 1."""

    capacity: Size | None = None
    layout: str | None = None
    size_column: str | None = None
    quantity_column: str | None = None  # this and the next three also take "none"
    label_column: str | None = None
    capacity_column: str | None = None
    instance_column: str | None = None
    sheet: str | None = None
    decimal: str | None = None  # "point" or "comma"
    encoding: str | None = None
    ignore_unmodelled: bool = False  # read on past a saw kerf or the like, and only name it
    blocks: str | None = None  # "apart" if blocks of numbers are an instance each, or "together"

    @property
    def numbers_a_column(self) -> bool:
        """Then even bare numbers are a table."""
        return any(str(value).isdecimal() for name, value in vars(self).items() if name.endswith("_column"))

    def check(self) -> None:
        """Called on reading and not on construction, so that a bad option is reported like a bad file."""
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"there is no layout {self.layout!r}; --layout takes {', '.join(LAYOUTS)}")
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal takes point or comma, not {self.decimal!r}")
        if self.blocks not in (None, "apart", "together"):
            raise InputError(f"--blocks takes apart or together, not {self.blocks!r}")
        try:
            codecs.lookup(self.encoding or "utf-8")
        except (LookupError, ValueError):
            raise InputError(f"--encoding {self.encoding!r} is not a known encoding") from None


class NeedsChoice(InputError):
    """The file leaves something open that one field of `ReadOptions` settles.

    >>> print(NeedsChoice("which mark starts the decimals?", "decimal", ["point", "comma"]))
    which mark starts the decimals? Settle it with --decimal (point, comma)
    """

    def __init__(
        self, question: str, option: str = "", choices: Iterable[str] = (), file: str = "", place: str = ""
    ) -> None:
        self.question, self.option, self.choices = question, option, list(choices)
        values = [True] if option == "ignore_unmodelled" else self.choices
        self.answers: list[Flags] = [{option: value} for value in values]  # tried before they are offered
        listed = f" ({', '.join(self.choices[:20])})" if self.choices else ""
        stop = "" if question.endswith("?") else "."
        super().__init__(f"{question}{stop}{SETTLE}{as_typed({option: True})}{listed}", file, place)


def as_typed(flags: Flags) -> str:
    values = ("" if value is True else f" {shlex.quote(value)}" for value in flags.values())
    return " ".join(f"--{name.replace('_', '-')}{value}" for name, value in zip(flags, values, strict=True))


class NotInstances(InputError):
    """A file that holds something else: an error when given alone, skipped in an archive or a folder."""
