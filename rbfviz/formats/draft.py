"""What the layouts work with and hand on: values as the file spells them, not yet checked."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from rbfviz.formats.numerals import Value, is_number, is_numbering, magnitude
from rbfviz.formats.options import Flags, NeedsChoice, NotInstances, ReadOptions
from rbfviz.formats.report import IN_DOUBT, NOT_MODELLED, WARNINGS
from rbfviz.formats.text.passages import Passage, split_passages
from rbfviz.formats.vocabulary import FAINT, MOST_ITEMS, meaning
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


def joined(name: str, cells: Sequence[Column]) -> Column:
    """Values that were each stated on their own, as one column."""
    return Column(name, [" ".join(map(str, each.values)) for each in cells], lambda at: cells[at].locate(0))


class OnlyStock(NotInstances):
    """A file with capacities and no items. Beside a list of parts, it is the other half of the job."""

    def __init__(self, lengths: Column) -> None:
        super().__init__(f"it lists the stock ({shown(lengths.sample)}) but no sizes; give the parts with it")
        self.lengths = lengths


@dataclass(frozen=True)
class Source:
    """What a layout is given: a text, and what is known about it beforehand."""

    text: str = field(repr=False)
    options: ReadOptions = ReadOptions()
    file: str = ""  # its extension only ever breaks a tie
    separator: str = ""  # between cells, if that is known
    syntax: str = ""  # a key of LAYOUTS, if the numbers stand under keys or headers
    stock: Column | None = None  # from another table or file of the job
    is_trial: bool = False  # only to describe a reading, so the capacity may stay open

    @cached_property
    def passages(self) -> list[Passage]:
        return split_passages(self.text)

    @cached_property
    def capacity(self) -> float:
        """As far as it is known without the text, or 0."""
        return magnitude(self.options.capacity) or (max(self.stock.numbers) if self.stock else 0)

    def with_capacity(self, capacity: Any) -> "Source":
        """The numbers are weighed against the capacity that the text itself states, or against none."""
        return replace(self, options=replace(self.options, capacity=capacity), stock=None)

    @property
    def is_bpp(self) -> bool:
        return self.file.lower().endswith(".bpp")


@dataclass
class Draft:
    """What a layout gives back for each instance."""

    sizes: Column
    capacity: Column | None = None  # its first value
    quantities: Column | None = None
    labels: Sequence[Any] | None = None
    name: str = ""
    layout: str = ""  # in words, if there is more to say than the layout's title
    sheet: str = ""
    separator: str = ""  # between its cells; it hints at the decimal mark


class Doubt(NamedTuple):
    question: str
    answers: list[Flags]  # each is tried, and offered if it gives another reading
    stands: bool = False  # even if none does


@dataclass(frozen=True)
class Remarks:
    """What a layout has to tell the user. Like a log it is only added to, and it outlives a refusal."""

    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    unmodelled: list[tuple[str, str]] = field(default_factory=list)  # what a packing must respect, and where
    roles: list[tuple[str, Column]] = field(default_factory=list)  # for the preview
    columns: dict[str, None] = field(default_factory=dict)  # the names that a column picker can offer

    def note(self, text: str, applies: object = True) -> None:
        if applies and text not in self.notes and len(self.notes) < (60 if text.startswith(WARNINGS) else 30):
            self.notes.append(text)

    def warn(self, doubt: str) -> None:
        self.note(IN_DOUBT + doubt)

    def ignore(self, what: str) -> None:
        self.note(f"{NOT_MODELLED}{what}.")

    def doubt(self, question: str, answers: list[Flags], stands: bool = False) -> None:
        if answers:
            self.doubts.append(Doubt(question, answers, stands))

    def object_to(self, key: str, value: str = "", place: object = "") -> None:
        """It takes the user's word to go on without this. A key with no value is a column's."""
        what = f"{shown(key)} = {value}" if value else f'the column "{shown(key)}"'
        what = f"a limit on the items in a bin ({what})" if MOST_ITEMS.search(key) else what
        self.unmodelled.append((what, str(place)))

    def assign(self, role: str, *columns: Column | None) -> None:
        if len(self.roles) < 500:  # enough for the first lines of any file
            self.roles.extend((role, column) for column in columns if column)

    def offer_columns(self, names: Iterable[str]) -> None:
        self.columns.update(dict.fromkeys(names))


class Proposal(NamedTuple):
    """What came of reading a text: drafts, or an error."""

    text: str
    layout: str
    drafts: list[Draft]
    remarks: Remarks
    error: InputError | None = None

    @property
    def as_stock(self) -> Column | None:
        """The lengths, were this a list of stock."""
        if isinstance(self.error, OnlyStock):
            return self.error.lengths
        return self.drafts[0].sizes if len(self.drafts) == 1 and not self.drafts[0].capacity else None

    @property
    def has_named_sizes(self) -> bool:
        """Whether a header or a key says that there are sizes."""
        names = [*self.remarks.columns, *(draft.sizes.name for draft in self.drafts[:1])]
        return any(each.role == "size" and each.strength > FAINT for each in map(meaning, names))


def shown(value: object) -> str:
    """A value from a file, or a list of them, short and printable enough for a message."""
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value[:6])) + ", ..." * (len(value) > 6)
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    text = "".join(letter if letter.isprintable() else " " for letter in text[:61])
    return text if len(text) <= 60 else text[:57] + "..."
