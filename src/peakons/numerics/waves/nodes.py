"""The nodes at which a smooth wave is sampled, and the ways in which they can miss it."""

import warnings
from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import EPSILON
from peakons.numerics.errors import PeakonWarning

Profile = ArrayLike | Callable[[Floats], ArrayLike]

# Shares of the wave's height.
MISMATCH = 1e-4  # between its two ends on a circle
CUT_OFF = 1e-2  # at an end on the line
MISSED = 0.1  # between two nodes
OUTLIER = 4  # times any other: such a gap or slope across the seam is no part of the grid or wave


def gaps(x: Floats, period: float | None) -> Floats:
    """To the right of each ascending node. The last is endless, or leads round to the first."""
    return np.append(np.diff(x), np.inf if period is None else period - (x[-1] - x[0]))


def nodes(
    u0: Profile, x: ArrayLike, n: int | None, alpha: float, period: float | None
) -> tuple[Floats, Floats]:
    """Distinct ascending positions, within one lap on a circle, and u0 there."""
    x = arguments.vector("x", x)
    if len(x) < 2 or x.min() == x.max():
        raise ValueError("x must hold at least two different positions")
    if n is not None and (n := arguments.count("n", n, 2)) > arguments.MAX_OUTPUT:
        raise ValueError(f"n is past the limit of {arguments.MAX_OUTPUT:,}")
    forgotten, lap = callable(u0) and n is None and len(x) == 2, period

    if n is None or not callable(u0):
        u = _heights(u0, x)
        x, u = _folded(x, u, period) if period and not callable(u0) else _distinct(x, u, period)
        if period and not _goes_round(x, u, period, sampled=not callable(u0)):
            lap = None
    elif period and np.ptp(x) > period * (1 + MISMATCH):
        raise ValueError(f"x spans {np.ptp(x):g}, which is more than the period, {period:g}")
    if n is not None:
        u0 = u0 if callable(u0) else _spline(x, u, lap)
        x = np.linspace(x.min(), x.min() + lap if lap else x.max(), n, endpoint=not lap)
        x, u = _distinct(x, _heights(u0, x), period)

    if forgotten:
        _warn("x gives only two nodes. If it is an interval, give n, the number of peakons")
    elif callable(u0):
        if lap:  # an error unless the ends meet
            ends = np.array([x[0], x[0] + lap])
            _check_equal(ends[:, None], _heights(u0, ends)[:, None], _seam_tolerance(u), lap)
        _warn_if_missed(u0, x, u, gaps(x, lap), alpha)
    return x, u


def warn_if_cut_off(x: Floats, u: Floats, peaks: Floats) -> None:
    """An end that got no peak already decays as the peakons' wave goes on."""
    ends = np.abs(u[[0, -1]]) * (peaks[[0, -1]] == x[[0, -1]])
    if ends.max() > CUT_OFF * np.abs(u).max():
        end = -int(ends.argmax())
        _warn(
            f"the wave is cut off: u0 is {u[end]:.3g} at x = {x[end]:g}, an end of its interval, "
            "and the peakons' wave falls to zero beyond it. Widen the interval, or give period if "
            "the wave is periodic"
        )


def _warn(message: str, depth: int = 4) -> None:
    warnings.warn(message, PeakonWarning, stacklevel=depth)


def _heights(u0: Profile, x: Floats) -> Floats:
    u = arguments.finite_array("u0", u0(x.copy()) if callable(u0) else u0)
    if callable(u0) and u.ndim == 0:
        return np.full(len(x), u)
    if len(u := arguments.vector("u0", u)) != len(x):
        raise ValueError(f"u0 gives {len(u)} values for {len(x)} positions")
    return u


def _seam_tolerance(u: Floats) -> float:
    return MISMATCH * np.ptp(u) + 1e-8 * np.abs(u).max()


def _distinct(x: Floats, u: Floats, period: float | None) -> tuple[Floats, Floats]:
    """Sort, and keep one of the samples that share a point."""
    places, rounding, tolerance = x, 0.0, 1e-8 * np.abs(u).max()
    if period:
        rounding, tolerance = 8 * EPSILON * max(np.abs(x).max(), period), _seam_tolerance(u)
        places = x - period * np.floor((x - x.min() + rounding) / period)
    order = np.argsort(places, kind="stable")
    places, x, u = places[order], x[order], u[order]
    again = np.flatnonzero(np.diff(places) <= rounding) + 1
    twins = np.array([again - 1, again])
    _check_equal(x[twins], u[twins], tolerance, period)
    return np.delete(places, again), np.delete(u, again)


def _folded(x: Floats, u: Floats, period: float) -> tuple[Floats, Floats]:
    """Samples, within one lap. Warns if those of different laps do not make one wave."""
    x, u = _distinct(x, u, None)
    # An end point that was written with few digits misses the period by a little.
    is_near = abs(np.ptp(x) - period) < np.diff(x).min() / 100
    if is_near and abs(u[-1] - u[0]) <= 1e-8 * np.abs(u).max():
        x[-1] = x[0] + period
    places, heights = _distinct(x, u, period)
    if np.abs(np.diff(heights)).max(initial=0) > 2 * np.abs(np.diff(u)).max():
        message = (
            f"x spans {np.ptp(x):g}, more than the period, {period:g}, and samples a period apart "
            "do not agree. Check the period, or keep one lap"
        )
        _warn(message, depth=5)
    return places, heights


def _check_equal(x: Floats, u: Floats, tolerance: float, period: float | None) -> None:
    """Each column holds two samples of one point."""
    if (differs := np.ptp(u, axis=0) > tolerance).any():
        x, u = x[:, differs.argmax()], u[:, differs.argmax()]
        values = f"{u[0]:.6g} at x = {x[0]:g} and {u[1]:.6g} at x = {x[1]:g}"
        if period and np.ptp(x) > period / 2:
            raise ValueError(
                f"the ends of the wave do not meet: u0 is {values}, the same point of a circle of "
                f"period {period:g}. Check the period, or make u0 periodic"
            )
        raise ValueError(f"u0 has two values at one position: {values}")


def _goes_round(x: Floats, u: Floats, period: float, sampled: bool) -> bool:
    """Whether the nodes cover the circle. Warns if the seam does not suit the wave."""
    widths = gaps(x, period)
    if len(x) < 3:
        return True
    if widths[-1] > OUTLIER * widths[:-1].max():
        if np.abs(u[[0, -1]]).max() > MISMATCH * np.abs(u).max():
            message = (
                f"the wave is cut off: x covers only {x[0]:g} to {x[-1]:g} of the period "
                f"{period:g}, and the peakons' wave sags in the rest. Sample the whole circle"
            )
            _warn(message, depth=5)
        return False
    step, steepest = abs(u[0] - u[-1]), np.abs(np.diff(u) / widths[:-1]).max()
    if sampled and step > OUTLIER * steepest * widths[-1] + _seam_tolerance(u):
        message = (
            f"the ends of the wave do not meet: u0 is {u[-1]:.6g} at x = {x[-1]:g} and {u[0]:.6g} "
            f"at x = {x[0]:g}, its neighbour on the circle. Check the period, or make u0 periodic"
        )
        _warn(message, depth=5)
    return True


def _spline(x: Floats, u: Floats, period: float | None) -> Callable[[Floats], ArrayLike]:
    from scipy.interpolate import CubicSpline

    # The slope between two samples a rounding error apart is noise, and would bend the spline.
    widths = gaps(x, period)
    apart = widths > 1e-7 * np.median(widths[: max(len(x) - 1, 1)])
    x, u = x[apart], u[apart]
    if period is None:
        return CubicSpline(x, u)
    return CubicSpline(np.append(x, x[0] + period), np.append(u, u[0]), bc_type="periodic")


def _warn_if_missed(u0: Profile, x: Floats, u: Floats, widths: Floats, alpha: float) -> None:
    share = 0.45  # off centre, where an odd wave has no zero
    count = np.isfinite(widths).sum()
    between, w = (x + share * widths)[:count], widths[:count] / alpha
    from_left, from_right = (
        np.exp(-part * w) * np.expm1(-2 * (1 - part) * w) / np.expm1(-2 * w)
        for part in (share, 1 - share)
    )
    with suppress(ValueError):  # u0 need only have values at the nodes
        wanted = _heights(u0, between)
        miss = np.abs(u[:count] * from_left + np.roll(u, -1)[:count] * from_right - wanted)
        if miss.max() > MISSED * max(np.abs(u).max(), np.abs(wanted).max()):
            message = (
                f"{len(x)} peakons miss u0 by {miss.max():.2g} at x = {between[miss.argmax()]:.4g}"
                ". Unless u0 jumps there, raise n"
            )
            _warn(message, depth=5)
