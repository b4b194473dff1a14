"""The [m/m] Padé approximants of exp: their roots and the size of their error."""

from functools import cache
from math import lgamma

import numpy as np
from numpy.typing import NDArray

from peakons.numerics.arguments import Floats

MAX_PAIRS = 24  # conjugate pairs of roots: degree 48, order 96


def roots(pairs: int) -> NDArray[np.complex128]:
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
def tables() -> tuple[NDArray[np.complex128], Floats]:
    """By number of pairs: the roots, and log C in |log R(z) - z| ≈ C |z|^(2m + 1)."""
    all_roots = np.zeros((MAX_PAIRS + 1, MAX_PAIRS), complex)
    log_constants = np.zeros(MAX_PAIRS + 1)
    for pairs in range(1, MAX_PAIRS + 1):
        m = 2 * pairs
        all_roots[pairs, :pairs] = roots(pairs)
        log_constants[pairs] = 2 * lgamma(m + 1) - lgamma(2 * m + 1) - lgamma(2 * m + 2)
    return all_roots, log_constants
