"""The wave at time 0 as a function on pieces, and what its data leave in doubt."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.errors import RefusalError
from peakons.numerics.waves import nodes
from peakons.numerics.waves.curve import AT_A_CUSP, DEGREE, Curve, nodes_of
from peakons.numerics.waves.levels import Function

FIRST_PIECES, MOST_NAMED, MOST_PIECES = 8, 200, 20_000
NARROWEST = 2e-10  # piece, over the size of x: a finer one's nodes would be lost in rounding
# Near a kink, splines of two degrees agree up to this much better than either is right.
SPLINE_MARGIN = 250


class Doubt(NamedTuple):
    """How far u0 may be off, and why. A twin is another u0 that the same data would allow."""

    size: float
    cause: str
    twin: Function | None = None
    beyond: tuple[ArrayLike, ArrayLike] = ((), ())  # the twin's further edges, left and right


class Start(NamedTuple):
    u0: Function
    edges: Floats
    probes: Floats  # dense and uneven, so that a narrow feature or a fine ripple is seen
    heights: Floats  # u0 there
    doubts: list[Doubt]


def start(given: nodes.Profile, x: ArrayLike, alpha: float, period: float | None) -> Start:
    u0: Function = partial(nodes.heights, given)
    doubts: list[Doubt] = []
    if callable(given):
        edges = _edges(x := np.sort(nodes.positions(x, period)), alpha, period)
    else:
        x, u, lap = nodes.samples(given, x, period)
        u0, edges, doubts = _joined(x, u, alpha, period, lap)
    if (length := edges[-1] - edges[0]) < 100 * NARROWEST * np.abs(edges).max():
        raise RefusalError(
            f"x spans only {length:g} at {edges[0]:g}, which leaves too few digits for the nodes. "
            "Move the wave nearer to x = 0"
        )
    count = int(np.clip(8 * length / alpha, 2048, 10**6))
    probes = edges[0] + length / count * (np.arange(count) + np.arange(count) * 0.618034 % 0.5)
    probes = np.sort(np.append(probes, x[x < edges[-1]]))
    heights = u0(probes)
    if not period:
        doubts.append(_cut_off(u0, edges[[0, -1]], alpha, is_given=callable(given)))
    elif callable(given):
        u0, seam = _closed(u0, edges[[0, -1]], heights, alpha, period)
        heights, doubts = u0(probes) if seam.size else heights, [seam]
    even = np.linspace(edges[0], edges[-1], FIRST_PIECES + 1)
    return Start(u0, edges if len(edges) > 2 else even, probes, heights, doubts)


def _narrowest(edges: Floats, alpha: float) -> Floats:
    return NARROWEST * np.maximum(np.abs(edges[1:]), min(alpha, edges[-1] - edges[0]))


def _edges(x: Floats, alpha: float, period: float | None) -> Floats:
    """Positions that the user names inside the interval may be kinks, so pieces end there."""
    if period:
        x = np.append(x[x < x[0] + period], x[0] + period)
    if len(x) > MOST_NAMED:
        return np.linspace(x[0], x[-1], MOST_NAMED)
    inside = x[1:-1][can_split(x, alpha)[1:]]
    return np.r_[x[0], inside[inside - x[0] > NARROWEST * np.abs(x).max()], x[-1]]


def _joined(
    x: Floats, u: Floats, alpha: float, period: float | None, lap: float | None
) -> tuple[Function, Floats, list[Doubt]]:
    """Samples, by a spline of degree 9. One of degree 11 shows what they leave open."""
    other = nodes.spline(x, u, lap, 11)
    spline = nodes.spline(x, u, lap, max(other.k - 2, 1))
    edges = np.linspace(x[0], x[0] + lap if lap else x[-1], FIRST_PIECES + 1)
    if period and not lap:
        edges = np.append(edges, x[0] + period)

    def u0(at: Floats) -> Floats:
        if lap or not period:
            return spline(at)
        after, before = (
            np.maximum(at - x[-1], 0),
            np.abs(edges[-1] - at),
        )  # round the rest of the lap
        left, right = np.exp(-after / alpha) * before, np.exp(-before / alpha) * after
        inside = spline(np.minimum(at, x[-1]))
        return np.where(after > 0, (u[-1] * left + u[0] * right) / (after + before), inside)

    between = x + 0.4 * np.diff(x, append=edges[-1])
    off = SPLINE_MARGIN * np.abs(other(between) - spline(between))
    if other.k == spline.k:  # too few samples to tell
        off[:] = np.abs(u).max()
    if period and not lap:
        off[-1] = np.abs(u[[0, -1]]).max()
    nearby = np.max([np.roll(off, k) for k in range(-2, 3)], axis=0)

    def twin(at: Floats) -> Floats:
        return u0(at) + np.interp(at, between, nearby, period=period)

    cause = (
        f"the samples are too coarse to fix u0, most of all near x = {between[off.argmax()]:.4g}. "
        "Sample it more finely, or give it as a function"
    )
    return u0, edges, [Doubt(float(off.max()), cause, twin)]


def _closed(
    u0: Function, ends: Floats, heights: Floats, alpha: float, period: float
) -> tuple[Function, Doubt]:
    """A small step at the seam has endless energy, so it is smoothed: in the twin, less widely."""
    width, step = min(alpha, period) / 40, nodes.step_at_seam(u0, ends[0], heights, period)
    cause = f"the ends of u0 differ by {abs(step):.2g}. Check the period, or make u0 periodic"
    if abs(step) <= EPSILON * 16 * np.abs(heights).max():
        return u0, Doubt(0.0, cause)

    def closed(x: Floats, width: float = width) -> Floats:
        z = (x - ends[1]) / width
        return u0(x) - step * (1 + z) * np.exp(z)  # this adds no momentum, which would alter speeds

    return closed, Doubt(abs(step), cause, partial(closed, width=width / 10))


def _cut_off(u0: Function, ends: Floats, alpha: float, is_given: bool) -> Doubt:
    """Beyond the ends, peakons fall like exp(-|x|/alpha). The twin goes on as u0 does."""
    length, inward = ends[1] - ends[0], np.array([1, -1])
    reach = min(alpha, length) * 2.0 ** np.arange(-2, np.log2(max(length / alpha, 32)) + 1)
    beyond = ends[0] - reach[::-1], ends[1] + reach
    points = np.r_[nodes_of(np.r_[beyond[0], ends[0]], 2), nodes_of(np.r_[ends[1], beyond[1]], 2)]
    step = 1e-4 * min(alpha, length)
    heights, nearby = u0(np.r_[ends, ends + inward * step]).reshape(2, 2)
    with np.errstate(all="ignore"):
        rates = np.nan_to_num(np.log(np.abs(nearby / heights)) / step).clip(0, 1 / step)

    def falling(x: Floats, rates: Floats = rates) -> Floats:
        inside, side = x.clip(*ends), (x > ends[0]).astype(int)
        return u0(inside) * np.exp(-rates[side] * np.abs(x - inside))

    def formula(x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return u0(x)

    twin: Function = falling
    # A function need not have values out there, and may say so in any way.
    with suppress(Exception):
        if is_given and len(formula(points)):
            twin = formula
    off = np.abs(twin(points) - falling(points, np.full(2, 1 / alpha)))
    end = ends[int(points[off.argmax()] > ends[0])]
    cause = (
        f"the wave is cut off at x = {end:g}, an end of its interval. Widen the interval, or give "
        "period if the wave is periodic"
    )
    return Doubt(float(off.max()), cause, twin, beyond)


def can_split(edges: Floats, alpha: float) -> np.ndarray:
    return np.diff(edges) > 2 * _narrowest(edges, alpha)


def split(edges: Floats, parts: np.ndarray, alpha: float) -> Floats:
    """Cut each piece into so many equal parts, unless it is too narrow."""
    ends = np.append(0, np.where(can_split(edges, alpha), parts, 1).cumsum())
    return np.interp(np.arange(ends[-1] + 1), ends, edges)


def fit(
    wave: Start, aim: float, kappa: float, alpha: float, time: float
) -> tuple[Floats, Doubt, float]:
    """Halve the pieces that miss u0. Returns the best edges on the way, their miss and its drift.

    A kink or a cusp that a piece misses also holds energy. That changes speeds, so the wave drifts
    in x by an amount that extrapolation does not remove. A jump only gets worse with halving.
    """
    edges, least, best = wave.edges, np.inf, (wave.edges, Doubt(np.inf, ""), 0.0)
    height = np.abs(wave.heights + kappa).max() or 1.0
    off, new = np.empty(len(wave.probes)), np.ones(len(wave.probes), bool)
    while True:
        x = nodes_of(edges, 2)
        v = wave.u0(x) + kappa
        curve = Curve(x[None, ::2], v[None, ::2], alpha, None)
        misses = np.abs(curve.wave(x[None, 1::2])[0] - v[1::2]).reshape(-1, DEGREE).max(axis=1)
        off[new] = np.abs(curve.wave(wave.probes[None, new])[0] - kappa - wave.heights[new])
        np.maximum.at(misses, pieces := edges[1:-1].searchsorted(wave.probes), off)
        energy = (DEGREE * misses / height) ** 2 * alpha / np.diff(edges)  # as a share
        drifts = energy * (1 + time * height / alpha)  # in units of alpha
        if (errors := misses + height * drifts).max() <= least:
            cause = (
                f"u0 is not smooth near x = {edges[errors.argmax() :][:2].mean():.4g}. It has a "
                "jump, a kink, a cusp, noise or very fine detail there"
            )
            least = float(errors.max())
            best = edges, Doubt(min(least, 2 * height), cause), alpha * min(drifts.max(), 1)
        is_rough = (misses > aim) | (drifts**AT_A_CUSP > aim / height)
        finer = split(edges, 1 + is_rough, alpha)
        if len(finer) == len(edges) or len(finer) > MOST_PIECES:
            return best
        edges, new = finer, is_rough[pieces]
