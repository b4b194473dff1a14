"""Each solver as a function from a tolerance to a run that returns the final positions."""

import warnings
from collections.abc import Callable
from itertools import accumulate, pairwise

import heyoka
import numpy as np
from numba import njit
from scipy.integrate import ode, solve_ivp

import peakons
from peakons.numerics import march, pade, sturm
from peakons.numerics.flow import Flow

END = 50.0
Run = Callable[[], np.ndarray]


def solve(p: np.ndarray, x: np.ndarray, tol: float) -> Run:
    return lambda: peakons.solve(p, x, END, tol).x[0]


@njit
def _whole_kernel(
    rows: np.ndarray,
    p: np.ndarray,
    gaps: np.ndarray,
    e: np.ndarray,
    g: np.ndarray,
    scale: float,
    *march_arguments: object,
) -> None:
    for row in rows:
        row.moved = row.slack = 0.0
    sturm.enclosure(p, e, g)
    march.start(rows, p, gaps, e, g, scale)
    march.march(rows, *march_arguments)


def solve_kernel(p: np.ndarray, x: np.ndarray, tol: float) -> Run:
    """All the compiled work of `solve`, without the Python that checks its arguments."""
    order, gaps = np.arange(len(p)), -np.diff(x)
    flow, fields = Flow(p, x, order, 1.0, tol, END), np.empty((3, 1, len(p)))
    outputs = (order, x, 1.0, flow.scale), fields, np.empty((1, 2))
    first = (p, gaps, *sturm.gap_factors(gaps), flow.scale)
    rest = (0.0, np.array([END]), np.array([0]), flow.plan, pade.tables(), outputs, 10**9)

    def run() -> np.ndarray:
        _whole_kernel(flow.rows, *first, *rest)
        return fields[1, 0]

    return run


@njit(fastmath=True)
def _velocities(t: float, state: np.ndarray, first_gaps: np.ndarray) -> np.ndarray:
    """The state is p and the distance moved, so that large x does not blunt the error control."""
    size = len(state) // 2
    p, moved, rates = state[:size], state[size:], np.empty(2 * size)
    e = np.exp(moved[1:] - moved[:-1] - first_gaps)
    rates[0] = ahead = behind = 0.0
    for i in range(1, size):
        rates[i] = ahead = e[i - 1] * (ahead + p[i - 1])
    for i in range(size - 1, -1, -1):
        if i < size - 1:
            behind = e[i] * (behind + p[i + 1])
        ahead = rates[i]
        rates[i], rates[size + i] = p[i] * (behind - ahead), ahead + p[i] + behind
    return rates


def dop853_python(p: np.ndarray, x: np.ndarray, tol: float) -> Run:
    state, gaps = np.append(p, 0 * x), -np.diff(x)
    options = {"t_eval": [END], "args": (gaps,), "atol": tol, "rtol": max(tol / 100, 3e-14)}
    return lambda: x + solve_ivp(_velocities, (0, END), state, "DOP853", **options).y[len(p) :, 0]


def dop853_compiled(p: np.ndarray, x: np.ndarray, tol: float) -> Run:
    """SciPy's other DOP853, whose stepping loop is compiled too."""
    state, gaps = np.append(p, 0 * x), -np.diff(x)
    solver = ode(lambda t, y: _velocities(t, y, gaps))
    solver.set_integrator("dop853", atol=tol, rtol=tol / 100, nsteps=10**7)

    def run() -> np.ndarray:
        with warnings.catch_warnings(action="error"):
            return x + solver.set_initial_value(state, 0).integrate(END)[len(p) :]

    return run


def taylor(p: np.ndarray, x: np.ndarray, tol: float, *, polynomial: bool, compact: bool) -> Run:
    """heyoka, compiled before the clock starts. The polynomial form carries each e^(-gap)."""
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
        solver.propagate_until(END)
        return positions

    return run
