"""The end of section 4: the limit δ → ∞."""

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, matrix, sqrt
from peakons.paper.discrete import Pair, State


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


def limit_row(y: Number, tail: Number, ahead: Number) -> Pair:
    """p' and y' of one peakon. `tail` sums p y from it backwards, and `ahead` the 1/y' ahead."""
    new_p = tail / y - tail**2 / y * ahead
    return new_p, tail**2 / y / new_p


def limit_step(p: Numbers, y: Numbers) -> State:
    """Equation (30) solved for the next p and y, with the drift of log δ taken out of x."""
    new: list[Pair] = []
    for i in range(len(p)):
        tail = sum(p[j] * y[j] for j in range(i, len(p)))
        new.append(limit_row(y[i], tail, sum(1 / new_y for _, new_y in new)))
    return [new_p for new_p, _ in new], [new_y for _, new_y in new]


def lattice_step(p: Numbers, y: Numbers) -> State:
    """The explicit lattice map, in barred variables."""
    w = [0, *(1 / value for value in y)]
    new_y = [sum(p[j] * y[j] for j in range(i, len(p))) for i in range(len(p))]
    return [new_y[i] * (w[i + 1] - w[i]) for i in range(len(p))], new_y
