"""The conserved spectrum."""

import ctypes

import numpy as np
from numba.extending import get_cython_function_address
from numpy.typing import ArrayLike

from peakons.numerics import arguments, sturm, variables
from peakons.numerics.arguments import Floats


def spectrum(
    p: ArrayLike, x: ArrayLike, delta: float = 0, *, sign: ArrayLike | None = None
) -> Floats:
    """The eigenvalues σ = 1/λ of the Lax matrix, descending, in O(N²) time and O(N) memory.

    Args:
        p, x: Shape (N,). The paper's variables for the coming step `delta`, by descending true
            position. At delta = 0 they are the true variables, and may come in any order.
        delta: The step that p and x go with.
        sign: The signs of e^x, for a row of an orbit.
    """
    p, x = arguments.peakons(p, x)
    delta, sign = arguments.number("delta", delta), variables.signs(sign, len(p))
    if delta == 0:
        order = arguments.descending_order(x)
        p, x, sign = p[order], x[order], sign[order]
    amplitudes, gaps, _ = variables.true_state(p, x, sign, delta)
    arguments.check_range(amplitudes, widest_ratio=1e200)
    scale = np.abs(amplitudes).max()
    if (amplitudes > 0).all():
        return scale * _positive_spectrum(amplitudes / scale, gaps)
    if (amplitudes < 0).all():
        return -scale * _positive_spectrum(-amplitudes / scale, gaps)[::-1]
    return scale * sturm.eigenvalues(amplitudes / scale, gaps)


def _positive_spectrum(p: Floats, gaps: Floats) -> Floats:
    """The inverse Lax matrix is BᵀB with B bidiagonal, and no entry of B needs a subtraction."""
    root_p, root_g = np.sqrt(p), np.sqrt(-np.expm1(-gaps))
    diagonal = 1 / root_p / np.append(1.0, root_g)
    off_diagonal = np.append(np.exp(-gaps / 2) / root_g / root_p[:-1], 0.0)
    return _singular_values(diagonal, off_diagonal)[::-1] ** -2.0


def _singular_values(diagonal: Floats, off_diagonal: Floats) -> Floats:
    """LAPACK's dqds, which is accurate in every value. SciPy exposes it to Cython only."""
    address = get_cython_function_address("scipy.linalg.cython_lapack", "dlasq1")
    dlasq1 = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 5)(address)
    size, info, work = ctypes.c_int(len(diagonal)), ctypes.c_int(), np.empty(4 * len(diagonal))
    arrays = [array.ctypes.data for array in (diagonal, off_diagonal, work)]
    dlasq1(ctypes.byref(size), *arrays, ctypes.byref(info))
    if info.value:
        raise ArithmeticError(f"LAPACK's dlasq1 did not converge (info = {info.value})")
    return diagonal
