"""How many bytes of visitors' data each worker holds, so that one cap holds for them all."""

from typing import Any

_entries: Any = [0]  # with several workers, an array in memory that they share
_own = 0


def join(entries: Any, own: int) -> None:
    """This process writes entry number `own`, which a process that died may have left behind."""
    global _entries, _own
    _entries, _own = entries, own
    enter(0)


def is_shared() -> bool:
    return len(_entries) > 1


def enter(held: int) -> int:
    """Notes what this process holds, and returns what all hold together.

    Each process writes before it reads, so two cannot both get the last of the room, and no lock is needed.
    """
    _entries[_own] = held
    return sum(_entries)
