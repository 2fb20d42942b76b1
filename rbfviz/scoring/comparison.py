"""Several algorithms on one dataset, in the paper's measures."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from rbfviz.algorithms import AlgorithmLike, PackOptions, find_algorithms
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.runtime.executor import Progress
from rbfviz.scoring.batch import Run, count_bins
from rbfviz.scoring.optima import Optima, find_optima, known_optima

if TYPE_CHECKING:
    import pandas as pd


def compare(
    dataset: Iterable[Instance] | Instance,
    algorithms: Iterable[AlgorithmLike] | AlgorithmLike,
    divide_by: str = "optimum",
    **options: Any,
) -> "pd.DataFrame":
    """A row for each algorithm, which is a name or a function of your own. The options are those of `pack`.

    The solver gets `time_limit` seconds for each optimum. Where it proves none, a lower bound stands in, and
    the table has the column "FSOL at most". With `divide_by="bound"`, CR and Gap divide by ⌈total/capacity⌉.

    >>> def best_fit(item, bins):
    ...     return item - bins
    >>> compare(Instance([5, 7, 3, 5], 10), [best_fit, "ff"])[["Algorithm", "FSOL", "CR", "Bins"]]
      Algorithm  FSOL   CR  Bins
    0  best_fit     1  1.0     2
    1        FF     0  1.5     3
    """
    from rbfviz.scoring.metrics import metrics_table, size_bounds  # pandas is slow to load

    instances = [dataset] if isinstance(dataset, Instance) else list(dataset)
    if not all(isinstance(each, Instance) for each in instances):
        raise InputError("compare takes instances first; try rbfviz.load(path) or Instance(sizes, capacity)")
    if divide_by not in ("optimum", "bound"):
        raise InputError(f"divide_by is {divide_by!r}; choose from optimum, bound")
    several = isinstance(algorithms, Iterable) and not isinstance(algorithms, str)
    found = find_algorithms(algorithms if several else [algorithms])  # type: ignore[arg-type, list-item]
    if not found:
        raise InputError("compare needs at least one algorithm")
    checked, given = Dataset(instances), PackOptions(**options)
    runs = [count_bins(checked, algorithm, given) for algorithm in found]
    optima, _ = optima_beside(checked, runs, given.time_limit)
    table = metrics_table(runs, optima, size_bounds(checked) if divide_by == "bound" else None)
    return table.dropna(axis="columns", how="all")


def optima_beside(
    dataset: Sequence[Instance],
    runs: Sequence[Run],
    time_limit: float,
    table: Sequence[int | None] = (),
    progress: Progress | None = None,
) -> tuple[Optima, list[int]]:
    """The optima, solving those that the runs and a user's table leave open; and where the table is wrong."""

    def so_far() -> tuple[Optima, list[int]]:
        optima = known_optima(dataset).tightened(*(run.bins for run in runs))
        return optima.with_table(table or [None] * len(dataset))

    optima, wrong = so_far()
    if still_open := [instance for instance, known in zip(dataset, optima.known, strict=True) if not known]:
        find_optima(still_open, time_limit, progress)
        optima, _ = so_far()
    return optima, wrong
