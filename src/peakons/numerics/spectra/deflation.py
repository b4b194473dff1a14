"""Eigenvalues from the map, by shifts and deflation. notebooks/eigenvalues.py tells the method."""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled
from peakons.numerics.flow.march import double_step
from peakons.numerics.flow.rows import ROW
from peakons.numerics.spectra import sturm

NEGLIGIBLE = 1e-30  # an e this small moves no eigenvalue by more than about √e, relatively
MOST_PASSES = 30  # for each eigenvalue, on average
TOLERANCE = 1e-14  # relative; the counts themselves are good to a few ε
WIDENING = 8  # of an interval that misses its eigenvalue: a power of two, so that halving undoes it
# An imaginary part just above rounding keeps an exact shift from making a weight zero.
OFF_THE_AXIS = 1 + 5e-16j
NOT_PARTED = -1  # in place of a count of passes


def eigenvalues(p: Floats, gaps: Floats) -> Floats:
    """Every σ = 1/λ, descending, of true amplitudes with these gaps between them."""
    sigma, _ = by_passes(p, gaps)
    return polished(p, gaps, sigma)


def by_passes(p: Floats, gaps: Floats) -> tuple[Floats, int]:
    """The amplitudes, descending, once shifted passes have parted all peakons; and the passes."""
    e, g = sturm.gap_factors(gaps)
    _, exponent = np.frexp(np.abs(p).sum())
    scale = 2.0**exponent  # no |σ| is larger
    rows = np.zeros(len(p) + 2, ROW)
    rows["p"][1:-1] = p / scale
    rows["e"][1:-1] = e
    rows["g"][:-1] = np.append(1.0, g)

    passes = _part_all(rows, MOST_PASSES * len(p))
    sigma = np.sort(rows["p"][1:-1])[::-1] * scale
    if passes == NOT_PARTED or not (np.isfinite(sigma) & (sigma != 0)).all():
        raise ArithmeticError("the shifted passes did not part the peakons")
    return sigma, passes


@compiled
def wilkinson_shift(p: float, last_p: float, g_before: float, e: float, g: float) -> float:
    """The λ of the last 2×2 block of equation (6) that is nearer to its last diagonal entry."""
    upper = (1 / g_before + e / g) / p
    lower = 1 / (g * last_p)
    coupling = e / (g * g * p * last_p)  # the product of the two other entries
    half = (upper - lower) / 2
    # Opposite signs can make the block's λ complex. The train's are real, so the shift stays real.
    root = np.sqrt(abs(half * half + coupling))
    return float(lower - coupling / (half + np.copysign(root, half)))


@compiled
def _part_all(rows: np.ndarray, most_passes: int) -> int:
    """Pass over the last group of peakons that still feel each other, until none is left.

    Each pass is shifted by the λ to which the group's last peakon is nearest, which parts it from
    the rest. Returns the number of passes.
    """
    last = len(rows) - 2
    for passes in range(most_passes):
        while last and rows[last - 1].e <= NEGLIGIBLE:
            last -= 1
        if not last:
            return passes
        cut = _cut_out_group(rows, last)
        ahead = rows[last - 1]
        shift = wilkinson_shift(ahead.p, rows[last].p, rows[last - 2].g, ahead.e, ahead.g)
        double_step(rows[cut : last + 2], -shift * OFF_THE_AXIS, False)
    return NOT_PARTED


@compiled
def _cut_out_group(rows: np.ndarray, last: int) -> int:
    """Isolate the group that ends at `last`, and sum its M and V. Returns the row ahead of it."""
    rows[last].e = 0.0
    m = 0.0
    v = 0.0
    i = last
    while i == last or rows[i].e > NEGLIGIBLE:
        row = rows[i]
        v = row.e * (row.g * m * m + v)
        m = row.p + row.e * m
        row.m = m
        row.v = v
        i -= 1
    rows[i].e = 0.0
    return i


def polished(p: Floats, gaps: Floats, sigma: Floats) -> Floats:
    """Confirm each σ to within TOLERANCE by counting pivots, and bisect those that are further."""
    e, g = sturm.gap_factors(gaps)

    def exceeds(ranks: np.ndarray, values: Floats) -> np.ndarray:
        """Whether the eigenvalue of each rank is above its value."""
        return np.greater(sturm.count_above(p, e, g, values), ranks)

    # Widen an interval round each σ until it holds the eigenvalue.
    radius = TOLERANCE * np.abs(sigma)
    missed = np.arange(len(p))
    while len(missed):
        is_below = ~exceeds(missed, sigma[missed] - radius[missed])
        is_above = exceeds(missed, sigma[missed] + radius[missed])
        missed = missed[is_below | is_above]
        radius[missed] *= WIDENING

    # Halve those that were widened. The factor 1.5 tells them from the rest despite rounding.
    middle = sigma.copy()
    while True:
        wide = np.flatnonzero(radius > 1.5 * TOLERANCE * np.abs(middle))
        if not len(wide):
            return np.sort(middle)[::-1]
        radius[wide] /= 2
        middle[wide] += np.where(exceeds(wide, middle[wide]), radius[wide], -radius[wide])
