"""The conserved spectrum."""

import ctypes
import re
from collections.abc import Callable
from functools import cache

import numpy as np
from numba.extending import get_cython_function_address
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import arrange, checked_period
from peakons.numerics.discrete import variables
from peakons.numerics.errors import RefusalError, warn
from peakons.numerics.spectra import sturm

MOST_DENSE = 4000  # peakons: a matrix of 128 MB
DLASQ1 = re.compile(r"void \(int \*, (?:(?:double|\w+_d) \*, ){3}int \*\)")


def spectrum(
    p: ArrayLike,
    x: ArrayLike,
    delta: float = 0,
    *,
    sign: ArrayLike | None = None,
    alpha: float = 1.0,
    period: float | None = None,
) -> Floats:
    """The eigenvalues σ = 1/λ of the Lax matrix, descending, in O(N²) time and O(N) memory.

    On a circle, and for a row whose true positions are not real and in order, the matrix is dense:
    that takes O(N³) time, allows 4,000 peakons, and errs by a share of the largest eigenvalue.

    Args:
        p, x: Shape (N,). The paper's variables for the coming step `delta`, by descending true
            position. At delta = 0 they are the true variables, in any order unless they are a row.
        delta: The step that p and x go with.
        sign: The signs of e^x, which mark p and x as a row of an orbit, whose order counts.
        alpha: The length scale of a peakon.
        period: The length of the circle, or None for the line.
    """
    (p, x), epsilon = arguments.peakons(p, x), arguments.epsilon(x)
    delta, alpha = arguments.number("delta", delta), arguments.positive("alpha", alpha)
    if delta or sign is not None:
        variables.refuse_period(period)
        true = variables.true_state(p, x / alpha, sign, delta, epsilon)
        if not true.is_ordered:
            if not delta and np.ptp(true.sign) == 0:
                warn(
                    "x is not descending and sign is given, so this is read as a row of an orbit, "
                    "whose order counts. For peakons in any order, leave sign out"
                )
            return _unordered_spectrum(true)
        p, gaps = true.amplitudes, true.gaps
    else:
        order, gaps = arrange(p, x, alpha, checked_period(period, alpha), epsilon)
        if period is not None:
            return _circle_spectrum(p[order], gaps)
        p, gaps = p[order], gaps[:-1]
    arguments.check_range(p, widest_ratio=1e200)
    scale = np.abs(p).max()
    if np.ptp(np.sign(p)) == 0 and (sigma := _positive_spectrum(abs(p) / scale, gaps)) is not None:
        return scale * (sigma if p[0] > 0 else -sigma[::-1])
    return scale * sturm.eigenvalues(p / scale, gaps)


def _distances(gaps: Floats, where: str) -> Floats:
    """Entry (i, j) sums the gaps from peakon i back to peakon j >= i. The rest are zero."""
    if len(gaps) > MOST_DENSE:
        raise RefusalError(
            f"the spectrum {where} needs a dense matrix: {len(gaps):,} peakons are past the limit "
            f"of {MOST_DENSE:,}"
        )
    ahead = np.broadcast_to(np.roll(gaps, 1), (len(gaps), len(gaps)))
    return np.triu(ahead, 1).cumsum(axis=1)


def _circle_spectrum(p: Floats, gaps: Floats) -> Floats:
    """K = BᵀB, with a row of B for each gap, so diag(P) K has the spectrum of B diag(P) Bᵀ."""
    behind = _distances(gaps, "on a circle")
    across_the_seam = behind[:, -1:] + gaps[-1] + behind[0]
    root = np.exp(np.where(np.tri(len(p), k=-1, dtype=bool), across_the_seam, behind) / -2)
    root *= np.sqrt(-np.expm1(-np.roll(gaps, 1)))[:, None] / -np.expm1(-gaps.sum() / 2)
    return np.linalg.eigvalsh(root * p @ root.T)[::-1].astype(float)


def _unordered_spectrum(true: variables.TrueState) -> Floats:
    """No symmetric matrix has these eigenvalues, and pivots do not count them."""
    behind = _distances(np.append(true.gaps, 0.0), "of a state that is not real and in order")
    signs = np.where(np.tri(len(behind), dtype=bool), 1.0, np.outer(true.true_sign, true.true_sign))
    sigma = np.linalg.eigvals(signs * np.exp((behind + behind.T) / -2) * true.amplitudes)
    # Rounding can split a close pair into conjugates, by the square root of itself.
    if np.abs(sigma.imag).max() > 1e-6 * np.abs(sigma).max():
        raise RefusalError(
            "p, x and sign give eigenvalues that are not real, so they are not a row of an orbit "
            "at this delta, or not in its order. For other peakons, leave sign out"
        )
    return np.sort(sigma.real)[::-1].copy()


def _positive_spectrum(p: Floats, gaps: Floats) -> Floats | None:
    """By LAPACK's dqds, which is accurate in every value. None if that is not to be had.

    The inverse Lax matrix is BᵀB with B bidiagonal, and no entry of B needs a subtraction.
    """
    if (dlasq1 := _dlasq1()) is None:
        return None
    root_p, root_g = np.sqrt(p), np.sqrt(-np.expm1(-gaps))
    diagonal = 1 / root_p / np.append(1.0, root_g)
    off_diagonal = np.append(np.exp(-gaps / 2) / root_g / root_p[:-1], 0.0)
    size, info, work = np.array(len(p), np.intc), np.array(0, np.intc), np.empty(4 * len(p))
    dlasq1(*(array.ctypes.data for array in (size, diagonal, off_diagonal, work, info)))
    return None if info else diagonal[::-1] ** -2.0


@cache
def _dlasq1() -> Callable[..., None] | None:
    """SciPy exposes it to Cython only, under a signature that tells the size of its integers."""
    from scipy.linalg import cython_lapack

    capsule = getattr(cython_lapack, "__pyx_capi__", {}).get("dlasq1")
    if not DLASQ1.search(repr(capsule)):
        return None
    address = get_cython_function_address(cython_lapack.__name__, "dlasq1")
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 5)(address)
