"""Linear dispersion on a circle, and a result that allows for it.

If v solves the equation with κ = 0, then u(x, t) = v(x + κt, t) - κ solves it with κ.
"""

from dataclasses import dataclass, replace
from typing import Any

from peakons.numerics.arguments import Floats, number
from peakons.numerics.errors import RefusalError
from peakons.numerics.solution import Solution
from peakons.numerics.waves.curve import Curve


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
