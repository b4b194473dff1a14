"""A Fourier method at its fastest for a given error.

It uses NumPy's real FFTs, in a frame that moves at the middle of u's range. It takes the best of
its number of points, of no dealiasing, the 2/3 rule and a smooth filter, and of a fixed and an
adaptive step.
"""

import time
from collections.abc import Callable
from functools import cache
from itertools import islice, product

import numpy as np
from scipy.integrate import solve_ivp
from wave_problems import FINE, Problem, Trial, exact_on_the_grid, largest

from peakons.numerics.arguments import Floats
from peakons.paper import fourier

POINTS = [size * 2**k for k in range(1, 10) for size in (4, 5, 6)] + [4096]
MASKS = {
    "no dealiasing": lambda k: 1.0,
    "2/3 rule": lambda k: k < 2 / 3,
    "filter": lambda k: np.exp(-36 * k**36),
}
# From coarse to fine: the step times the fastest frequency, or the tolerance.
SETTINGS = {"RK4": 2.8 * 0.8 ** np.arange(16), "DOP853": 10 ** -np.arange(2, 14, 0.5)}
ORDERS = {"DOP853": 1, "RK4": 4}  # of the error in that setting


def runge_kutta(rate: Callable, state: np.ndarray, t: float, steps: int) -> np.ndarray:
    """The classical method of order four."""
    h = t / steps
    for _ in range(steps):
        first = rate(0, state)
        second = rate(0, state + h / 2 * first)
        third = rate(0, state + h / 2 * second)
        fourth = rate(0, state + h * third)
        state = state + h / 6 * (first + 2 * (second + third) + fourth)
    return state


@cache
def one_trial(problem: Problem, mask: str, stepper: str, points: int, setting: float) -> Trial:
    u0 = problem.u0(problem.grid(points)) + problem.kappa
    k = 2 * np.pi * np.fft.rfftfreq(points, problem.period / points)
    frame, weights = (u0.max() + u0.min()) / 2, MASKS[mask](k / k[-1])
    plain, drift = fourier.rate(points, problem.period), 1j * frame * k

    def rate(t: float, modes: np.ndarray) -> np.ndarray:
        return weights * (plain(t, modes) + drift * modes)

    def run() -> np.ndarray:
        modes = np.fft.rfft(u0) * (weights > 0)
        if stepper == "RK4":
            steps = int(problem.t * np.max(weights * k) * np.ptp(u0) / 2 / setting) + 1
            return runge_kutta(rate, modes, problem.t, steps)
        span, tolerances = (0, problem.t), {"rtol": setting, "atol": setting}
        ended = solve_ivp(rate, span, modes, stepper, span[1:], **tolerances)
        return ended.y[:, 0] if ended.success else np.nan * modes

    def wave(modes: np.ndarray) -> Floats:
        back = np.exp((1j * problem.kappa * k - drift) * problem.t)
        return np.fft.irfft(modes * back, FINE) * FINE / points - problem.kappa

    start = time.process_time()
    modes = run()
    seconds = time.process_time() - start
    error = largest(wave(modes) - exact_on_the_grid(problem))
    return Trial(seconds, error, f"{points} points, {mask}, {stepper} at {setting:.2g}", run)


def trials_of(problem: Problem, target: float) -> list[Trial]:
    """For each mask, the two smallest grids that resolve the wave, at their longest steps."""
    trials: list[Trial] = []

    def tried(mask: str, stepper: str, points: int, setting: float) -> Trial:
        trials.append(one_trial(problem, mask, stepper, points, setting))
        return trials[-1]

    def resolves(mask: str, points: int) -> bool:
        comes_near = tried(mask, "DOP853", points, 1e-6).error < 1e-3  # a cheap first look
        return comes_near and tried(mask, "DOP853", points, target / 30).error <= target

    def scan(mask: str, points: int, stepper: str, settings: Floats) -> None:
        """Until the target is met, or the run is slower than one that has met it."""
        skip_above = 1e4 * target if stepper == "DOP853" else np.inf
        for setting in settings:
            if setting <= skip_above:
                trial = tried(mask, stepper, points, setting)
                to_beat = min(t.cost for t in trials if t.error <= target)
                if trial.error <= target or trial.cost > 1.3 * to_beat:
                    return
                if trial.error < 1e-2:  # by its order, no setting above this can serve
                    skip_above = setting * (10 * target / trial.error) ** (1 / ORDERS[stepper])

    for mask in MASKS:
        doubling = (n for n in POINTS[::3] if n > problem.period)  # a point to a peakon's width
        if enough := next((n for n in doubling if resolves(mask, n)), None):
            grids = (n for n in POINTS if n > enough / 2 and resolves(mask, n))
            for points, stepper in product(islice(grids, 2), ORDERS):
                scan(mask, points, stepper, SETTINGS[stepper])
    return list(dict.fromkeys(trials))
