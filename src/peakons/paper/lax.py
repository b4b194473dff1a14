"""Section 2: the peakon ODE and its Lax matrices."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, Square, matrix, sqrt


def velocities(p: Numbers, y: Numbers) -> tuple[list[Number], list[Number]]:
    """Equation (3): dp/dt and dx/dt."""
    size = len(p)
    ahead = [sum(p[j] * y[i] / y[j] for j in range(i)) for i in range(size)]
    behind = [sum(p[j] * y[j] / y[i] for j in range(i + 1, size)) for i in range(size)]
    dp = [-p[i] * ahead[i] + p[i] * behind[i] for i in range(size)]
    dx = [ahead[i] + p[i] + behind[i] for i in range(size)]
    return dp, dx


def lax_matrix(p: Numbers, y: Numbers) -> np.ndarray:
    """𝒜, for positive amplitudes."""
    return matrix(len(p), lambda i, j: sqrt(p[i] * p[j] * y[max(i, j)] / y[min(i, j)]))


def projection(square: np.ndarray) -> np.ndarray:
    """Π of Proposition 2.1: half the strictly lower part, less half the strictly upper part."""

    def entry(i: int, j: int) -> Number:
        sign = (i > j) - (i < j)
        return square[i, j] * sign / 2

    return matrix(len(square), entry)


def commutator(left: Square, right: Square) -> Square:
    return left @ right - right @ left


def generators(p: Numbers, y: Numbers) -> tuple[list[Number], list[Number]]:
    """The u and v that make 𝒜 semiseparable."""
    u = [sqrt(p_i) * sqrt(y_i / y[0]) for p_i, y_i in zip(p, y)]
    v = [sqrt(p_i) * sqrt(y[0] / y_i) for p_i, y_i in zip(p, y)]
    return u, v


def semiseparable(u: Numbers, v: Numbers) -> np.ndarray:
    return matrix(len(u), lambda i, j: u[max(i, j)] * v[min(i, j)])


def tridiagonal(p: Numbers, y: Numbers) -> np.ndarray:
    """A by equation (6), reading x_0 as +∞ and x_(N+1) as -∞."""
    g = [0, *(y[i + 1] / y[i] for i in range(len(p) - 1)), 0]

    def entry(i: int, j: int) -> Number:
        if i == j:
            return (1 - g[i] * g[i + 1]) / p[i] / ((1 - g[i]) * (1 - g[i + 1]))
        if abs(i - j) == 1:
            between = g[max(i, j)]
            return -sqrt(between) / sqrt(p[i] * p[j]) / (1 - between)
        return 0 * p[0]

    return matrix(len(p), entry)
