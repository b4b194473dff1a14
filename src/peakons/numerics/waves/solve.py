"""The Camassa-Holm equation from a smooth wave: `solve_wave`."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arrangement import checked_period
from peakons.numerics.errors import RefusalError
from peakons.numerics.flow.integrate import integrate
from peakons.numerics.flow.solve import checked_tol, solve
from peakons.numerics.solution import Solution
from peakons.numerics.waves import search
from peakons.numerics.waves.curve import Curve
from peakons.numerics.waves.dispersion import WaveSolution, checked_kappa, with_dispersion
from peakons.numerics.waves.levels import Run
from peakons.numerics.waves.nodes import Profile
from peakons.numerics.waves.request import Request
from peakons.numerics.waves.smooth import lifted_peakons, peakons_through


def solve_wave(
    u0: Profile,
    x: ArrayLike,
    t: ArrayLike,
    n: int | None = None,
    *,
    error: float | None = None,
    period: float | None = None,
    kappa: float = 0,
    alpha: float = 1.0,
    **options: Any,
) -> WaveSolution:
    """Solve u_t + 2κ u_x - α² u_xxt + 3 u u_x = α² (2 u_x u_xx + u u_xxx) from u0 at time 0.

    Args:
        u0, x, n, alpha, period: As in `from_wave`.
        t: A time or times, as in `solve`.
        error: In place of n: choose the nodes, so that the result's `wave` is within this of u
            everywhere, at each time. It warns if its estimate, the result's `error`, is larger.
            For a function on an interval, the default is 1e-6 of the wave's height.
        kappa: The linear dispersion κ. It needs a period.
        options: `tol`, `collisions`, `progress` and `max_work`, as in `solve`.
    """
    kappa = checked_kappa(kappa, period)
    alpha = arguments.positive("alpha", alpha)
    period = checked_period(period, alpha)
    if n is not None and error is not None:
        raise RefusalError("give either n, the number of nodes, or error, which chooses them")
    if error is None and (n is not None or not callable(u0) or np.size(x) > 2):
        p, peaks = lifted_peakons(u0, x, n, kappa, alpha, period)
        return with_dispersion(solve(p, peaks, t, alpha=alpha, period=period, **options), kappa)
    return _to_an_error(u0, x, _request(t, error, kappa, alpha, period, **options))


def _request(
    t: ArrayLike,
    error: float | None,
    kappa: float,
    alpha: float,
    period: float | None,
    *,
    tol: float = 1e-10,
    max_work: float = arguments.MAX_WORK,
    collisions: bool = False,
    progress: bool = False,
) -> Request:
    times = arguments.vector("t", t)
    if error is not None:
        error = arguments.positive("error", error)
    tol = checked_tol(tol)
    max_work = arguments.positive("max_work", max_work)
    return Request(times, error, kappa, alpha, period, tol, max_work, collisions, progress)


def _to_an_error(u0: Profile, x: ArrayLike, request: Request) -> WaveSolution:
    found = search.find(u0, x, request)
    curve = found.answer.curve
    if request.kappa:
        moved = curve.x - request.kappa * request.t[:, None]
        curve = Curve(moved, curve.u, request.alpha, request.period, curve.degree)
    run = with_dispersion(_reported(found.answer.finest, request), request.kappa)
    return replace(run, error=found.estimate, _curve=curve)


def _reported(finest: Run, request: Request) -> Solution:
    """The search's finest run. It is made again to list collisions, or to drop idle nodes."""
    alpha, period = request.alpha, request.period
    p, x = peakons_through(finest.nodes, finest.heights, request.kappa, alpha, period)
    if len(p) == len(finest.nodes) and not request.collisions:
        return finest.solution
    options = {"collisions": request.collisions, "progress": request.progress}
    run = integrate(p, x, request.t, request.tol, alpha, period, request.max_work, **options)
    return run.solution
