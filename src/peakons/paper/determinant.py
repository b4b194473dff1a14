"""The characteristic polynomial of the Lax matrix, in O(N), for amplitudes of any signs."""

import numpy as np

from peakons.numerics.arguments import Floats


def log_determinant(p: Floats, gaps: Floats, flips: Floats | float, z: np.ndarray) -> np.ndarray:
    """log det(1 + z 𝒜) = Σ log(1 + zσ) at each z, up to multiples of 2πi.

    `gaps` lie behind each peakon, the last endless on the line and closing the ring on a circle.
    `flips` is -1 where e^X changes sign across a gap. The determinant comes from the trace of the
    product of one 2×2 matrix for each peakon and its gap.
    """
    e, zp = flips * np.exp(-gaps), np.multiply.outer(z, p)
    g = np.broadcast_to(np.where(e > 0, -np.expm1(-gaps), 1 - e), zp.shape)
    factors = np.stack([np.ones(zp.shape), zp, g, g * zp + e], axis=-1).reshape(*zp.shape, 2, 2)
    log_size = np.zeros(len(z))
    while (count := factors.shape[1]) > 1:  # neighbours in pairs, rescaled lest they overflow
        paired = factors[:, 1::2] @ factors[:, : count - 1 : 2]
        factors = np.concatenate([paired, factors[:, count - count % 2 :]], axis=1)
        sizes = np.abs(factors).max(axis=(2, 3))
        factors /= sizes[..., None, None]
        log_size += np.log(sizes).sum(axis=1)
    trace, half_lap = np.trace(factors[:, 0], axis1=1, axis2=2), gaps.sum() / 2
    return log_size + np.log((trace - 2 * np.exp(-half_lap - log_size)) / np.expm1(-half_lap) ** 2)
