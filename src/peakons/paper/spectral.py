"""From peakons to eigenvalues and weights, and back: the closed forms, at mpmath's precision."""

from mpmath import mp

from peakons.paper import hankel
from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments
from peakons.paper.ragnisco import u_from_barred

SPARE_DIGITS = 60
DIGITS_FOR_A_PEAKON = 25  # each one adds a row to the determinants, which cancel


def true_variables(p: Numbers, y: Numbers, delta: Number) -> State:
    """P and e^X from the paper's variables, on any number type."""
    true_y = []
    for i in range(len(p)):
        ahead = sum(delta * p[j] / y[j] / (1 + delta * p[j]) for j in range(i))
        true_y.append(1 / (1 / y[i] + ahead))
    true_p = [p_i * y_i / true_y_i for p_i, y_i, true_y_i in zip(p, y, true_y)]
    return true_p, true_y


def measure(p: Numbers, y: Numbers, delta: Number = 0) -> tuple[list[Number], list[Number]]:
    """The λ and c of Theorem 5.2 for the paper's variables, by descending 1/λ.

    Let K be the Lax matrix of unit amplitudes at the true positions, and K = CᵀC with C upper
    triangular. Then C P Cᵀ is real and symmetric for any signs of the true amplitudes P. Its
    eigenvalues are 1/λ, and the first entries of its eigenvectors give the weights.
    """
    true_p, true_y = true_variables(p, y, delta)
    upper = mp.matrix(u_from_barred([mp.one] * len(p), true_y).tolist())
    sigma, vectors = mp.eigsy(upper * mp.diag(true_p) * upper.T)
    descending = range(len(p) - 1, -1, -1)
    lambdas = [1 / sigma[k] for k in descending]
    weights = [true_y[0] * vectors[0, k] ** 2 for k in descending]
    return lambdas, weights


def state_at(lambdas: Numbers, weights: Numbers, t: Number) -> tuple[list[Number], list[Number]]:
    """P and X under the ODE (3): Theorem 5.2 at δ = 0, with each weight times exp(t/λ)."""
    grown = [c * mp.exp(t / z) for c, z in zip(weights, lambdas)]
    p, y = hankel.solution(Moments.of_measure(lambdas, grown, [0]), 0)
    return p, [mp.log(value) for value in y]


def closed_form(p: Numbers, x: Numbers, times: Numbers) -> list[State]:
    """(P, X) at each time from true variables by descending position, good to 30 digits or so."""
    # The determinants cancel by up to the spread of the weights, which this bounds generously.
    farthest_travel = sum(map(abs, p)) * max(map(abs, times))
    spread = x[0] - x[-1] + 2 * farthest_travel
    with mp.workdps(SPARE_DIGITS + DIGITS_FOR_A_PEAKON * len(p) + int(spread)):
        precise_p = [mp.mpf(p_i) for p_i in p]
        precise_y = [mp.exp(x_i) for x_i in x]
        lambdas, weights = measure(precise_p, precise_y)
        return [state_at(lambdas, weights, mp.mpf(t)) for t in times]
