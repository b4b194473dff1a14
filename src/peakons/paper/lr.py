"""Section 4: the bidiagonal factors, and the matrix 𝓡."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, identity, inverse, matrix, sqrt
from peakons.paper.polynomials import Moments


def lower_factor(moments: Moments, n: int, *, barred: bool = False) -> np.ndarray:
    """L^(n) or its barred form. R is the transpose."""
    q, e = moments.qe(-n, n, barred=barred)
    return matrix(len(q), lambda i, j: sqrt(q[i]) if i == j else -sqrt(e[i] * (i == j + 1)))


def script_r_from_factors(moments: Moments, n: int) -> np.ndarray:
    """𝓡 by its definition, R̄ R⁻¹. 𝓛 is the transpose."""
    return lower_factor(moments, n, barred=True).T @ inverse(lower_factor(moments, n).T)


def peakon_variables(moments: Moments, n: int) -> tuple[list[Number], list[Number]]:
    """Equation (21): p and y. It fixes ratios of y only, so y_1 = 1."""
    (q, e), (q_bar, _) = moments.qe(-n, n), moments.qe(-n, n, barred=True)
    p = [(bar / plain - 1) / moments.deltas[n] for bar, plain in zip(q_bar, q)]
    y = [p[0] ** 0]
    for i in range(1, len(p)):
        y.append(y[-1] * p[i - 1] * e[i] / (p[i] * q[i]))
    return p, y


def script_r(p: Numbers, y: Numbers, delta: Number) -> np.ndarray:
    """𝓡 by equation (23)."""

    def entry(i: int, j: int) -> Number:
        root = sqrt(1 + delta * p[i])
        if j <= i:
            return root * (i == j)
        return delta * p[i] / root * sqrt(p[j] * y[j] / (p[i] * y[i]))

    return matrix(len(p), entry)


def discrete_lax_matrix(upper: np.ndarray, delta: Number) -> np.ndarray:
    """𝒜^(n) = (𝓛𝓡 - I)/δ, from 𝓡."""
    return (upper.T @ upper - identity(len(upper))) / delta
