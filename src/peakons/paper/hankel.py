"""Section 5: the Hankel solution and its asymptotics. Subscripts i are the paper's."""

from itertools import combinations, pairwise
from math import prod

from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments


def solution(moments: Moments, n: int) -> State:
    """Theorem 5.2: p and y at step n."""
    tau, p, y = moments.tau, [], []
    for i in range(1, moments.size + 1):
        own, ahead = tau(i, -n, n), tau(i - 1, -n, n + 1)
        p.append(own * tau(i - 1, 1 - n, n + 1) / (ahead * tau(i, 1 - n, n)))
        y.append(own * ahead / (tau(i - 1, 1 - n, n) * tau(i - 1, 1 - n, n + 1)))
    return p, y


def phi_at_zero(moments: Moments, i: int, s: int, n: int) -> Number:
    """The constant term of equation (9), as the proof of Theorem 5.2 gives it."""
    return (-1) ** i * moments.tau(i, s + 1, n) / moments.tau(i, s, n)


def tau_term(lambdas: Numbers, weights: Numbers, s: int, past_deltas: Numbers) -> Number:
    """The term of equation (31) for the eigenvalues given. For the first i, it is (35)."""
    return prod(
        c * z**s * prod(z + delta for delta in past_deltas) for c, z in zip(weights, lambdas)
    ) * prod((a - b) ** 2 for a, b in combinations(lambdas, 2))


def tau_expansion(
    lambdas: Numbers, weights: Numbers, i: int, s: int, past_deltas: Numbers
) -> Number:
    """Equation (31), with n = len(past_deltas)."""
    return sum(
        tau_term([lambdas[j] for j in chosen], [weights[j] for j in chosen], s, past_deltas)
        for chosen in combinations(range(len(lambdas)), i)
    )


def in_order(lambdas: Numbers, weights: Numbers, delta: Number) -> tuple[Numbers, ...]:
    """λ and c by descending |1 + δ/λ|, as Proposition 5.3 numbers them."""
    return tuple(zip(*sorted(zip(lambdas, weights), key=lambda pair: -abs(1 + delta / pair[0]))))


def ratios(lambdas: Numbers, delta: Number) -> list[Number]:
    """The ratios that the ϱ of Proposition 5.3 must exceed."""
    return [abs((1 + delta / b) / (1 + delta / a)) for a, b in pairwise(lambdas)]


def free_flight(lambdas: Numbers, weights: Numbers, past_deltas: Numbers) -> list[Number]:
    """The y that equation (36) gives without its O terms."""
    return [
        c
        * prod((1 - z / earlier) ** 2 for earlier in lambdas[:i])
        * prod(1 + delta / z for delta in past_deltas)
        for i, (c, z) in enumerate(zip(weights, lambdas))
    ]
