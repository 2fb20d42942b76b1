"""A player of any algorithm, on sizes that a lecturer gives."""

from dataclasses import dataclass
from functools import cached_property

from rbfviz.algorithms import ALGORITHMS, PackOptions, label_of
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted
from rbfviz.recordings import Recording, record_fit, record_prices, record_race, record_search
from rbfviz.recordings.search import record_search_of
from rbfviz.recordings.stills import bins_picture

_MOST_BINS_IN_A_ROW = 12


@dataclass(frozen=True)
class OwnPlayer:
    algorithms: tuple[str, ...]  # two or more race
    instance: Instance
    options: PackOptions
    bin_number: int = 0  # whose search is shown, from 0

    @cached_property
    def recordings(self) -> tuple[Recording, Recording]:
        """The run, and a recording whose last frame shows the whole packing."""
        packing, *others = map(self._packed_by, self.algorithms)
        name, options = self.algorithms[0], self.options
        number = min(self.bin_number, packing.bin_count - 1)
        if others:
            run = _race(packing, *others)
        elif name == "my-fit":
            run = record_fit(packing, options.score, options.seed)
        elif ALGORITHMS[name].family == "fit":
            run = record_fit(packing)
        elif name in ("mbs", "mbs-prime"):
            return record_search(self.instance, number, largest_first=name != "mbs"), self._result(packing)
        elif name == "priced":
            return record_prices(self.instance), self._result(packing)
        elif packing.int_slacks is not None:
            return record_search_of(packing, number, f"what {label_of(packing)} chose"), self._result(packing)
        else:  # it has no steps to show, so its bins appear one by one
            run = _race(packing, self._packed_by("ffd"))
        return run, run

    def _packed_by(self, name: str) -> Packing:
        return ALGORITHMS[name].run(self.instance, self.options)

    def _result(self, packing: Packing) -> Recording:
        if packing.bin_count > _MOST_BINS_IN_A_ROW:
            return _race(packing, self._packed_by("ffd"))
        caption = f"{label_of(packing)} needs {counted(packing.bin_count, 'bin')}"
        return bins_picture(caption, self.instance, [self.instance.int_sizes[each] for each in packing.items])


def _race(*packings: Packing) -> Recording:
    return record_race({label_of(each): each for each in packings})
