"""Best fit: each item goes to the fullest bin that has room, the first opened among equals."""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.core.fits import most_bins
from rbfviz.core.heap import RANK, ROOM, sift_down, sift_up
from rbfviz.core.jit import helper, kernel

NONE = -1


@kernel
def best_fit_decreasing(sizes: Ints, capacity: int) -> Ints:
    """Needs `sizes` to be decreasing, which makes a search for the bin unnecessary.

    A bin too full for the current item waits in a heap. When the items have shrunk enough it moves
    to a stack, and there it is tighter than all below it. So the best bin is always on top.
    """
    smallest = sizes[-1]
    waiting = np.empty((most_bins(sizes, capacity), 2), np.int64)
    fitting = np.empty_like(waiting)
    bin_of = np.empty(len(sizes), np.int64)
    bins = waiting_count = fitting_count = 0
    for item in range(len(sizes)):
        size = sizes[item]
        if fitting_count > 0 and fitting[fitting_count - 1, ROOM] < size:
            fitting_count -= 1
            if fitting[fitting_count, ROOM] >= smallest:
                sift_up(waiting, waiting_count, fitting[fitting_count, ROOM], fitting[fitting_count, RANK])
                waiting_count += 1
        while waiting_count > 0 and waiting[0, ROOM] >= size:
            room, rank = waiting[0, ROOM], waiting[0, RANK]
            waiting_count -= 1
            sift_down(waiting, waiting_count, 0, waiting[waiting_count, ROOM], waiting[waiting_count, RANK])
            _stack(fitting, fitting_count, room, rank)
            fitting_count += 1
        if fitting_count == 0:
            fitting[0, ROOM], fitting[0, RANK] = capacity, -bins  # negated: older bins leave the heap last
            bins += 1
            fitting_count = 1
        fitting[fitting_count - 1, ROOM] -= size
        bin_of[item] = -fitting[fitting_count - 1, RANK]
    return bin_of


@helper
def _stack(fitting: Ints, top: int, room: int, rank: int) -> None:
    """Push a bin. Only the bin used last can be tighter than it, and that one stays on top."""
    if top > 0 and (
        fitting[top - 1, ROOM] < room or (fitting[top - 1, ROOM] == room and fitting[top - 1, RANK] > rank)
    ):
        fitting[top, ROOM], fitting[top, RANK] = fitting[top - 1, ROOM], fitting[top - 1, RANK]
        top -= 1
    fitting[top, ROOM], fitting[top, RANK] = room, rank


@kernel
def best_fit(sizes: Ints, capacity: int) -> Ints:
    """For any order. The open bins form a treap: a search tree on (room, bin), balanced by chance."""
    root = len(sizes)  # a spare row, whose left link holds the tree
    links = np.empty(2 * root + 2, np.int64)  # bin b has its children at 2b and 2b + 1
    links[2 * root] = NONE
    rooms = np.empty(len(sizes), np.int64)
    bin_of = np.empty(len(sizes), np.int64)
    bins = 0
    for item in range(len(sizes)):
        link, best_link = 2 * root, NONE
        while links[link] != NONE:
            if rooms[links[link]] >= sizes[item]:  # it fits; a fuller bin that does too is on the left
                best_link, link = link, 2 * links[link]
            else:
                link = 2 * links[link] + 1
        if best_link == NONE:
            chosen = bins
            rooms[chosen] = capacity
            bins += 1
        else:
            chosen = links[best_link]
            _remove(links, best_link)
        rooms[chosen] -= sizes[item]
        bin_of[item] = chosen
        if rooms[chosen] > 0:
            _insert(links, rooms, 2 * root, chosen)
    return bin_of


@helper
def _priority(node: int) -> int:
    scrambled = (node * 2654435761) & 0x7FFFFFFF
    return ((scrambled ^ (scrambled >> 15)) * 1597334677) & 0x7FFFFFFF


@helper
def _remove(links: Ints, link: int) -> None:
    """Replace the node at `link` by its two subtrees, merged."""
    left, right = links[2 * links[link]], links[2 * links[link] + 1]
    while left != NONE and right != NONE:
        if _priority(left) > _priority(right):
            links[link], link = left, 2 * left + 1
            left = links[link]
        else:
            links[link], link = right, 2 * right
            right = links[link]
    links[link] = max(left, right)


@helper
def _insert(links: Ints, rooms: Ints, link: int, node: int) -> None:
    """Go down to where the node's priority belongs, and split the subtree there around it."""
    while links[link] != NONE and _priority(links[link]) > _priority(node):
        link = 2 * links[link] + (1 if _sorts_before(rooms, links[link], node) else 0)
    rest, links[link] = links[link], node
    left_link, right_link = 2 * node, 2 * node + 1
    while rest != NONE:
        if _sorts_before(rooms, rest, node):
            links[left_link], left_link = rest, 2 * rest + 1
            rest = links[left_link]
        else:
            links[right_link], right_link = rest, 2 * rest
            rest = links[right_link]
    links[left_link] = links[right_link] = NONE


@helper
def _sorts_before(rooms: Ints, one: int, other: int) -> bool:
    return rooms[one] < rooms[other] or (rooms[one] == rooms[other] and one < other)
