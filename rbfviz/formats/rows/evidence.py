"""How well the file itself supports a reading's header, and its body. The first sign that holds decides."""

import math
from itertools import permutations

from rbfviz.formats.draft import SAMPLE, Source
from rbfviz.formats.numerals import are_far_apart, is_numbering, look_like_quantities
from rbfviz.formats.rows.candidates import ALONG, COLUMNS, LIST, TWO_ROWS, Candidate

NONE, SLIGHT, EVEN, LIKELY, SURE = range(5)  # a plain list of sizes is EVEN


def support_of(reading: Candidate, source: Source) -> tuple[int, int]:
    """Of its header and its body, in whichever block has most."""
    alike = [reading, *reading.peers]
    is_repeated = reading.peers and ("count" in reading.header or reading.capacity_repeats)
    header = SURE if is_repeated else max(header_support(each, source) for each in alike)
    return header, max(map(body_support, alike))


def header_support(reading: Candidate, source: Source) -> int:
    if not reading.header:
        return EVEN
    given = source.capacity
    numbers, agrees, is_usual = reading.numbers.magnitudes, reading.capacity == given, reading.is_usual
    is_counted, is_sorted = "count" in reading.header, numbers == sorted(numbers, reverse=True)
    is_long, is_lone_count = source.is_bpp or reading.rows >= 20, reading.header == ("count",)
    could_be = (agrees or not given) and not is_lone_count and not reading.splits_a_row
    signs = [
        (SURE if is_counted or agrees or not given else LIKELY, reading.stands_apart),
        (LIKELY if agrees else EVEN, could_be and not is_counted and _stands_out(numbers, source)),
        (SLIGHT if agrees or not given else NONE, not is_counted),
        # From here on a count adds up. That may be chance, so it takes a second sign.
        (SURE, is_usual and agrees and is_long),
        (SLIGHT if agrees or is_long or is_lone_count else NONE, given and is_sorted),
        (SURE, is_usual and (agrees or is_long)),
        (SURE, is_usual and not given and (could_be or reading.numbers.widths[0] > 1)),
        (EVEN, is_usual and reading.header[0] == "count" and not reading.splits_a_row),
        (LIKELY if agrees else EVEN, could_be and reading.rows > 2),
        (SLIGHT, agrees or not given or is_usual or is_lone_count),
    ]
    return next((support for support, holds in signs if holds), NONE)


def _stands_out(numbers: list[float], source: Source) -> bool:
    """Whether the first number is like a capacity, and not like a wrong count or a size that fills a bin."""
    first, *rest = numbers
    if numbers == sorted(numbers, reverse=True) and (rest[0] >= 0.7 * first or rest[0] == len(rest) - 1):
        return False
    if source.capacity:  # a file that states its capacity under a key does not repeat it
        return first > max(rest) and not source.syntax
    return max(rest) < first <= sum(rest) and not source.is_bpp


def body_support(reading: Candidate) -> int:
    """Columns that differ in kind are a table, and columns that are alike a grid of sizes."""
    if reading.body == LIST:
        return EVEN
    sample, rows, is_table = reading.sample, reading.rows, reading.body == COLUMNS
    first, second, pairs = sample[0], sample[1], list(permutations(sample, 2)) * (rows > 1)
    is_two_columns, are_distinct = is_table and len(pairs) == 2, 2 * len(set(first)) > len(first)
    is_numbered = is_table and is_numbering(reading.columns(SAMPLE)[0].values, 3 + (len(sample) > 2))
    has_constant = 0 < sum(len(set(column)) == 1 for column in sample) < len(sample) - 1
    are_counts = any(sum(a) > sum(b) and look_like_quantities(a, b) for a, b in pairs)
    signs = [
        (SURE, reading.numbers.are_pairs or (is_numbered and rows > 3)),
        (SURE, is_two_columns and rows > 2 and are_far_apart(first, second)),
        (SURE, reading.body == TWO_ROWS and are_counts and (reading.numbers.are_bracketed or reading.peers)),
        (LIKELY, is_numbered or (is_two_columns and look_like_quantities(first, second))),
        (EVEN, is_two_columns and are_distinct and not any(each % 1 for each in second)),
        (EVEN, is_table and rows > 3 and (has_constant or any(are_far_apart(*pair) for pair in pairs))),
        (NONE, rows < 3 and (reading.body == TWO_ROWS or reading.width > 3)),
        (EVEN if reading.width == 2 and rows > 1 else SLIGHT, len(reading.header) > 1),  # its count adds up
        (NONE, reading.body == ALONG and (rows < 3 or max(second) >= min(first))),
        (SLIGHT, any(look_like_quantities(*pair) for pair in pairs)),
        (SLIGHT, rows > 2 and (has_constant or is_two_columns)),
        (SLIGHT, rows > 2 and reading.body == TWO_ROWS and len(set(first)) == len(first)),
    ]
    return next((support for support, holds in signs if holds), NONE)


def fits(reading: Candidate, source: Source) -> bool:
    """A header that may be chance has to hold the sizes in its own capacity, too."""
    given = source.capacity
    is_replaced = given and len(reading.header) > 1 and (source.is_bpp or reading.stands_apart)
    own = math.inf if reading.capacity is None or is_replaced else reading.capacity
    may_be_a_part = reading.header[:1] == ("capacity",) and not given and reading.blends_in
    is_held = min(map(max, reading.sample[: 1 if may_be_a_part else None])) <= min(own, given or math.inf)
    return is_held and all(fits(each, source) for each in reading.peers)
