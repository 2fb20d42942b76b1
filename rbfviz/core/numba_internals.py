"""Every use of numba's private parts. Where one is missing, rbfviz is slower, but its results are the same."""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numba

from rbfviz.core.fingerprint import fingerprint

_DOCUMENTED = ("nogil", "inline", "forceinline")


def _private(module: str, name: str) -> Any:
    """None if this version of numba has no such thing."""
    try:
        return getattr(import_module(f"numba.core.{module}"), name, None)
    except ImportError:
        return None


def known_options(**options: object) -> dict[str, object]:
    """Leaves out the undocumented options that numba no longer knows, such as `_nrt`, for counting references."""
    options["no_cfunc_wrapper"] = True  # no C code calls our kernels
    known = _private("cpu", "CPUTargetOptions")
    return {name: value for name, value in options.items() if name in _DOCUMENTED or hasattr(known, name)}


def treat_constants_as_variables(kernel: Any) -> None:
    """To numba the 1 in `search(stock, 1)` has a type of its own, for which it would compile `search` again."""
    for_call, plain_type = getattr(kernel, "get_call_template", None), _private("types", "unliteral")
    if for_call and plain_type:
        kernel.get_call_template = lambda types, named: for_call(tuple(map(plain_type, types)), named)


def keep_on_disk(kernel: Any) -> None:
    """Like numba's `cache=True`, but with our own files. Failing that, the kernel is compiled at every start."""
    # RuntimeError means that no folder can be written, and the others that numba has changed.
    with suppress(RuntimeError, AttributeError, TypeError):
        cache = _private("caching", "FunctionCache")(kernel.py_func)
        if hasattr(cache, "_cache_file") and _private("serialize", "dumps"):
            cache._cache_file = _KernelFiles(kernel, Path(cache.cache_path))
            cache.save_overload = partial(_unless_disk_refuses, cache.save_overload)
            kernel._cache = cache


def _unless_disk_refuses(save: Callable[..., None], *arguments: object) -> None:
    with suppress(OSError):
        save(*arguments)


class _KernelFiles:
    """A file for each set of argument types, named after all that its content depends on.

    numba's own files go stale when a function or constant in another file changes, raise an error when they
    are damaged, and share an index that two processes can garble.
    """

    def __init__(self, kernel: Any, folder: Path) -> None:
        self._kernel, self._folder = kernel, folder
        self._name = f"{kernel.__module__}.{kernel.__name__}.{sys.implementation.cache_tag}"

    @cached_property
    def _version(self) -> str:
        """Worked out at the first call, when the helpers further down the kernel's file exist too."""
        return f"{self._name}.{numba.__version__}-{fingerprint(self._kernel)}"

    def _path(self, key: object) -> Path:
        """numba's key holds the argument types and the kind of processor."""
        return self._folder / f"{self._version}-{hashlib.sha256(repr(key).encode()).hexdigest()[:12]}.nbc"

    def load(self, key: object) -> Any:
        with suppress(
            OSError, ImportError, AttributeError
        ):  # the last two if it names a class that has moved
            stored = self._path(key).read_bytes()
            checksum, content = stored[:32], stored[32:]
            if checksum == hashlib.sha256(content).digest():
                return pickle.loads(content)
        return None

    def save(self, key: object, compiled: object) -> None:
        content, path = _private("serialize", "dumps")(compiled), self._path(key)
        unfinished = path.with_suffix(f".{os.getpid()}")
        for other in self._folder.glob(f"{self._name}.*"):
            if not other.name.startswith(self._version):
                other.unlink(missing_ok=True)
        try:
            unfinished.write_bytes(hashlib.sha256(content).digest() + content)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
