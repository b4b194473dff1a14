"""`solve_wave(error=...)` against a Fourier method on a circle, at its fastest for that error.

The error is the largest in u at the end, on a fine grid. Our time is the whole call, search
and estimate included. The calls of u0 and the measuring are timed for neither side.
The peer uses NumPy's real FFTs, in a frame that moves at the middle of u's range. It takes the best
of its number of points, of no dealiasing, the 2/3 rule and a smooth filter, and of a fixed and an
adaptive step. Its search for those is not timed.

Words on the command line pick the problems whose names hold them.
"""

import os

# Spinning threads would slow the peer's small matrix products.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import sys
import time
from collections.abc import Callable
from functools import cache
from itertools import islice, product
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from measuring import in_turns, publish
from scipy.integrate import solve_ivp

import peakons
from peakons.numerics.arguments import Floats
from peakons.paper import fourier

FINE = 2**17  # points at which the error is measured
POINTS = [size * 2**k for k in range(1, 11) for size in (4, 5, 6)] + [8192]
SECONDS = attrgetter("seconds")
MASKS = {
    "no dealiasing": lambda k: 1.0,
    "2/3 rule": lambda k: k < 2 / 3,
    "filter": lambda k: np.exp(-36 * k**36),
}
# From coarse to fine: the step times the fastest frequency, or the tolerance.
SETTINGS = {"RK4": 2.8 * 0.8 ** np.arange(16), "DOP853": 10 ** -np.arange(2, 14, 0.5)}
ORDERS = {"DOP853": 1, "RK4": 4}  # of the error in that setting

Wave = Callable[[Floats], Floats]


class Problem(NamedTuple):
    name: str
    u0: Wave
    period: float
    t: float
    exact: Callable[["Problem"], Floats]  # u at the end, on the fine grid
    kappa: float = 0.0

    def grid(self, points: int) -> Floats:
        return self.period * np.arange(points) / points


class Trial(NamedTuple):
    seconds: float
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


def unchanged(problem: Problem) -> Floats:
    return problem.u0(problem.grid(FINE))


def by_fourier(problem: Problem) -> Floats:
    """On a grid of spacing 0.02, at a tolerance far below those that are timed."""
    points, lift = 64 * round(problem.period / 0.02 / 64), problem.kappa
    v = fourier.solve(problem.u0(problem.grid(points)) + lift, problem.period, problem.t)
    k = 2 * np.pi * np.fft.rfftfreq(points, problem.period / points)
    modes = np.fft.rfft(v) * np.exp(1j * k * lift * problem.t)
    return np.fft.irfft(modes, FINE) * FINE / points - lift


def by_peakons(problem: Problem) -> Floats:
    """One plain run, from far more peakons than the timed call takes."""
    ends = [0, problem.period]
    run = peakons.solve_wave(problem.u0, ends, problem.t, 10**6, period=problem.period)
    return run.wave(problem.grid(FINE), 0)


PROBLEMS = {
    Problem("Solitary wave", travelling, 80, 80 / 1.3, unchanged): [1e-4, 1e-6, 1e-8, 1e-10],
    Problem("Hump with dispersion", hump, 80, 20, by_fourier, kappa=0.25): [1e-8],
    Problem("Two humps", humps, 40, 100, by_peakons): [1e-6],
    Problem("Gentle swell", swell, 2 * np.pi, 1, by_fourier): [1e-8],
}


@cache
def exact(problem: Problem) -> Floats:
    return problem.exact(problem)


def timed(run: Callable[[], object], wave: Callable, problem: Problem, label: str) -> Trial:
    start = time.process_time()
    with np.errstate(all="ignore"):  # too long a step blows up
        result = run()
        seconds = time.process_time() - start
        error = np.abs(wave(result) - exact(problem)).max()
    return Trial(seconds, float(np.nan_to_num(error, nan=np.inf)), label, run)


def our_trial(problem: Problem, target: float) -> Trial:
    known: dict[bytes, Floats] = {}

    def u0(x: Floats) -> Floats:
        if (key := x.tobytes()) not in known:
            known[key] = problem.u0(x)
        return known[key]

    def run() -> peakons.Solution:
        domain = {"period": problem.period, "kappa": problem.kappa}
        return peakons.solve_wave(u0, [0, problem.period], problem.t, error=target, **domain)

    label = f"estimate {(first := run()).error:.1e}, {first.p.shape[1]} peakons"
    return timed(run, lambda u: u.wave(problem.grid(FINE), 0), problem, label)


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
def peer_trial(problem: Problem, mask: str, stepper: str, points: int, setting: float) -> Trial:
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

    return timed(run, wave, problem, f"{points} points, {mask}, {stepper} at {setting:.2g}")


def peer_trials(problem: Problem, target: float) -> list[Trial]:
    """For each mask, the two smallest grids that resolve the wave, at their longest steps."""
    trials: list[Trial] = []

    def tried(mask: str, stepper: str, points: int, setting: float) -> Trial:
        trials.append(peer_trial(problem, mask, stepper, points, setting))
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
                to_beat = min(t.seconds for t in trials if t.error <= target)
                if trial.error <= target or trial.seconds > 1.3 * to_beat:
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


def compared(problem: Problem, target: float) -> list[object]:
    ours = our_trial(problem, target)
    assert ours.error <= target, ours
    trials = peer_trials(problem, target)
    rivals = sorted((trial for trial in trials if trial.error <= target), key=SECONDS)[:4]
    reached = bool(rivals)
    if not reached:  # more points are needed, and cost more than RK4's longest step on these
        least = peer_trial(problem, "2/3 rule", "RK4", POINTS[-1], SETTINGS["RK4"][0])
        rivals = [min(trials, key=attrgetter("error"))._replace(run=least.run)]
    with np.errstate(all="ignore"):  # that step may yet blow up on a peak
        our_time, *times = in_turns(ours.run, *(trial.run for trial in rivals))
    their_time, theirs = min(zip(times, rivals), key=lambda pair: pair[0])
    ratio = f"{'' if reached else 'over '}{their_time / our_time:.3g}"
    print(f"{problem.name} at {target:g}: {ratio} times faster", flush=True)
    return [1e3 * our_time, 1e3 * their_time, ratio, *ours[1:3], *theirs[1:3]]


def main() -> None:
    rows = [
        [problem.name, target, *compared(problem, target)]
        for problem, targets in PROBLEMS.items()
        for target in targets
        if all(word in problem.name for word in sys.argv[1:])
    ]
    table = ["problem", "error", "solve_wave takes (ms)", "Fourier takes (ms)", "times faster"]
    details = [f"{who} {what}" for who in ("our", "Fourier's") for what in ("error", "settings")]
    publish("fourier", table + details, rows)


if __name__ == "__main__":
    main()
