"""`solve_wave` against a Fourier method on a circle, each at its fastest for a given error.

The error is the largest in u at the end, on a fine grid. Sampling u0 and measuring are not timed.
We run on even nodes, and on graded ones, whose placing is timed.
The peer uses NumPy's real FFTs, in a frame that moves at the middle of u's range. It takes the best
of its number of points, of no dealiasing, the 2/3 rule and a smooth filter, and of a fixed and an
adaptive step.
"""

import os

# Spinning threads would slow the peer's small matrix products.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import islice, product
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from measuring import best_time, publish
from scipy.integrate import solve_ivp

import peakons
from peakons.numerics.arguments import Floats
from peakons.paper import fourier

FINE = 2**17  # points at which the error is measured
POINTS = [size * 2**k for k in range(7, 11) for size in (4, 5, 6)] + [8192]
SECONDS = attrgetter("seconds")
PEAKONS = [round(250 * 2 ** (k / 4)) for k in range(56)]
MASKS = {
    "no dealiasing": lambda k: 1.0,
    "2/3 rule": lambda k: k < 2 / 3,
    "filter": lambda k: np.exp(-36 * k**36),
}
# From coarse to fine: the step times the fastest frequency, or the tolerance.
SETTINGS = {"RK4": 2.8 * 0.8 ** np.arange(16), "DOP853": 10 ** -np.arange(2, 12, 0.5)}

Wave = Callable[[Floats], Floats]


class Problem(NamedTuple):
    name: str
    u0: Wave
    period: float
    t: float
    exact: Wave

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


def problems() -> Iterable[tuple[Problem, list[float]]]:
    def travelling(x: Floats) -> Floats:
        return solitary_wave(x - 40)

    def humps(x: Floats) -> Floats:
        return 0.2 / np.cosh(x - 403 / 15) + 0.5 / np.cosh(x - 203 / 15)

    one_lap = Problem("A smooth travelling wave", travelling, 80, 80 / 1.3, travelling)
    yield one_lap, [1e-4, 1e-6, 1e-8]
    # No formula is known, so the reference is our own, from far more peakons than are timed.
    reference = peakons.solve_wave(humps, [0, 40], 100, 400_000, period=40)
    yield Problem("The two humps", humps, 40, 100, partial(reference.wave, k=0)), [1e-3]


@cache
def exact(problem: Problem) -> Floats:
    return problem.exact(problem.grid(FINE))


def timed(run: Callable[[], object], wave: Callable, problem: Problem, label: str) -> Trial:
    start = time.process_time()
    with np.errstate(all="ignore"):  # too long a step blows up
        result = run()
        seconds = time.process_time() - start
        error = np.abs(wave(result) - exact(problem)).max()
    return Trial(seconds, float(np.nan_to_num(error, nan=np.inf)), label, run)


def graded(u0: Floats, period: float) -> Floats:
    """As many nodes as these even samples, with a density like √|u - u''|."""
    edges, h = np.linspace(0, period, len(u0) + 1, retstep=True)
    m = np.abs(u0 - (np.roll(u0, 1) - 2 * u0 + np.roll(u0, -1)) / h**2)
    mass = np.append(0, np.cumsum(np.sqrt(m + m.mean() / 100)))
    return np.interp(edges[:-1] / period * mass[-1], mass, edges)


@cache
def our_trial(problem: Problem, spacing: str, n: int, tol: float) -> Trial:
    even = problem.u0(problem.grid(n))

    def nodes() -> Floats:
        return graded(even, problem.period) if spacing == "graded" else problem.grid(n)

    u0 = problem.u0(nodes())

    def run() -> peakons.Solution:
        return peakons.solve_wave(u0, nodes(), problem.t, period=problem.period, tol=tol)

    label = f"{n} {spacing} nodes, tol {tol:g}"
    return timed(run, lambda u: u.wave(problem.grid(FINE), 0), problem, label)


@cache
def peer_trial(problem: Problem, mask: str, stepper: str, points: int, setting: float) -> Trial:
    u0 = problem.u0(problem.grid(points))
    k = 2 * np.pi * np.fft.rfftfreq(points, problem.period / points)
    frame, weights = (u0.max() + u0.min()) / 2, MASKS[mask](k / k[-1])
    plain, drift = fourier.rate(points, problem.period), 1j * frame * k

    def rate(modes: np.ndarray) -> np.ndarray:
        return weights * (plain(modes) + drift * modes)

    def run() -> np.ndarray:
        modes = np.fft.rfft(u0) * (weights > 0)
        if stepper == "RK4":
            steps = int(problem.t * np.max(weights * k) * np.ptp(u0) / 2 / setting) + 1
            return fourier.runge_kutta(rate, modes, problem.t, steps)
        span, tolerances = (0, problem.t), {"rtol": setting, "atol": setting}
        return solve_ivp(lambda t, y: rate(y), span, modes, stepper, span[1:], **tolerances).y[:, 0]

    def wave(modes: np.ndarray) -> Floats:
        return np.fft.irfft(modes * np.exp(-drift * problem.t), FINE) * FINE / points

    return timed(run, wave, problem, f"{points} points, {mask}, {stepper} at {setting:.2g}")


def our_trials(problem: Problem, target: float, spacing: str) -> Iterator[Trial]:
    n = next(n for n in PEAKONS if our_trial(problem, spacing, n, target).error <= target)
    return (our_trial(problem, spacing, n, tol) for tol in (target, 100 * target))


def peer_trials(problem: Problem, target: float, mask: str) -> Iterator[Trial]:
    """The three smallest grids that resolve the wave, each with the longest steps that serve."""

    def resolved(points: int) -> Trial:
        return peer_trial(problem, mask, "DOP853", points, target / 1000)

    if not (enough := next((n for n in POINTS[::6] if resolved(n).error <= target), None)):
        yield resolved(POINTS[-1])
        return
    grids = (n for n in POINTS if n > enough / 4 and resolved(n).error <= target)
    for points, (stepper, settings) in product(islice(grids, 3), SETTINGS.items()):
        for setting in settings:
            yield (trial := peer_trial(problem, mask, stepper, points, setting))
            if trial.error <= target or trial.seconds > 2 * resolved(points).seconds:
                break


def fastest(trials: list[Trial], target: float) -> Trial | None:
    good = sorted((trial for trial in trials if trial.error <= target), key=SECONDS)
    return min((t._replace(seconds=best_time(t.run)) for t in good[:4]), key=SECONDS, default=None)


def compared(problem: Problem, target: float, spacing: str) -> list[object]:
    ours = fastest(list(our_trials(problem, target, spacing)), target)
    trials = [trial for mask in MASKS for trial in peer_trials(problem, target, mask)]
    assert ours
    if theirs := fastest(trials, target):
        return [*ours[:3], *theirs[:3], theirs.seconds / ours.seconds, "yes"]
    # More points are needed, and cost more than the longest stable step does on these.
    least = peer_trial(problem, "2/3 rule", "RK4", POINTS[-1], SETTINGS["RK4"][0]).seconds
    closest = min(trials, key=attrgetter("error"))
    return [*ours[:3], *closest[:3], least / ours.seconds, "no: the ratio is a lower bound"]


def main() -> None:
    rows = [
        [problem.name, target, *compared(problem, target, spacing)]
        for problem, targets in problems()
        for target in targets
        for spacing in ("even", "graded")
    ]
    measured = [f"{who} {what}" for who in ("our", "Fourier") for what in Trial._fields[:3]]
    publish("fourier", ["problem", "target", *measured, "Fourier time / ours", "reached"], rows)


if __name__ == "__main__":
    main()
