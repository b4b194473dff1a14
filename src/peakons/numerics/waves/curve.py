"""A wave as a curve (X, U) through moving nodes, in pieces of high degree. See docs/method.md.

Along each piece, s runs from -1 to 1 and the nodes sit at Chebyshev points of s. X is a polynomial
in s. U is the peakon wave through the piece's two ends, plus a polynomial in s, the *rest*. So the
curve stays smooth in s through a cusp, and is exact where the flow has left no momentum behind.
"""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, inner
from peakons.numerics.waves.pieces import DEGREE, POINTS, TO_SERIES, first_beyond, value_of

AT_A_CUSP = 3 / 5  # where one is born, u moves by this power of an error in x
ALONG, REST = 0, 1  # a piece's two series: of X less its first value, and of the rest
SWAY, TIPS = 0, 1  # the two parts of what `_sway` returns
LAST_TERMS = 3  # of a series, that stand for its error: any one or two can vanish by chance


class Curve:
    """`x` and `u` have a row for each time. x ascends, and on a circle ends one lap further on.

    With a `degree` of 1 there is no rest, and it is the wave of peakons at the nodes.
    """

    degree = DEGREE  # also of a pickled curve that names none

    def __init__(
        self, x: Floats, u: Floats, alpha: float, period: float | None, degree: int = DEGREE
    ) -> None:
        self.x = np.maximum.accumulate(x, axis=1)
        self.u = np.array(u, order="C")
        self.alpha = alpha
        self.period = period
        self.degree = degree
        self.series = np.empty((len(x), 0, 2, DEGREE + 1))
        if degree == DEGREE:
            self.series = _series(self.x, self.u, alpha)

    def wave(self, points: Floats, rows: slice = slice(None)) -> Floats:
        """u at these points, which have a row for each of these times."""
        points = np.array(points, order="C")
        period = self.period or 0.0
        _waves(
            self.x[rows], self.u[rows], self.series[rows], self.degree, self.alpha, period, points
        )
        return points

    def row(self, grid: Floats, k: int) -> Floats:
        """u on a grid of any shape, at time number k."""
        k = range(len(self.x))[k]
        return self.wave(grid.reshape(1, -1), slice(k, k + 1)).reshape(grid.shape)

    def landmarks(self) -> Floats:
        """For each time, the points where an error shows most: the nodes, and tips of cusps."""
        if self.degree == 1:
            return self.x
        tips = _sway(self.x, self.series, np.zeros_like(self.x[:, 1:]))[TIPS]
        return np.hstack([self.x, tips])

    def distance(self, other: "Curve") -> float:
        """The largest difference in u."""
        points = np.hstack([self.landmarks(), other.landmarks()])
        return float(np.abs(self.wave(points) - other.wave(points)).max(initial=0))

    def change_if_moved(self, shift: float) -> float:
        """The most that u changes, if the wave is moved by so much either way."""
        points = self.landmarks()
        moved = np.array([self.wave(points + shift), self.wave(points - shift)])
        return float(np.abs(moved - self.wave(points)).max(initial=0))

    def sway(self, shifts: Floats) -> Floats:
        """For each time and cell, what it does to the rest if X is wrong by so much there."""
        return _sway(self.x, self.series, shifts)[SWAY]

    def roughness(self) -> Floats:
        """For each time and cell, the error in u that the last terms of its series point to."""
        tails = np.abs(self.series[..., -LAST_TERMS:]).sum(axis=-1)
        in_x = tails[..., ALONG].repeat(DEGREE, axis=1)
        in_rest = tails[..., REST].repeat(DEGREE, axis=1)
        return self.sway(in_x) + in_rest


@inner
def _between(a: float, b: float, from_a: float, to_b: float) -> float:
    """The peakon wave with heights a and b at two neighbouring peaks, at these distances."""
    if from_a + to_b < 1e-300:
        return a
    near_a = math.expm1(-from_a)
    near_b = math.expm1(-to_b)
    far_a = near_a * (2 + near_a)  # expm1 of twice the distance
    far_b = near_b * (2 + near_b)
    return (a * (1 + near_a) * far_b + b * (1 + near_b) * far_a) / (far_a + far_b + far_a * far_b)


@compiled
def _series(x: Floats, u: Floats, alpha: float) -> Floats:
    """For each time and piece, its two Chebyshev series."""
    series = np.zeros((len(x), x.shape[1] // DEGREE, 2, DEGREE + 1))
    for k in range(len(x)):
        for piece in range(series.shape[1]):
            first = piece * DEGREE
            last = first + DEGREE
            for j in range(1, DEGREE + 1):
                along = x[k, first + j] - x[k, first]
                to_go = x[k, last] - x[k, first + j]
                plain = _between(u[k, first], u[k, last], along / alpha, to_go / alpha)
                for i in range(DEGREE + 1):
                    series[k, piece, ALONG, i] += TO_SERIES[i, j] * along
                    series[k, piece, REST, i] += TO_SERIES[i, j] * (u[k, first + j] - plain)
    return series


@inner
def _value_and_rate(series: Floats, s: float) -> tuple[float, float]:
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
    for _ in range(60):  # enough for bisection alone
        along, rate = _value_and_rate(series[ALONG], s)
        miss = along - (point - x[0])
        if abs(miss) < 1e-9 * rate:  # one more step squares this
            s -= miss / rate
            break
        if miss > 0:
            high = s
        else:
            low = s
        stays_inside = abs(miss) < rate * (high - low)
        s = s - miss / rate if stays_inside else (low + high) / 2
    return value_of(series[REST], s)


@compiled
def _waves(
    x: Floats, u: Floats, series: Floats, degree: int, alpha: float, period: float, points: Floats
) -> None:
    """Overwrite the points with u there."""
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
            if not x[k, piece * degree] <= point < x[k, (piece + 1) * degree]:
                piece = (first_beyond(x[k], point) - 1) // degree
            first = piece * degree
            last = first + degree
            along = (point - x[k, first]) / alpha
            to_go = (x[k, last] - point) / alpha
            points[k, i] = _between(u[k, first], u[k, last], along, to_go)
            if degree > 1:
                points[k, i] += _rest(x[k, first : last + 1], series[k, piece], point)


@inner
def _slowest(along: Floats, j: int) -> float:
    """The s near cell j at which X changes most slowly. That is the tip, if there is a cusp."""
    low = POINTS[max(j - 1, 0)]
    high = POINTS[min(j + 2, DEGREE)]
    for _ in range(24):  # to 1e-6 of the cell, which is 1e-18 in X
        middle = (low + high) / 2
        step = (high - low) / 16
        _, rate_before = _value_and_rate(along, middle - step)
        _, rate_after = _value_and_rate(along, middle + step)
        if rate_before < rate_after:
            high = middle + step
        else:
            low = middle - step
    return low


@compiled
def _sway(x: Floats, series: Floats, shifts: Floats) -> Floats:
    """`Curve.sway`, stacked with a point for each cell: the tip of a cusp, if one is nearby."""
    stacked = np.zeros((2, *shifts.shape))
    sway = stacked[SWAY]
    tips = stacked[TIPS]
    rates = np.full(DEGREE + 2, np.inf)  # of X in s, by cell, with one to spare at each end
    for k in range(len(x)):
        for piece in range(series.shape[1]):
            first = piece * DEGREE
            own = series[k, piece]
            nodes = x[k, first : first + DEGREE + 1]
            mean_rate = (nodes[DEGREE] - nodes[0]) / 2
            for j in range(DEGREE):
                rates[j + 1] = (nodes[j + 1] - nodes[j]) / (POINTS[j + 1] - POINTS[j])
            rest_before = 0.0
            for j in range(DEGREE):
                rest = value_of(own[REST], POINTS[j + 1])
                shift = shifts[k, first + j]
                width = nodes[j + 1] - nodes[j]
                change = abs(rest - rest_before) * (shift / width if shift < width else 1.0)
                tip = nodes[j]
                if rates[j + 1] <= min(rates[j], rates[j + 2], mean_rate / 2):
                    s = _slowest(own[ALONG], j)
                    tip = nodes[0] + value_of(own[ALONG], s)
                    at_tip = value_of(own[REST], s)
                    for point in (tip - shift, tip + shift):
                        change = max(change, abs(_rest(nodes, own, point) - at_tip))
                sway[k, first + j] = change
                tips[k, first + j] = tip
                rest_before = rest
    return stacked
