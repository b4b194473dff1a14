"""How every kernel is compiled."""

import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import njit
from numba.extending import is_jitted


def compiled_with(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Numba's decorator, without the GIL, with NumPy's division, and cached where it can be."""
    options.update(nogil=True, error_model="numpy", no_cfunc_wrapper=True)

    def decorate(function: Callable[..., Any]) -> Any:
        # Numba's cache misses an edit to a kernel imported from another file. It does go by name,
        # so each name carries a checksum of its file, of this one with the options, and of the
        # names of the kernels in reach.
        scope = function.__globals__
        callees = [value.py_func.__qualname__ for value in scope.values() if is_jitted(value)]
        source = b"".join(s["__loader__"].get_data(s["__file__"]) for s in (scope, globals()))
        function.__qualname__ += f"_{zlib.crc32(source + repr(callees).encode()):x}"
        try:
            return njit(cache=True, **options)(function)
        except RuntimeError:  # no folder is writable, so each process compiles for itself
            return njit(**options)(function)

    return decorate


compiled = compiled_with()
# No reassociation: a free peakon's amplitude must be multiplied by exactly 1.
FAST = {"contract", "nsz", "nnan", "ninf"}
# For kernels that only other kernels call: a way in from Python takes long to compile.
inner = compiled_with(fastmath=FAST, no_cpython_wrapper=True)


def record(*names: str) -> np.dtype:
    """A row of doubles whose fields are attributes, also under NUMBA_DISABLE_JIT=1."""
    return np.dtype((np.record, [(name, np.float64) for name in names]))
