"""The nodes at which a smooth wave is sampled, and the ways in which they can miss it."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.errors import RefusalError, warn

Profile = ArrayLike | Callable[[Floats], ArrayLike]

# Shares of the wave's height.
MISMATCH = 1e-4  # between its two ends on a circle
CUT_OFF = 1e-2  # at an end on the line
MISSED = 0.1  # between two nodes
OUTLIER = 4  # times any other: such a gap or slope across the seam is no part of the grid or wave


def gaps(x: Floats, period: float | None) -> Floats:
    """To the right of each ascending node. The last is endless, or leads round to the first."""
    last = np.inf if period is None else period - (x[-1] - x[0])
    return np.concatenate([x[1:] - x[:-1], [last]])


def positions(x: ArrayLike, period: float | None = None) -> Floats:
    """With a period, they may span one lap at most."""
    if len(x := arguments.vector("x", x)) < 2 or x.min() == x.max():
        raise RefusalError("x must hold at least two different positions")
    if period and np.ptp(x) > period * (1 + MISMATCH):
        raise RefusalError(f"x spans {np.ptp(x):g}, which is more than the period, {period:g}")
    return x


def samples(u0: Profile, x: ArrayLike, period: float | None) -> tuple[Floats, Floats, float | None]:
    """Distinct ascending positions within one lap, u0 there, and the period if they go round."""
    u = heights(u0, x := positions(x))
    x, u = _folded(x, u, period) if period else _distinct(x, u, period)
    return x, u, period if period and _goes_round(x, u, period, not callable(u0)) else None


def nodes(
    u0: Profile, x: ArrayLike, n: int | None, alpha: float, period: float | None, kappa: float
) -> tuple[Floats, Floats]:
    """The nodes, and u0 + kappa there."""
    if n is not None and (n := arguments.count("n", n, 2)) > arguments.MAX_OUTPUT:
        raise RefusalError(f"n is past the limit of {arguments.MAX_OUTPUT:,}")
    if n and callable(u0):
        grid, lap = positions(x, period), period
    else:
        grid, u, lap = samples(u0, x, period)
    if n:
        u0 = u0 if callable(u0) else spline(grid, u, lap)
        grid = np.linspace(grid.min(), grid.min() + lap if lap else grid.max(), n, endpoint=not lap)
        grid, u = _distinct(grid, heights(u0, grid), period)

    if callable(u0) and not n and np.size(x) == 2:
        warn("x gives only two nodes. If it is an interval, give n, the number of peakons")
    else:
        if callable(u0) and lap:
            step_at_seam(u0, grid[0], u, lap)
        _warn_if_missed(u0, grid, u, gaps(grid, lap), alpha, kappa)
    return grid, u + kappa


def step_at_seam(u0: Profile, start: float, u: Floats, period: float) -> float:
    """How much u0 rises over one lap. More than a trifle is refused."""
    ends = np.array([start, start + period])
    both = heights(u0, ends)
    _check_equal(ends[:, None], both[:, None], _seam_tolerance(u), period)
    return both[1] - both[0]


def warn_if_cut_off(x: Floats, u: Floats, peaks: Floats) -> None:
    """An end that got no peak already decays as the peakons' wave goes on."""
    ends = np.abs(u[[0, -1]]) * (peaks[[0, -1]] == x[[0, -1]])
    if ends.max() > CUT_OFF * np.abs(u).max():
        end = -int(ends.argmax())
        warn(
            f"the wave is cut off: u0 is {u[end]:.3g} at x = {x[end]:g}, an end of its interval, "
            "and the peakons' wave falls to zero beyond it. Widen the interval, or give period if "
            "the wave is periodic"
        )


def heights(u0: Profile, x: Floats) -> Floats:
    u = arguments.finite_array("u0", _called(u0, x) if callable(u0) else u0)
    if callable(u0) and u.ndim == 0:
        return np.full(len(x), u)
    if u.shape == x.shape:
        return u.copy()
    if len(u := arguments.vector("u0", u)) != len(x):
        raise RefusalError(f"u0 gives {len(u)} values for {len(x)} positions")
    return u


def _called(u0: Callable[[Any], ArrayLike], x: Floats) -> Any:
    """On the whole array, or else on one number at a time, as `math.exp` and `if` need."""
    try:
        return u0(x.copy())
    except RefusalError:
        raise
    except (TypeError, ValueError) as on_an_array:
        try:
            return [u0(point) for point in x.tolist()]
        except Exception as on_a_number:
            on_an_array.add_note(
                "u0 was then called on one number at a time, as by numpy.vectorize, and raised "
                f"{on_a_number!r}"
            )
            raise on_an_array from None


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
    # A repeated end point that has lost some digits misses the period by a little.
    miss, gap = abs(np.ptp(x) - period), min(x[1] - x[0], x[-1] - x[-2])
    is_near = miss < np.clip(1e-6 * period, gap / 100, gap / 2)
    if is_near and abs(u[-1] - u[0]) <= _seam_tolerance(u) + 2 * abs(u[1] - u[0]) * miss / gap:
        x[-1], u[-1] = x[0] + period, u[0]
    places, folded = _distinct(x, u, period)
    if np.abs(np.diff(folded)).max(initial=0) > 2 * np.abs(np.diff(u)).max():
        warn(
            f"x spans {np.ptp(x):g}, more than the period, {period:g}, and samples a period apart "
            "do not agree. Check the period, or keep one lap"
        )
    return places, folded


def _check_equal(x: Floats, u: Floats, tolerance: float, period: float | None) -> None:
    """Each column holds two samples of one point."""
    if (differs := np.ptp(u, axis=0) > tolerance).any():
        x, u = x[:, differs.argmax()], u[:, differs.argmax()]
        values = f"{u[0]:.6g} at x = {x[0]:g} and {u[1]:.6g} at x = {x[1]:g}"
        if period and np.ptp(x) > period / 2:
            raise RefusalError(
                f"the ends of the wave do not meet: u0 is {values}, the same point of a circle of "
                f"period {period:g}. Check the period, or make u0 periodic"
            )
        raise RefusalError(f"u0 has two values at one position: {values}")


def _goes_round(x: Floats, u: Floats, period: float, sampled: bool) -> bool:
    """Whether the nodes cover the circle. Warns if the seam does not suit the wave."""
    widths = gaps(x, period)
    if len(x) < 3:
        return True
    if widths[-1] > OUTLIER * widths[:-1].max():
        if np.abs(u[[0, -1]]).max() > MISMATCH * np.abs(u).max():
            warn(
                f"the wave is cut off: x covers only {x[0]:g} to {x[-1]:g} of the period "
                f"{period:g}, and the peakons' wave sags in the rest. Sample the whole circle"
            )
        return False
    step, steepest = abs(u[0] - u[-1]), np.abs(np.diff(u) / widths[:-1]).max()
    if sampled and step > OUTLIER * steepest * widths[-1] + _seam_tolerance(u):
        warn(
            f"the ends of the wave do not meet: u0 is {u[-1]:.6g} at x = {x[-1]:g} and {u[0]:.6g} "
            f"at x = {x[0]:g}, its neighbour on the circle. Check the period, or make u0 periodic"
        )
    return True


def spline(x: Floats, u: Floats, period: float | None, degree: int = 3) -> Any:
    """Of a lower degree, its `k`, if the samples are too few."""
    from scipy.interpolate import make_interp_spline

    # The slope between two samples a rounding error apart is noise, and would bend the spline.
    widths = gaps(x, period)
    apart = widths > 1e-7 * np.median(widths[: max(len(x) - 1, 1)])
    x, u = x[apart], u[apart]
    if degree > 3 or not period:
        degree = min(degree, len(x) - 1 if len(x) < 4 else len(x) - 1 - len(x) % 2)
    if not (period and degree):
        return make_interp_spline(x, u, degree)
    return make_interp_spline(np.r_[x, x[0] + period], np.r_[u, u[0]], degree, bc_type="periodic")


def _warn_if_missed(
    u0: Profile, x: Floats, u: Floats, widths: Floats, alpha: float, kappa: float
) -> None:
    """Between two peaks the wave of u + kappa sags, which can also swamp a u0 far below kappa."""
    share = 0.45  # off centre, where an odd wave has no zero
    count = np.isfinite(widths).sum()
    between, w = (x + share * widths)[:count], widths[:count] / alpha
    from_left, from_right = (
        np.exp(-part * w) * np.expm1(-2 * (1 - part) * w) / np.expm1(-2 * w)
        for part in (share, 1 - share)
    )
    joined = u[:count] * from_left + np.roll(u, -1)[:count] * from_right
    with suppress(ValueError):  # u0 need only have values at the nodes
        wanted = heights(u0, between) if callable(u0) else joined
        miss = np.abs(joined + kappa * (from_left + from_right - 1) - wanted)
        if 1e-12 * abs(kappa) < max(np.abs(u).max(), np.abs(wanted).max()) < miss.max() / MISSED:
            warn(
                f"{len(x)} peakons miss u0 by {miss.max():.2g} at x = {between[miss.argmax()]:.4g}"
                f". Unless u0 jumps there, raise n{'. The miss grows with kappa' * bool(kappa)}"
            )
