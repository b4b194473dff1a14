"""Eigenvalues of positive peakons by LAPACK's dqds, which is accurate in every value."""

import ctypes
import re
from collections.abc import Callable
from functools import cache

import numpy as np
from numba.extending import get_cython_function_address

from peakons.numerics.arguments import Floats

# The signature that we call: sizes in a C int, three arrays of doubles, and a status.
DLASQ1 = re.compile(r"void \(int \*, (?:(?:double|\w+_d) \*, ){3}int \*\)")


def eigenvalues(p: Floats, gaps: Floats) -> Floats | None:
    """Every σ, descending. None if SciPy lacks the routine, or the routine fails.

    The inverse Lax matrix is BᵀB with B bidiagonal, and no entry of B needs a subtraction. So the
    σ are the inverse squares of B's singular values.
    """
    dlasq1 = _dlasq1()
    if dlasq1 is None:
        return None
    root_p = np.sqrt(p)
    root_g = np.sqrt(-np.expm1(-gaps))
    diagonal = 1 / root_p / np.append(1.0, root_g)
    off_diagonal = np.append(np.exp(-gaps / 2) / root_g / root_p[:-1], 0.0)

    size = np.array(len(p), np.intc)
    work = np.empty(4 * len(p))
    failed = np.array(0, np.intc)
    dlasq1(*(array.ctypes.data for array in (size, diagonal, off_diagonal, work, failed)))
    singular_values = diagonal  # it was overwritten, in descending order
    return None if failed else singular_values[::-1] ** -2.0


@cache
def _dlasq1() -> Callable[..., None] | None:
    """SciPy exposes it to Cython only, under a signature that tells the size of its integers."""
    from scipy.linalg import cython_lapack

    capsule = getattr(cython_lapack, "__pyx_capi__", {}).get("dlasq1")
    if not DLASQ1.search(repr(capsule)):
        return None
    address = get_cython_function_address(cython_lapack.__name__, "dlasq1")
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 5)(address)
