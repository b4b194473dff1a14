"""Section 5: the Hankel solution and its asymptotics. Subscripts i are the paper's."""

from itertools import combinations, pairwise
from math import prod

from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments


def solution(moments: Moments, n: int) -> State:
    """Theorem 5.2: p and y at step n."""
    tau = moments.tau
    p = []
    y = []
    for i in range(1, moments.size + 1):
        p.append(
            tau(i, -n, n) * tau(i - 1, 1 - n, n + 1) / (tau(i - 1, -n, n + 1) * tau(i, 1 - n, n))
        )
        y.append(
            tau(i, -n, n)
            * tau(i - 1, -n, n + 1)
            / (tau(i - 1, 1 - n, n) * tau(i - 1, 1 - n, n + 1))
        )
    return p, y


def phi_at_zero(moments: Moments, i: int, s: int, n: int) -> Number:
    """The constant term of equation (9), as the proof of Theorem 5.2 gives it."""
    return (-1) ** i * moments.tau(i, s + 1, n) / moments.tau(i, s, n)


def _brackets(lambdas: Numbers, weights: Numbers, s: int, past_deltas: Numbers) -> list[Number]:
    """The square bracket of equation (31), for each eigenvalue."""
    return [c * z**s * prod(z + delta for delta in past_deltas) for c, z in zip(weights, lambdas)]


def _vandermonde_squared(lambdas: Numbers) -> Number:
    return prod((a - b) ** 2 for a, b in combinations(lambdas, 2))


def tau_term(lambdas: Numbers, weights: Numbers, s: int, past_deltas: Numbers) -> Number:
    """The term of equation (31) for the eigenvalues given. For the first i, it is (35)."""
    return prod(_brackets(lambdas, weights, s, past_deltas)) * _vandermonde_squared(lambdas)


def tau_expansion(
    lambdas: Numbers, weights: Numbers, i: int, s: int, past_deltas: Numbers
) -> Number:
    """Equation (31), with n = len(past_deltas)."""
    brackets = _brackets(lambdas, weights, s, past_deltas)
    return sum(
        prod(brackets[j] for j in chosen) * _vandermonde_squared([lambdas[j] for j in chosen])
        for chosen in combinations(range(len(lambdas)), i)
    )


def in_order(lambdas: Numbers, weights: Numbers, delta: Number) -> tuple[Numbers, ...]:
    """λ and c by descending |1 + δ/λ|, as Proposition 5.3 numbers them."""
    order = sorted(range(len(lambdas)), key=lambda j: -abs(1 + delta / lambdas[j]))
    return tuple(lambdas[j] for j in order), tuple(weights[j] for j in order)


def ratios(lambdas: Numbers, delta: Number) -> list[Number]:
    """The ratios that the ϱ of Proposition 5.3 must exceed."""
    return [abs((1 + delta / b) / (1 + delta / a)) for a, b in pairwise(lambdas)]


def free_flight(lambdas: Numbers, weights: Numbers, past_deltas: Numbers) -> list[Number]:
    """The y that equation (36) gives without its O terms."""
    y = []
    for i, (c, z) in enumerate(zip(weights, lambdas)):
        phase_shift = prod((1 - z / earlier) ** 2 for earlier in lambdas[:i])
        travel = prod(1 + delta / z for delta in past_deltas)
        y.append(c * phase_shift * travel)
    return y
