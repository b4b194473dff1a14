"""Eigenvalues of diag(P) K, K[i,j] = exp(-|X[i] - X[j]| / 2), by counting pivots.

K⁻¹ - diag(P)/s is symmetric and tridiagonal whatever the signs of P. Its negative pivots count
the eigenvalues that lie beyond s, seen from zero. The loops over shifts compile to vector code.
"""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled

TRIALS = 8  # shifts for each end of the spectrum in one pass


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


@compiled
def enclosure(p: Floats, e: Floats, g: Floats) -> tuple[float, float]:
    """An interval that holds the spectrum and is a few per cent wider."""
    # No eigenvalue exceeds the largest row sum of K |P|, nor so the largest sums from each side.
    ahead = behind = most_ahead = most_behind = 0.0
    for i in range(len(p)):
        ahead += abs(p[i])
        behind = behind * np.sqrt(e[-1 - i]) + abs(p[-1 - i])
        most_ahead, most_behind = max(most_ahead, ahead), max(most_behind, behind)
        ahead *= np.sqrt(e[i])
    reach = most_ahead + most_behind
    shifts = np.empty(2 * TRIALS)
    # Each end is bracketed by a point outside the spectrum and one not outside.
    low, low_inside, high_inside, high = -reach, reach, -reach, reach
    while max(low_inside - low, high - high_inside) > 0.03 * max(high, -low):
        for k in range(TRIALS):
            share = (k + 0.99) / (TRIALS + 1)  # off centre, so that no shift is zero
            shifts[k] = low + share * (low_inside - low)
            shifts[TRIALS + k] = high_inside + share * (high - high_inside)
        above = count_above(p, e, g, shifts)
        for k in range(TRIALS):
            if above[k] == len(p):
                low = shifts[k]
            else:
                low_inside = min(low_inside, shifts[k])
            if above[TRIALS + k] == 0:
                high = min(high, shifts[TRIALS + k])
            else:
                high_inside = shifts[TRIALS + k]
    return low, high


def gap_factors(gaps: Floats) -> tuple[Floats, Floats]:
    exponents = np.empty(len(gaps) + 1)
    exponents[:-1], exponents[-1] = -gaps, -np.inf
    return np.exp(exponents), -np.expm1(exponents)


def eigenvalues(p: Floats, gaps: Floats) -> Floats:
    """All eigenvalues, descending, by bisection of their logarithms. Needs |p| <= 1."""
    e, g = gap_factors(gaps)
    rank = np.arange(len(p))
    sign = np.where(rank < np.count_nonzero(p > 0), 1.0, -1.0)
    small, large = np.full(len(p), 1e-290), np.full(len(p), 2.0 * len(p))
    for _ in range(64):
        middle = np.where(large > 2 * small, np.sqrt(small) * np.sqrt(large), (small + large) / 2)
        beyond = (count_above(p, e, g, sign * middle) > rank) == (sign > 0)
        small, large = np.where(beyond, middle, small), np.where(beyond, large, middle)
    return sign * large
