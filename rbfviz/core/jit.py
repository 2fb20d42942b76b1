"""The decorators that compile a kernel, once, and keep the result on disk.

numba optimises a kernel together with everything that it calls, again at each level of calls. So a thin
kernel or helper around a large kernel doubles the time to compile. A `pasted_helper` does not.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

from rbfviz.core.forks import fork_safe_lock

Function = TypeVar("Function", bound=Callable[..., Any])

_lock = fork_safe_lock()
_new_helpers: list[Callable[..., Any]] = []  # numba has not been told of these yet


def kernel(function: Function) -> Function:
    """Compile `function` to run without the GIL, so that threads can use every core."""
    return cast(Function, Kernel(function, nogil=True, _nrt=True, forceinline=False))


def brief_kernel(function: Function) -> Function:
    """For a mere pass over the items. It keeps the GIL: on a busy server, getting it back would take longer."""
    return cast(Function, Kernel(function, nogil=False, _nrt=True, forceinline=False))


def inner_kernel(function: Function) -> Function:
    """For a kernel that makes no array, so that numba need not count references at each bin or item."""
    return cast(Function, Kernel(function, nogil=True, _nrt=False, forceinline=False))


def step_kernel(function: Function) -> Function:
    """An inner kernel that runs for every bin. Its machine code is copied into each caller, to spare the call."""
    return cast(Function, Kernel(function, nogil=True, _nrt=False, forceinline=True))


def helper(function: Function) -> Function:
    """Let kernels call `function`. It compiles sooner than a kernel, and is plain Python elsewhere."""
    _new_helpers.append(function)
    return function


def pasted_helper(function: Function) -> Function:
    """For a helper that calls large kernels. Its code is pasted into the caller, so it adds no level of calls."""
    return cast(Function, Kernel(function, inline="always"))


def kernel_folder(kernel: Any) -> Path | None:
    """Where the kernel is kept on disk, if it can be."""
    folder = kernel.stats.cache_path if hasattr(kernel, "stats") else None
    return Path(folder) if folder else None


def on_compiling(notify: Callable[[], object]) -> AbstractContextManager[object]:
    """Within this block, `notify` is called on any thread that is about to compile what is not on disk."""
    from numba.core import event

    class Listener(event.Listener):
        def on_start(self, _: event.Event) -> None:
            notify()

        def on_end(self, _: event.Event) -> None:
            pass

    return event.install_listener("numba:compile", Listener())


class Kernel:
    """Stands for numba's version of a function. numba is slow to import, so that waits for the first call.

    numba takes an option that is left out from whichever caller is compiled first, so kernels give them all.
    """

    def __init__(self, function: Callable[..., Any], **options: object) -> None:
        update_wrapper(self, function)
        self._function, self._options = function, options
        self._compiled: Any = None

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        try:
            return (self._compiled or self.compiled())(*arguments, **named)
        except SystemError as error:
            if interruption := _interruption_behind(error):
                raise interruption from None
            raise

    def __getattr__(self, name: str) -> Any:
        """Such as `py_func` and `signatures`."""
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.compiled(), name)

    def __reduce__(self) -> str:
        """Pickled by its name, as a function is."""
        return self._function.__qualname__

    def compiled(self) -> Any:
        """Under NUMBA_DISABLE_JIT=1 this is the plain function, which lets a debugger step in."""
        with _lock:
            if self._compiled is None:
                self._compiled = _hand_to_numba(self._function, self._options)
            return self._compiled


def _interruption_behind(error: BaseException | None) -> BaseException | None:
    """numba runs some Python to hand back an array, and wraps a Ctrl-C that arrives then in SystemErrors."""
    while isinstance(error, SystemError):
        error = error.__cause__
    return error


def _hand_to_numba(function: Callable[..., Any], options: dict[str, object]) -> Any:
    import numba
    from numba.extending import is_jitted, register_jitable, typeof_impl

    from rbfviz.core import numba_internals

    typeof_impl.register(Kernel, lambda callee, context: typeof_impl(callee.compiled(), context))
    while _new_helpers:
        register_jitable(**numba_internals.known_options(forceinline=True))(_new_helpers.pop())
    compiled = numba.njit(**numba_internals.known_options(**options))(function)
    if is_jitted(compiled):
        numba_internals.keep_on_disk(compiled)
        numba_internals.treat_constants_as_variables(compiled)
    return compiled
