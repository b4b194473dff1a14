"""Where to sample a wave so that no peak, trough or extreme is missed."""

import numpy as np

from peakons.numerics.arguments import Floats

FLANKS = np.array([0.1, 0.25, 0.45, 0.7, 1, 1.4, 1.9, 2.5, 3.3, 4.5, 7])  # in widths, from a peak
PEAKS_WITH_FLANKS = 12  # the tallest; in a longer train a flank is too narrow to see


def landmarks(knots: Floats, heights: Floats, alpha: float) -> Floats:
    """The turning point between each two knots, and points down the flanks of the tallest.

    The knots ascend and include every peak. `heights` are those of a sum of peakons there.
    """
    tallest = knots[np.argsort(-abs(heights), kind="stable")[:PEAKS_WITH_FLANKS]]
    flanks = np.add.outer(tallest, alpha * np.r_[FLANKS, -FLANKS])
    points = np.r_[_turning_points(knots, heights, alpha), flanks.ravel()]
    return points.clip(knots[0], knots[-1])


def _turning_points(knots: Floats, heights: Floats, alpha: float) -> Floats:
    """Between two knots the wave is a exp(left - x) + b exp(x - right), in widths.

    It turns, or else crosses zero, where the two terms have the same size.
    """
    gaps = np.diff(knots)
    decay = np.exp(-gaps / alpha)
    # Both lack the factor 1 / (1 - decay²), which cancels.
    a = heights[:-1] - decay * heights[1:]
    b = heights[1:] - decay * heights[:-1]
    with np.errstate(all="ignore"):
        shift = np.nan_to_num(alpha * np.log(abs(a / b)))
    return knots[:-1] + np.clip(gaps + shift, 0, 2 * gaps) / 2


def extremes(x: Floats, u: Floats, edges: Floats) -> np.ndarray:
    """The indices of the lowest and the highest u between neighbouring edges, which x includes."""
    cells = np.searchsorted(edges[1:-1], x, side="right")
    by_cell_then_height = np.lexsort((u, cells))
    counts = np.bincount(cells)
    firsts = counts.cumsum() - counts
    lasts = counts.cumsum() - 1
    return by_cell_then_height[np.array([firsts, lasts])]
