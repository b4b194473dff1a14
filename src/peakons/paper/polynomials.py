"""Section 3: orthogonal polynomials, moments, and the variables Q and E.

A polynomial is an array of N + 2 coefficients, constant term first. Subscripts i are the paper's.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from operator import sub

import numpy as np

from peakons.paper.arithmetic import Number, Numbers, determinant
from peakons.paper.discrete import Pair, State


def times_z(polynomial: np.ndarray) -> np.ndarray:
    return np.concatenate([[0 * polynomial[0]], polynomial[:-1]])


def three_term(a: Numbers, b_squared: Numbers) -> list[np.ndarray]:
    """φ_0, ..., φ_N from their recurrence."""
    one = np.array([Fraction(k == 0) for k in range(len(a) + 2)])
    phi = [0 * one, one]
    for a_i, b2 in zip(a, [0, *b_squared]):
        phi.append(times_z(phi[-1]) - phi[-1] * a_i - phi[-2] * b2)
    return phi[1:]


def favard_moments(phi: list[np.ndarray], count: int) -> list[Number]:
    """μ_0 = 1, μ_1, ... of the functional with 𝓛[φ_i] = 0 for i > 0 and 𝓛[z^j φ_N] = 0."""
    size = len(phi) - 1
    mu: list[Number] = [Fraction(1)]
    for k in range(1, count):
        degree = min(k, size)
        mu.append(-sum(c * m for c, m in zip(phi[degree][:degree], mu[k - degree :])))
    return mu


def qe_from_tau(old: Mapping[int, Number], new: Mapping[int, Number], i: int) -> Pair:
    """Equation (12): Q_i and E_i, from the τ before and after a step. There is no Q_0."""
    q = old[i - 1] * new[i] / (old[i] * new[i - 1]) if i else None
    return q, old[i + 1] * new[i - 1] / (old[i] * new[i])


class Moments:
    """The family μ_i^(s,n) that equation (8) grows from the moments `base(i)`."""

    def __init__(self, size: int, base: Callable[[int], Number], deltas: Numbers) -> None:
        self.size, self.base, self.deltas = size, base, deltas
        self._at, self.tau, self.phi = cache(self._grown), cache(self._tau), cache(self._phi)

    @classmethod
    def of_measure(cls, lambdas: Numbers, weights: Numbers, deltas: Numbers) -> "Moments":
        return cls(len(lambdas), lambda i: sum(c * z**i for c, z in zip(weights, lambdas)), deltas)

    def mu(self, i: int, s: int, n: int) -> Number:
        return self._at(i + s, n)

    def _grown(self, i: int, n: int) -> Number:
        if n == 0:
            return self.base(i)
        return self._at(i + 1, n - 1) + self.deltas[n - 1] * self._at(i, n - 1)

    def _tau(self, i: int, s: int, n: int) -> Number:
        if i < 0:
            return 0
        return determinant([self.mu(j + k, s, n) for k in range(i)] for j in range(i))

    def _phi(self, i: int, s: int, n: int) -> np.ndarray:
        """Equation (9), expanded along its last row."""
        coefficients = np.full(self.size + 2, Fraction(0))
        for power in range(i + 1):
            columns = [k for k in range(i + 1) if k != power]
            minor = determinant([self.mu(j + k, s, n) for k in columns] for j in range(i))
            coefficients[power] = (-1) ** (i + power) * minor / self.tau(i, s, n)
        return coefficients

    def qe(self, s: int, n: int, *, barred: bool = False) -> State:
        """Equation (12): Q_1, ..., Q_N and E_0, ..., E_N, or their barred forms."""
        indices, after = range(-1, self.size + 2), (s, n + 1) if barred else (s + 1, n)
        old, new = ({i: self.tau(i, *at) for i in indices} for at in ((s, n), after))
        q, e = zip(*(qe_from_tau(old, new, i) for i in range(self.size + 1)))
        return list(q[1:]), list(e)


def coefficients_before(q: Numbers, e: Numbers, delta: Number) -> State:
    """Lines 1 and 3 of (14) and (15): a and b² where the step of Q and E starts."""
    Q, E, N = [None, *q], e, len(q)
    return [Q[i] + E[i - 1] - delta for i in range(1, N + 1)], [Q[i] * E[i] for i in range(1, N)]


def coefficients_after(q: Numbers, e: Numbers, delta: Number) -> State:
    """Lines 2 and 4 of (14) and (15): a and b² where the step of Q and E ends."""
    Q, E, N = [None, *q], e, len(q)
    return [Q[i] + E[i] - delta for i in range(1, N + 1)], [Q[i + 1] * E[i] for i in range(1, N)]


def _less(left: State, right: State) -> State:
    return list(map(sub, left[0], right[0])), list(map(sub, left[1], right[1]))


def equation_16(plain: State, barred: State, delta: Number) -> State:
    """Left side less right side of both lines. A state is Q_1, ..., Q_N and E_0, ..., E_N."""
    return _less(coefficients_before(*barred, delta), coefficients_before(*plain, 0))


def equation_17(new: State, barred: State, delta: Number) -> State:
    return _less(coefficients_after(*new, 0), coefficients_after(*barred, delta))


def barred_from_plain(q: Numbers, e: Numbers, delta: Number) -> State:
    """Equation (16), solved from i = 1 upwards."""
    q_bar, e_bar = [], [0]
    for i in range(len(q)):
        q_bar.append(q[i] + e[i] + delta - e_bar[i])
        e_bar.append(q[i] * e[i + 1] / q_bar[i])
    return q_bar, e_bar


def next_from_barred(q_bar: Numbers, e_bar: Numbers, delta: Number) -> State:
    """Equation (17), solved from i = N downwards."""
    q: list[Number] = []
    e: list[Number] = [0]
    for i in reversed(range(len(q_bar))):
        q.insert(0, q_bar[i] + e_bar[i + 1] - delta - e[0])
        e.insert(0, q_bar[i] * e_bar[i] / q[0])
    return q, e
