"""What reading gives back: the instances, and an account of how each file was read."""

import math
from dataclasses import dataclass, field
from typing import Any

from rbfviz.formats.options import Flags, as_typed
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted

WARNINGS = NOT_MODELLED, IN_DOUBT = "Not modelled: ", "In doubt: "  # how such a note starts
OTHER_READINGS = " It can be read as:"

Preview = list[list[tuple[str, str]]]  # a file's first lines, in pieces of text that each have a role or ""


def figures(instances: list[Instance], has_capacity: bool = True) -> dict[str, Any]:
    """What a report or an offer says of its instances."""
    ends = sorted(instances, key=lambda instance: instance.capacity) * has_capacity
    room = " to ".join(dict.fromkeys(each.as_text(each.int_capacity) for each in ends[:1] + ends[-1:]))
    total = f"{math.fsum(each.total for each in instances):.15g}" if instances else ""
    return {"instances": len(instances), "items": sum(map(len, instances)), "capacity": room, "total": total}


def summary(reading: "Offer | FileReport") -> str:
    several = f"{reading.instances:,} instances, " if reading.instances > 1 else ""
    capacity = f"capacity {reading.capacity}" if reading.capacity else "no capacity yet"
    return f"{several}{counted(reading.items, 'item')}, {capacity}, total {reading.total}"


@dataclass(frozen=True)
class Offer:
    """One way to read a file. It was tried, and `flags`, added to the options given, select it."""

    flags: Flags
    is_taken: bool
    preview: Preview = field(repr=False)
    instances: int
    items: int
    capacity: str  # empty if one has yet to be given
    total: str

    def __str__(self) -> str:
        flags = as_typed(self.flags if self.capacity else self.flags | {"capacity": "C"})
        return f"{flags}: {summary(self)}" + " (as read now)" * self.is_taken


@dataclass(frozen=True)
class FileReport:
    """How one file was read. A refused file has one too, with no instances, for a column picker."""

    file: str
    layout: str = ""
    instances: int = 0
    items: int = 0
    capacity: str = ""
    columns: dict[str, str] = field(default_factory=dict)
    available_columns: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    skipped: str = ""
    total: str = ""  # of all sizes
    offers: list[Offer] = field(default_factory=list)  # if the file allows several readings
    preview: Preview = field(default_factory=list, repr=False)

    @property
    def unmodelled(self) -> list[str]:
        """The notes on what the file asks for and rbfviz leaves out of the packing."""
        return [note for note in self.notes if note.startswith(NOT_MODELLED)]

    @property
    def warnings(self) -> list[str]:
        """Those notes, and the one that lists other readings: what may make a packing the wrong one."""
        return [note for note in self.notes if note.startswith(WARNINGS)]


@dataclass
class Reading:
    instances: list[Instance] = field(default_factory=list)
    reports: list[FileReport] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)

    def extend(self, other: "Reading") -> None:
        self.instances += other.instances
        self.reports += other.reports
        self.errors += other.errors
