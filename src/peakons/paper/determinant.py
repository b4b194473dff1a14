"""The characteristic polynomial of the Lax matrix, in O(N), for amplitudes of any signs."""

import numpy as np

from peakons.numerics.arguments import Floats


def log_determinant(p: Floats, gaps: Floats, flips: Floats | float, z: np.ndarray) -> np.ndarray:
    """log det(1 + z 𝒜) = Σ log(1 + zσ) at each z, up to multiples of 2πi.

    `gaps` lie behind each peakon, the last endless on the line and closing the ring on a circle.
    `flips` is -1 where e^X changes sign across a gap. The determinant comes from the trace of the
    product of one 2×2 matrix for each peakon and its gap.
    """
    product, log_scale = _product(_factors(p, gaps, flips, z))
    trace = np.trace(product, axis1=1, axis2=2)
    # On the line the lap is endless, and these two leave the trace as it is.
    half_lap = gaps.sum() / 2
    round_the_ring = 2 * np.exp(-half_lap - log_scale)
    at_z_zero = np.expm1(-half_lap) ** 2
    return log_scale + np.log((trace - round_the_ring) / at_z_zero)


def _factors(p: Floats, gaps: Floats, flips: Floats | float, z: np.ndarray) -> np.ndarray:
    """The 2×2 matrices, with the shape (z, peakon, 2, 2)."""
    zp = np.multiply.outer(z, p)
    decay = flips * np.exp(-gaps)
    one_less_decay = np.where(
        decay > 0, -np.expm1(-gaps), 1 - decay
    )  # small gaps keep their digits
    factors = np.empty((*zp.shape, 2, 2), np.result_type(zp, float))
    factors[..., 0, 0] = 1
    factors[..., 0, 1] = zp
    factors[..., 1, 0] = one_less_decay
    factors[..., 1, 1] = one_less_decay * zp + decay
    return factors


def _product(factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each z, the product with the first peakon on the right, and the log of its divisor.

    Each round multiplies neighbours in pairs, and divides the results lest they overflow.
    """
    log_scale = np.zeros(len(factors))
    while factors.shape[1] > 1:
        paired = factors.shape[1] // 2 * 2
        products = factors[:, 1:paired:2] @ factors[:, 0:paired:2]
        factors = np.concatenate([products, factors[:, paired:]], axis=1)
        scales = np.abs(factors).max(axis=(2, 3))
        factors /= scales[..., None, None]
        log_scale += np.log(scales).sum(axis=1)
    return factors[:, 0], log_scale
