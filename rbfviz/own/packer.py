"""Packing with a function of one's own: call it, check the result, and explain a failure."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.own import shrinking
from rbfviz.own.calling import Reply, call
from rbfviz.own.checking import checked_bins
from rbfviz.own.errors import AlgorithmError
from rbfviz.own.process import CodeFile, Process
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing

Ask = Callable[[tuple[list[int], int, int]], Reply]  # given the sizes, the capacity and their scale


@dataclass(eq=False, repr=False)
class OwnPacking(Packing):
    """It is `online` if the function scored the bins item by item. Otherwise only the result is known."""

    seconds: float = 0.0  # the processor time of the call, wherever that ran

    def arrival_order(self) -> Ints:
        """The order in which the function listed the items."""
        return super().arrival_order() if self.turn_of is None else self.turn_of.argsort()


def pack_in_process(name: str, function: Callable[..., Any], instance: Instance) -> OwnPacking:
    def ask(numbers: tuple[list[int], int, int]) -> Reply:
        return call(function, *numbers)

    return _explained(name, instance, ask, ask)


def pack_with_file(name: str, file: CodeFile, instance: Instance, seed: int) -> OwnPacking:
    with packing_with_file(name, file) as pack:
        return pack(instance, seed)


@contextmanager
def packing_with_file(name: str, file: CodeFile) -> Iterator[Callable[[Instance, int], OwnPacking]]:
    """A function of an instance and a seed. One process serves all its calls, which must not overlap."""
    if not file.path.is_file():
        error = AlgorithmError("there is no such file")
        error.file = name
        raise error

    def ask(seed: int, numbers: tuple[list[int], int, int]) -> Reply:
        return process.ask(process.seconds, seed=seed, instance=numbers)

    def ask_briefly(seed: int, numbers: tuple[list[int], int, int]) -> Reply:
        process.prints = False
        return process.ask(shrinking.SECONDS, seed=seed, instance=numbers)

    with Process(file) as process:
        try:
            _raise_failure(process.ask(process.seconds, seed=0))
        except AlgorithmError as error:
            error.file = name
            raise
        yield lambda instance, seed: _explained(
            name, instance, partial(ask, seed), partial(ask_briefly, seed)
        )


def _explained(name: str, instance: Instance, ask: Ask, ask_again: Ask) -> OwnPacking:
    try:
        return _checked(name, ask, instance)
    except AlgorithmError as error:
        error.file, error.place, error.instance = name, f"on {instance.name}", instance
        if error.kind:  # or it has no process left to try in
            error.smaller = shrinking.smaller_failure(instance, error, partial(_checked, name, ask_again))
        raise error.with_traceback(None) from None


def _checked(name: str, ask: Ask, instance: Instance) -> OwnPacking:
    reply = ask((instance.int_sizes.tolist(), instance.int_capacity, instance.scale))
    _raise_failure(reply)
    bins = checked_bins(instance, reply["result"])
    listed = np.array([item for held in bins for item in held])
    bin_of = np.empty(len(instance), np.int64)
    bin_of[listed] = np.repeat(np.arange(len(bins)), [len(held) for held in bins])
    turn_of = None if reply["online"] else listed.argsort()
    return OwnPacking(instance, name, bin_of, reply["online"], turn_of=turn_of, seconds=reply["seconds"])


def _raise_failure(reply: Reply) -> None:
    if "cause" in reply:
        raise AlgorithmError(reply["cause"], reply["kind"], reply["code"])
