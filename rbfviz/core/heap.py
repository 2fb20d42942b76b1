"""A binary heap of bins, the emptiest on top. Each row holds a bin's room and its tie-break rank."""

from rbfviz.core.arrays import Ints
from rbfviz.core.jit import helper

ROOM, RANK = 0, 1


@helper
def outranks(heap: Ints, row: int, room: int, rank: int) -> bool:
    """Does `row` belong above an entry with this room and rank? Among equals the lower rank does."""
    return (heap[row, ROOM] > room) | ((heap[row, ROOM] == room) & (heap[row, RANK] < rank))


@helper
def sift_up(heap: Ints, row: int, room: int, rank: int) -> None:
    """Put an entry in the free `row`, or above it if it belongs there."""
    while row > 0 and not outranks(heap, (row - 1) >> 1, room, rank):
        parent = (row - 1) >> 1
        heap[row, ROOM], heap[row, RANK] = heap[parent, ROOM], heap[parent, RANK]
        row = parent
    heap[row, ROOM], heap[row, RANK] = room, rank


@helper
def sift_down(heap: Ints, length: int, row: int, room: int, rank: int) -> None:
    """Replace `row` by an entry that belongs there or below."""
    while 2 * row + 1 < length:
        child = 2 * row + 1
        if child + 1 < length:
            child += 1 if outranks(heap, child + 1, heap[child, ROOM], heap[child, RANK]) else 0
        if not outranks(heap, child, room, rank):
            break
        heap[row, ROOM], heap[row, RANK] = heap[child, ROOM], heap[child, RANK]
        row = child
    heap[row, ROOM], heap[row, RANK] = room, rank
