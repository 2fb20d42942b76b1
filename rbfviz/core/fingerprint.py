"""What a kernel is made of. If its fingerprint has changed, what was compiled earlier is out of date."""

import hashlib
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np


def fingerprint(kernel: Any) -> str:
    """A digest of the kernel's code, and of every function and constant that it uses, from whichever file."""
    return hashlib.sha256("\n".join(_parts(kernel, set())).encode()).hexdigest()[:16]


def _parts(value: Any, seen: set[FunctionType]) -> Iterator[str]:
    if hasattr(value, "py_func"):  # a kernel
        yield repr(sorted(value.targetoptions.items()))
        value = value.py_func
    if isinstance(value, FunctionType) and value not in seen:
        seen.add(value)
        for each in (value.__code__, value.__defaults__, *value.__annotations__.values(), *_globals(value)):
            yield from _parts(each, seen)
    elif isinstance(value, CodeType):
        yield f"{value.co_code.hex()} {value.co_names} {value.co_varnames}"
        yield from _parts(value.co_consts, seen)
    elif isinstance(value, type) and hasattr(value, "_fields"):  # a NamedTuple: kernels rely on its order
        yield repr(value._fields)
    elif isinstance(value, tuple):
        yield f"tuple of {len(value)}"
        for each in value:
            yield from _parts(each, seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    elif isinstance(value, int | float | str | np.generic):
        yield repr(value)


def _globals(function: FunctionType) -> list[Any]:
    """The values of the global names that it uses, and of `module.name` within its own package."""
    names, package = _names(function.__code__), function.__module__.partition(".")[0]
    found = [function.__globals__[name] for name in names if name in function.__globals__]
    modules = [each for each in found if isinstance(each, ModuleType) and each.__name__.startswith(package)]
    return found + [vars(module)[name] for module in modules for name in names if name in vars(module)]


def _names(code: CodeType) -> list[str]:
    inner = [each for each in code.co_consts if isinstance(each, CodeType)]  # such as a comprehension
    return [*code.co_names, *(name for each in inner for name in _names(each))]
