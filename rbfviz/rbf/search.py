"""The search for one bin's items (the paper's Algorithm 3), in plain Python, to read beside the paper.

The algorithms run `core/search.py` instead, which is far faster. The tests check that it takes the same subset.
"""

from collections.abc import Iterator


def search(items: list[int], capacity: int, slack: float = 0, largest_first: bool = True) -> list[int]:
    """The first subset that leaves at most `slack` of room or, if none does, the first that leaves the least.

    `items` are in decreasing order. With `largest_first` the bin must hold the largest, as in MBS'.

    >>> items = [12, 11, 10, 6, 6, 5, 4, 4]
    >>> search(items, 20), search(items, 20, slack=2)
    ([12, 4, 4], [12, 6])
    """
    best: list[int] = []
    for subset in subsets(items, capacity):
        if largest_first and subset[0] != items[0]:
            break
        if sum(subset) > sum(best):
            best = subset
        if capacity - sum(best) <= slack:
            break
    return best


def subsets(items: list[int], room: int) -> Iterator[list[int]]:
    """Every subset that fits in the room, in lexicographic order.

    >>> list(subsets([5, 3, 3], 8))
    [[5], [5, 3], [3], [3, 3]]
    """
    for place, size in enumerate(items):
        tried_already = place > 0 and size == items[place - 1]
        if size <= room and not tried_already:
            yield [size]
            for rest in subsets(items[place + 1 :], room - size):
                yield [size, *rest]
