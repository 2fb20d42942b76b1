"""From each item's bin to each bin's items.

Making a list for each bin takes Python longer than packing takes a kernel. So a kernel writes the lists in the format
of Python's `marshal`, which makes them all in one call. That is a row of five-byte records: "[" and a length opens
a list, "i" and a number is an entry. Python does not promise to keep that format, so it is checked first.
"""

import marshal

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import brief_kernel, helper

RECORD_BYTES = 5
_LIST, _NUMBER = ord("["), ord("i")


def _marshal_reads_records() -> bool:
    records = [(_LIST, 2), (_LIST, 2), (_NUMBER, 70_000), (_NUMBER, 1), (_LIST, 1), (_NUMBER, 0)]
    written = b"".join(bytes([kind]) + number.to_bytes(4, "little") for kind, number in records)
    try:
        return bool(marshal.loads(written) == [[70_000, 1], [0]])
    except (ValueError, TypeError, EOFError):
        return False


_MARSHAL_WORKS = _marshal_reads_records()


def items_of_bins(bin_of: Ints, turn_of: Ints, bins: int) -> list[list[int]]:
    """A list for each bin, of its items in the order of their turns.

    >>> items_of_bins(bin_of=np.array([0, 1, 0]), turn_of=np.array([2, 1, 0]), bins=2)
    [[2, 0], [1]]
    """
    if _MARSHAL_WORKS:
        records = np.empty((1 + bins + len(bin_of), RECORD_BYTES), np.uint8)
        write_bins(bin_of, turn_of, bins, records)
        return marshal.loads(records)  # type: ignore[arg-type]
    lists: list[list[int]] = [[] for _ in range(bins)]
    for item in turn_of.argsort().tolist():
        lists[bin_of[item]].append(item)
    return lists


@brief_kernel
def write_bins(bin_of: Ints, turn_of: Ints, bins: int, records: np.ndarray) -> None:
    """Fill `records` with the list of bins, each a list of its items in the order of their turns."""
    # Items of neighbouring turns go to neighbouring bins, so in that order memory is written in order.
    by_turn = np.empty((len(bin_of), 2), np.uint32)
    next_record = np.zeros(bins, np.uint32)
    for item in range(len(bin_of)):
        by_turn[turn_of[item], 0], by_turn[turn_of[item], 1] = item, bin_of[item]
    for turn in range(len(bin_of)):
        next_record[by_turn[turn, 1]] += 1

    _write(records, 0, _LIST, bins)
    start = 1
    for target in range(bins):
        count = next_record[target]
        _write(records, start, _LIST, count)
        next_record[target] = start + 1
        start += count + 1
    for turn in range(len(bin_of)):
        _write(records, next_record[by_turn[turn, 1]], _NUMBER, by_turn[turn, 0])
        next_record[by_turn[turn, 1]] += 1


@helper
def _write(records: np.ndarray, row: int, kind: int, number: int) -> None:
    records[row, 0] = kind
    for place in range(4):  # the lowest byte first
        records[row, 1 + place] = (int(number) >> 8 * place) & 255
