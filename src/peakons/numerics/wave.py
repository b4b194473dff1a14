"""The wave that peakons make."""

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import checked_period, wrapped
from peakons.numerics.compiling import compiled


def wave(
    p: ArrayLike, x: ArrayLike, grid: ArrayLike, *, alpha: float = 1.0, period: float | None = None
) -> Floats:
    """u = Σ p exp(-|grid - x| / alpha), equations (2) and (38), in the shape of `grid`.

    p and x have shape (N,) and any order. The cost is O(N + grid) if x and the grid are sorted.
    With `period`, the sum takes in every copy of a peakon a whole number of periods away.
    """
    p, x = arguments.peakons(p, x, allow_zero=True)
    grid, alpha = arguments.finite_array("grid", grid), arguments.positive("alpha", alpha)
    if period := checked_period(period, alpha):
        x, grid = wrapped(x, period), wrapped(grid, period)
    # A stable sort takes linear time on sorted data.
    peaks, points = np.argsort(x, kind="stable"), np.argsort(grid, axis=None, kind="stable")
    u = np.empty(grid.size)
    u[points] = _merge(p[peaks], x[peaks], grid.ravel()[points], alpha)
    for end in (period / 2, -period / 2) if period else ():
        # The copies beyond each end of the lap make a geometric series.
        at_end = p @ np.exp(-np.abs(x + end) / alpha) / -np.expm1(-abs(2 * end) / alpha)
        u += at_end * np.exp(-np.abs(grid.ravel() - end) / alpha)
    return u.reshape(grid.shape)


@compiled
def _merge(p: Floats, x: Floats, grid: Floats, alpha: float) -> Floats:
    from_left, from_right = p.copy(), p.copy()
    for i in range(1, len(p)):
        from_left[i] += from_left[i - 1] * np.exp((x[i - 1] - x[i]) / alpha)
        from_right[-1 - i] += from_right[-i] * np.exp((x[-1 - i] - x[-i]) / alpha)
    u = np.zeros(len(grid))
    passed = 0
    for k, point in enumerate(grid):
        while passed < len(x) and x[passed] <= point:
            passed += 1
        if passed:
            u[k] += from_left[passed - 1] * np.exp((x[passed - 1] - point) / alpha)
        if passed < len(x):
            u[k] += from_right[passed] * np.exp((point - x[passed]) / alpha)
    return u
