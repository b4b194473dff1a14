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
from peakons.numerics.waves import search
from peakons.numerics.waves.dispersion import WaveSolution, checked_kappa, with_dispersion
from peakons.numerics.waves.nodes import Profile
from peakons.numerics.waves.smooth import lifted_peakons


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
    start, curve, error = search.find(u0, x, t, error, kappa, alpha, period, options)
    tol = checked_tol(options.pop("tol", 1e-10))
    max_work = options.pop("max_work", arguments.MAX_WORK)
    run = integrate(*start, arguments.vector("t", t), tol, alpha, period, max_work, **options)
    return replace(with_dispersion(run.solution, kappa), error=error, _curve=curve)
