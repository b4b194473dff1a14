"""The result of the paper's map."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from peakons.numerics.arguments import Floats, finite_array
from peakons.numerics.errors import RefusalError, warn
from peakons.numerics.wave import wave


@dataclass(frozen=True, eq=False, repr=False)
class Orbit:
    """States in the paper's variables, one row for each step number in `n`.

    `x` is log|e^x| and `sign` is the sign of e^x, which (24) can make negative. `true_p`, `true_x`
    and `true_sign` hold the same states in true variables, which do not depend on the coming step.
    """

    n: NDArray[np.int64]
    p: Floats
    x: Floats
    sign: NDArray[np.int8]
    _r: Floats | None = None  # p / P

    @cached_property
    def true_p(self) -> Floats:
        return self.p / self._ratios

    @cached_property
    def true_x(self) -> Floats:
        return self.x + np.log(np.abs(self._ratios))

    @cached_property
    def true_sign(self) -> NDArray[np.int8]:
        return np.where(self._ratios > 0, self.sign, -self.sign)

    @property
    def _ratios(self) -> Floats:
        if self._r is None:
            raise RefusalError("true variables depend on delta: only an Orbit from evolve has them")
        return self._r

    def wave(self, grid: ArrayLike, k: int | None = None) -> Floats:
        """The wave (38) at n[k], or at every step with shape (len(n), *grid.shape).

        It is made of the paper's variables. Where an x is not real, its real part stands in for
        it, with a warning.
        """
        grid = finite_array("grid", grid)
        rows = np.arange(len(self.n)) if k is None else np.array([k])
        unreal = rows[(self.sign[rows] < 0).any(axis=1)]
        if len(unreal):
            warn(f"x is not real at n = {self.n[unreal[0]]}: the wave uses its real part")
        waves = np.array([wave(self.p[row], self.x[row], grid) for row in rows])
        return waves if k is None else waves[0]

    def __repr__(self) -> str:
        states, size = np.shape(self.p)
        span = f", n from {self.n[0]} to {self.n[-1]}" if states else ""
        noun = "state" if states == 1 else "states"
        return f"<Orbit: N = {size}, {states} {noun}{span}>"
