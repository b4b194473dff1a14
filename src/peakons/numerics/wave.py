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
    grid = arguments.finite_array("grid", grid)
    alpha = arguments.positive("alpha", alpha)
    period = checked_period(period, alpha)
    points = grid.ravel()
    if period:
        x = wrapped(x, period)
        points = wrapped(points, period)

    # A stable sort takes linear time on sorted data.
    peak_order = np.argsort(x, kind="stable")
    point_order = np.argsort(points, kind="stable")
    u = np.empty(len(points))
    u[point_order] = _sum_in_order(p[peak_order], x[peak_order], points[point_order], alpha)

    if period:
        for end in period / 2, -period / 2:
            # The copies beyond each end of the lap make a geometric series.
            at_end = p @ np.exp(-np.abs(x + end) / alpha) / -np.expm1(-period / alpha)
            u += at_end * np.exp(-np.abs(points - end) / alpha)
    return u.reshape(grid.shape)


@compiled
def _sum_in_order(p: Floats, x: Floats, grid: Floats, alpha: float) -> Floats:
    """For ascending x and grid. Each point needs only the peak on either side of it."""
    # At each peak, the wave from it and from all the peakons on one side.
    from_left = p.copy()
    for i in range(1, len(p)):
        from_left[i] += from_left[i - 1] * np.exp((x[i - 1] - x[i]) / alpha)
    from_right = p.copy()
    for i in range(len(p) - 2, -1, -1):
        from_right[i] += from_right[i + 1] * np.exp((x[i] - x[i + 1]) / alpha)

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
