"""The Camassa-Holm equation from a smooth wave, with linear dispersion on a circle.

If v solves the equation with κ = 0, then u(x, t) = v(x + κt, t) - κ solves it with κ.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import Floats, number, positive
from peakons.numerics.arrangement import checked_period
from peakons.numerics.errors import RefusalError
from peakons.numerics.flow.solve import solve
from peakons.numerics.solution import Solution
from peakons.numerics.waves import search
from peakons.numerics.waves.curve import Curve
from peakons.numerics.waves.nodes import Profile
from peakons.numerics.waves.smooth import lifted_peakons


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolution(Solution):
    """`x`, `u`, `collisions` and `wave` describe u; `p`, `momentum` and `energy`, u + `kappa`.

    If an error was asked for, `error` estimates that of `wave`. The other fields are then those of
    one run of peakons on the finest nodes, which is far less accurate than `wave`.
    """

    kappa: float = 0.0
    error: float | None = None
    _curve: Curve | None = None

    def _wave(self, grid: Floats, k: int, lift: float = 0.0) -> Floats:
        lifted = self._curve.row(grid, k) if self._curve else super()._wave(grid, k, self.kappa)
        return lifted - self.kappa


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
    kappa, alpha = checked_kappa(kappa, period), positive("alpha", alpha)
    period = checked_period(period, alpha)
    if n is not None and error is not None:
        raise RefusalError("give either n, the number of nodes, or error, which chooses them")
    if error is None and (n is not None or not callable(u0) or np.size(x) > 2):
        start, curve = lifted_peakons(u0, x, n, kappa, alpha, period), None
    else:
        start, curve, error = search.find(u0, x, t, error, kappa, alpha, period, options)
    run = solve(*start, t, alpha=alpha, period=period, _exact=error is not None, **options)
    return replace(with_dispersion(run, kappa), error=error, _curve=curve)


def checked_kappa(kappa: Any, period: float | None) -> float:
    if (kappa := number("kappa", kappa)) and period is None:
        raise RefusalError(
            "kappa needs a circle, because u + kappa does not decay on the line. Take a long "
            "period, so long that the wave never feels it"
        )
    return kappa


def with_dispersion(v: Solution, kappa: float) -> WaveSolution:
    """u, from a run of the peakons of u + κ."""
    hits = v.collisions and [hit._replace(x=hit.x - kappa * hit.t) for hit in v.collisions]
    moved = replace(v, x=v.x - kappa * v.t[:, None], u=v.u - kappa, collisions=hits)
    return WaveSolution(**vars(moved), kappa=kappa)
