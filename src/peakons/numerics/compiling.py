"""How every kernel is compiled, and when its cached machine code may be used again."""

import pickle
import zlib
from collections.abc import Callable, Iterator
from functools import cached_property
from numbers import Number
from types import CodeType, ModuleType
from typing import Any

import numpy as np
from numba import njit
from numba.core.caching import FunctionCache, NullCache
from numba.extending import is_jitted

# What Numba writes into a kernel's code when the kernel names it.
Constant = Number | str | bytes | tuple | np.generic | np.ndarray | np.dtype | None
# No reassociation: a free peakon's amplitude must be multiplied by exactly 1.
FAST = {"contract", "nsz", "nnan", "ninf"}


def compiled_with(*, allocates: bool = True, **options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Numba's decorator, without the GIL, with NumPy's division, and cached where it can be.

    A kernel that makes no array need not count references to arrays, which costs time at each call.
    """
    options.update(nogil=True, error_model="numpy", no_cfunc_wrapper=True)
    # Left unset, these would be as in whichever caller happened to be compiled first.
    options.setdefault("fastmath", False)
    options.setdefault("_nrt", allocates)

    def decorate(function: Any) -> Any:
        # Read now, since a file may be edited between its import and the kernel's first call.
        function.source = _source(function.__globals__) + _source(globals())
        kernel = njit(function, **options)
        kernel._cache = _Cache(function)  # where cache=True would put Numba's own
        return kernel

    return decorate


# For kernels that Python calls. They return numbers or one new array. Ctrl-C crashes Python while
# Numba returns a named tuple, and is a SystemError with a tuple of arrays or an array passed in.
compiled = compiled_with()
# For kernels that only other kernels call, and that make no array. A way in from Python takes long
# to compile.
inner = compiled_with(allocates=False, fastmath=FAST, no_cpython_wrapper=True)
# The same, for those that must see infinities or round each operation by itself.
strict_inner = compiled_with(allocates=False, no_cpython_wrapper=True)


def record(*names: str) -> np.dtype:
    """A row of doubles whose fields are attributes, also under NUMBA_DISABLE_JIT=1."""
    return np.dtype((np.record, [(name, np.float64) for name in names]))


class _Cache(NullCache):
    """Numba's cache, mended in two ways.

    That one watches only the kernel's own file, and stops the program at a damaged entry.
    """

    def __init__(self, function: Any) -> None:
        self.function = function

    @cached_property
    def files(self) -> Any:
        """Opened at the kernel's first call, which is when Numba reads its constants."""
        self.function.__qualname__ += f"_{_checksum(self.function):x}"  # Numba names files by it
        try:
            return FunctionCache(self.function)
        except RuntimeError:  # no folder is writable, so each process compiles for itself
            return NullCache()

    @property
    def cache_path(self) -> str | None:
        return self.files.cache_path

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The cached code, or None to have it compiled."""
        files = self.files
        try:
            return files.load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            self.flush()
            return None

    def save_overload(self, signature: Any, code: Any) -> None:
        try:
            self.files.save_overload(signature, code)
        except OSError:  # a full disk: the index must not name code that was never written
            self.flush()

    def flush(self) -> None:
        """Empty the index, or do without the files if that cannot be done."""
        try:
            self.files.flush()
        except OSError:
            self.files.disable()


def _source(module_globals: dict[str, Any]) -> bytes:
    return module_globals["__loader__"].get_data(module_globals["__file__"])


def _checksum(function: Any) -> int:
    """Of the sources and the constants of a kernel, and of every kernel that it reaches."""
    checksum = 0
    reached = [function]
    for caller in reached:  # the list grows on the way
        checksum = zlib.crc32(caller.source, checksum)
        for value in _named_values(caller):
            if isinstance(value, Constant):
                checksum = zlib.crc32(pickle.dumps(value), checksum)
            elif hasattr(value, "_fields"):  # a NamedTuple's class, whose order is compiled in
                checksum = zlib.crc32(repr(value._fields).encode(), checksum)
            elif is_jitted(value) and value.py_func not in reached:
                reached.append(value.py_func)
    return checksum


def _named_values(function: Any) -> Iterator[Any]:
    """Whatever the function may mean by a global `name`, or by `module.name`."""
    names = _names(function.__code__)
    modules: list[ModuleType] = []
    scopes = [function.__globals__]
    for scope in scopes:  # the list grows on the way
        for value in (scope[name] for name in names if name in scope):
            yield value
            if isinstance(value, ModuleType) and value not in modules:
                modules.append(value)
                scopes.append(vars(value))


def _names(code: CodeType) -> list[str]:
    """Its global names and attributes, with those of the comprehensions and functions in it."""
    names = list(code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            names += _names(constant)
    return names
