"""Packing with a function of one's own: call it, check the result, and explain a failure."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from rbfviz.core.arrays import Ints
from rbfviz.own.calling import Reply, call
from rbfviz.own.checking import checked
from rbfviz.own.errors import AlgorithmError
from rbfviz.own.process import CodeFile, Process
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing

Code = CodeFile | Callable[..., Any]
Ask = Callable[[list[int], int, int], Reply]  # given the sizes, the capacity and their scale
_SHRINKING_SECONDS, _SHRINKING_TRIES = 2.0, 400


@dataclass(eq=False, repr=False)
class OwnPacking(Packing):
    """It is `online` if the function scored the bins item by item. Otherwise only the result is known."""

    seconds: float = 0.0  # the processor time of the call, wherever that ran

    def arrival_order(self) -> Ints:
        """The order in which the function listed the items."""
        return super().arrival_order() if self.turn_of is None else self.turn_of.argsort()


@contextmanager
def packer(name: str, code: Code) -> Iterator[Callable[[Instance, int], OwnPacking]]:
    """A function of an instance and a seed. For a file, one process serves all its calls, one at a time."""
    try:
        if not isinstance(code, CodeFile):
            yield lambda instance, _: _explained(name, instance, partial(call, code), partial(call, code))
            return
        with Process(code) as process:
            _raise_failure(process.ask(0, None))  # the first request loads the file

            def pack(instance: Instance, seed: int) -> OwnPacking:
                ask, briefly = (
                    partial(process.ask, seed, None),
                    partial(process.ask, seed, _SHRINKING_SECONDS),
                )
                return _explained(name, instance, ask, briefly)

            yield pack
    except AlgorithmError as error:
        error.file = error.file or name
        raise


def _explained(name: str, instance: Instance, ask: Ask, ask_again: Ask) -> OwnPacking:
    try:
        return _packed(name, instance, ask)
    except AlgorithmError as error:
        error.file, error.place, error.instance = name, f"on {instance.name}", instance
        if error.kind:  # or it has no process left to try in
            error.smaller = _smaller_failure(instance, error.kind, ask_again)
        raise error.with_traceback(None) from None


def _packed(name: str, instance: Instance, ask: Ask) -> OwnPacking:
    reply = ask(instance.int_sizes.tolist(), instance.int_capacity, instance.scale)
    _raise_failure(reply)
    bin_of, turn_of = checked(instance, reply["result"])
    return OwnPacking(instance, name, bin_of, reply["online"], turn_of=turn_of, seconds=reply["seconds"])


def _raise_failure(reply: Reply) -> None:
    if "cause" in reply:
        raise AlgorithmError(**reply)


def _smaller_failure(instance: Instance, kind: str, ask: Ask) -> AlgorithmError | None:
    """Leaves out ever shorter stretches of the items, for as long as this kind of fault stays."""
    sizes, deadline, smallest = instance.int_sizes.tolist(), time.monotonic() + _SHRINKING_SECONDS, None
    length, start = len(sizes) // 2, 0  # of the stretch to leave out next
    for _ in range(_SHRINKING_TRIES):
        if not length or time.monotonic() > deadline:
            break
        kept = sizes[:start] + sizes[start + length :]
        capacity, *exact = (Fraction(each, instance.scale) for each in (instance.int_capacity, *kept))
        try:
            _packed("", candidate := Instance(exact, capacity), ask)
        except AlgorithmError as error:
            if not error.kind:  # its process has ended
                break
            if error.kind == kind:
                error.instance = candidate
                sizes, smallest, length, start = kept, error, min(length, len(kept) // 2), 0
                continue
        start += length
        if start >= len(sizes):
            length, start = length // 2, 0
    return smallest
