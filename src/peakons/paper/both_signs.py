"""Our bounds for peakons of both signs, and the leading error of the amplitudes.

notebooks/convergence.py states and proves them. Arrays have a row for each step n and a column for
each peakon, and hold mpmath's numbers.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from mpmath import mp

from peakons.paper.discrete import State
from peakons.paper.remainders import Errors, Spectrum, errors

log = np.vectorize(mp.log, otypes=[object])


@dataclass(frozen=True)
class Run:
    """An orbit, and the spectrum from which its limits and bounds are predicted."""

    spectrum: Spectrum
    orbit: list[State]

    @cached_property
    def errors(self) -> Errors:
        return errors(self.spectrum, self.orbit)

    @cached_property
    def n0(self) -> int:
        """From this step on, x is proved to be real."""
        return first_step_below(self.spectrum, 1)


def first_step_below(spectrum: Spectrum, level: float) -> int:
    """The first n at which every K w is below `level`."""
    for n, products in enumerate(spectrum.K * spectrum.w):
        if max(products) < level:
            return n
    raise ValueError(f"K w is not yet below {level} after {len(spectrum.w) - 1} steps")


def _eta(spectrum: Spectrum) -> np.ndarray:
    """η_0, ..., η_N. Where K w ≥ 1 nothing is proved, so η is infinite."""

    def of_product(product: float) -> float:
        return 2 * mp.atanh(product) if product < 1 else mp.inf

    return np.vectorize(of_product, otypes=[object])(spectrum.K * spectrum.w)


def amplitude_bound(spectrum: Spectrum) -> np.ndarray:
    """On |log λp|, from n₀ on."""
    eta = _eta(spectrum)
    return eta[:, 1:] + eta[:, :-1]


def phase_bound(spectrum: Spectrum) -> np.ndarray:
    """On |x - log F|, from n₀ on."""
    eta = _eta(spectrum)
    return eta[:, 1:] + 2 * eta[:, :-1]


def leading_terms(spectrum: Spectrum) -> tuple[np.ndarray, np.ndarray]:
    """G_i/(1 - λ_(i+1)/λ_i) from the peakon behind, and G_(i-1)/(1 - λ_(i-1)/λ_i) from ahead."""
    lambdas = np.array(spectrum.lambdas, object)
    ratios = lambdas[1:] / lambdas[:-1]
    G = spectrum.flights[:, 1:] / spectrum.flights[:, :-1]
    from_behind = np.pad(G / (1 - ratios), [(0, 0), (0, 1)])
    from_ahead = np.pad(G / (1 - 1 / ratios), [(0, 0), (1, 0)])
    return from_behind, from_ahead


def leading_error(spectrum: Spectrum) -> np.ndarray:
    """Of log λp, at every step but the last. The term from ahead is taken at the next step."""
    from_behind, from_ahead = leading_terms(spectrum)
    return from_behind[:-1] + from_ahead[1:]


def remainder_bound(spectrum: Spectrum) -> np.ndarray:
    """On what the leading error leaves out, once every K w is at most 1/2."""
    w = spectrum.w[:, 1:-1]  # w_1, ..., w_(N-1)
    with_ends = np.pad(w, [(0, 0), (1, 1)])
    neighbours = np.maximum(with_ends[:, :-2], with_ends[:, 2:])
    products = spectrum.K[1:-1] * w
    second_order = np.pad(products * (products + neighbours), [(0, 0), (1, 1)])  # R_0, ..., R_N
    return 2 * (second_order[:, 1:] + second_order[:, :-1])
