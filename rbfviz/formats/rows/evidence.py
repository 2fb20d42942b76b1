"""How well the file itself supports a reading's header, and its body. The first sign that holds decides."""

import math
from itertools import permutations

from rbfviz.formats.draft import SAMPLE, Context
from rbfviz.formats.numerals import are_far_apart, is_numbering, look_like_quantities
from rbfviz.formats.options import LAYOUTS
from rbfviz.formats.rows.candidates import ALONG, COLUMNS, LIST, TWO_ROWS, Candidate

NONE, SLIGHT, EVEN, LIKELY, SURE = range(5)  # a plain list of sizes is EVEN


def header_support(reading: Candidate, given: float, context: Context) -> int:
    """`given` is the capacity that a flag or a key states, or 0."""
    header, numbers, agrees = reading.header, reading.numbers.magnitudes, reading.capacity == given
    if not header:
        return EVEN
    if reading.stands_apart:
        return SURE if "count" in header or agrees or not given else LIKELY
    is_sorted, is_long = numbers == sorted(numbers, reverse=True), context.is_bpp or reading.rows >= 20
    if header == ("capacity",):
        # It has to stand out: the first size of a sorted list may fill a bin too.
        is_a_size = is_sorted and (numbers[1] >= 0.7 * numbers[0] or numbers[1] == len(numbers) - 2)
        is_keyed = given and context.layout == LAYOUTS["labelled"]
        if numbers[0] > max(numbers[1:]) and not (is_a_size or is_keyed or reading.splits_a_row):
            if given:
                return LIKELY if agrees else NONE
            return SLIGHT if context.is_bpp or numbers[0] > sum(numbers[1:]) else EVEN  # it may be a count
    elif given and is_sorted and not (agrees and is_long):  # from here on there is a count, which adds up
        return SLIGHT if agrees or is_long or header == ("count",) else NONE
    elif reading.is_usual and (agrees or is_long or (not given and reading.numbers.widths[0] > 1)):
        return SURE
    elif reading.is_usual and not reading.splits_a_row:
        return SURE if not given else EVEN if header[0] == "count" else SLIGHT
    elif "capacity" in header and reading.rows > 2 and not reading.splits_a_row and (agrees or not given):
        return LIKELY if agrees else EVEN
    return SLIGHT if agrees or not given or reading.is_usual or header == ("count",) else NONE


def body_support(reading: Candidate) -> int:
    """Columns that differ in kind are a table, and columns that are alike a grid of sizes."""
    if reading.body == LIST:
        return EVEN
    sample, rows, is_table = reading.sample, reading.rows, reading.body == COLUMNS
    first, second, pairs = sample[0], sample[1], list(permutations(sample, 2)) * (rows > 1)
    is_two_columns, are_distinct = is_table and len(pairs) == 2, 2 * len(set(first)) > len(first)
    is_numbered = is_table and is_numbering(reading.columns(SAMPLE)[0].values, 3 + (len(sample) > 2))
    has_constant = 0 < sum(len(set(column)) == 1 for column in sample) < len(sample) - 1
    signs = [
        (SURE, reading.numbers.are_pairs or (is_numbered and rows > 3)),
        (SURE, is_two_columns and rows > 2 and are_far_apart(first, second)),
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


def fits(reading: Candidate, given: float, context: Context) -> bool:
    """A header that may be chance has to hold the sizes in its own capacity, too."""
    is_replaced = given and len(reading.header) > 1 and (context.is_bpp or reading.stands_apart)
    own = math.inf if reading.capacity is None or is_replaced else reading.capacity
    return min(map(max, reading.sample)) <= min(own, given or math.inf)
