"""Eigenvalues of diag(P) K, K[i,j] = exp(-|X[i] - X[j]| / 2), by counting pivots.

K⁻¹ - diag(P)/s is symmetric and tridiagonal whatever the signs of P. Its negative pivots count
the eigenvalues that lie beyond s, seen from zero. The loops over shifts compile to vector code.
"""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled


@compiled
def count_above(p: Floats, e: Floats, g: Floats, shifts: Floats) -> Floats:
    """How many eigenvalues exceed each nonzero shift. e and g end with an endless gap, (0, 1)."""
    delta = -1 / shifts
    carry, beyond = np.ones(len(shifts)), np.zeros(len(shifts))
    for i in range(len(p)):
        p_i, e_i, g_i = p[i], max(e[i], 1e-250), g[i]
        for k in range(len(shifts)):
            shifted = carry[k] + delta[k] * p_i
            pivot = g_i * shifted + e_i
            pivot = pivot if pivot != 0 else 1e-17 * e_i
            beyond[k] += pivot < 0
            carry[k] = shifted / pivot
    for k in range(len(shifts)):
        if shifts[k] < 0:
            beyond[k] = len(p) - beyond[k]
    return beyond


def gap_factors(gaps: Floats) -> tuple[Floats, Floats]:
    exponents = np.append(-gaps, -np.inf)
    return np.exp(exponents), -np.expm1(exponents)


def eigenvalues(p: Floats, gaps: Floats, rank: np.ndarray | None = None) -> Floats:
    """All eigenvalues, descending, or those at the indices `rank`. Needs |p| <= 1."""
    e, g = gap_factors(gaps)
    rank = np.arange(len(p)) if rank is None else rank
    sign = np.where(rank < np.count_nonzero(p > 0), 1.0, -1.0)
    small, large = np.full(len(rank), 1e-290), np.full(len(rank), 2.0 * len(p))
    for _ in range(64):  # bisect their logarithms
        middle = np.where(large > 2 * small, np.sqrt(small) * np.sqrt(large), (small + large) / 2)
        beyond = (count_above(p, e, g, sign * middle) > rank) == (sign > 0)
        small, large = np.where(beyond, middle, small), np.where(beyond, large, middle)
    return sign * large
