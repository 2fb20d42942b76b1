"""The ways to give every number a role: a header of up to three numbers, then a body."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from rbfviz.formats.draft import SAMPLE, Column
from rbfviz.formats.numerals import as_count, is_numbering, look_like_quantities, magnitude, to_floats
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.text.passages import Passage

# The roles of the first numbers, and the layout's name. "other" is a number of bins, such as the best known.
HEADERS: dict[tuple[str, ...], str] = {
    ("count", "capacity"): "count-first",
    ("capacity", "count"): "capacity-first",
    ("capacity", "count", "other"): "capacity-first",
    ("count", "capacity", "other"): "count-first",
    **dict.fromkeys([("other", "count", "capacity"), ("count", "other", "capacity")], "count-first"),
    **dict.fromkeys([("other", "capacity", "count"), ("capacity", "other", "count")], "capacity-first"),
    ("count",): "count-sizes",
    ("capacity",): "capacity-sizes",
    (): "list",
}
LIST, COLUMNS, TWO_ROWS, ALONG = "list", "columns", "two-rows", "pairs along the lines"


@dataclass(eq=False)
class Candidate:
    numbers: Numbers
    header: tuple[str, ...]
    body: str
    width: int  # values for each size
    peers: list["Candidate"] = field(default_factory=list)  # the same reading of the file's other blocks

    def __post_init__(self) -> None:
        values = self.numbers.values
        self.rows = (len(values) - len(self.header)) // self.width
        self.stated = dict(zip(self.header, values, strict=False))
        self.capacity = magnitude(self.stated["capacity"]) if "capacity" in self.header else None
        # Whether it has a count and a capacity where the published benchmarks have them.
        has_best = self.header[2:] == ("other",) and (values[2] == "-1" or self.numbers.widths[0] == 3)
        self.is_usual = (len(self.header) == 2 or has_best) and self.body != ALONG

    def is_like(self, other: "Candidate") -> bool:
        return (self.header, self.body, self.width) == (other.header, other.body, other.width)

    @property
    def capacity_repeats(self) -> bool:
        return bool(self.capacity) and {each.capacity for each in self.peers} == {self.capacity}

    @property
    def blends_in(self) -> bool:
        """Whether the header is a row like those below, with its capacity above the sizes."""
        is_a_row = self.body == COLUMNS and len(self.header) == self.numbers.widths[0] == self.width
        if not is_a_row or self.rows >= 20 or is_numbering(self.columns(SAMPLE)[0].values, 2):
            return False
        below = dict(zip(self.header, self.sample, strict=True))
        return self.header[0] == "capacity" or look_like_quantities(below["capacity"], below["count"])

    def columns(self, most: int | None = None) -> list[Column]:
        gap, step = (self.rows, 1) if self.body == TWO_ROWS else (1, self.width)
        starts = [len(self.header) + at * gap for at in range(self.width)]
        span = step * min(most or self.rows, self.rows)
        return [self.numbers.column(str(n), start, start + span, step) for n, start in enumerate(starts, 1)]

    @cached_property
    def sample(self) -> list[list[float]]:
        if self.body == LIST and len(self.numbers.values) <= SAMPLE:
            return [self.numbers.magnitudes[len(self.header) :]]
        return [column.numbers for column in self.columns(SAMPLE)]

    def counts(self, count: int | None) -> bool:
        """Whether `count` is the number of sizes, or that of the items with their quantities."""
        may_be_sum = self.width == 2 and self.body != ALONG and (count or 0) > self.rows
        return count == (to_floats(self.columns()[1].values, "point")[0].sum() if may_be_sum else self.rows)

    @property
    def stands_apart(self) -> bool:
        """Whether the header ends with a row that is not as wide as the body's first."""
        widths, rows = self.numbers.widths, self.numbers.rows_of_first(len(self.header))
        ends_a_grid = rows and len(widths) == rows + 1 and widths[rows] < min(widths[:rows])
        return bool(rows and widths[rows - 1] != widths[rows] and not ends_a_grid and self.body != ALONG)

    @property
    def splits_a_row(self) -> bool:
        widths, rows = self.numbers.widths, self.numbers.rows_of_first(len(self.header))
        return rows is None and len(widths) > 2 and widths[1] == widths[2] > 1

    @property
    def layouts(self) -> list[str]:
        """The values of --layout that allow this reading, the one that says most about it first."""
        by_header, is_grid = HEADERS[self.header], min(self.numbers.widths[1:3], default=0) > 1
        if self.body == LIST:
            lone = ["capacity-list"] * (self.header == ("capacity",))
            return [*lone, by_header] if is_grid else [by_header, *lone]
        by_body = [TWO_ROWS] if self.body == TWO_ROWS else ["size-count", "table"][self.width > 2 :]
        is_counted_table = len(self.header) > 1 and self.body == COLUMNS
        return [by_header, *by_body] if is_counted_table else by_body + [by_header] * bool(self.header)


@dataclass
class Run:
    title: Passage
    numbers: Numbers

    @cached_property
    def readings(self) -> list[Candidate]:
        return list(propose(self.numbers))

    @cached_property
    def usual(self) -> list[Candidate]:
        """Those in which a count and a capacity come first, and the count adds up."""
        return usual_readings(self.numbers)


def propose(numbers: Numbers, headers: Iterable[tuple[str, ...]] = HEADERS) -> Iterator[Candidate]:
    """Every reading that leaves no number over, and whose item count, if it has one, is right."""
    counts = list(map(as_count, numbers.values[:3]))
    for header in (each for each in headers if len(each) < len(numbers.values)):
        count = counts[header.index("count")] if "count" in header else 1
        if count and ((len(numbers.values) - len(header)) % count == 0 or numbers.widths[-1] > 1):  # a sieve
            readings = (Candidate(numbers, header, *body) for body in _bodies(numbers, len(header)))
            yield from (each for each in readings if "count" not in header or each.counts(count))


def usual_readings(numbers: Numbers) -> list[Candidate]:
    return [each for each in propose(numbers, islice(HEADERS, 4)) if each.is_usual]


def _bodies(numbers: Numbers, header_length: int) -> list[tuple[str, int]]:
    rows, held = numbers.rows_of_first(header_length), len(numbers.values) - header_length
    width = numbers.width_after(rows) if rows is not None and numbers.widths[rows] > 1 else 0
    possible = {
        (LIST, 1): not numbers.are_pairs,
        (COLUMNS, width): 2 <= width <= 8,
        (TWO_ROWS, 2): held == 2 * width and not numbers.are_pairs,
        (ALONG, 2): held % 2 == 0 and width != 2 and max(numbers.widths) > 3,
    }
    is_between_pairs = numbers.are_pairs and header_length != len(numbers.text.partition("\v")[0].split())
    return [body for body in possible if possible[body] and not is_between_pairs]
