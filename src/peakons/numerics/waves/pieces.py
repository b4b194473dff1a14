"""The pieces into which the interval of u0 is cut, and the nodes in them."""

from functools import cache

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import inner

DEGREE = 12  # of the polynomials in a piece, which has as many cells between its base nodes
POINTS = -np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)
TO_SERIES = np.linalg.inv(np.polynomial.chebyshev.chebvander(POINTS, DEGREE))
NARROWEST = 2e-10  # piece, over the size of x: a finer one's nodes would be lost in rounding


@cache
def shares(level: int) -> Floats:
    """The Chebyshev points of degree level * DEGREE, from 0 to 1."""
    return np.sin(np.pi / 2 * np.arange(level * DEGREE + 1) / (level * DEGREE)) ** 2


def nodes_of(edges: Floats, level: int = 1) -> Floats:
    """Those points in each piece, ascending. Level 1 gives the base nodes."""
    widths = edges[1:] - edges[:-1]
    inside = edges[:-1, None] + widths[:, None] * shares(level)[:-1]
    return np.concatenate([inside.ravel(), edges[-1:]])


def can_split(left: Floats | float, right: Floats, unit: float) -> np.ndarray:
    """Whether each piece is wide enough. Near x = 0, `unit` stands for the size of x."""
    return right - left > 2 * NARROWEST * np.maximum(np.abs(right), unit)


def unit_of(edges: Floats, alpha: float) -> float:
    """The length on which u0 is expected to vary."""
    return min(alpha, edges[-1] - edges[0])


def split(edges: Floats, parts: np.ndarray | int, alpha: float) -> Floats:
    """Cut each piece into so many equal parts, unless it is too narrow."""
    is_wide = can_split(edges[:-1], edges[1:], unit_of(edges, alpha))
    old_places = np.concatenate([[0], np.where(is_wide, parts, 1).cumsum()])
    return np.interp(np.arange(old_places[-1] + 1), old_places, edges)


def by_cell(at_nodes: np.ndarray) -> np.ndarray:
    """For each time and cell, the larger of the values at its two ends."""
    return np.maximum(at_nodes[:, 1:], at_nodes[:, :-1])


def by_piece(in_cells: Floats) -> Floats:
    """The largest in each piece, from a value for each time and cell."""
    return in_cells.max(axis=0, initial=0).reshape(-1, DEGREE).max(axis=1)


@inner
def first_beyond(x: Floats, point: float) -> int:
    """By bisection, which compiles far sooner than NumPy's search."""
    low, high = 0, len(x)
    while low < high:
        middle = (low + high) // 2
        if x[middle] > point:
            high = middle
        else:
            low = middle + 1
    return low


@inner
def value_of(series: Floats, s: float) -> float:
    """Of a Chebyshev series, by Clenshaw's recurrence."""
    b = b_before = 0.0
    for i in range(DEGREE, 0, -1):
        b, b_before = series[i] - b_before + 2 * s * b, b
    return series[0] + s * b - b_before
