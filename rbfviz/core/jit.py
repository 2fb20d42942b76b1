"""The decorators that compile a kernel, once, and keep the result on disk.

numba optimises a kernel together with everything that it calls, again at each level of calls. So a thin
kernel or helper around a large kernel doubles the time to compile. A `pasted_helper` does not.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import is_jitted, register_jitable

from rbfviz.core import numba_internals

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` to run without the GIL, so that threads can use every core."""
    return _compiled(function, keeps_gil=False, makes_arrays=True)


def brief_kernel(function: Function) -> Function:
    """For a mere pass over the items. It keeps the GIL: on a busy server, getting it back would take longer."""
    return _compiled(function, keeps_gil=True, makes_arrays=True)


def inner_kernel(function: Function) -> Function:
    """For a kernel that makes no array, so that numba need not count references at each bin or item."""
    return _compiled(function, keeps_gil=False, makes_arrays=False)


def step_kernel(function: Function) -> Function:
    """An inner kernel that runs for every bin. Its machine code is copied into each caller, to spare the call."""
    return _compiled(function, keeps_gil=False, makes_arrays=False, inlined=True)


def helper(function: Function) -> Function:
    """Let kernels call `function`. It compiles sooner than a kernel, and is plain Python elsewhere."""
    return cast(Function, register_jitable(forceinline=True, **numba_internals.options())(function))


def pasted_helper(function: Function) -> Function:
    """For a helper that calls large kernels. Its code is pasted into the caller, so it adds no level of calls."""
    return cast(Function, numba.njit(inline="always")(function))


def _compiled(function: Function, keeps_gil: bool, makes_arrays: bool, inlined: bool = False) -> Function:
    # An option that is left out would be taken from whichever caller happens to be compiled first.
    options = numba_internals.options(counts_references=makes_arrays)
    compiled = numba.njit(nogil=not keeps_gil, forceinline=inlined, **options)(function)
    if is_jitted(compiled):  # not so under NUMBA_DISABLE_JIT=1, which lets a debugger step in
        numba_internals.keep_on_disk(compiled)
        numba_internals.treat_constants_as_variables(compiled)
    return cast(Function, compiled)
