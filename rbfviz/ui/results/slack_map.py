"""The map, its cells and the visitor's place on it. All who ask for the same get the same work."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from rbfviz.algorithms import Algorithm, PackOptions
from rbfviz.core.arrays import Ints
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.packing import Packing
from rbfviz.runtime.executor import Progress, stage
from rbfviz.scoring.batch import pack_all
from rbfviz.studies.slack_map import Cell, SlackMap, bins_of, instances_of, map_so_far, no_bins_yet
from rbfviz.studies.whereabouts import Whereabouts, whereabouts
from rbfviz.ui.base import waiting
from rbfviz.ui.results import failures

_MAP = waiting.Task("map", "Packing the map")
_CELL = waiting.Task("map-cell", "Packing the cell")
_PLACES = waiting.Task("map-places", "Finding your data on the map")
_OWN = waiting.Task("map-own-data", "Packing your data")


class Match(NamedTuple):
    """The two algorithms, and the options that both pack with."""

    sides: Sequence[Algorithm]
    options: PackOptions

    @property
    def key(self) -> Hashable:
        return self.options.seed, *map(self.options.key_for, self.sides)


@lru_cache(128)
def _table(key: Hashable) -> Ints:
    """One algorithm's bins, as far as any map has got. So a new ω leaves MBS′ alone, and stopped work goes on."""
    return no_bins_yet()


def so_far(match: Match) -> tuple[SlackMap | None, bool]:
    """The map, or None if a plug-in has failed, and whether it is whole."""
    (first, second), options = match

    def table_for(algorithm: Algorithm) -> Ints:
        return _table((options.seed, options.key_for(algorithm)))

    work = failures.caught(lambda progress: map_so_far(first, second, options, progress, table_for))
    found: Any
    found, is_whole = waiting.so_far(_MAP, match.key, work)
    return (None, False) if failures.shown(found, "map") else (found, is_whole)


def cell_packings(match: Match, cell: Cell) -> list[list[Packing]] | None:
    """For each side, the cell's instances packed. None until they are, or if a plug-in has failed."""

    def work(_: Progress) -> list[list[Packing]]:
        return [pack_all(instances_of(cell, match.options.seed), each, match.options) for each in match.sides]

    found: Any = waiting.background(_CELL, (cell, match.key), failures.caught(work), wait=1, patience=8)
    return None if failures.shown(found, "cell") else found


def places(dataset: Dataset) -> Whereabouts:
    return waiting.result(_PLACES, dataset.digest, lambda _: whereabouts(dataset))


def measured(match: Match, dataset: Dataset) -> list[Ints] | None:
    """For each side, its bins on each of the visitor's instances. None until they are there."""

    def work(progress: Progress) -> list[Ints]:
        return [
            bins_of(dataset, each, match.options, stage(progress, at / 2, (at + 1) / 2))
            for at, each in enumerate(match.sides)
        ]

    key = (dataset.digest, match.key)
    found: Any = waiting.background(_OWN, key, failures.caught(work), wait=0.3, patience=8)
    return None if failures.shown(found, "data") else found
