"""Peakons in their order in space, on the line or on a circle, and the gaps between them.

A flow can press peakons closer than doubles tell apart. Such a state may come back as a start.
"""

from typing import Any

import numpy as np

from peakons.numerics.arguments import EPSILON, LARGEST, Floats, positive
from peakons.numerics.compiling import compiled
from peakons.numerics.errors import RefusalError, warn

NOISE = 4  # roundings that a run may leave in a gap


def checked_period(period: Any, alpha: float = 1.0) -> float | None:
    """None stands for the line."""
    if period is None:
        return None
    period = positive("period", period)
    if not 1e-12 <= period / alpha <= LARGEST:
        raise RefusalError(f"period must lie between 1e-12 and {LARGEST} times alpha, not {period}")
    return period


def wrapped(x: Floats, period: float) -> Floats:
    """The same points of the circle within [-period/2, period/2], with no rounding."""
    rest = np.fmod(x, period)
    return rest - period * np.rint(rest / period)


def arrange(
    p: Floats, x: Floats, alpha: float = 1.0, period: float | None = None, epsilon: float = EPSILON
) -> tuple[np.ndarray, Floats]:
    """The order by descending (wrapped) position, and the gap behind each peakon over alpha.

    The last gap is endless on the line, and leads back to the first peakon on a circle. Peakons
    at one position get a gap below the rounding of x, with a warning. `epsilon` is the precision
    that x came in, and can only add a warning. docs/api.md states the rules.
    """
    places = x if period is None else wrapped(x, period)
    if x.item(0) < x.item(-1):  # then peakons that share a position are listed from the back too
        order = places.argsort(kind="stable")[::-1].copy()
    else:
        order = (-places).argsort(kind="stable")
    gaps = np.empty(len(x))
    if _fill_gaps(x, places, order, alpha, period or np.inf, epsilon ** (1 / 3), gaps):
        _part_close_pairs(p, x, order, gaps, alpha, period, epsilon)
    return order, gaps


@compiled
def _fill_gaps(
    x: Floats,
    places: Floats,
    order: np.ndarray,
    alpha: float,
    period: float,
    near: float,
    gaps: Floats,
) -> bool:
    """Returns whether any is close."""
    close = False
    for i in range(len(x) - 1):
        gaps[i] = (places[order[i]] - places[order[i + 1]]) / alpha
    gaps[-1] = ((places[order[-1]] + period / 2) + (period / 2 - places[order[0]])) / alpha
    for i in range(len(x)):
        close |= gaps[i] < near * (1 + (abs(x[order[i]]) + abs(x[order[i + 1 - len(x)]])) / alpha)
    return close and len(x) > 1


def _part_close_pairs(
    p: Floats,
    x: Floats,
    order: np.ndarray,
    gaps: Floats,
    alpha: float,
    period: float | None,
    epsilon: float,
) -> None:
    ahead, behind = order, np.roll(order, -1)
    size = np.maximum(np.abs(x[ahead]), np.abs(x[behind]))
    # A run rounds x in units of alpha, which would blur every gap of a very short circle.
    scale = np.maximum(size, min(alpha, 1e4 * (period or alpha))) / alpha
    laps_apart = np.abs(x[ahead] - x[behind]) > (period or np.inf) / 2
    tied, rounding = gaps <= 2 * EPSILON * size / alpha * laps_apart, EPSILON * scale
    lap = " (a whole number of periods apart)" * bool(laps_apart[first := tied.argmax()])

    def pair(k: np.intp) -> str:
        i, j = sorted((ahead[k], behind[k]))
        return f"peakons {i + 1} and {j + 1} (p = {p[i]:.3g} and {p[j]:.3g}, at x = {x[i]:.6g})"

    hidden = rounding * _energy_in_gaps(p[order], gaps, rounding)
    if (lost := (hidden > 1e-3) & (gaps <= NOISE * rounding)).any():
        raise RefusalError(
            f"{pair(lost.argmax())} are coincident, as at the instant of a collision: their energy "
            "lies in a gap too small for x to hold. Start from an earlier or a later time"
        )
    if tied.any() and (p[ahead] == p[behind])[tied].all():  # a flow leaves some unequal
        i, j = sorted((ahead[first], behind[first]))
        raise RefusalError(
            f"x[{i}] and x[{j}] are coincident{lap}, at {x[i]}: leave one out, or merge the two "
            "peakons by adding their amplitudes"
        )
    doubt = hidden * epsilon / EPSILON * (gaps < epsilon ** (1 / 3) * scale)
    if doubt.max() > 1e-9:
        warn(
            f"{pair(doubt.argmax())} are so near a collision that the rounding of x leaves the "
            f"energy uncertain by {min(doubt.max(), 1):.0e} of itself, and by more if x was saved "
            "with fewer digits. A start further from it is more accurate"
        )
    if tied.any():
        gaps[tied] = rounding[tied] / 64
        warn(
            f"{tied.sum()} of the {len(x)} peakons {'is' if tied.sum() == 1 else 'are'} pressed "
            f"to the position of a neighbour: {pair(first)} are coincident{lap}. They start as if "
            "merged, and keep their places in the result. That keeps the wave, but not how it is "
            "shared among the peakons"
        )


@compiled
def _energy_in_gaps(p: Floats, gaps: Floats, rounding: Floats) -> Floats:
    """The share of the energy in a unit of each gap, where opposite amplitudes make it large."""
    squares, last = np.zeros(len(p)), gaps.argmax()  # a circle is cut open at its widest gap
    energy = behind = 0.0
    for i in range(last, last - len(p), -1):
        energy -= np.expm1(-2 * max(gaps[i], rounding[i])) * behind * behind
        behind *= np.exp(-gaps[i])
        squares[i] = behind * behind
        behind += p[i]
    return 2 * np.maximum(squares / (energy + behind * behind) - 1, 0)
