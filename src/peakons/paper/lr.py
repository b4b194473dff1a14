"""Section 4: the bidiagonal factors, and the matrix 𝓡."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, Square, inverse, matrix, shifted, sqrt
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments


def bidiagonal(q: Numbers, e: Numbers) -> np.ndarray:
    """L, from Q_1, ..., Q_N and E_0, ..., E_N. R is the transpose."""
    return matrix(len(q), lambda i, j: sqrt(q[i]) if i == j else -sqrt(e[i] * (i == j + 1)))


def lower_factor(moments: Moments, n: int, *, barred: bool = False) -> np.ndarray:
    """L^(n) or its barred form."""
    return bidiagonal(*moments.qe(-n, n, barred=barred))


def quotient(lower: Square, lower_bar: Square) -> Square:
    """𝓡 by its definition, R̄ R⁻¹, from L and L̄. 𝓛 is the transpose."""
    return lower_bar.T @ inverse(lower.T)


def script_r_from_factors(moments: Moments, n: int) -> np.ndarray:
    return quotient(lower_factor(moments, n), lower_factor(moments, n, barred=True))


def peakons_from_qe(q: Numbers, e: Numbers, q_bar: Numbers, delta: Number) -> State:
    """Equation (21): p and y. It fixes ratios of y only, so y_1 = 1."""
    p = [(bar / plain - 1) / delta for bar, plain in zip(q_bar, q)]
    y = [p[0] ** 0]
    for i in range(1, len(p)):
        y.append(y[-1] * p[i - 1] * e[i] / (p[i] * q[i]))
    return p, y


def peakon_variables(moments: Moments, n: int) -> State:
    q_bar, _ = moments.qe(-n, n, barred=True)
    return peakons_from_qe(*moments.qe(-n, n), q_bar, moments.deltas[n])


def script_r(p: Numbers, y: Numbers, delta: Number) -> np.ndarray:
    """𝓡 by equation (23)."""

    def entry(i: int, j: int) -> Number:
        root = sqrt(1 + delta * p[i])
        if j <= i:
            return root * (i == j)
        return delta * p[i] / root * sqrt(p[j] * y[j] / (p[i] * y[i]))

    return matrix(len(p), entry)


def discrete_lax_matrix(upper: Square, delta: Number) -> Square:
    """𝒜^(n) = (𝓛𝓡 - I)/δ, from 𝓡."""
    return shifted(upper.T @ upper, -1) / delta
