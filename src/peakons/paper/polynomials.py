"""Section 3: orthogonal polynomials, moments, and the variables Q and E.

A polynomial is an array of coefficients, constant term first. Each φ has N + 2 of them.
Subscripts i are the paper's.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyder, polydiv, polyfromroots, polyval

from peakons.paper.arithmetic import Number, Numbers, determinant, matrix, sqrt


class QE(NamedTuple):
    """The coefficients of one step, plain or barred. So `q[0]` is Q_1, but `e[1]` is E_1."""

    q: list[Number]  # Q_1, ..., Q_N
    e: list[Number]  # E_0, ..., E_N, of which the first and the last are 0


class Recurrence(NamedTuple):
    """The coefficients of the three-term recurrence (13)."""

    a: list[Number]  # a_1, ..., a_N
    b_squared: list[Number]  # the squares of b_1, ..., b_(N-1)

    def matrix(self) -> np.ndarray:
        """The tridiagonal J, with every b negative."""

        def entry(i: int, j: int) -> Number:
            if i == j:
                return self.a[i]
            return -sqrt(self.b_squared[min(i, j)]) if abs(i - j) == 1 else 0

        return matrix(len(self.a), entry)


def times_z(polynomial: np.ndarray) -> np.ndarray:
    return np.concatenate([[0 * polynomial[0]], polynomial[:-1]])


def monic(roots: Numbers) -> np.ndarray:
    """The monic polynomial with these rational roots."""
    coefficients: Numbers = list(polyfromroots(roots))
    return np.array([Fraction(coefficient) for coefficient in coefficients])


def three_term(a: Numbers, b_squared: Numbers) -> list[np.ndarray]:
    """φ_0, ..., φ_N from their recurrence."""
    one = np.array([Fraction(power == 0) for power in range(len(a) + 2)])
    phi = [0 * one, one]  # from φ_(-1)
    for a_i, b_squared_before in zip(a, [0, *b_squared]):
        phi.append(times_z(phi[-1]) - phi[-1] * a_i - phi[-2] * b_squared_before)
    return phi[1:]


def favard_moments(phi: list[np.ndarray], count: int) -> list[Number]:
    """μ_0 = 1, μ_1, ... of the functional with 𝓛[φ_i] = 0 for i > 0 and 𝓛[z^j φ_N] = 0."""
    size = len(phi) - 1
    mu: list[Number] = [Fraction(1)]
    for k in range(1, count):
        # 𝓛 is zero on z^(k - degree) φ_degree, whose leading term gives μ_k.
        degree = min(k, size)
        lower_terms = zip(phi[degree][:degree], mu[k - degree :])
        mu.append(-sum(coefficient * moment for coefficient, moment in lower_terms))
    return mu


def gauss_weights(lambdas: Numbers, mu: Numbers) -> list[Number]:
    """The c of Proposition 3.2, from the roots of φ_N and the first N moments."""
    last_phi = monic(lambdas)
    slope = polyder(last_phi)
    weights = []
    for root in lambdas:
        without_the_root, _ = polydiv(last_phi, monic([root]))
        weights.append(without_the_root @ mu[: len(lambdas)] / polyval(root, slope))
    return weights


def power_sums(lambdas: Numbers, weights: Numbers, powers: Iterable[int]) -> list[Number]:
    """The moments Σ c λ^k, for each power k."""
    return [sum(c * z**power for c, z in zip(weights, lambdas)) for power in powers]


def qe_from_tau(
    old: Mapping[int, Number], new: Mapping[int, Number], i: int
) -> tuple[Number, Number]:
    """Equation (12): Q_i and E_i, from the τ before and after a step. There is no Q_0."""
    q = old[i - 1] * new[i] / (old[i] * new[i - 1]) if i else None
    e = old[i + 1] * new[i - 1] / (old[i] * new[i])
    return q, e


class Moments:
    """The family μ_i^(s,n) that equation (8) grows from the moments `base(i)`.

    `tau(i, s, n)` is a Hankel determinant, and `phi(i, s, n)` an orthogonal polynomial. Each is
    computed once.
    """

    def __init__(self, size: int, base: Callable[[int], Number], deltas: Numbers) -> None:
        self.size = size
        self.base = base
        self.deltas = deltas
        self._after_steps = cache(self._grown)
        self.tau = cache(self._tau)
        self.phi = cache(self._phi)

    @classmethod
    def of_measure(cls, lambdas: Numbers, weights: Numbers, deltas: Numbers) -> "Moments":
        def base(i: int) -> Number:
            return sum(c * z**i for c, z in zip(weights, lambdas))

        return cls(len(lambdas), base, deltas)

    def mu(self, i: int, s: int, n: int) -> Number:
        """A step in s only shifts the index, by the first line of (8)."""
        return self._after_steps(i + s, n)

    def _grown(self, i: int, n: int) -> Number:
        """μ_i^(0,n), by the second line of (8)."""
        if n == 0:
            return self.base(i)
        return self.mu(i + 1, 0, n - 1) + self.deltas[n - 1] * self.mu(i, 0, n - 1)

    def _minor(self, columns: Numbers, s: int, n: int) -> Number:
        """The determinant of these columns of the Hankel matrix, in as many rows from the top."""
        return determinant([self.mu(j + k, s, n) for k in columns] for j in range(len(columns)))

    def _tau(self, i: int, s: int, n: int) -> Number:
        return 0 if i < 0 else self._minor(range(i), s, n)

    def _phi(self, i: int, s: int, n: int) -> np.ndarray:
        """Equation (9), expanded along its last row."""
        coefficients = np.full(self.size + 2, Fraction(0))
        coefficients[i] = Fraction(1)  # the minor of z^i is τ_i itself
        for power in range(i):
            minor = self._minor([k for k in range(i + 1) if k != power], s, n)
            coefficients[power] = (-1) ** (i + power) * minor / self.tau(i, s, n)
        return coefficients

    def qe(self, s: int, n: int, *, barred: bool = False) -> QE:
        """Equation (12), for the step in s that leaves (s, n), or if `barred` for that in n."""
        arrival = (s, n + 1) if barred else (s + 1, n)
        indices = range(-1, self.size + 2)
        old = {i: self.tau(i, s, n) for i in indices}
        new = {i: self.tau(i, *arrival) for i in indices}
        pairs = [qe_from_tau(old, new, i) for i in range(self.size + 1)]
        return QE([q for q, _ in pairs[1:]], [e for _, e in pairs])


def coefficients_before(q: Numbers, e: Numbers, delta: Number) -> Recurrence:
    """Lines 1 and 3 of (14) and (15): the recurrence where the step of Q and E starts."""
    Q = dict(enumerate(q, start=1))
    a = [Q[i] + e[i - 1] - delta for i in Q]
    b_squared = [Q[i] * e[i] for i in range(1, len(q))]
    return Recurrence(a, b_squared)


def coefficients_after(q: Numbers, e: Numbers, delta: Number) -> Recurrence:
    """Lines 2 and 4 of (14) and (15): the recurrence where the step of Q and E ends."""
    Q = dict(enumerate(q, start=1))
    a = [Q[i] + e[i] - delta for i in Q]
    b_squared = [Q[i + 1] * e[i] for i in range(1, len(q))]
    return Recurrence(a, b_squared)


def _difference(left: Recurrence, right: Recurrence) -> Recurrence:
    return Recurrence(
        [one - other for one, other in zip(left.a, right.a)],
        [one - other for one, other in zip(left.b_squared, right.b_squared)],
    )


def equation_16(plain: QE, barred: QE, delta: Number) -> Recurrence:
    """Left side less right side. The first line compares the a, and the second the b²."""
    return _difference(coefficients_before(*barred, delta), coefficients_before(*plain, 0))


def equation_17(new: QE, barred: QE, delta: Number) -> Recurrence:
    """Left side less right side, as for (16)."""
    return _difference(coefficients_after(*new, 0), coefficients_after(*barred, delta))


def barred_from_plain(q: Numbers, e: Numbers, delta: Number) -> QE:
    """Equation (16), solved from i = 1 upwards."""
    q_bar: list[Number] = []
    e_bar: list[Number] = [0]
    for i in range(len(q)):
        q_bar.append(q[i] + e[i] + delta - e_bar[i])
        e_bar.append(q[i] * e[i + 1] / q_bar[i])
    return QE(q_bar, e_bar)


def next_from_barred(q_bar: Numbers, e_bar: Numbers, delta: Number) -> QE:
    """Equation (17), solved from i = N downwards."""
    new_q: list[Number] = [0] * len(q_bar)
    new_e: list[Number] = [0] * len(e_bar)
    for i in reversed(range(len(q_bar))):
        new_q[i] = q_bar[i] + e_bar[i + 1] - delta - new_e[i + 1]
        new_e[i] = q_bar[i] * e_bar[i] / new_q[i]
    return QE(new_q, new_e)
