"""The Camassa-Holm equation from a smooth wave, with linear dispersion on a circle.

If v solves the equation with κ = 0, then u(x, t) = v(x + κt, t) - κ solves it with κ.
"""

import warnings
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import PeakonWarning
from peakons.numerics.flow.solve import solve
from peakons.numerics.solution import Solution
from peakons.numerics.wave import wave
from peakons.numerics.waves.nodes import MISSED, Profile, gaps
from peakons.numerics.waves.smooth import from_wave


@dataclass(frozen=True, eq=False, repr=False)
class WaveSolution(Solution):
    """`x`, `u`, `collisions` and `wave` describe u; `p`, `momentum` and `energy`, u + `kappa`."""

    kappa: float = 0.0

    def wave(self, grid: ArrayLike, k: int | None = None) -> Floats:
        """u at t[k], or at every time with shape (len(t), *grid.shape)."""
        return self._lifted.wave(grid, k) - self.kappa

    @cached_property
    def _lifted(self) -> Solution:
        """The sum of peakons, u + κ."""
        shared = {field.name: getattr(self, field.name) for field in fields(Solution)}
        return replace(Solution(**shared), u=self.u + self.kappa)


def solve_wave(
    u0: Profile,
    x: ArrayLike,
    t: ArrayLike,
    n: int | None = None,
    *,
    period: float | None = None,
    kappa: float = 0,
    alpha: float = 1.0,
    **options: Any,
) -> WaveSolution:
    """Solve u_t + 2κ u_x - α² u_xxt + 3 u u_x = α² (2 u_x u_xx + u u_xxx) from u0 at time 0.

    `tol` does not cover the error from the number of peakons. To see that, run again at another n.

    Args:
        u0, x, n, alpha, period: As in `from_wave`.
        t: A time or times, as in `solve`.
        kappa: The linear dispersion κ. It needs a period.
        options: `tol`, `collisions`, `progress` and `max_work`, as in `solve`.
    """
    kappa = checked_kappa(kappa, period)
    start = lifted_peakons(u0, x, n, kappa, alpha, period)
    return with_dispersion(solve(*start, t, alpha=alpha, period=period, **options), kappa)


def lifted_peakons(
    u0: Profile, x: ArrayLike, n: int | None, kappa: float, alpha: float, period: float | None
) -> tuple[Floats, Floats]:
    """Those of u0 + κ. Their wave sags between the peaks, which can swamp a u0 far below κ."""

    def lift(u: ArrayLike) -> Floats:
        return arguments.finite_array("u0", u) + kappa

    lifted = (lambda x: lift(u0(x))) if callable(u0) else lift(u0)
    p, peaks = from_wave(lifted, x, n, alpha=alpha, period=period)
    if kappa and period:
        gap = period / n if n else gaps(np.sort(np.mod(x, period)), period).max()
        sag = abs(kappa) * np.tanh(gap / alpha / 4) * np.tanh(gap / alpha / 2)
        height = np.abs(wave(p, peaks, peaks, alpha=alpha, period=period) - kappa).max()
        if 1e-12 * abs(kappa) < height < sag / MISSED:
            message = (
                f"between the peakons of u + kappa, u errs by {sag:.2g}, and u0 is only "
                f"{height:.2g} high. That error grows with kappa: raise n"
            )
            warnings.warn(message, PeakonWarning, stacklevel=3)
    return p, peaks


def checked_kappa(kappa: Any, period: float | None) -> float:
    if (kappa := arguments.number("kappa", kappa)) and period is None:
        raise ValueError(
            "kappa needs a circle, because u + kappa does not decay on the line. Take a long "
            "period, so long that the wave never feels it"
        )
    return kappa


def with_dispersion(v: Solution, kappa: float) -> WaveSolution:
    """u, from a run of the peakons of u + κ."""
    hits = v.collisions and [hit._replace(x=hit.x - kappa * hit.t) for hit in v.collisions]
    moved = replace(v, x=v.x - kappa * v.t[:, None], u=v.u - kappa, collisions=hits)
    return WaveSolution(**vars(moved), kappa=kappa)
