"""The same subset as the tree search finds, read from a table of reachable sums.

Row k of the table is a bitset: bit s is set if the kinds from k on can make the sum s. Sums count in
units of the sizes' common divisor.
"""

import numpy as np

from rbfviz.core.arrays import Words
from rbfviz.core.jit import helper, inner_kernel
from rbfviz.core.stock import CHOSEN_KINDS, DIVISOR, LARGEST, SMALLEST, Stock


@inner_kernel
def fill_table(stock: Stock, forced: int) -> int:
    """Returns the least room that a bin can have. `forced` is 1 if it must hold a largest item, else 0."""
    sizes, counts, state, table = stock.sizes, stock.counts, stock.state, stock.table
    unit, first, last = state[DIVISOR], state[LARGEST], state[SMALLEST]
    room = stock.capacity - sizes[first] if forced else stock.capacity
    words = room // unit // 64 + 1

    # Only kinds that are in stock and fit get a row of their own.
    table[:words] = 0
    table[0] = 1
    row = 0
    for kind in range(last, first - 1, -1):
        stock.row_of[kind] = row
        copies = counts[kind] - 1 if forced and kind == first else counts[kind]
        if copies > 0 and sizes[kind] <= room:
            copies = min(copies, room // sizes[kind]) if copies > 1 else 1
            source, row, batch = row, row + words, 1
            while copies > 0:  # batches of 1, 2, 4... copies add up to every number of them
                batch = min(batch, copies)
                _add_size(table, source, row, words, batch * sizes[kind] // unit)
                source, copies, batch = row, copies - batch, 2 * batch
    return room - unit * _largest_sum(table, row, room // unit)


@helper
def least_room_after(stock: Stock, kind: int, room: int) -> int:
    """The least that the kinds after this one can leave of the room. The table must be filled."""
    unit = stock.state[DIVISOR]
    return room - unit * _largest_sum(stock.table, stock.row_of[kind], room // unit)


@inner_kernel
def choose_from_table(stock: Stock, slack: int, forced: int) -> int:
    """Choose the first subset within `slack`, and return its room. The table is filled, and says there is one."""
    sizes, counts, state = stock.sizes, stock.counts, stock.state
    first, last = state[LARGEST], state[SMALLEST]
    room = stock.capacity - sizes[first] if forced else stock.capacity

    # Lexicographic order prefers large sizes, and more of them, so take whatever keeps `slack` in reach.
    state[CHOSEN_KINDS] = 0
    for kind in range(first, last + 1):
        held = 1 if forced and kind == first else 0
        copies = 0
        bin_is_empty = kind == first and not forced  # it takes an item even if the slack is the whole bin
        if counts[kind] > held and sizes[kind] <= room and (room > slack or bin_is_empty):
            enough = max(1, (room - slack + sizes[kind] - 1) // sizes[kind])
            copies = min(counts[kind] - held, room // sizes[kind], enough)
            while copies > 0 and least_room_after(stock, kind, room - copies * sizes[kind]) > slack:
                copies -= 1
            room -= copies * sizes[kind]
        if copies + held > 0:
            stock.chosen[state[CHOSEN_KINDS], 0] = kind
            stock.chosen[state[CHOSEN_KINDS], 1] = copies + held
            state[CHOSEN_KINDS] += 1
    return room


@helper
def _add_size(table: Words, source: int, target: int, words: int, size: int) -> None:
    """target = source | source << size. Going downward lets the two be the same row."""
    whole, part = size >> 6, np.uint64(size & 63)
    rest = np.uint64(63) - part
    old, new = table[source : source + words], table[target : target + words]
    for word in range(words - 1, whole, -1):
        low = np.uint64(word - whole)  # unsigned indices spare numba a check for negative ones
        carried = (old[low - np.uint64(1)] >> np.uint64(1)) >> rest
        new[np.uint64(word)] = old[np.uint64(word)] | (old[low] << part) | carried
    new[whole] = old[whole] | (old[0] << part)
    for word in range(whole):
        new[word] = old[word]


@helper
def _largest_sum(table: Words, row: int, at_most: int) -> int:
    word = at_most >> 6
    bits = table[row + word] & (np.uint64(0xFFFFFFFFFFFFFFFF) >> np.uint64(63 - (at_most & 63)))
    while bits == 0:  # ends, as the sum 0 is always reachable
        word -= 1
        bits = table[row + word]
    highest, width = 0, 32
    while width:
        if bits >> np.uint64(highest + width):
            highest += width
        width >>= 1
    return 64 * word + highest
