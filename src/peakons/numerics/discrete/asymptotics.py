"""Following an orbit at constant δ to the three limits of Theorem 5.4."""

from typing import Literal, NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.discrete.evolve import evolve

TOLERANCE = 1e-8
FIRST_STEPS = 64  # before the first look; after that the steps double between looks
# A gap this wide is not felt in a double. The limits are met well before a pair has parted so far.
UNFELT_GAP = 40
Status = Literal["holds", "not yet converged", "fails"]


class Approach(NamedTuple):
    status: Status
    steps: int  # taken to reach that status
    distance: float
    rate: float  # the factor by which the last step shrank e^(x[i+1] - x[i]), at its slowest


def unmet_hypothesis(sigma: Floats, deltas: Floats | list[float]) -> str | None:
    """Why the theorem, as corrected, is silent on an orbit whose δ stays at deltas[-1]."""
    if sigma.min() <= 0:
        return "an eigenvalue is not positive"
    if 1 + np.min(deltas) * sigma.max() <= 0:
        return "δ is not above −min λ"
    if deltas[-1] == 0:
        return "δ ends at zero"
    if len(np.unique(sigma)) < len(sigma):
        return "two eigenvalues are equal to rounding"
    return None


def in_final_order(sigma: Floats, delta: float) -> Floats:
    """By descending 1 + δσ: with δ < 0 the smallest amplitude ends in front."""
    ascending = np.sort(sigma)
    return ascending[::-1] if delta > 0 else ascending


def predicted_rate(sigma: Floats, delta: float) -> float:
    """The largest ϱ of Proposition 5.3."""
    speeds = np.log1p(delta * in_final_order(sigma, delta))
    return float(np.exp(np.diff(speeds).max(initial=-np.inf)))


def approach(p: Floats, x: Floats, delta: float, sigma: Floats, max_steps: int) -> Approach:
    """Step on from (p, x) until the limits are met, are overdue, or `max_steps` is spent."""
    limits = in_final_order(sigma, delta)
    speeds = np.log1p(delta * limits)
    overdue = _steps_until_overdue(x, limits, speeds)
    steps = 0
    while True:
        before, after = evolve(p, x, delta, 1).x
        moved = after - before
        distance = _distance(p, x, moved, limits, speeds)
        rate = float(np.exp(np.diff(moved).max(initial=-np.inf)))
        if distance <= TOLERANCE:
            return Approach("holds", steps, distance, rate)
        if steps >= overdue:
            return Approach("fails", steps, distance, rate)
        if steps >= max_steps:
            return Approach("not yet converged", steps, distance, rate)

        more = min(max(steps, FIRST_STEPS), max_steps - steps)
        orbit = evolve(p, x, delta, more, every=more)
        p = orbit.p[-1]
        x = orbit.x[-1]
        steps += more


def _steps_until_overdue(x: Floats, limits: Floats, speeds: Floats) -> float:
    """Generous: twice the steps in which the slowest pair covers the train and every phase shift.

    The shifts of (36) are logarithms of ratios of the eigenvalues and of their differences.
    """
    closest = np.abs(np.diff(limits) / limits.max()).min(initial=1.0)
    shifts = 4 * len(x) * np.log(max(1 / closest, limits.max() / limits.min()))
    slowest_parting = np.abs(np.diff(speeds)).min(initial=np.inf)
    return 2 * (np.ptp(x) + shifts + UNFELT_GAP) / max(slowest_parting, 1e-300)


def _distance(p: Floats, x: Floats, moved: Floats, limits: Floats, speeds: Floats) -> float:
    """From the three limits (37): of the amplitudes, the increments and the gaps."""
    of_amplitudes = np.abs(p / limits - 1).max()
    rounding_of_x = 4 * np.spacing(np.abs(x))
    of_increments = (np.abs(moved - speeds) - rounding_of_x).max() / np.abs(speeds).max()
    of_gaps = np.exp(np.diff(x).max(initial=-np.inf))
    return max(of_amplitudes, of_increments, of_gaps)
