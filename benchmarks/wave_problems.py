"""The waves on a circle that `solve_wave` and its peers are timed on, and their solutions."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

import peakons
from peakons.numerics.arguments import Floats
from peakons.paper import fourier

FINE = 2**16  # points at which an error is measured

Wave = Callable[[Floats], Floats]


class Problem(NamedTuple):
    name: str
    u0: Wave
    period: float
    t: float
    solution: Callable[["Problem"], Wave]  # gives u at the end
    kappa: float = 0.0

    def grid(self, points: int = FINE) -> Floats:
        return self.period * np.arange(points) / points

    def spline(self, u: Floats) -> Any:
        """Through heights on the fine grid, which is so fine that it errs only by rounding."""
        x = np.append(self.grid(), self.period)
        return make_interp_spline(x, np.append(u, u[0]), 5, bc_type="periodic")


class Trial(NamedTuple):
    """`run` does all that is timed. `cost` orders the trials of one method."""

    cost: float
    error: float
    label: str
    run: Callable[[], object]


def solitary_wave(x: Floats, height: float = 1.0, background: float = 0.1) -> Floats:
    """It moves at height + 3 background. Its shape is known through a parameter θ."""
    ratio = 2 * background / (height + 2 * background)
    steepness = np.sqrt(1 - ratio)
    shift, theta = np.arctanh(steepness), np.zeros(len(x))
    for width in 64 * 0.5 ** np.arange(60):
        place = 2 * theta / steepness - np.log(np.cosh(theta + shift) / np.cosh(theta - shift))
        theta += width * np.sign(x - place)
    return background + height / (1 + ratio * np.sinh(theta) ** 2)


def travelling(x: Floats) -> Floats:
    return solitary_wave(x - 40)


def hump(x: Floats) -> Floats:
    return np.exp(-(((x - 20) / 2) ** 2))


def humps(x: Floats) -> Floats:
    """With their nearest copies. Without them the ends differ by 5e-7, which grows past 1e-6."""
    laps = x + np.array([[-40], [0], [40]])
    return (0.2 / np.cosh(laps - 403 / 15) + 0.5 / np.cosh(laps - 203 / 15)).sum(axis=0)


def swell(x: Floats) -> Floats:
    return 1 + 0.2 * np.sin(x)


def unchanged(problem: Problem) -> Wave:
    return problem.spline(problem.u0(problem.grid()))


def by_fourier(problem: Problem) -> Wave:
    """On a grid of spacing 0.02, at a tolerance far below those that are timed."""
    points = 64 * round(problem.period / 0.02 / 64)
    lift = problem.kappa
    v = fourier.solve(problem.u0(problem.grid(points)) + lift, problem.period, problem.t)
    k = 2 * np.pi * np.fft.rfftfreq(points, problem.period / points)
    modes = np.fft.rfft(v) * np.exp(1j * k * lift * problem.t)
    return problem.spline(np.fft.irfft(modes, FINE) * FINE / points - lift)


def by_peakons(problem: Problem) -> Wave:
    """One plain run, from far more peakons than the timed call takes."""
    ends = [0, problem.period]
    run = peakons.solve_wave(problem.u0, ends, problem.t, 10**6, period=problem.period)
    return lambda x: run.wave(x, 0)


PROBLEMS = {
    Problem("Solitary wave", travelling, 80, 80 / 1.3, unchanged): [1e-4, 1e-8],
    Problem("Hump with dispersion", hump, 80, 20, by_fourier, kappa=0.25): [1e-8],
    Problem("Two humps", humps, 40, 100, by_peakons): [1e-6],
    Problem("Gentle swell", swell, 2 * np.pi, 1, by_fourier): [1e-8],
}


@cache
def exact(problem: Problem) -> Wave:
    return problem.solution(problem)


@cache
def exact_on_the_grid(problem: Problem) -> Floats:
    return exact(problem)(problem.grid())


def largest(differences: Floats) -> float:
    """Infinite for a run that blew up."""
    return float(np.nan_to_num(np.abs(differences).max(), nan=np.inf))
