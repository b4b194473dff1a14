"""Where to sample a wave so that no peak, trough or extreme is missed."""

import numpy as np

from peakons.numerics.arguments import Floats

FLANKS = np.array([0.1, 0.25, 0.45, 0.7, 1, 1.4, 1.9, 2.5, 3.3, 4.5, 7])  # in widths, from a peak


def landmarks(knots: Floats, heights: Floats, alpha: float) -> Floats:
    """The turning point between each two knots, and points down the flanks of the tallest.

    The knots ascend and include every peak. `heights` are those of a sum of peakons there.
    """
    # Between two knots, the wave is a exp(left - x) + b exp(x - right), in widths.
    gaps, left, right = np.diff(knots), heights[:-1], heights[1:]
    decay = np.exp(-gaps / alpha)
    with np.errstate(all="ignore"):
        shift = np.nan_to_num(alpha * np.log(abs((left - decay * right) / (right - decay * left))))
    turns = knots[:-1] + np.clip(gaps + shift, 0, 2 * gaps) / 2
    tallest = knots[np.argsort(-abs(heights), kind="stable")[:12], None]
    flanks = tallest + alpha * np.r_[FLANKS, -FLANKS]
    return np.r_[turns, flanks.ravel()].clip(knots[0], knots[-1])


def extremes(x: Floats, u: Floats, edges: Floats) -> np.ndarray:
    """The indices of the lowest and the highest u between neighbouring edges, which x includes."""
    cells = np.searchsorted(edges[1:-1], x, side="right")
    order, counts = np.lexsort((u, cells)), np.bincount(cells)
    return order[np.array([counts.cumsum() - counts, counts.cumsum() - 1])]
