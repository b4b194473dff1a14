"""A wave as a curve (X, U) through moving nodes, in pieces of high degree. See docs/method.md.

Along each piece, s runs from -1 to 1 and the nodes sit at Chebyshev points of s. X is a polynomial
in s. U is the peakon wave through the piece's two ends, plus a polynomial in s, the *rest*. So the
curve stays smooth in s through a cusp, and is exact where the flow has left no momentum behind.
"""

import math
from functools import cache

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, inner

AT_A_CUSP = 3 / 5  # where one is born, u moves by this power of an error in x
DEGREE = 12
POINTS = -np.cos(np.pi * np.arange(DEGREE + 1) / DEGREE)
TO_SERIES = np.linalg.inv(np.polynomial.chebyshev.chebvander(POINTS, DEGREE))


@cache
def _shares(level: int) -> Floats:
    return np.sin(np.pi / 2 * np.arange(level * DEGREE) / (level * DEGREE)) ** 2


def nodes_of(edges: Floats, level: int = 1) -> Floats:
    """Chebyshev points of degree level * DEGREE in each piece. Level 1 gives the base nodes."""
    inside = edges[:-1, None] + (edges[1:] - edges[:-1])[:, None] * _shares(level)
    return np.append(inside, edges[-1])


def by_piece(values: Floats) -> Floats:
    """The largest in each piece, from a value for each time and cell."""
    return values.max(axis=0, initial=0).reshape(-1, DEGREE).max(axis=1)


class Curve:
    """`x` and `u` have a row for each time. x ascends, and on a circle ends one lap further on."""

    def __init__(self, x: Floats, u: Floats, alpha: float, period: float | None) -> None:
        self.x, self.u = np.maximum.accumulate(x, axis=1), np.array(u, order="C")
        self.alpha, self.period = alpha, period
        self.series = _series(self.x, self.u, alpha)

    def wave(self, points: Floats, rows: slice = slice(None)) -> Floats:
        """u at these points, which have a row for each of these times."""
        parts = self.x[rows], self.u[rows], self.series[rows]
        return _waves(*parts, self.alpha, self.period or 0.0, np.array(points, order="C"))

    def row(self, grid: Floats, k: int) -> Floats:
        """u on a grid of any shape, at time number k."""
        k = range(len(self.x))[k]
        return self.wave(grid.reshape(1, -1), slice(k, k + 1)).reshape(grid.shape)

    def distance(self, other: "Curve") -> float:
        """The largest difference at the nodes of both, and at the tips of their cusps."""
        tips = [_sway(c.x, c.series, 0 * c.x[:, 1:])[1] for c in (self, other)]
        points = np.hstack([self.x, other.x, *tips])
        return float(np.abs(self.wave(points) - other.wave(points)).max(initial=0))

    def sway(self, shifts: Floats) -> Floats:
        """For each time and cell, what it does to the rest if X is wrong by so much there."""
        return _sway(self.x, self.series, shifts)[0]

    def roughness(self) -> Floats:
        """For each time and cell, the error in u that the last terms of its series point to."""
        tails = np.abs(self.series[..., -3:]).sum(axis=-1).repeat(DEGREE, axis=1)
        return self.sway(tails[..., 0].copy()) + tails[..., 1]


@inner
def _between(a: float, b: float, from_a: float, to_b: float) -> float:
    """The peakon wave with heights a and b at two neighbouring peaks, at these distances."""
    if from_a + to_b < 1e-300:
        return a
    near_a, near_b = math.expm1(-from_a), math.expm1(-to_b)
    far_a, far_b = near_a * (2 + near_a), near_b * (2 + near_b)
    return (a * (1 + near_a) * far_b + b * (1 + near_b) * far_a) / (far_a + far_b + far_a * far_b)


@compiled
def _series(x: Floats, u: Floats, alpha: float) -> Floats:
    """For each time and piece, the Chebyshev series of X less its first value, and of the rest."""
    series = np.zeros((len(x), x.shape[1] // DEGREE, 2, DEGREE + 1))
    for k in range(len(x)):
        for piece in range(series.shape[1]):
            first, last = piece * DEGREE, (piece + 1) * DEGREE
            for j in range(1, DEGREE + 1):
                along, left = x[k, first + j] - x[k, first], x[k, last] - x[k, first + j]
                plain = _between(u[k, first], u[k, last], along / alpha, left / alpha)
                for i in range(DEGREE + 1):
                    series[k, piece, 0, i] += TO_SERIES[i, j] * along
                    series[k, piece, 1, i] += TO_SERIES[i, j] * (u[k, first + j] - plain)
    return series


@inner
def _sum(series: Floats, s: float) -> tuple[float, float]:
    """Its value and its derivative, by Clenshaw's recurrence."""
    b = b_before = d = d_before = 0.0
    for i in range(DEGREE, 0, -1):
        d, d_before = 2 * b - d_before + 2 * s * d, d
        b, b_before = series[i] - b_before + 2 * s * b, b
    return series[0] + s * b - b_before, b + s * d - d_before


@inner
def _rest(x: Floats, series: Floats, point: float) -> float:
    """At a point of one piece, whose nodes are x. Newton's method finds s, within its cell."""
    if not x[0] < point < x[DEGREE]:
        return 0.0
    j = 0
    while x[j + 1] <= point:
        j += 1
    low, high = POINTS[j], POINTS[j + 1]
    s = low + (high - low) * (point - x[j]) / (x[j + 1] - x[j])
    for _ in range(60):
        along, rate = _sum(series[0], s)
        miss = along - (point - x[0])
        if abs(miss) < 1e-9 * rate:
            s -= miss / rate
            break
        low, high = (low, s) if miss > 0 else (s, high)
        s = s - miss / rate if abs(miss) < rate * (high - low) else (low + high) / 2
    return _sum(series[1], s)[0]


@compiled
def _waves(
    x: Floats, u: Floats, series: Floats, alpha: float, period: float, points: Floats
) -> Floats:
    """Overwrites the points."""
    for k in range(len(x)):
        piece = 0
        for i in range(points.shape[1]):
            point = points[k, i]
            if period:
                point -= period * np.floor((point - x[k, 0]) / period)
            if not x[k, 0] < point < x[k, -1]:
                end = 0 if point <= x[k, 0] else -1
                points[k, i] = u[k, end] * math.exp(-abs(point - x[k, end]) / alpha)
                continue
            if not x[k, piece * DEGREE] <= point < x[k, (piece + 1) * DEGREE]:
                piece, beyond = 0, series.shape[1]
                while beyond > piece + 1:
                    middle = (piece + beyond) // 2
                    is_ahead = x[k, middle * DEGREE] <= point
                    piece, beyond = (middle, beyond) if is_ahead else (piece, middle)
            first, last = piece * DEGREE, (piece + 1) * DEGREE
            along, left = (point - x[k, first]) / alpha, (x[k, last] - point) / alpha
            rest = _rest(x[k, first : last + 1], series[k, piece], point)
            points[k, i] = _between(u[k, first], u[k, last], along, left) + rest
    return points


@inner
def _tip(series: Floats, j: int) -> tuple[float, float]:
    """Both series near cell j, where X is slowest in s. That is the tip, if there is a cusp."""
    low, high = POINTS[max(j - 1, 0)], POINTS[min(j + 2, DEGREE)]
    for _ in range(24):
        middle, step = (low + high) / 2, (high - low) / 16
        if _sum(series[0], middle - step)[1] < _sum(series[0], middle + step)[1]:
            high = middle + step
        else:
            low = middle - step
    return _sum(series[0], low)[0], _sum(series[1], low)[0]


@compiled
def _sway(x: Floats, series: Floats, shifts: Floats) -> tuple[Floats, Floats]:
    """Also gives a point for each cell, which is the tip of a cusp if there is one nearby."""
    sway, tips, rates = np.zeros(shifts.shape), np.zeros(shifts.shape), np.full(DEGREE + 2, np.inf)
    for k in range(len(x)):
        for piece in range(series.shape[1]):
            first, own = piece * DEGREE, series[k, piece]
            nodes, before = x[k, first : first + DEGREE + 1], 0.0
            mean_rate = (nodes[DEGREE] - nodes[0]) / 2
            for j in range(DEGREE):
                rates[j + 1] = (nodes[j + 1] - nodes[j]) / (POINTS[j + 1] - POINTS[j])
            for j in range(DEGREE):
                rest, shift = _sum(own[1], POINTS[j + 1])[0], shifts[k, first + j]
                width = nodes[j + 1] - nodes[j]
                moved = abs(rest - before) * (shift / width if shift < width else 1.0)
                if rates[j + 1] <= min(rates[j], rates[j + 2], mean_rate / 2):
                    along, at_tip = _tip(own, j)
                    tips[k, first + j] = tip = nodes[0] + along
                    for point in (tip - shift, tip + shift):
                        moved = max(moved, abs(_rest(nodes, own, point) - at_tip))
                sway[k, first + j], before = moved, rest
    return sway, tips
