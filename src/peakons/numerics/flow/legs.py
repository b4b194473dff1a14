"""A leg: the passes that take a train through one step of time, by a Padé approximant of exp.

docs/method.md derives it, under "The approximant", with the same letters.
"""

import math

import numpy as np

from peakons.numerics.compiling import inner
from peakons.numerics.flow.march import dot, double_step
from peakons.numerics.flow.rows import adjust_slack, join_ends, move

LONGEST_LEG = 80.0  # the largest w, which is the time step times half the width of the spectrum
MAX_PAIRS = 24  # conjugate pairs of roots: degree 48, order 96, which reaches rounding at that w
W_A_PAIR = 5  # no pair of roots covers more of w than this, so the search starts there
SPEED_ROUNDING = 1e-18  # times w: well below what the rounding of a speed does to a weight
NEGLIGIBLE_W = 1e-100  # a leg this short needs no pass, and its 1/δ² could overflow
NEWTON_STEPS = 50  # several times what the roots need
CONVERGED = 1e-10  # Newton's next correction would be the square of this, which is below rounding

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
    # The first guess is a curve fitted to the arc on which the roots lie.
    along = np.arange(1 - m, m, 2) / m
    z = -(1.33 * m + 0.8) * (1 - along**4) ** 0.7 + 1.8j * m * along
    identity = np.eye(m)
    for _ in range(NEWTON_STEPS):
        inverse = 1 / (z[:, None] - z + identity) - identity  # 1/(z_k - z_j), and 0 where k = j
        residual = 2 * inverse.sum(axis=1) - 1 - 2 * m / z
        jacobian = 2 * inverse**2
        jacobian -= np.diag(jacobian.sum(axis=1) - 2 * m / z**2)
        correction = np.linalg.solve(jacobian, residual)
        z -= correction
        if np.abs(correction).max() < CONVERGED:
            return z[pairs:]
    raise ArithmeticError(f"the roots of the Padé approximant of degree {m} did not converge")


# Row k holds the roots for k + 1 pairs, and then zeros.
ROOTS = np.array([np.pad(pade_roots(k), (0, MAX_PAIRS - k)) for k in range(1, MAX_PAIRS + 1)])


@inner
def pairs_needed(w: float, error: float) -> int:
    """The fewest pairs of roots with |log R(y) - y| <= error for |y| <= w.

    With its roots moved, R errs by 2C (w/2)^(2m + 1), as a Chebyshev polynomial would. The factor
    exp(w²/24m) covers the higher terms, and a test holds it to that on a fine grid.
    """
    log_half_w = math.log(w / 2)
    target = math.log(error / 2)
    pairs = int(w / W_A_PAIR) or 1
    while pairs < MAX_PAIRS:
        m = 2 * pairs
        if LOG_CONSTANTS[m] + (2 * m + 1) * log_half_w + w * w / (24 * m) <= target:
            break
        pairs += 1
    return pairs


@inner
def leg(rows: np.ndarray, h: float, centre: float, radius: float, error: float) -> int:
    """Multiply each weight by R(hσ - h centre) exp(h centre). Returns the number of passes.

    A pass gives R a conjugate pair of zeros, and the mirrored pass after it the opposite poles.
    What is left is a constant factor, which moves all peakons alike.
    """
    w = abs(h) * radius
    pairs = pairs_needed(w, error + SPEED_ROUNDING * w) if w > NEGLIGIBLE_W else 0
    constant = 1.0  # R at σ = 0, where every pass has the factor 1
    for k in range(2 * pairs):
        mirrored = k % 2 == 1
        root = ROOTS[pairs - 1, k // 2]
        root += (w * w / 4 / dot(root, root)) * root.conjugate()  # from Padé towards minimax
        place = h * centre - root if mirrored else h * centre + root  # the hσ of the pole or zero
        square = dot(place, place)
        delta = (-h / square) * place
        double_step(rows, delta, mirrored)
        constant = constant / square if mirrored else constant * square

    shift = h * centre + math.log(constant)
    for i in range(1, len(rows) - 1):
        row = rows[i]
        move(row, math.log(row.growth) + shift)
        row.growth = 1.0
        adjust_slack(row)
    if rows[0].e:  # on a circle
        join_ends(rows)
    return 2 * pairs
