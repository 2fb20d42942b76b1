"""One algorithm on a whole dataset."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar, cast

import numpy as np

from rbfviz.algorithms import ALGORITHMS, Algorithm, AlgorithmLike, PackOptions, find_algorithm
from rbfviz.core.arrays import Ints
from rbfviz.own import OwnPacking
from rbfviz.policy import train_policy
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.rbf.training import train
from rbfviz.runtime.executor import Progress, check_stop, run_batch

Result = TypeVar("Result")
_ITEMS_PER_TASK = 5_000  # enough to outweigh a task's overhead, few enough to take turns


@dataclass(frozen=True, eq=False)
class Run:
    """What a comparison keeps of a dataset's packings."""

    algorithm: str
    bins: Ints  # for each instance
    seconds: float  # processor time, summed over the threads; training is not included
    work_limit_hits: int
    coarsened: int = 0  # how many of the packings were


def trained_options(
    dataset: Sequence[Instance], algorithm: AlgorithmLike, options: PackOptions
) -> PackOptions:
    """The options with what the algorithm still has to learn, learned on this dataset."""
    name = find_algorithm(algorithm).name
    if name == "rbf" and options.omega is None:
        return replace(options, omega=train(dataset, options.seed, draw=options.draw).omega)
    if name == "policy" and options.policy is None:
        return replace(options, policy=train_policy(dataset, options.seed).policy)
    return options


def for_each_instance(
    function: Callable[[Instance], Result], dataset: Sequence[Instance], progress: Progress | None = None
) -> list[Result]:
    """`function` of each instance, on all cores, for work that takes about as long as a heuristic."""
    return [
        result for part in _for_each_chunk(partial(_each, function), dataset, progress) for result in part
    ]


def _for_each_chunk(
    function: Callable[[list[Instance]], Result], dataset: Sequence[Instance], progress: Progress | None
) -> list[Result]:
    chunks: list[list[Instance]] = [[]]
    items = 0
    for instance in dataset:
        if items >= _ITEMS_PER_TASK:
            chunks.append([])
            items = 0
        chunks[-1].append(instance)
        items += len(instance)
    slow = any(len(instance) > 20 * _ITEMS_PER_TASK for instance in dataset)
    return run_batch(function, chunks, progress, slow)


def pack_all(
    dataset: Sequence[Instance],
    algorithm: AlgorithmLike,
    options: PackOptions,
    progress: Progress | None = None,
) -> list[Packing]:
    found = find_algorithm(algorithm)
    if found.family == "own":
        return list(_in_turn(dataset, found, options, progress))
    one = partial(_pack, _portable(found), trained_options(dataset, found, options))
    if found.family == "exact":
        return run_batch(one, dataset, progress, slow=True)
    return for_each_instance(one, dataset, progress)


def count_bins(
    dataset: Sequence[Instance],
    algorithm: AlgorithmLike,
    options: PackOptions,
    progress: Progress | None = None,
) -> Run:
    """Like `pack_all`, but each packing is checked, counted and let go."""
    found = find_algorithm(algorithm)
    if found.family == "own":
        counts = [(each.bin_count, each.seconds) for each in _in_turn(dataset, found, options, progress)]
        return Run(found.name, np.array([bins for bins, _ in counts]), sum(spent for _, spent in counts), 0)
    options = trained_options(dataset, found, options)
    found.run(Instance([1], 1), options)  # loads the kernel, which must not count as packing time
    bins, seconds, limit_hits, coarsened = zip(
        *_for_each_chunk(partial(_measure, _portable(found), options), dataset, progress), strict=True
    )
    return Run(found.name, np.concatenate(bins), sum(seconds), sum(limit_hits), sum(coarsened))


def _in_turn(
    dataset: Sequence[Instance], algorithm: Algorithm, options: PackOptions, progress: Progress | None
) -> Iterator[OwnPacking]:
    """A function of one's own may keep state, so it gets the instances in order, on one thread of this machine."""
    with algorithm.started() as running:
        for done, instance in enumerate(dataset, 1):
            check_stop()
            yield cast(OwnPacking, running.run(instance, options))
            if progress is not None:
                progress(done, len(dataset))


def _each(function: Callable[[Instance], Result], chunk: list[Instance]) -> list[Result]:
    results = []
    for instance in chunk:
        check_stop()
        results.append(function(instance))
    return results


def _portable(algorithm: Algorithm) -> AlgorithmLike:
    """One of ours travels to a cluster by its name."""
    return algorithm.name if ALGORITHMS.get(algorithm.name) is algorithm else algorithm


def _pack(algorithm: AlgorithmLike, options: PackOptions, instance: Instance) -> Packing:
    return find_algorithm(algorithm).run(instance, options)


def _measure(
    algorithm: AlgorithmLike, options: PackOptions, chunk: list[Instance]
) -> tuple[list[int], float, int, int]:
    started = time.thread_time()  # once for the chunk: asking can take as long as a small packing
    packings = _each(partial(_pack, algorithm, options), chunk)
    seconds = time.thread_time() - started
    limit_hits = sum(each.work_limit_hit for each in packings)
    return (
        [each.bin_count for each in packings],
        seconds,
        limit_hits,
        sum(each.coarsened for each in packings),
    )
