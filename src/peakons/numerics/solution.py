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
        u, x = self.u[k, ascending] + lift, self.x[k, ascending]
        if self.period is None:
            u, x = np.concatenate([[0.0], u, [0.0]]), np.concatenate([[-np.inf], x, [np.inf]])
        else:
            x = np.maximum.accumulate(x if self._laps is None else x - self._laps[::-1])
            # Each point goes to the lap centred on the peakons. One that is there stays unrounded.
            grid = grid - self.period * np.rint((grid - (x[0] + x[-1]) / 2) / self.period)
            before, after = x[-1] - self.period, np.nextafter(x[0] + self.period, np.inf)
            u, x = np.r_[u[-1], u, u[0]], np.r_[min(before, x[0]), x, max(after, x[-1])]
            grid = np.clip(grid, x[0], np.nextafter(x[-1], -np.inf))
        right = np.searchsorted(x, grid, side="right")
        to_left, to_right = (x[right - 1] - grid) / self.alpha, (grid - x[right]) / self.alpha
        return (
            u[right - 1] * np.exp(to_left) * np.expm1(2 * to_right)
            + u[right] * np.exp(to_right) * np.expm1(2 * to_left)
        ) / np.expm1(2 * (to_left + to_right))
