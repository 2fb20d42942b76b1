"""Q-tables as the player draws them."""

import base64
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rbfviz.core.agent import BANDS
from rbfviz.core.arrays import Ints, evenly_spaced
from rbfviz.problem.words import number
from rbfviz.rbf.training import Training
from rbfviz.rbf.yardstick import cannot_fit

UNVISITED = -32768
_LARGEST_CODE = 32767

# What a recording spends, in bytes. Frames are left out until it fits.
_BUDGET, _PER_FRAME, _PER_CELL, _PER_UPDATE = 1_700_000, 1_100, 2.7, 27


class Zoom(NamedTuple):
    """The states and actions to show."""

    states: list[int]
    actions: list[int]

    @classmethod
    def of(cls, visited: np.ndarray) -> "Zoom":
        return cls(np.flatnonzero(visited.any(axis=1)).tolist(), np.flatnonzero(visited.any(axis=0)).tolist())

    def crop(self, tables: ArrayLike) -> np.ndarray:
        """The last two axes are the states and the actions."""
        return np.asarray(tables).take(self.states, axis=-2).take(self.actions, axis=-1)

    def place(self, state: int, action: int) -> tuple[int, int]:
        return self.states.index(state), self.actions.index(action)


class TableHistory(NamedTuple):
    """A run's table at each snapshot, zoomed, and starting with the empty one."""

    episodes: Ints  # how many had been played
    values: np.ndarray  # [snapshot, state, action]
    updates: np.ndarray  # the same: how often the cell had been updated
    latest: np.ndarray  # [snapshot, 4, state, action]: three inputs of its latest update, and the result
    greedy: np.ndarray  # [snapshot, state]: the best action, or -1

    def thinned(self, share: float) -> "TableHistory":
        """As many of the snapshots as fit into this share of a recording."""
        history = self
        while history.bytes_needed > _BUDGET * share:
            kept = evenly_spaced(len(self.episodes), len(history.episodes) * 4 // 5)
            history = TableHistory(*(each[kept] for each in self))
        return history

    @property
    def changed(self) -> np.ndarray:
        return after_empty(self.updates[1:] > self.updates[:-1])

    @property
    def bytes_needed(self) -> float:
        return _PER_FRAME * len(self.values) + _PER_CELL * self.values.size + _PER_UPDATE * self.changed.sum()

    def packed(self) -> dict[str, Any]:
        """Only the cells that changed store an update: its place among all the frames' cells, then its numbers."""
        changed = self.changed
        updates = np.column_stack([np.flatnonzero(changed), np.moveaxis(self.latest, 1, -1)[changed]])
        return pack_tables(self.values, self.updates > 0) | {
            "episodes": self.episodes.tolist(),
            "greedy": self.greedy.tolist(),
            "updates": as_base64(updates, "<f4"),
            "firstPick": int(np.argmax(self.updates[-1] * self.values[-1] + 1e-9 * self.updates[-1])),
        }


def after_empty(snapshots: ArrayLike, empty: int = 0) -> np.ndarray:
    """The snapshots, preceded by one from before training."""
    snapshots = np.asarray(snapshots)
    return np.concatenate([np.full_like(snapshots[:1], empty), snapshots])


def as_base64(numbers: ArrayLike, kind: str) -> str:
    return base64.b64encode(np.asarray(numbers).astype(kind).tobytes()).decode()


def pack_tables(tables: np.ndarray, visited: np.ndarray) -> dict[str, Any]:
    """Tables as 16-bit integers, a quarter of their size as JSON numbers. The last one sets the colour scale."""
    unit = (float(np.abs(tables).max()) or 1.0) / _LARGEST_CODE
    codes = np.where(visited, np.rint(tables / unit), UNVISITED)
    return {"unit": unit, "cells": as_base64(codes, "<i2"), "scale": float(np.abs(tables[-1]).max()) or 1.0}


def agent_axes(training: Training, zoom: Zoom) -> dict[str, Any]:
    """Each band is labelled with its upper end: in the user's units if there is one capacity, else in %."""
    capacities = {instance.capacity for instance in training.validation}
    whole, unit = (float(capacities.pop()), "") if len(capacities) == 1 else (100, "%")
    low, high = training.action_range
    edges = np.arange(BANDS + 1) / BANDS
    is_whole = not unit and all(instance.scale == 1 for instance in training.validation)
    room_bands = _bands(whole * edges, is_whole)
    size_bands = _bands(whole * (low + (high - low) * edges), is_whole)
    rooms, sizes = [room_bands[each] for each in zoom.states], [size_bands[each] for each in zoom.actions]
    of_capacity = " (% of a bin)" if unit else ""
    return {
        "rows": [end for _, end in rooms],
        "columns": [end for _, end in sizes],
        "rowTitle": f"Room left, up to{of_capacity}",
        "columnTitle": f"Item size, up to{of_capacity}",
        "stateWords": [f"Room {span}{unit}" for span, _ in rooms],
        "actionWords": [f"item {span}{unit}" for span, _ in sizes],
        "fitting": (~zoom.crop(cannot_fit(training))).sum(axis=1).tolist(),
    }


def _bands(edges: np.ndarray, is_whole: bool) -> list[tuple[str, str]]:
    """Each band's span and its upper end. A band holds its upper edge, and not its lower one.

    >>> _bands(np.array([0, 1, 3.5]), is_whole=True)
    [('1', '1'), ('2–3', '3')]
    """
    if is_whole:
        edges = np.floor(edges + 1e-6)
    ends = [(number(low + is_whole, digits=4), number(high, digits=4)) for low, high in pairwise(edges)]
    return [(high if low == high else f"{low}–{high}", high) for low, high in ends]


def greedy_actions(tables: np.ndarray, visited: np.ndarray) -> np.ndarray:
    """For each state, the kernel's choice while no band has run out; -1 for a state never reached."""
    best = tables.shape[-1] - 1 - np.argmax(tables[..., ::-1], axis=-1)
    return np.where(visited.any(axis=-1), best, -1)
