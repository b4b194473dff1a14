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


def eigenvalues(p: Floats, gaps: Floats) -> Floats:
    """Every σ = 1/λ, descending, of true amplitudes with these gaps between them."""
    return polished(p, gaps, by_passes(p, gaps)[0])


def by_passes(p: Floats, gaps: Floats) -> tuple[Floats, int]:
    """The amplitudes, descending, once shifted passes have parted all peakons; and the passes."""
    e, g = sturm.gap_factors(gaps)
    scale = 2.0 ** np.frexp(np.abs(p).sum())[1]  # no |σ| is larger
    rows = np.zeros(len(p) + 2, ROW)
    rows["p"][1:-1], rows["e"][1:-1], rows["g"][:-1] = p / scale, e, np.append(1.0, g)
    passes = _part_all(rows, MOST_PASSES * len(p))
    sigma = np.sort(rows["p"][1:-1])[::-1] * scale
    if passes < 0 or not (np.isfinite(sigma) & (sigma != 0)).all():
        raise ArithmeticError("the shifted passes did not part the peakons")
    return sigma, passes


@compiled
def wilkinson_shift(p: float, last_p: float, g_before: float, e: float, g: float) -> float:
    """The λ of the last 2×2 block of equation (6) that is nearer to its last diagonal entry."""
    upper, lower = (1 / g_before + e / g) / p, 1 / (g * last_p)
    half, coupling = (upper - lower) / 2, e / (g * g * p * last_p)
    # Opposite signs can make the block's λ complex. The train's are real, so the shift stays real.
    root = np.sqrt(abs(half * half + coupling))
    return float(lower - coupling / (half + np.copysign(root, half)))


@compiled
def _part_all(rows: np.ndarray, most_passes: int) -> int:
    """Work on the last group of peakons that still feel each other. Returns the passes, or -1."""
    last = len(rows) - 2
    for passes in range(most_passes):
        while last and rows[last - 1].e <= NEGLIGIBLE:
            last -= 1
        if not last:
            return passes
        i, m, v = last, 0.0, 0.0
        rows[last].e = 0.0
        while i == last or rows[i].e > NEGLIGIBLE:  # a pass needs M and V summed from the back
            row = rows[i]
            m, v = row.p + row.e * m, row.e * (row.g * m * m + v)
            row.m, row.v = m, v
            i -= 1
        rows[i].e = 0.0
        ahead = rows[last - 1]
        shift = wilkinson_shift(ahead.p, rows[last].p, rows[last - 2].g, ahead.e, ahead.g)
        # An imaginary part just above rounding keeps an exact shift from making a weight zero.
        double_step(rows[i : last + 2], -shift * (1 + 5e-16j), False)
    return -1


def polished(p: Floats, gaps: Floats, sigma: Floats) -> Floats:
    """Confirm each σ to within TOLERANCE by counting pivots, and bisect those that are further."""
    e, g = sturm.gap_factors(gaps)

    def exceeds(ranks: np.ndarray, values: Floats) -> np.ndarray:
        return np.greater(sturm.count_above(p, e, g, values), ranks)

    middle, radius, k = sigma.copy(), TOLERANCE * np.abs(sigma), np.arange(len(p))
    while len(k := k[~exceeds(k, sigma[k] - radius[k]) | exceeds(k, sigma[k] + radius[k])]):
        radius[k] *= 8
    while len(k := np.flatnonzero(radius > 1.5 * TOLERANCE * np.abs(middle))):
        radius[k] /= 2
        middle[k] += np.where(exceeds(k, middle[k]), radius[k], -radius[k])
    return np.sort(middle)[::-1]
