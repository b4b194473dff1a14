"""From a smooth wave to peakons."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats

NEGLIGIBLE = 1e-30  # of the largest amplitude


def from_wave(
    u0: ArrayLike | Callable[[Floats], ArrayLike],
    x: ArrayLike,
    n: int | None = None,
    *,
    alpha: float = 1.0,
) -> tuple[Floats, Floats]:
    """The peakons (p, x), by descending position, whose wave equals u0 at every peak.

    Of all waves with these peaks it is the nearest to u0 in the energy norm. Its error falls like
    1/N² in the maximum norm. Peakons whose amplitude is zero to rounding are left out.

    Args:
        u0: A function of an array of positions, or samples at `x`.
        x: The positions of the peaks, or of the samples.
        n: Put n peaks evenly from min(x) to max(x) instead. Samples are joined by a cubic spline.
        alpha: The length scale of a peakon.
    """
    x, alpha = arguments.vector("x", x), arguments.positive("alpha", alpha)
    if len(x) < 2:
        raise ValueError("x must hold at least two positions")
    order = arguments.descending_order(x)
    peaks = x[order]
    if n is not None:
        if (n := arguments.count("n", n, 2)) > arguments.MAX_OUTPUT:
            raise ValueError(f"n is past the limit of {arguments.MAX_OUTPUT:,}")
        peaks = np.linspace(peaks[0], peaks[-1], n)
    if callable(u0):
        u = _heights(u0(peaks), peaks)
    elif n is None:
        u = _heights(u0, x)[order]
    else:
        from scipy.interpolate import CubicSpline

        u = CubicSpline(x[order][::-1], _heights(u0, x)[order][::-1])(peaks)

    # Each amplitude is half the jump in slope at its peak, times alpha.
    gaps = -np.diff(peaks) / alpha
    chord, bend = np.diff(u) * 2 * np.exp(-gaps) / -np.expm1(-2 * gaps), np.tanh(gaps / 2)
    ahead = np.append(u[0], u[1:] * bend + chord)
    behind = np.append(u[:-1] * bend - chord, u[-1])
    p = (ahead + behind) / 2
    rounding = 4 * np.finfo(float).eps * np.abs(u) / min(1.0, gaps.min())
    keep = np.abs(p) > np.maximum(rounding, NEGLIGIBLE * np.abs(p).max())
    if not keep.any():
        raise ValueError("u0 is zero at every position, so there are no peakons")
    return p[keep], peaks[keep]


def _heights(values: ArrayLike, x: Floats) -> Floats:
    u = arguments.vector("u0", values)
    if len(u) != len(x):
        raise ValueError(f"u0 gives {len(u)} values for {len(x)} positions")
    return u
