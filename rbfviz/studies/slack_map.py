"""The map: for each smallest and largest size, the bins that one algorithm saves against another."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rbfviz.algorithms import Algorithm, AlgorithmLike, PackOptions, find_algorithms
from rbfviz.core.arrays import Floats, Ints
from rbfviz.problem.instance import Instance
from rbfviz.problem.pictures import Drawable
from rbfviz.runtime.executor import Progress
from rbfviz.scoring.batch import count_bins, pack_all, trained_options
from rbfviz.sources.generate import Shape
from rbfviz.sources.samples import sample

if TYPE_CHECKING:
    import pandas as pd

CAPACITY, ITEMS, INSTANCES = 1_000, 60, 16  # of each cell
STEP = 2  # from one cell to the next, in percent of the capacity
OMEGA = 0.8  # unless another is given; about what the agent learns where slack matters
_QUICK_SECONDS = 0.08  # for a batch of cells; a slow algorithm gets small batches, so the map fills in evenly
_FIRST_NEWS_SECONDS = 0.9  # by then even part of the coarse map is worth showing


class Cell(NamedTuple):
    """A family of instances: sizes drawn evenly between two percentages of the capacity."""

    smallest: int
    largest: int

    @property
    def shape(self) -> Shape:
        """
        >>> Cell(18, 54).shape
        Shape(items=60, capacity=1000, low=180, high=540)
        """
        return Shape(ITEMS, CAPACITY, max(1, self.smallest * CAPACITY // 100), self.largest * CAPACITY // 100)

    @property
    def is_coarse(self) -> bool:
        """The middle of a block of three by three. These are packed first, for a first picture."""
        return self.smallest // STEP % 3 == 0 and self.largest // STEP % 3 == 2


# With every size over a half, no two items share a bin, and there is nothing to compare.
CELLS = [Cell(low, high) for low in range(0, 50, STEP) for high in range(max(4, low + STEP), 101, STEP)]


@lru_cache(len(CELLS))  # every ω and every algorithm packs the same instances
def instances_of(cell: Cell, seed: int) -> list[Instance]:
    shape = cell.shape
    chance = np.random.RandomState([seed, *cell])  # the one generator whose stream NumPy keeps fixed
    rows = chance.randint(shape.low, shape.high + 1, (INSTANCES, ITEMS), np.int64)
    return [Instance(sizes, CAPACITY, f"sizes {shape.low} to {shape.high}") for sizes in rows]


def is_beyond_noise(saved: Ints) -> Any:
    """Whether the bins saved on some instances, along the last axis, are more than luck would explain.

    Between equally good algorithms each difference is as likely to be a loss as a gain. Their sum then has the
    deviation √(sum of squares), and is within two such deviations of 0 about 19 times in 20.

    >>> is_beyond_noise(np.array([[1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, -1], [3, 0, 0, 0, 0, 0]])).tolist()
    [True, False, False]
    """
    return np.abs(saved.sum(axis=-1)) > 2 * np.sqrt((saved**2).sum(axis=-1))


def typical(saved: Ints) -> int:
    """The instance whose saving is nearest to the mean. Beyond the noise, it is one that leans the same way.

    >>> typical(np.array([2, 1, 1, 0])), typical(np.array([0] * 11 + [1] * 5)), typical(np.array([1, 0, 0]))
    (1, 11, 1)
    """
    distances = np.abs(saved - saved.mean())
    if is_beyond_noise(saved):
        distances[np.sign(saved) != np.sign(saved.sum())] = np.inf
    return int(distances.argmin())


@dataclass(frozen=True, eq=False, repr=False)
class SlackMap(Drawable):
    """The arrays have a row for each of CELLS and a column for each instance. 0 stands for not yet packed."""

    label: str
    against_label: str
    bins: Ints
    against_bins: Ints
    options: PackOptions

    @cached_property
    def is_packed(self) -> Any:
        return self.bins.all(axis=1) & self.against_bins.all(axis=1)

    @cached_property
    def saved(self) -> Ints:
        return np.where(self.is_packed[:, None], self.against_bins - self.bins, 0)

    @cached_property
    def percent_saved(self) -> Floats:
        return 100 * self.saved.sum(axis=1) / np.maximum(self.against_bins.sum(axis=1), 1)

    @cached_property
    def verdicts(self) -> Ints:
        """For each cell: 1 if the algorithm saves bins, -1 if it needs more, and 0 within the noise."""
        return np.where(is_beyond_noise(self.saved), np.sign(self.saved.sum(axis=1)), 0)

    @property
    def cells(self) -> list[dict[str, Any]]:
        """Sizes are shares of the capacity, and bins are summed over the cell's instances."""
        return [
            {
                "smallest": cell.smallest / 100,
                "largest": cell.largest / 100,
                "bins": int(self.bins[at].sum()),
                "against_bins": int(self.against_bins[at].sum()),
                "beyond_noise": bool(self.verdicts[at]),
            }
            for at, cell in enumerate(CELLS)
            if self.is_packed[at]
        ]

    def table(self) -> "pd.DataFrame":
        import pandas as pd  # here, so that `import rbfviz` does not wait for it

        return pd.DataFrame(self.cells)

    def __repr__(self) -> str:
        return f"SlackMap({self.label} against {self.against_label}, {self.is_packed.sum()} cells)"


def no_bins_yet() -> Ints:
    return np.zeros((len(CELLS), INSTANCES), np.int64)


def map_options(algorithms: Sequence[Algorithm], options: PackOptions) -> PackOptions:
    """One ω and one policy serve the whole map. Without a policy, `policy` trains on the sample `slack`."""
    if options.omega is None:
        options = replace(options, omega=OMEGA)
    for algorithm in algorithms:
        options = trained_options(sample("slack"), algorithm, options)
    return options


def bins_of(
    instances: Sequence[Instance],
    algorithm: Algorithm,
    options: PackOptions,
    progress: Progress | None = None,
) -> Ints:
    if algorithm.family == "exact":  # `pack_all` keeps its long searches off the threads for quick work
        return np.array([each.bin_count for each in pack_all(instances, algorithm, options, progress)])
    return count_bins(instances, algorithm, options, progress).bins


def map_so_far(
    algorithm: AlgorithmLike,
    against: AlgorithmLike,
    options: PackOptions,
    progress: Progress | None = None,
    table_for: Callable[[Algorithm], Ints] = lambda _: no_bins_yet(),
) -> Iterator[SlackMap]:
    """A coarse map, then ever more of it, and last the whole.

    `table_for` gives the array in which an algorithm's bins are entered. What it holds is not packed again.
    """
    both = find_algorithms([algorithm, against])  # or just one, against itself
    options = map_options(both, options)
    tables = [table_for(each) for each in both]
    waiting = [row for row in range(len(CELLS)) if not all(table[row].all() for table in tables)]
    waiting.sort(key=lambda row: not CELLS[row].is_coarse)

    def as_it_stands() -> SlackMap:
        return SlackMap(both[0].label, both[-1].label, tables[0].copy(), tables[-1].copy(), options)

    with ExitStack() as stack:
        running = [stack.enter_context(each.started()) for each in both]
        started, batch_size = time.monotonic(), 1
        while waiting:
            batch, waiting, batch_started = waiting[:batch_size], waiting[batch_size:], time.monotonic()
            for each, table in zip(running, tables, strict=True):
                _enter_bins(table, batch, each, options)
            is_quick = time.monotonic() - batch_started < _QUICK_SECONDS
            batch_size = 2 * batch_size if is_quick else max(1, batch_size // 2)
            if progress is not None:
                progress(len(CELLS) - len(waiting), len(CELLS))
            is_overdue = time.monotonic() - started > _FIRST_NEWS_SECONDS
            if waiting and (is_overdue or not CELLS[waiting[0]].is_coarse):
                yield as_it_stands()
    yield as_it_stands()


def _enter_bins(table: Ints, rows: list[int], algorithm: Algorithm, options: PackOptions) -> None:
    if missing := [at for at in rows if not table[at].all()]:
        instances = [instance for at in missing for instance in instances_of(CELLS[at], options.seed)]
        table[missing] = bins_of(instances, algorithm, options).reshape(len(missing), INSTANCES)


def slack_map(
    algorithm: AlgorithmLike = "rbf",
    against: AlgorithmLike = "mbs-prime",
    progress: Progress | None = None,
    **options: Any,
) -> SlackMap:
    """The whole map, which a notebook draws. The options are those of `pack`, such as `omega` and `seed`."""
    return deque(map_so_far(algorithm, against, PackOptions(**options), progress), maxlen=1)[0]
