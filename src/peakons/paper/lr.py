"""Section 4: the bidiagonal factors, and the matrix 𝓡."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, Square, inverse, matrix, shifted, sqrt
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments


def bidiagonal(q: Numbers, e: Numbers) -> np.ndarray:
    """L, from Q_1, ..., Q_N and E_0, ..., E_N. R is the transpose."""

    def entry(i: int, j: int) -> Number:
        if i == j:
            return sqrt(q[i])
        return -sqrt(e[i]) if i == j + 1 else 0 * q[0]

    return matrix(len(q), entry)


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
    y = [p[0] ** 0]  # 1, in the number type of p
    for i in range(1, len(p)):
        y.append(y[-1] * p[i - 1] * e[i] / (p[i] * q[i]))
    return p, y


def peakon_variables(moments: Moments, n: int) -> State:
    """Equation (21) at step n, with Q and E from the determinants."""
    plain = moments.qe(-n, n)
    barred = moments.qe(-n, n, barred=True)
    return peakons_from_qe(plain.q, plain.e, barred.q, moments.deltas[n])


def script_r(p: Numbers, y: Numbers, delta: Number) -> np.ndarray:
    """𝓡 by equation (23)."""

    def entry(i: int, j: int) -> Number:
        if j < i:
            return 0 * p[0]
        root = sqrt(1 + delta * p[i])
        if j == i:
            return root
        return delta * p[i] / root * sqrt(p[j] * y[j] / (p[i] * y[i]))

    return matrix(len(p), entry)


def discrete_lax_matrix(upper: Square, delta: Number) -> Square:
    """𝒜^(n) = (𝓛𝓡 - I)/δ, from 𝓡."""
    return shifted(upper.T @ upper, -1) / delta
