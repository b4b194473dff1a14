"""Seeded problems for `solve_wave`, each with a solution that shares nothing with its search.

As a script, `python wave_family.py FIRST_SEED COUNT [KIND ...]` gives COUNT of each kind.
"""

import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

import peakons
from peakons.paper import lagrangian

TURN = 2 * np.pi
REFERENCE_TOLERANCE = 1e-10  # of the Lagrangian method. The requests are 1e-8 at least


@dataclass(frozen=True)
class Problem:
    u0: object
    x: object
    t: float
    error: float
    exact: Callable  # gives positions, and the heights there at time t
    period: float | None = None
    kappa: float = 0.0
    alpha: float = 1.0


@dataclass(frozen=True)
class Outcome:
    asked: float
    estimate: float
    true: float
    warning: str
    seconds: float

    @property
    def is_a_miss(self):
        """Whether the true error is above both the request and the estimate of a warning."""
        return self.true > (self.estimate if self.warning else self.asked)


def between(random, low, high):
    """Uniform in the logarithm."""
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def along_paths(u0, t, edges, period=None, kappa=0.0):
    """The Lagrangian method's solution. The slope comes from a complex step, so it is exact."""

    def slope(x):
        return u0(x + 1e-30j).imag / 1e-30

    problem = lagrangian.Problem(u0, slope, t, period, kappa)
    return lambda: lagrangian.solve(problem, edges, REFERENCE_TOLERANCE).curve(17)


def named_kinks(random):
    """A train of peakons over a long time, against the run of just those few."""
    count = random.integers(2, 5)
    p = random.uniform(0.3, 2, count) * random.choice([-1, 1, 1, 1], count)
    peaks = random.uniform(-8, 8, count)
    t = between(random, 3, 300)
    period = [None, None, 60.0][random.integers(3)]
    alpha = [1.0, between(random, 0.5, 2)][random.integers(2)]

    def u0(x):
        return peakons.wave(p, peaks, x, period=period, alpha=alpha)

    def exact():
        run = peakons.solve(p, peaks, t, 1e-14, period=period, alpha=alpha)
        x = (run.x[0][:, None] + np.linspace(-10, 10, 401)).ravel()
        return x, run.wave(x, 0)

    x = np.sort([-30, *peaks, 30])
    return Problem(u0, x, t, between(random, 1e-7, 3e-2), exact, period, alpha=alpha)


def hidden_kinks(random):
    return replace(named_kinks(random), x=[-30, 30])


def sampled_kinks(random):
    train = named_kinks(random)
    x = np.linspace(-30, 30, int(between(random, 200, 20_000)))
    return replace(train, u0=train.u0(x), x=x, error=between(random, 1e-3, 1e-1))


def pointed_hump(random):
    """A kink that is no peakon, named or not."""
    peak, width = random.uniform(-1, 1), between(random, 0.4, 1.5)

    def u0(x):
        distance = (x - peak) * np.sign(x.real - peak)
        return np.exp(-distance / width - x * x / 8)

    t = between(random, 1, 12)
    x = [[-16, 16], [-16, peak, 16]][random.integers(2)]
    exact = along_paths(u0, t, peak + np.arange(-40.0, 51))
    return Problem(u0, x, t, between(random, 1e-6, 1e-2), exact)


def ripple(random):
    """Too low to matter by its height, but it carries energy."""
    waves = int(between(random, 100, 4000))
    size = between(random, 0.03, 0.4) / waves
    swell, phase = random.uniform(0.05, 0.4), random.uniform(0, TURN)

    def u0(x):
        return 1 + swell * np.sin(x) + size * np.sin(waves * x + phase)

    t = random.uniform(0.5, 4)
    exact = along_paths(u0, t, np.linspace(0, TURN, 2 * waves), TURN)
    return Problem(u0, [0, TURN], t, size * between(random, 0.3, 300), exact, TURN)


def thin_front(random):
    place, width = random.uniform(-1.5, 1.5), between(random, 1e-7, 1e-3)
    size = np.sqrt(between(random, 1e-5, 1e-2) * width) * random.choice([-1, 1])

    def u0(x):
        return np.exp(-x * x) * (1 + size * np.tanh((x - place) / width))

    t = random.uniform(1, 8)
    closing_in = width * 2.0 ** np.arange(-np.log2(width))
    edges = np.union1d(np.arange(-30.0, 41), place + np.r_[-closing_in, closing_in])
    error = abs(size) * between(random, 0.3, 300)
    return Problem(u0, [-10, 10], t, error, along_paths(u0, t, edges))


def smooth(random):
    """Humps of either sign, which may break, on the line or on a circle with dispersion."""
    count = random.integers(1, 4)
    sizes = random.uniform(0.3, 1.2, count) * random.choice([-1, 1, 1], count)
    places, widths = random.uniform(-4, 4, count), random.uniform(0.7, 2.5, count)

    def u0(x):
        return np.exp(-(((x[:, None] - places) / widths) ** 2)) @ sizes

    t, error = between(random, 0.5, 15), between(random, 1e-8, 1e-2)
    if random.integers(2):
        return Problem(u0, [-20, 20], t, error, along_paths(u0, t, np.arange(-50.0, 51)))
    kappa = random.uniform(0, 0.6)
    exact = along_paths(u0, t, np.arange(-20.0, 21), 40, kappa)
    return Problem(u0, [-20, 20], t, error, exact, 40, kappa)


def samples(random):
    wave = smooth(random)
    x = np.linspace(-20, 20, int(between(random, 80, 4000)))
    return replace(wave, u0=wave.u0(x), x=x)


def rounded_samples(random):
    """The solution sought is that of the wave before it was rounded."""
    wave = samples(random)
    decimals = random.integers(3, 9)
    return replace(wave, u0=wave.u0.round(decimals), error=between(random, 1e-6, 3e-2))


KINDS = [
    named_kinks,
    hidden_kinks,
    sampled_kinks,
    pointed_hump,
    ripple,
    thin_front,
    smooth,
    samples,
    rounded_samples,
]


def drawn(kind, seed):
    return kind(np.random.default_rng([seed, KINDS.index(kind)]))


def tried(problem):
    domain = {"period": problem.period, "kappa": problem.kappa, "alpha": problem.alpha}
    start = time.process_time()
    with warnings.catch_warnings(record=True, action="always") as caught:
        run = peakons.solve_wave(problem.u0, problem.x, problem.t, error=problem.error, **domain)
    seconds = time.process_time() - start
    x, u = problem.exact()
    true = np.abs(run.wave(x, 0) - u).max()
    warning = "".join(str(each.message) for each in caught)
    return Outcome(problem.error, run.error, true, warning, seconds)


def main(first_seed, count, *names):
    for kind in KINDS:
        if names and kind.__name__ not in names:
            continue
        tally = Counter()
        for seed in range(int(first_seed), int(first_seed) + int(count)):
            outcome = tried(drawn(kind, seed))
            tally["cases"] += 1
            tally["warnings"] += bool(outcome.warning)
            tally["above the estimate"] += int(outcome.true > outcome.estimate)
            tally["misses"] += int(outcome.is_a_miss)
            if outcome.true > outcome.estimate:
                print(kind.__name__, seed, outcome)
        print(kind.__name__, dict(tally), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
