"""The end of section 4: the limit δ → ∞."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, matrix, sqrt
from peakons.paper.discrete import State


def u_matrix(p: Numbers, y: Numbers) -> np.ndarray:
    """U, as printed after equation (30)."""
    return matrix(len(p), lambda i, j: sqrt(p[j] * y[j] / y[i]) * (j >= i))


def barred_variables(p: Numbers, y: Numbers) -> State:
    """The paper fixes ratios of ȳ only; ȳ_1 = y_1 here."""
    p_bar, y_bar, ratio = [p[0]], [y[0]], 0
    for i in range(1, len(p)):
        ratio = y[i] / y[i - 1] / (1 + y[i] / y[i - 1] - ratio)
        p_bar.append(p[i] / (1 - ratio))
        y_bar.append(y_bar[-1] * ratio)
    return p_bar, y_bar


def u_from_barred(p: Numbers, y: Numbers) -> np.ndarray:
    """U in barred variables, reading x̄_0 as +∞."""
    w = [0, *(1 / value for value in y)]
    return matrix(len(p), lambda i, j: sqrt(p[j] * y[j] * (w[i + 1] - w[i])) * (j >= i))


def limit_step(p: Numbers, y: Numbers) -> State:
    """Equation (30) solved for the next p and y, with the drift of log δ taken out of x."""
    tails = [sum(p[j] * y[j] for j in range(i, len(p))) for i in range(len(p))]
    new_p: list[Number] = []
    new_y: list[Number] = []
    for i, tail in enumerate(tails):
        product = tail**2 / y[i]
        new_p.append(tail / y[i] - product * sum(1 / earlier for earlier in new_y))
        new_y.append(product / new_p[i])
    return new_p, new_y


def lattice_step(p: Numbers, y: Numbers) -> State:
    """The explicit lattice map, in barred variables."""
    w = [0, *(1 / value for value in y)]
    new_y = [sum(p[j] * y[j] for j in range(i, len(p))) for i in range(len(p))]
    return [new_y[i] * (w[i + 1] - w[i]) for i in range(len(p))], new_y
