"""From a smooth wave to peakons."""

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import EPSILON, Floats, positive
from peakons.numerics.arrangement import checked_period
from peakons.numerics.errors import RefusalError
from peakons.numerics.waves.nodes import Profile, gaps, nodes, warn_if_cut_off

NEGLIGIBLE = 1e-30  # of the wave's height
ROUNDING = 32 * EPSILON  # of its height nearby


def from_wave(
    u0: Profile,
    x: ArrayLike,
    n: int | None = None,
    *,
    alpha: float = 1.0,
    period: float | None = None,
) -> tuple[Floats, Floats]:
    """The peakons (p, x), by descending position, whose wave equals u0 at every node.

    Of all waves with these peaks it is the nearest to u0 in the energy norm. Its error falls like
    the square of the widest gap. A node whose height follows from its neighbours' gets no peakon.

    Args:
        u0: A function of an array of positions, or samples at `x`.
        x: The nodes, or the positions of the samples. On a circle they may repeat the end point.
        n: Put n nodes evenly from min(x) to max(x) instead, or from min(x) round the circle.
            Samples are joined by a cubic spline.
        alpha: The length scale of a peakon.
        period: The length of the circle, or None for the line.

    Warns:
        PeakonWarning: If the wave is cut off at an end, or the nodes are too few to follow it.
    """
    alpha = positive("alpha", alpha)
    return lifted_peakons(u0, x, n, 0.0, alpha, checked_period(period, alpha))


def lifted_peakons(
    u0: Profile, x: ArrayLike, n: int | None, kappa: float, alpha: float, period: float | None
) -> tuple[Floats, Floats]:
    """Those of u0 + kappa."""
    grid, heights = nodes(u0, x, n, alpha, period, kappa)
    p, peaks = peakons_through(grid, heights, kappa, alpha, period)
    if period is None:
        warn_if_cut_off(grid, heights, peaks[::-1])
    return p, peaks


def peakons_through(
    x: Floats, u: Floats, kappa: float, alpha: float, period: float | None
) -> tuple[Floats, Floats]:
    """From the heights of u0 + kappa at ascending nodes."""
    if not (height := np.abs(u).max()):
        if kappa:  # a solution needs a peakon, and this one is lost in the rounding of kappa
            return np.array([NEGLIGIBLE * kappa]), x[:1]
        raise RefusalError(f"u0 is zero at all {len(x)} nodes, so there are no peakons")

    # Leaving out one node changes its neighbours' amplitudes, so no two neighbours go at once.
    while True:
        p, stiffness = amplitudes(u, gaps(x, period) / alpha)
        sizes = np.abs(np.concatenate([u[-1:], u, u[:1]]))
        nearby = np.maximum(sizes[1:-1], np.maximum(sizes[:-2], sizes[2:]))
        idle = np.flatnonzero(np.abs(p) / stiffness <= ROUNDING * nearby + NEGLIGIBLE * height)
        if not len(idle) or len(x) == 1:
            break
        x, u = np.delete([x, u], idle[:-1:2] if len(idle) > 1 else idle, axis=1)

    if not 4 * EPSILON * np.abs(p).max() < 1e-8 * height:
        raise RefusalError(
            f"u0 jumps at x = {x[np.argmax(np.abs(p))]:.6g}, between nodes so close that peakons "
            "cannot follow it in doubles. Leave out one of the two, or smooth the jump"
        )
    return p[::-1].copy(), x[::-1].copy()


def amplitudes(u: Floats, gaps: Floats) -> tuple[Floats, Floats]:
    """Half the drop in slope at each node, and how much of that one unit of its height makes."""
    with np.errstate(over="ignore", invalid="ignore"):
        inverse_sinh = 2 * np.exp(-gaps) / -np.expm1(-2 * gaps)
        bend = np.tanh(gaps / 2)
        chord = (np.concatenate([u[1:], u[:1]]) - u) * inverse_sinh
        coth = inverse_sinh + bend
        p = (u * (bend + _on_the_left(bend)) + (_on_the_left(chord) - chord)) / 2
    return p, (coth + _on_the_left(coth)) / 2


def _on_the_left(by_gap: Floats) -> Floats:
    """The value in the gap before each node. The first node gets that of the last gap."""
    return np.concatenate([by_gap[-1:], by_gap[:-1]])
