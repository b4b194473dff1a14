"""A leg: the passes that take a train through one step of time, by a Padé approximant of exp."""

import math
from functools import cache

import numpy as np

from peakons.numerics.compiling import inner
from peakons.numerics.flow.march import dot, double_step
from peakons.numerics.flow.rows import FAR, SLACK_UNIT, join_ends

LONGEST_LEG = 80.0  # time step times half the width of the spectrum
MAX_PAIRS = 24  # conjugate pairs of roots: degree 48, order 96
# By degree m: log C in |log R(z) - z| ≈ C |z|^(2m + 1), where R is the [m/m] approximant.
LOG_CONSTANTS = -np.array(
    [math.log(math.comb(2 * m, m) * math.factorial(2 * m + 1)) for m in range(2 * MAX_PAIRS)]
)


def pade_roots(pairs: int) -> np.ndarray:
    """The upper half-plane roots of the numerator of degree m = 2 pairs.

    The coefficients fix the roots badly. But the numerator solves z f'' = (2m + z) f' - m f, so
    Σ 2/(z_k - z_j) = 1 + 2m/z_k at each root, and Newton's method on that is well conditioned.
    """
    m = 2 * pairs
    place = np.arange(1 - m, m, 2) / m
    z = -(1.33 * m + 0.8) * (1 - place**4) ** 0.7 + 1.8j * m * place
    for _ in range(50):
        inverse = 1 / (z[:, None] - z + np.eye(m)) - np.eye(m)
        jacobian = 2 * inverse**2
        jacobian -= np.diag(jacobian.sum(axis=1) - 2 * m / z**2)
        correction = np.linalg.solve(jacobian, 2 * inverse.sum(axis=1) - 1 - 2 * m / z)
        z -= correction
        if np.abs(correction).max() < 1e-10:
            return z[pairs:]
    raise ArithmeticError(f"the roots of the Padé approximant of degree {m} did not converge")


@cache
def root_table() -> np.ndarray:
    """Row k holds the roots for k + 1 pairs, and then zeros."""
    return np.array([np.pad(pade_roots(k), (0, MAX_PAIRS - k)) for k in range(1, MAX_PAIRS + 1)])


@inner
def pairs_needed(w: float, error: float) -> int:
    """The fewest pairs of roots with |log R(y) - y| <= error for |y| <= w."""
    log_radius, target = math.log(w / 2), math.log(error / 2)
    pairs = int(w / 5) or 1
    while pairs < MAX_PAIRS:
        m = 2 * pairs
        if LOG_CONSTANTS[m] + (2 * m + 1) * log_radius + w * w / (24 * m) <= target:
            break
        pairs += 1
    return pairs


@inner
def move(row: np.record, distance: float) -> None:
    moved = row.moved + distance
    taken = moved - row.moved
    row.lost += (row.moved - (moved - taken)) + (distance - taken)
    row.moved = moved


@inner
def leg(
    rows: np.ndarray, h: float, centre: float, radius: float, error: float, roots: np.ndarray
) -> int:
    """Multiply each weight by R(hσ - h centre) exp(h centre). Returns the number of passes."""
    w = abs(h) * radius
    # No approximant need be better than the rounding of a speed.
    pairs = pairs_needed(w, error + 1e-18 * w) if w > 1e-100 else 0
    at_zero = 1.0
    for k in range(2 * pairs):
        mirrored, root = k % 2 == 1, roots[pairs - 1, k // 2]
        root += (w * w / 4 / dot(root, root)) * root.conjugate()  # from Padé towards minimax
        place = h * centre - root if mirrored else h * centre + root
        square = dot(place, place)
        double_step(rows, (-h / square) * place, mirrored)
        at_zero = at_zero / square if mirrored else at_zero * square
    shift = h * centre + math.log(at_zero)
    for i in range(1, len(rows) - 1):
        row = rows[i]
        move(row, math.log(row.growth) + shift)
        row.growth = 1.0
        while 0 < row.e < math.exp(-FAR):
            row.e, row.slack = row.e * math.exp(SLACK_UNIT), row.slack + 1
        while row.slack and row.e > math.exp(SLACK_UNIT - FAR):
            row.e, row.slack = row.e / math.exp(SLACK_UNIT), row.slack - 1
    if rows[0].e:
        join_ends(rows)
    return 2 * pairs
