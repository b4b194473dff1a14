"""Following an orbit at constant δ to the three limits of Theorem 5.4."""

from typing import Literal, NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.discrete.evolve import evolve

TOLERANCE = 1e-8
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
    return np.sort(sigma)[:: -1 if delta > 0 else 1]


def predicted_rate(sigma: Floats, delta: float) -> float:
    """The largest ϱ of Proposition 5.3."""
    speeds = np.log1p(delta * in_final_order(sigma, delta))
    return float(np.exp(np.diff(speeds).max(initial=-np.inf)))


def approach(p: Floats, x: Floats, delta: float, sigma: Floats, max_steps: int) -> Approach:
    """Step on from (p, x) until the limits are met, are overdue, or `max_steps` is spent."""
    limits = in_final_order(sigma, delta)
    speeds = np.log1p(delta * limits)
    # Generous: twice the steps that the slowest pair needs to cover the whole train and every
    # phase shift of (36).
    closest = np.abs(np.diff(limits) / sigma.max()).min(initial=1.0)
    shifts = 4 * len(p) * np.log(max(1 / closest, sigma.max() / sigma.min()))
    slowest = np.abs(np.diff(speeds)).min(initial=np.inf)
    overdue = 2 * (np.ptp(x) + shifts + 40) / max(slowest, 1e-300)

    steps = 0
    while True:
        moved = np.diff(evolve(p, x, delta, 1).x, axis=0)[0]
        # Less what the rounding of x alone explains.
        speed_error = np.abs(moved - speeds) - 4 * np.spacing(np.abs(x))
        distance = max(
            np.abs(p / limits - 1).max(),
            speed_error.max() / np.abs(speeds).max(),
            np.exp(np.diff(x).max(initial=-np.inf)),
        )
        rate = float(np.exp(np.diff(moved).max(initial=-np.inf)))
        if distance <= TOLERANCE:
            return Approach("holds", steps, distance, rate)
        if steps >= overdue or steps >= max_steps:
            status: Status = "fails" if steps >= overdue else "not yet converged"
            return Approach(status, steps, distance, rate)
        more = min(max(steps, 64), max_steps - steps)
        orbit = evolve(p, x, delta, more, every=more)
        p, x, steps = orbit.p[-1], orbit.x[-1], steps + more
