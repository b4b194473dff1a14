"""Each solver as a function from a tolerance to a run that returns the final positions."""

import warnings
from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import NamedTuple

import heyoka
import numpy as np
from numba import njit
from scipy.integrate import ode, solve_ivp

import peakons
from peakons.numerics.flow.course import X, travel
from peakons.numerics.flow.enclosure import start
from peakons.numerics.flow.train import Flow

Run = Callable[[], np.ndarray]


class Problem(NamedTuple):
    """Positions descend, within one period."""

    p: np.ndarray
    x: np.ndarray
    end: float = 50.0
    period: float | None = None


def solve(problem: Problem, tol: float) -> Run:
    p, x, end, period = problem
    return lambda: peakons.solve(p, x, end, tol, period=period).x[0]


@njit
def _both_kernels(rows: np.ndarray, to_start: tuple, to_travel: tuple) -> None:
    for row in rows:
        row.m = row.moved = row.lost = 0.0
    start(rows, *to_start)
    travel(rows, *to_travel)


def solve_kernel(problem: Problem, tol: float) -> Run:
    """All the compiled work of `solve`, without the Python that checks its arguments."""
    p, x, end, period = problem
    flow = Flow(p, x, 1.0, period, tol, end)
    times = np.array([end])
    slots = np.array([0])
    fields = np.empty((3, 1, len(p)))
    totals = np.empty((2, 1))
    to_start = (p, flow.order, flow.gaps, flow.plan.period)
    to_travel = (tuple(flow.plan), flow.order, x, flow.gaps, 0.0, times, slots, fields, totals, 1e9)

    def run() -> np.ndarray:
        _both_kernels(flow.rows, to_start, to_travel)
        return fields[X, 0]

    return run


@njit(fastmath=True)
def _velocities(t: float, state: np.ndarray, first_gaps: np.ndarray, period: float) -> np.ndarray:
    """The state is p and the distance moved, so that large x does not blunt the error control."""
    size = len(state) // 2
    p, moved, rates = state[:size], state[size:], np.empty(2 * size)
    e = np.exp(moved[1:] - moved[:-1] - first_gaps)
    ahead = behind = 0.0
    if period:  # what one lap brings to the seam from each side, and then all laps
        for i in range(size - 1):
            ahead, behind = e[i] * (ahead + p[i]), e[-1 - i] * (behind + p[-1 - i])
        seam = np.exp(moved[0] - moved[-1] + first_gaps.sum() - period) / -np.expm1(-period)
        ahead, behind = seam * (ahead + p[-1]), seam * (behind + p[0])
    rates[0] = ahead
    for i in range(1, size):
        rates[i] = ahead = e[i - 1] * (ahead + p[i - 1])
    for i in range(size - 1, -1, -1):
        if i < size - 1:
            behind = e[i] * (behind + p[i + 1])
        ahead = rates[i]
        rates[i], rates[size + i] = p[i] * (behind - ahead), ahead + p[i] + behind
    return rates


def dop853_python(problem: Problem, tol: float) -> Run:
    p, x, end, period = problem
    state, constants = np.append(p, 0 * x), (-np.diff(x), period or 0.0)
    options = {"t_eval": [end], "args": constants, "atol": tol, "rtol": max(tol / 100, 3e-14)}
    return lambda: x + solve_ivp(_velocities, (0, end), state, "DOP853", **options).y[len(p) :, 0]


def dop853_compiled(problem: Problem, tol: float) -> Run:
    """SciPy's other DOP853, whose stepping loop is compiled too."""
    p, x, end, period = problem
    state, gaps, period = np.append(p, 0 * x), -np.diff(x), period or 0.0
    solver = ode(lambda t, y: _velocities(t, y, gaps, period))
    solver.set_integrator("dop853", atol=tol, rtol=tol / 100, nsteps=10**7)

    def run() -> np.ndarray:
        with warnings.catch_warnings(action="error"):
            return x + solver.set_initial_value(state, 0).integrate(end)[len(p) :]

    return run


def taylor(problem: Problem, tol: float, *, polynomial: bool, compact: bool) -> Run:
    """heyoka, on the line, compiled before the clock starts. A polynomial carries e^(-gap)."""
    p, x, end, _ = problem
    size = len(p)
    ps, xs, es = ([heyoka.expression(f"{name}{i}") for i in range(size)] for name in "pxe")
    e = es[:-1] if polynomial else [heyoka.exp(b - a) for a, b in pairwise(xs)]

    def sums(factors: list, amplitudes: list) -> list:
        terms = zip(factors, amplitudes)
        return list(
            accumulate(terms, lambda s, t: t[0] * (s + t[1]), initial=heyoka.expression(0.0))
        )

    ahead, behind = sums(e, ps), sums(e[::-1], ps[::-1])[::-1]
    u = [a + own + b for a, own, b in zip(ahead, ps, behind)]
    system = [(own, own * (b - a)) for a, own, b in zip(ahead, ps, behind)] + list(zip(xs, u))
    state = np.append(p, x)
    if polynomial:
        system += [(e[i], e[i] * (u[i + 1] - u[i])) for i in range(size - 1)]
        state = np.append(state, np.exp(np.diff(x)))
    solver = heyoka.taylor_adaptive(system, state, tol=tol, compact_mode=compact, fast_math=True)

    live = solver.state
    positions = live[size : 2 * size]

    def run() -> np.ndarray:
        solver.time, live[:] = 0.0, state
        solver.propagate_until(end)
        return positions

    return run
