"""The end of section 4: the limit δ → ∞."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

import peakons
from peakons.paper.arithmetic import Number, Numbers, distance, matrix, sqrt
from peakons.paper.discrete import Pair, State


def u_matrix(p: Numbers, y: Numbers) -> np.ndarray:
    """U, as printed after equation (30)."""
    return matrix(len(p), lambda i, j: sqrt(p[j] * y[j] / y[i]) * (j >= i))


def barred_variables(p: Numbers, y: Numbers) -> State:
    """The paper fixes ratios of ȳ only; ȳ_1 = y_1 here."""
    p_bar = [p[0]]
    y_bar = [y[0]]
    barred_ratio = 0
    for i in range(1, len(p)):
        ratio = y[i] / y[i - 1]
        barred_ratio = ratio / (1 + ratio - barred_ratio)
        p_bar.append(p[i] / (1 - barred_ratio))
        y_bar.append(y_bar[-1] * barred_ratio)
    return p_bar, y_bar


def _inverses(y: Numbers) -> list[Number]:
    """1/y_0, ..., 1/y_N, reading x_0 as +∞."""
    return [0, *(1 / y_i for y_i in y)]


def _tails(p: Numbers, y: Numbers) -> list[Number]:
    """The sum of p_j y_j over j ≥ i."""
    products = [p_j * y_j for p_j, y_j in zip(p, y)]
    return [sum(products[i:]) for i in range(len(p))]


def u_from_barred(p: Numbers, y: Numbers) -> np.ndarray:
    """U in barred variables."""
    w = _inverses(y)
    return matrix(len(p), lambda i, j: sqrt(p[j] * y[j] * (w[i + 1] - w[i])) * (j >= i))


def limit_row(y: Number, tail: Number, ahead: Number) -> Pair:
    """p' and y' of one peakon. `tail` sums p y from it backwards, and `ahead` the 1/y' ahead."""
    product = tail**2 / y
    new_p = tail / y - product * ahead
    return new_p, product / new_p


def limit_step(p: Numbers, y: Numbers) -> State:
    """Equation (30) solved for the next p and y, with the drift of log δ taken out of x."""
    new_p: list[Number] = []
    new_y: list[Number] = []
    for y_i, tail in zip(y, _tails(p, y)):
        ahead = sum(1 / y_j for y_j in new_y)
        new_p_i, new_y_i = limit_row(y_i, tail, ahead)
        new_p.append(new_p_i)
        new_y.append(new_y_i)
    return new_p, new_y


def lattice_step(p: Numbers, y: Numbers) -> State:
    """The explicit lattice map, in barred variables."""
    w = _inverses(y)
    new_y = _tails(p, y)
    new_p = [new_y[i] * (w[i + 1] - w[i]) for i in range(len(p))]
    return new_p, new_y


class Approach(NamedTuple):
    """How far one step of (24) is from (30), for each of several δ."""

    size: int
    residuals: list[float]  # the largest entry of U′ᵀU′ − UUᵀ
    unswapped: list[float]  # that of U′ᵀU′ − UᵀU, which does not vanish


def approach(p: Numbers, y: Numbers, deltas: Iterable[float]) -> Approach:
    """By the package's fast step, in doubles."""
    start_p = np.array(p, float)
    start_x = np.log(np.array(y, float))
    residuals = []
    unswapped = []
    for delta in deltas:
        orbit = peakons.evolve(start_p, start_x, delta, 1)
        orbit_y = orbit.sign * np.exp(orbit.x)
        old = u_matrix(orbit.p[0], orbit_y[0])
        new = u_matrix(orbit.p[1], orbit_y[1])
        residuals.append(distance(new.T @ new, old @ old.T))
        unswapped.append(distance(new.T @ new, old.T @ old))
    return Approach(len(p), residuals, unswapped)
