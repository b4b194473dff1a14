"""How every kernel is compiled."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import njit


def compiled_with(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Numba's decorator, without the GIL, with NumPy's division, and cached where it can be."""
    options = {"nogil": True, "error_model": "numpy"} | options

    def decorate(function: Callable[..., Any]) -> Any:
        try:
            return njit(cache=True, **options)(function)
        except RuntimeError:  # no folder is writable, so each process compiles for itself
            return njit(**options)(function)

    return decorate


compiled = compiled_with()


def record(*names: str) -> np.dtype:
    """A row of doubles whose fields are attributes, also under NUMBA_DISABLE_JIT=1."""
    return np.dtype((np.record, [(name, np.float64) for name in names]))
