"""From peakons to eigenvalues and weights, and back: the closed forms, at mpmath's precision."""

from mpmath import mp

from peakons.paper import hankel
from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments
from peakons.paper.ragnisco import u_from_barred


def true_variables(p: Numbers, y: Numbers, delta: Number) -> State:
    """P and e^X from the paper's variables, on any number type."""
    true_y = [
        1 / (1 / y[i] + sum(delta * p[j] / y[j] / (1 + delta * p[j]) for j in range(i)))
        for i in range(len(p))
    ]
    return [p_i * y_i / true for p_i, y_i, true in zip(p, y, true_y)], true_y


def measure(p: Numbers, y: Numbers, delta: Number = 0) -> tuple[list[Number], list[Number]]:
    """The λ and c of Theorem 5.2 for the paper's variables, by descending 1/λ.

    With K = CᵀC and C upper triangular, C P Cᵀ is real and symmetric for any signs of P. Its
    eigenvalues are 1/λ, and the first entries of its eigenvectors give the weights.
    """
    p, y = true_variables(p, y, delta)
    upper = mp.matrix(u_from_barred([mp.one] * len(p), y).tolist())
    sigma, vectors = mp.eigsy(upper * mp.diag(p) * upper.T)
    order = range(len(p) - 1, -1, -1)
    return [1 / sigma[k] for k in order], [y[0] * vectors[0, k] ** 2 for k in order]


def state_at(lambdas: Numbers, weights: Numbers, t: Number) -> tuple[list[Number], list[Number]]:
    """P and X under the ODE (3): Theorem 5.2 at δ = 0, with each weight times exp(t/λ)."""
    grown = [c * mp.exp(t / z) for c, z in zip(weights, lambdas)]
    p, y = hankel.solution(Moments.of_measure(lambdas, grown, [0]), 0)
    return p, [mp.log(value) for value in y]


def closed_form(p: Numbers, x: Numbers, times: Numbers) -> list[State]:
    """(P, X) at each time from true variables by descending position, good to 30 digits or so."""
    # The determinants cancel by up to the spread of the weights, which this bounds generously.
    spread = x[0] - x[-1] + 2 * sum(map(abs, p)) * max(map(abs, times))
    with mp.workdps(60 + 25 * len(p) + int(spread)):
        lambdas, weights = measure([mp.mpf(value) for value in p], [mp.exp(value) for value in x])
        return [state_at(lambdas, weights, mp.mpf(t)) for t in times]
