"""What the layouts work with and hand on: values as the file spells them, not yet checked."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from rbfviz.formats.file_limits import Budget
from rbfviz.formats.numerals import Value, is_number, is_numbering, magnitude
from rbfviz.formats.options import Flags, NeedsChoice, ReadOptions
from rbfviz.formats.report import IN_DOUBT, NOT_MODELLED, WARNINGS, Offer
from rbfviz.formats.vocabulary import meaning
from rbfviz.problem.errors import InputError

SAMPLE = 200  # values; enough to tell what a column is like


class Place(NamedTuple):
    line: int  # 0 if it is not known
    order: int = 0  # among the values on that line
    route: str = ""  # in a tree, such as items[2].size

    def __str__(self) -> str:
        return f"line {self.line}" + f" ({self.route})" * bool(self.route) if self.line else self.route


@dataclass(eq=False)
class Column:
    """Values that play one role: a table's column, the list under a key, or a single stated value."""

    name: str
    values: Sequence[Value]
    locate: Callable[[int], Place]  # it can be slow, so it is for errors and the first lines only
    is_list: bool = True

    def __post_init__(self) -> None:
        self.role, self.strength, self.unit, self.exact = meaning(self.name)

    def __len__(self) -> int:
        return len(self.values)

    def says(self, role: str, strength: int) -> bool:
        return (self.role, self.strength) == (role, strength)

    @cached_property
    def sample(self) -> list[Value]:
        first = list(self.values[:SAMPLE])
        return list(islice((each for each in self.values if each != ""), SAMPLE)) if "" in first else first

    @cached_property
    def numbers(self) -> list[float]:
        with suppress(ValueError, OverflowError):
            if math.isfinite(sum(numbers := list(map(float, self.sample)))):  # many times quicker
                return numbers or [0]
        return list(map(magnitude, self.sample))

    @cached_property
    def is_numeric(self) -> bool:
        first = self.sample[:20]
        return 2 * sum(isinstance(each, int) or is_number(each) for each in first) >= len(first) > 0

    @cached_property
    def counts_up(self) -> bool:
        return is_numbering(self.sample, shortest=2 if self.role in ("", "item") else 3)

    @property
    def are_ids(self) -> bool:
        """Whether the numbers rise in small steps, as 2101, 2102, 2107 do."""
        ids = self.numbers
        are_close = len(ids) > 2 and ids[0] > 9 and ids[-1] - ids[0] < max(len(ids), ids[0] / 10)
        return are_close and ids == sorted(set(ids))

    @property
    def is_constant(self) -> bool:
        return len(set(self.sample)) == 1

    @property
    def repeats(self) -> bool:
        return len(set(self.sample)) < len(self.sample)

    def pick(self, rows: Sequence[int]) -> "Column":
        return Column(self.name, [self.values[row] for row in rows], lambda at: self.locate(rows[at]))

    def refusal(self, cause: str, at: int = 0) -> InputError:
        return InputError(cause, place=str(self.locate(at)))

    def question(self, question: str, option: str, choices: Sequence[str] = ()) -> NeedsChoice:
        return NeedsChoice(question, option, choices, place=str(self.locate(0)))


def stated(name: str, value: Value, place: Place) -> Column:
    return Column(name, [value], lambda _: place, is_list=False)


@dataclass
class Draft:
    sizes: Column
    capacity: Column | None = None  # its first value
    quantities: Column | None = None
    labels: Sequence[Any] | None = None
    name: str = ""
    sheet: str = ""


@dataclass
class Context:
    """The options for one file, and what its reader has found out so far."""

    options: ReadOptions = field(default_factory=ReadOptions)
    budget: Budget = field(default_factory=Budget)
    file: str = ""  # its extension only ever breaks a tie
    is_trial: bool = False  # only to describe a reading, so the capacity may stay open
    text: str = ""
    layout: str = ""
    separator: str = ""  # between values; it hints at the decimal mark
    has_named_sizes: bool = False  # a header or a key says that there are sizes
    list_key: str = ""  # set if --size-column names a whole list in a tree, and not a column of it
    columns: dict[str, str] = field(default_factory=dict)
    available_columns: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    roles: list[tuple[str, Column]] = field(default_factory=list)
    doubts: list[tuple[str, list[Flags]]] = field(default_factory=list)  # questions, and flags to answer them
    offers: list[Offer] = field(default_factory=list)  # the readings that those flags led to

    @property
    def is_bpp(self) -> bool:
        return self.file.lower().endswith(".bpp")

    def assign(self, role: str, *columns: Column | None) -> None:
        if len(self.roles) < 500:  # enough for the first lines of any file
            self.roles += [(role, column) for column in columns if column]

    def note(self, text: str, applies: object = True) -> None:
        if applies and text not in self.notes and len(self.notes) < (60 if text.startswith(WARNINGS) else 30):
            self.notes.append(text)

    def warn(self, doubt: str) -> None:
        self.note(IN_DOUBT + doubt)

    def left_out(self, keys: list[str], used: str) -> None:
        """Lists beside the one that is used. Any of them could have been the items."""
        if keys and not self.options.size_column:
            self.warn(question := f'the numbers under "{shown(keys)}" are not used: are they the items?')
            self.doubts.append((question, [{"size_column": key} for key in (used, *keys[:5])]))

    def not_modelled(self, what: str) -> None:
        self.note(f"{NOT_MODELLED}{what}.")

    def unmodelled(self, what: str, place: object = "") -> None:
        """Something that a packing would have to respect, so it takes the user's word to go on without."""
        if not self.options.ignore_unmodelled:
            raise NeedsChoice(f"rbfviz does not model {what}", "ignore_unmodelled", place=str(place))
        self.not_modelled(what)


def shown(value: object) -> str:
    """A value from a file, or a list of them, short and printable enough for a message."""
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value[:6])) + ", ..." * (len(value) > 6)
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    text = "".join(letter if letter.isprintable() else " " for letter in text[:61])
    return text if len(text) <= 60 else text[:57] + "..."
