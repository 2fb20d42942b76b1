"""Sum of squares (Csirik et al., 2006): an online rule that learns nothing. It is meant for whole numbers.

Let N(r) be the number of bins with room r, for 0 < r < capacity. Each item goes where the sum of all N(r)²
ends least. That keeps a few bins of every room in stock, so most items find one that they fill exactly.
The stock pays off on thousands of items. On a hundred, it is mostly waste.
"""

from collections import defaultdict


def pack(sizes: list[int], capacity: int) -> list[list[int]]:
    bins: list[list[int]] = []
    with_room: dict[int, list[list[int]]] = defaultdict(list)  # for each room r, the N(r) bins that have it

    def change(room: int, size: int) -> int:
        """Of the sum, if this size goes into a bin with this room. (N ± 1)² is N² ± 2N + 1."""
        leaving = 1 - 2 * len(with_room[room]) if room < capacity else 0
        joining = 1 + 2 * len(with_room[room - size]) if room > size else 0
        return leaving + joining

    for size in sizes:
        rooms = sorted(room for room, held in with_room.items() if held and room >= size)
        room = min([*rooms, capacity], key=lambda room: change(room, size))  # of equals, the tightest
        if room == capacity:
            bins.append([])
        chosen = bins[-1] if room == capacity else with_room[room].pop()
        chosen.append(size)
        with_room[room - size].append(chosen)
    return bins
