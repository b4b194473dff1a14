"""The remainder of (35), the three errors that it causes, and our bounds on them.

notebooks/theorem_5_4.py defines K, w and F, and proves the bounds. Everything here stays exact on
Fractions, so an error or a bound that is a logarithm there is given by its exponential.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from mpmath import mp

from peakons.paper import hankel, spectral
from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments

SHIFTS = (0, 1, 2)  # the values of s that (32) needs


@dataclass(frozen=True)
class Spectrum:
    """The eigenvalues λ and weights c of a Hankel solution, with its step at each n."""

    lambdas: Numbers
    weights: Numbers
    deltas: Numbers

    @classmethod
    def in_order(cls, lambdas: Numbers, weights: Numbers, deltas: Numbers) -> Self:
        """Numbered by descending |1 + δ/λ| at the first step."""
        lambdas, weights = hankel.in_order(lambdas, weights, deltas[0])
        return cls(lambdas, weights, deltas)

    @classmethod
    def of_start(cls, p: Numbers, y: Numbers, deltas: Numbers) -> Self:
        lambdas, weights = spectral.measure(p, y, deltas[0])
        return cls.in_order(lambdas, weights, deltas)

    @property
    def size(self) -> int:
        return len(self.lambdas)

    @cached_property
    def moments(self) -> Moments:
        return Moments.of_measure(self.lambdas, self.weights, self.deltas)

    @cached_property
    def limits(self) -> np.ndarray:
        """1/λ."""
        return 1 / np.array(self.lambdas, object)

    @cached_property
    def factors(self) -> np.ndarray:
        """1 + δ/λ, with a row for each n."""
        return 1 + np.outer(np.array(self.deltas, object), self.limits)

    @cached_property
    def W(self) -> np.ndarray:
        """The product of the factors before n, with a row for each n."""
        ones = self.limits**0  # of the eigenvalues' type, so that fractions stay exact
        return np.cumprod([ones, *self.factors[:-1]], axis=0)

    @cached_property
    def flights(self) -> np.ndarray:
        """The free flights F, with a row for each n."""
        return self.W * hankel.free_flight(self.lambdas, self.weights, [])

    @cached_property
    def K(self) -> np.ndarray:
        """K_0, ..., K_N, each the largest of its values for the three shifts."""
        return np.array([max(self._K(i, s) for s in SHIFTS) for i in range(self.size + 1)], object)

    @cached_property
    def w(self) -> np.ndarray:
        """w_0, ..., w_N, with a row for each n. The two ends multiply a K of 0, and stay at 1."""
        quotients = np.ones((len(self.deltas), self.size + 1), object)
        quotients[:, 1:-1] = abs(self.W[:, 1:] / self.W[:, :-1])
        return quotients

    def _K(self, i: int, s: int) -> Number:
        if i in (0, self.size):
            return 0 * self.weights[0]  # of the weights' type, so that fractions stay exact
        sizes = [abs(c * z**s) for c, z in zip(self.weights, self.lambdas)]
        leading_term = hankel.tau_term(self.lambdas[:i], sizes[:i], 0, [])
        all_terms = hankel.tau_expansion(self.lambdas, sizes, i, 0, [])
        return all_terms / leading_term - 1

    def remainder(self, chosen: Sequence[int], n: int) -> Number:
        """The largest |ε| of the three shifts, if the term of the `chosen` eigenvalues leads.

        In (35) they are `range(i)`. The τ is a determinant of moments, and does not use (31).
        """
        lambdas = [self.lambdas[j] for j in chosen]
        weights = [self.weights[j] * self.W[n, j] for j in chosen]
        remainders = []
        for s in SHIFTS:
            tau = self.moments.tau(len(chosen), s - n, n)
            term = hankel.tau_term(lambdas, weights, s, [])
            remainders.append(abs(tau / term - 1))
        return max(remainders)


class Errors(NamedTuple):
    """The exponential of each error, or of a bound on it, by step and by peakon."""

    amplitude: np.ndarray
    phase: np.ndarray
    increment: np.ndarray


def errors(spectrum: Spectrum, orbit: Sequence[State]) -> Errors:
    """At each state of the orbit but the last, which has no increment."""
    p = np.array([p for p, _ in orbit], object)
    y = np.array([y for _, y in orbit], object)
    steps = len(orbit) - 1
    return Errors(
        amplitude=p[:-1] / spectrum.limits,
        phase=y[:-1] / spectrum.flights[:steps],
        increment=y[1:] / y[:-1] / spectrum.factors[:steps],
    )


class Bounds(NamedTuple):
    lower: Errors
    upper: Errors


def bounds(remainder_bounds: np.ndarray) -> Bounds:
    """From the products K w, with a row for each n."""
    exp_eta = 1 + remainder_bounds
    own = exp_eta[:, 1:]
    ahead = exp_eta[:, :-1]
    ahead_squared = ahead**2
    upper = Errors(amplitude=own * ahead, phase=own, increment=own * ahead_squared)
    lower = Errors(1 / upper.amplitude, 1 / ahead_squared, 1 / upper.increment)
    return Bounds(lower, upper)


def sizes_of_logs(exponentials: Errors) -> np.ndarray:
    """As doubles, by kind of error, step and peakon. A tiny error keeps its digits."""
    with mp.workdps(16):  # of the logarithm, whose argument keeps its own precision
        logs = np.vectorize(mp.log, otypes=[object])(exponentials)
    return np.abs(logs).astype(float)
