"""What `solve` returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import Floats, finite_array
from peakons.numerics.flow.collisions import Collision


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Solution:
    """True variables at the times `t`: `p`, `x` and `u` have shape (len(t), N).

    `u` is the height of the wave at each peak, which is also the peak's velocity. It, `momentum`
    (Σ p), `energy` (Σ p u) and `wave` stay accurate in a collision, where p blows up. On a circle
    `x` is not wrapped, and the sums are over one lap.
    """

    t: Floats
    p: Floats
    x: Floats
    u: Floats
    momentum: Floats
    energy: Floats
    alpha: float
    collisions: list[Collision] | None
    _order: np.ndarray  # in space; a colliding pair's x may be equal
    period: float | None = None
    _laps: Floats | None = None  # whole periods by which x lies off one lap, in that order

    def __init__(
        self,
        t: Floats,
        p: Floats,
        x: Floats,
        u: Floats,
        momentum: Floats,
        energy: Floats,
        alpha: float,
        collisions: list[Collision] | None,
        _order: np.ndarray,
        period: float | None = None,
        _laps: Floats | None = None,
    ) -> None:
        # A frozen dataclass would set the fields one by one, which takes a tenth of a small run.
        vars(self).update(
            t=t,
            p=p,
            x=x,
            u=u,
            momentum=momentum,
            energy=energy,
            alpha=alpha,
            collisions=collisions,
            _order=_order,
            period=period,
            _laps=_laps,
        )

    def __repr__(self) -> str:
        span = f" from {self.t.min():g} to {self.t.max():g}" if len(self.t) else ""
        times = f"t = {self.t[0]:g}" if len(self.t) == 1 else f"{len(self.t)} times{span}"
        parts = [f"N = {self.p.shape[1]}", times]
        if self.period is not None:
            parts.append(f"period {self.period:g}")
        if self.collisions is not None:
            parts.append(f"collisions: {len(self.collisions)}")
        return f"<Solution: {', '.join(parts)}>"

    def wave(self, grid: ArrayLike, k: int | None = None) -> Floats:
        """The wave at t[k], or at every time with shape (len(t), *grid.shape)."""
        grid = finite_array("grid", grid)
        if k is not None:
            return self._wave(grid, k)
        waves = [self._wave(grid, k) for k in range(len(self.t))]
        return np.reshape(waves, (len(self.t), *grid.shape))

    def _wave(self, grid: Floats, k: int, lift: float = 0.0) -> Floats:
        """From its heights at the peaks, which stay finite in a collision, raised by `lift`."""
        ascending = self._order[::-1]
        u = self.u[k, ascending] + lift
        x = self.x[k, ascending]
        if self.period is None:
            return _between_peaks(np.r_[-np.inf, x, np.inf], np.r_[0.0, u, 0.0], grid, self.alpha)

        if self._laps is not None:
            x = x - self._laps[::-1]
        x = np.maximum.accumulate(x)  # rounding may have put close peakons out of order
        # One more peak on each side, from the neighbouring laps.
        before = min(x[-1] - self.period, x[0])
        after = max(np.nextafter(x[0] + self.period, np.inf), x[-1])
        # Each point goes to the lap centred on the peakons. One that is there stays unrounded.
        laps_off = np.rint((grid - (x[0] + x[-1]) / 2) / self.period)
        grid = np.clip(grid - self.period * laps_off, before, np.nextafter(after, -np.inf))
        return _between_peaks(np.r_[before, x, after], np.r_[u[-1], u, u[0]], grid, self.alpha)


def _between_peaks(x: Floats, u: Floats, grid: Floats, alpha: float) -> Floats:
    """The wave with the heights u at the ascending x, which enclose the grid.

    Between two peaks it is a combination of two sinh, written so that no exponent is positive.
    """
    right = np.searchsorted(x, grid, side="right")
    left = right - 1
    to_left = (x[left] - grid) / alpha
    to_right = (grid - x[right]) / alpha
    from_left = u[left] * np.exp(to_left) * np.expm1(2 * to_right)
    from_right = u[right] * np.exp(to_right) * np.expm1(2 * to_left)
    return (from_left + from_right) / np.expm1(2 * (to_left + to_right))
