"""The conserved spectrum."""

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import arrange, checked_period
from peakons.numerics.discrete import variables
from peakons.numerics.errors import RefusalError, warn
from peakons.numerics.spectra import dqds, sturm

MOST_DENSE = 4000  # peakons: a matrix of 128 MB
WIDEST_RATIO = 1e200  # of amplitudes
# Rounding can split a close pair of eigenvalues into conjugates, by the square root of itself.
MOST_IMAGINARY = 1e-6  # relative to the largest


def spectrum(
    p: ArrayLike,
    x: ArrayLike,
    delta: float = 0,
    *,
    sign: ArrayLike | None = None,
    alpha: float = 1.0,
    period: float | None = None,
) -> Floats:
    """The eigenvalues σ = 1/λ of the Lax matrix, descending, in O(N²) time and O(N) memory.

    On a circle, and for a row whose true positions are not real and in order, the matrix is dense:
    that takes O(N³) time, allows 4,000 peakons, and errs by a share of the largest eigenvalue.

    Args:
        p, x: Shape (N,). The paper's variables for the coming step `delta`, by descending true
            position. At delta = 0 they are the true variables, in any order unless they are a row.
        delta: The step that p and x go with.
        sign: The signs of e^x, which mark p and x as a row of an orbit, whose order counts.
        alpha: The length scale of a peakon.
        period: The length of the circle, or None for the line.
    """
    given_x = x
    p, x = arguments.peakons(p, x)
    epsilon = arguments.epsilon(given_x)
    delta = arguments.number("delta", delta)
    alpha = arguments.positive("alpha", alpha)

    if not delta and sign is None:
        order, gaps = arrange(p, x, alpha, checked_period(period, alpha), epsilon)
        if period is None:
            return _line_spectrum(p[order], gaps[:-1])
        return _circle_spectrum(p[order], gaps)

    variables.refuse_period(period)
    true = variables.true_state(p, x / alpha, sign, delta, epsilon)
    if true.is_ordered:
        return _line_spectrum(true.amplitudes, true.gaps)
    if not delta and np.ptp(true.sign) == 0:
        warn(
            "x is not descending and sign is given, so this is read as a row of an orbit, "
            "whose order counts. For peakons in any order, leave sign out"
        )
    return _unordered_spectrum(true)


def _line_spectrum(p: Floats, gaps: Floats) -> Floats:
    """By dqds if the amplitudes have one sign and it is to be had, or else by counting pivots."""
    arguments.check_range(p, WIDEST_RATIO)
    scale = np.abs(p).max()
    have_one_sign = np.ptp(np.sign(p)) == 0
    sizes = dqds.eigenvalues(abs(p) / scale, gaps) if have_one_sign else None
    if sizes is None:
        return scale * sturm.eigenvalues(p / scale, gaps)
    return scale * (sizes if p[0] > 0 else -sizes[::-1])


def _distances(gaps: Floats, where: str) -> Floats:
    """Entry (i, j) sums the gaps from peakon i back to peakon j >= i. The rest are zero."""
    if len(gaps) > MOST_DENSE:
        raise RefusalError(
            f"the spectrum {where} needs a dense matrix: {len(gaps):,} peakons are past the limit "
            f"of {MOST_DENSE:,}"
        )
    ahead = np.broadcast_to(np.roll(gaps, 1), (len(gaps), len(gaps)))
    return np.triu(ahead, 1).cumsum(axis=1)


def _circle_spectrum(p: Floats, gaps: Floats) -> Floats:
    """K = BᵀB, with a row of B for each gap, so diag(P) K has the spectrum of B diag(P) Bᵀ."""
    behind = _distances(gaps, "on a circle")
    across_the_seam = behind[:, -1:] + gaps[-1] + behind[0]
    is_ahead = np.tri(len(p), k=-1, dtype=bool)
    distances = np.where(is_ahead, across_the_seam, behind)
    root_g = np.sqrt(-np.expm1(-np.roll(gaps, 1)))
    share_of_one_lap = -np.expm1(-gaps.sum() / 2)
    b = np.exp(distances / -2) * (root_g[:, None] / share_of_one_lap)
    return np.linalg.eigvalsh(b * p @ b.T)[::-1].astype(float)


def _unordered_spectrum(true: variables.TrueState) -> Floats:
    """No symmetric matrix has these eigenvalues, and pivots do not count them."""
    behind = _distances(np.append(true.gaps, 0.0), "of a state that is not real and in order")
    is_lower = np.tri(len(behind), dtype=bool)
    signs = np.where(is_lower, 1.0, np.outer(true.true_sign, true.true_sign))
    sigma = np.linalg.eigvals(signs * np.exp((behind + behind.T) / -2) * true.amplitudes)
    if np.abs(sigma.imag).max() > MOST_IMAGINARY * np.abs(sigma).max():
        raise RefusalError(
            "p, x and sign give eigenvalues that are not real, so they are not a row of an orbit "
            "at this delta, or not in its order. For other peakons, leave sign out"
        )
    return np.sort(sigma.real)[::-1].copy()
