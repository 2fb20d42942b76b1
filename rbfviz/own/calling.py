"""Calling a function of one's own, in either of its two forms.

The child process uses this module too. It imports nothing of rbfviz, so that the child starts without numba.
A reply is a dict of plain values, which can be sent as JSON.
"""

import inspect
import time
import traceback
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path
from reprlib import repr as brief
from typing import Any, cast

import numpy as np

Reply = dict[str, Any]
RETURNS = "return a list of bins, each a list of sizes or of positions, or a bin number for each item"
_MOST_FRAMES = 4
_LONGEST_MESSAGE = 300


class Misuse(Exception):
    """The function does not have the form that we can call, or did not answer in it."""


def call(function: Callable[..., Any], sizes: list[int], capacity: int, scale: int) -> Reply:
    """What the function makes of an instance, whose numbers come as integers, times `scale`.

    >>> call(lambda item, bins: item - bins, [6, 7, 3], 10, 1)["result"]
    [0, 1, 1]
    """
    started = time.thread_time()
    try:
        if online := _is_priority(function):
            result = _place_one_by_one(function, sizes, capacity, scale)
        else:
            given = list(sizes) if scale == 1 else [_in_units(size, scale) for size in sizes]
            result = _plain(function(given, _in_units(capacity, scale)))
    except (Exception, SystemExit) as error:
        return failure(error)
    return {"result": result, "online": online, "seconds": time.thread_time() - started}


def _is_priority(function: Callable[..., Any]) -> bool:
    signature = inspect.signature(function)
    try:
        signature.bind("first", "second")
    except TypeError:
        raise Misuse(
            f"the function takes {signature}, but must take (sizes, capacity) or (item, bins)"
        ) from None
    return next(iter(signature.parameters)) == "item"


def _in_units(scaled: int, scale: int) -> float:
    return scaled // scale if scaled % scale == 0 else scaled / scale


def _place_one_by_one(priority: Callable[..., Any], sizes: list[int], capacity: int, scale: int) -> list[int]:
    """As in FunSearch, there are as many bins as items, and all that fit are offered in their fixed order."""
    rooms = np.full(len(sizes), capacity, np.int64)
    reach = 0  # the bins from here on are all empty, so they need no test
    bin_of = []
    for position, size in enumerate(sizes):
        fitting = (rooms[:reach] >= size).nonzero()[0]
        offered = np.concatenate((rooms[fitting], rooms[reach:]))
        item = _in_units(size, scale)
        returned = priority(item, offered if scale == 1 else offered / scale)
        scores = _as_scores(returned)
        if scores is None or scores.shape != offered.shape:
            what = (
                brief(returned) if scores is None or not scores.shape else f"scores of shape {scores.shape}"
            )
            raise Misuse(
                f"for the item at position {position}, of size {item}, the function returned {what}. It must "
                f"return one number for each bin offered, here an array of shape {offered.shape}"
            )
        best = int(scores.argmax())
        target = int(fitting[best]) if best < len(fitting) else reach + best - len(fitting)
        rooms[target] -= size
        reach = max(reach, target + 1)
        bin_of.append(target)
    return bin_of


def _as_scores(returned: Any) -> np.ndarray | None:
    try:
        scores = np.asarray(returned)
        if scores.dtype == object and all(isinstance(each, Real) for each in scores.flat):
            return scores.astype(float)
    except ValueError:  # rows of different lengths
        return None
    return scores if scores.dtype.kind in "biuf" else None


def _plain(returned: Any) -> list[Any]:
    """Any collection of numbers, or of collections of numbers, as lists."""
    if not _is_collection(returned):
        raise Misuse(f"the function returned {brief(returned)}. It must {RETURNS}")
    entries = list(returned)
    if not all(map(_is_collection, entries)):
        return [each if type(each) is int else _plain_number(each, "the list returned") for each in entries]
    return [
        [each if type(each) is int else _plain_number(each, f"bin {at}") for each in held]
        for at, held in enumerate(entries, 1)
    ]


def _is_collection(value: Any) -> bool:
    return type(value) is list or (
        isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    )


def _plain_number(value: Any, holder: str) -> float:
    if not isinstance(value, Real) or not abs(cast(float, value)) < 2**63:
        raise Misuse(f"{holder} holds {brief(value)}, where a number belongs. The function must {RETURNS}")
    return int(value) if isinstance(value, Integral) else float(value)


def failure(error: BaseException) -> Reply:
    """The error in words, with the author's own lines and none of ours or of a library's."""
    if isinstance(error, Misuse):
        return {"cause": str(error), "kind": "form", "code": ""}
    frames = [each for each in traceback.extract_tb(error.__traceback__) if not _is_ours(each.filename)]
    frames = [each for each in frames if Path(each.filename).parent == Path(frames[0].filename).parent]
    name, message = type(error).__name__, str(error)
    if isinstance(error, SyntaxError) and error.filename:
        frames.append(traceback.FrameSummary(error.filename, error.lineno, "", line=error.text))
        message = error.msg
    cause = f"{name}: {message[:_LONGEST_MESSAGE]}" if message else name
    if isinstance(error, SystemExit):
        cause = "the code called exit(), but must return its result"
    elif isinstance(error, EOFError):
        cause += ". Nobody can answer input() here: the function gets all that it needs as arguments"
    lines = [code_line(each.filename, each.lineno, each.line) for each in frames[-_MOST_FRAMES:]]
    kind = f"{name} at line {frames[-1].lineno}" if frames else name
    return {"cause": cause, "kind": kind, "code": "\n".join(dict.fromkeys(lines))}


def _is_ours(file: str) -> bool:
    return Path(file).parent == Path(__file__).parent


def code_line(file: str, number: int | None, text: str | None) -> str:
    place = f"  {Path(file).name}, line {number}"
    return f"{place}: {text.strip()[:_LONGEST_MESSAGE]}" if text else place
