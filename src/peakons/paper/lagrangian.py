"""Equation (1) along its particle paths, by a spectral method that knows nothing of peakons.

This is Holden and Raynaud's conservative form, at α = 1, which stays smooth through breaking. The
particle that starts at ξ has the position y and the height U, with q = y_ξ, w = U_ξ and the energy
density h = (U² + u_x²) q:

    y_t = U      q_t = w      w_t = h/2 + (U²/2 + 2κU - P) q
    U_t = -Q                  h_t = (3U² + 4κU - 2P) w - 2QUq

P is the integral of exp(-|y(ξ) - y(η)|) f(η) / 4 over η, where f = (U + 4κ) U q + h, and Q = P_x.
The labels ξ are cut into panels of Gauss points, and time into equal steps of DOP853's formula.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre
from scipy.integrate import DOP853

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled_with

POINTS = 16  # in a panel
GAUSS, WEIGHTS = legendre.leggauss(POINTS)
TO_SERIES = np.linalg.inv(legendre.legvander(GAUSS, POINTS - 1))
# Entry [j, i] is the share of point j in the integral from the panel's left end to point i.
UP_TO = np.ascontiguousarray(legendre.legval(GAUSS, legendre.legint(TO_SERIES, lbnd=-1)))
ONWARD = WEIGHTS[:, None] - UP_TO
STAGES, LAST_STAGE = np.ascontiguousarray(DOP853.A), np.ascontiguousarray(DOP853.B)
MOST_PANELS = 50_000

vectorised = compiled_with(fastmath={"contract", "reassoc", "nsz", "arcp"})


@dataclass(frozen=True)
class Problem:
    """u0 with its derivative, and the time to reach. On the line, u0 is zero beyond the panels."""

    u0: Callable[[Floats], Floats]
    slope: Callable[[Floats], Floats]
    t: float
    period: float | None = None
    kappa: float = 0.0


@dataclass(frozen=True)
class Particles:
    """`state` holds y, U, q, w and h, each by panel and point. `edges` are the panels' labels."""

    edges: Floats
    state: Floats

    def curve(self, points: int) -> tuple[Floats, Floats]:
        """Positions and heights at so many even labels in each panel."""
        basis = legendre.legvander(np.linspace(-1, 1, points), POINTS - 1)
        y, u = self.state[:2] @ (basis @ TO_SERIES).T
        return y.ravel(), u.ravel()

    def roughness(self) -> Floats:
        """For each panel, the last two Legendre coefficients of y, U and the energy in it."""
        y, u, _, _, h = np.abs(self.state @ TO_SERIES[-2:].T).sum(axis=2)
        return np.nan_to_num(y + u + h * np.diff(self.edges) / 2, nan=np.inf)


def start(problem: Problem, edges: Floats) -> Particles:
    labels = edges[:-1, None] + np.diff(edges)[:, None] * (GAUSS + 1) / 2
    u = problem.u0(labels.ravel())
    slope = problem.slope(labels.ravel())
    state = np.array([labels.ravel(), u, np.ones_like(u), slope, u**2 + slope**2])
    return Particles(edges, state.reshape(5, -1, POINTS))


def advance(problem: Problem, first: Particles, steps: int) -> Particles:
    halves = np.diff(first.edges) / 2
    period = float(problem.period or 0)
    state = _march(first.state, halves, period, float(problem.kappa), problem.t / steps, steps)
    return Particles(first.edges, state)


def halved(edges: Floats, chosen: np.ndarray) -> Floats:
    middles = (edges[:-1] + edges[1:]) / 2
    return np.union1d(edges, middles[chosen])


def solve(problem: Problem, edges: Floats, tolerance: float) -> Particles:
    """Halve the panels until none is rougher than this, and the step until it changes no more.

    Kinks and thin features of u0 must lie on the first edges, where they cannot be overlooked.
    """
    steps = math.ceil(4 * abs(problem.t)) + 1
    while len(edges) <= MOST_PANELS:
        first = start(problem, edges)
        is_rough = first.roughness() > tolerance
        if not is_rough.any():
            last = advance(problem, first, steps)
            is_rough = last.roughness() > tolerance
        if is_rough.any():
            edges = halved(edges, is_rough)
            continue
        steps *= 2
        finer = advance(problem, first, steps)
        if np.abs(finer.state[:2] - last.state[:2]).max() < 100 * tolerance:  # it is of order 8
            return finer
    raise ArithmeticError(f"{MOST_PANELS} panels do not reach a tolerance of {tolerance}")


@vectorised
def _march(
    first: Floats, halves: Floats, period: float, kappa: float, step: float, steps: int
) -> Floats:
    state = first.copy()
    trial = np.empty_like(state)
    rates = np.empty((len(LAST_STAGE), *state.shape))
    scratch = np.empty((3, *state.shape[1:]))
    for _ in range(steps):
        for stage in range(len(LAST_STAGE)):
            _combine(state, rates[:stage], STAGES[stage], step, trial)
            _rate(trial, halves, period, kappa, scratch, rates[stage])
        _combine(state, rates, LAST_STAGE, step, trial)
        state, trial = trial, state
    return state


@vectorised
def _combine(state: Floats, rates: Floats, shares: Floats, step: float, out: Floats) -> None:
    """out = state + step Σ shares rates."""
    total, base = out.reshape(-1), state.reshape(-1)
    for i in range(len(total)):
        total[i] = base[i]
    for stage in range(len(rates)):
        if shares[stage]:
            rate, share = rates[stage].reshape(-1), step * shares[stage]
            for i in range(len(total)):
                total[i] += share * rate[i]


@vectorised
def _rate(
    state: Floats, halves: Floats, period: float, kappa: float, scratch: Floats, out: Floats
) -> None:
    """The five equations. P and Q come from one running sum from the left and one from the right.

    Within a panel, exp(-|y(ξ) - y(η)|) is split into factors about the panel's middle.
    """
    y, u, q, w, h = state[0], state[1], state[2], state[3], state[4]
    growth, rising, falling = scratch[0], scratch[1], scratch[2]
    middles = y[:, POINTS // 2]
    for k in range(len(halves)):
        for i in range(POINTS):
            growth[k, i] = math.exp(y[k, i] - middles[k])
        for i in range(POINTS):
            f = ((u[k, i] + 4 * kappa) * u[k, i] * q[k, i] + h[k, i]) * halves[k] / 4
            rising[k, i] = f * growth[k, i]
            falling[k, i] = f / growth[k, i]
    from_left = _from_other_panels(rising, middles, period, 1)
    from_right = _from_other_panels(falling, middles, period, -1)

    left, right = np.empty(POINTS), np.empty(POINTS)
    for k in range(len(halves)):
        for i in range(POINTS):
            behind, ahead = from_left[k], from_right[k]
            for j in range(POINTS):
                behind += UP_TO[j, i] * rising[k, j]
                ahead += ONWARD[j, i] * falling[k, j]
            left[i] = behind / growth[k, i]
            right[i] = ahead * growth[k, i]
        for i in range(POINTS):
            pressure, gradient, height = left[i] + right[i], right[i] - left[i], u[k, i]
            pull = (3 * height + 4 * kappa) * height - 2 * pressure
            out[0, k, i] = height
            out[1, k, i] = -gradient
            out[2, k, i] = w[k, i]
            out[3, k, i] = h[k, i] / 2 + ((height / 2 + 2 * kappa) * height - pressure) * q[k, i]
            out[4, k, i] = pull * w[k, i] - 2 * gradient * height * q[k, i]


@vectorised
def _from_other_panels(values: Floats, middles: Floats, period: float, direction: int) -> Floats:
    """At each panel's middle, the integral over the panels that come before in this direction."""
    count = len(middles)
    order = np.arange(count)[::direction]
    sums, decays = np.empty(count), np.empty(count)
    total, decay = 0.0, 1.0
    for place, k in enumerate(order):
        sums[k], decays[k] = total, decay
        for j in range(POINTS):
            total += WEIGHTS[j] * values[k, j]
        if place + 1 < count:
            gap = direction * (middles[k + direction] - middles[k])
        else:
            gap = period + direction * (middles[order[0]] - middles[k]) if period else np.inf
        passing = math.exp(-gap)
        total *= passing
        decay *= passing
    # On a circle, all earlier laps add a geometric series.
    return sums + decays * (total / (1 - decay))
