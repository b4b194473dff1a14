"""Eigenvalues of diag(P) K, K[i,j] = exp(-|X[i] - X[j]| / 2), by counting pivots.

K⁻¹ - diag(P)/s is symmetric and tridiagonal whatever the signs of P. Its negative pivots count
the eigenvalues that lie beyond s, seen from zero. The loops over shifts compile to vector code.
"""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled

LEAST_E = 1e-250  # so that a pivot can stay nonzero behind an endless gap
BELOW_ROUNDING = 1e-17  # stands in for a zero pivot, relative to e
SMALLEST_SIGMA = 1e-290  # in size, for |p| <= 1
BISECTIONS = 64  # 11 for the exponent of a double, and 53 for its digits


@compiled
def count_above(p: Floats, e: Floats, g: Floats, shifts: Floats) -> Floats:
    """How many eigenvalues exceed each nonzero shift. e and g end with an endless gap, (0, 1)."""
    delta = -1 / shifts
    carry = np.ones(len(shifts))
    beyond = np.zeros(len(shifts))
    for i in range(len(p)):
        p_i = p[i]
        e_i = max(e[i], LEAST_E)
        g_i = g[i]
        for k in range(len(shifts)):
            shifted = carry[k] + delta[k] * p_i
            pivot = g_i * shifted + e_i
            pivot = pivot if pivot != 0 else BELOW_ROUNDING * e_i
            beyond[k] += pivot < 0
            carry[k] = shifted / pivot
    for k in range(len(shifts)):
        if shifts[k] < 0:
            beyond[k] = len(p) - beyond[k]
    return beyond


def gap_factors(gaps: Floats) -> tuple[Floats, Floats]:
    """e = exp(-gap) and g = 1 - e, with an endless gap behind the last peakon."""
    exponents = np.append(-gaps, -np.inf)
    return np.exp(exponents), -np.expm1(exponents)


def eigenvalues(p: Floats, gaps: Floats, rank: np.ndarray | None = None) -> Floats:
    """All eigenvalues, descending, or those at the indices `rank`. Needs |p| <= 1."""
    e, g = gap_factors(gaps)
    rank = np.arange(len(p)) if rank is None else rank
    sign = np.where(rank < np.count_nonzero(p > 0), 1.0, -1.0)
    # The size of each eigenvalue lies between these.
    small = np.full(len(rank), SMALLEST_SIGMA)
    large = np.full(len(rank), 2.0 * len(p))
    for _ in range(BISECTIONS):
        geometric_mean = np.sqrt(small) * np.sqrt(large)
        middle = np.where(large > 2 * small, geometric_mean, (small + large) / 2)
        is_above = count_above(p, e, g, sign * middle) > rank
        is_larger = is_above == (sign > 0)
        small = np.where(is_larger, middle, small)
        large = np.where(is_larger, large, middle)
    return sign * large
