"""Independent results on a circle that a case can ask to be checked against."""

from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.case_checks import subtlest
from peakons.ledger.case_notes import heard
from peakons.ledger.checks import Check, Control
from peakons.numerics.arguments import Floats
from peakons.numerics.waves.estimate import wave_distance
from peakons.paper import fourier

Claim = tuple[str, *tuple[Check, ...]]
TOL = 1e-12  # for the runs made here, whatever the case's own


def _run(case: Case, t: float, n: int | None, kappa: float) -> Any:
    assert case.wave
    keys: dict[str, Any] = {"alpha": case.alpha, "period": case.period, "error": case.wave.error}
    return peakons.solve_wave(case.wave.heights, case.given.x, t, n, kappa=kappa, tol=TOL, **keys)


@heard()
def solitary_wave(case: Case) -> Claim:
    assert case.wave and case.period and case.t_end
    t, n, u0 = case.t_end, case.wave.n, case.wave.heights
    # The grid shares few points with any grid of nodes.
    grid, step = case.given.x[0] + case.period * np.arange(30_030) / 30_030, case.period / 30_030
    crest = u0(grid[np.abs(u0(grid)).argmax()] + np.linspace(-step, step, 10_001))
    height = crest[np.abs(crest).argmax()]
    speed, runs = height + 2 * case.kappa, [_run(case, t, n, case.kappa / k) for k in (1, 2)]
    right, wrong = (np.abs(run.wave(grid + speed * t, 0) - u0(grid)).max() for run in runs)
    allowed, why = case.wave.error or runs[0].error, "the error asked for is allowed"
    if n:  # an error of h²/12 in the speed, over the distance run, on slopes of height/α at most
        spacing, distance = case.period / n / case.alpha, abs(speed * t) / case.alpha
        allowed = spacing**2 / 12 * (abs(speed) + abs(height) * distance)
        why = "nodes a distance h apart allow an error of order h² t"
    control = Control("κ in place of 2κ in the equation", wrong)
    return (
        f"The wave keeps its shape, and moves at c = height + 2κ = {speed:.6g}. At t = {t:g} the "
        f"largest error in u is {right:.1e}.",
        Check(f"u against u₀(x − ct); {why}", "double", right, allowed, control),
    )


@heard()
def other_methods(case: Case) -> Claim:
    assert case.wave and case.wave.n and case.period and case.t_end
    n, lap = case.wave.n, case.period / case.alpha
    points, few = 2 * min(max(n, 256), 1024), min(n, 100)
    grid = case.given.x[0] + case.period * np.arange(points) / points
    v0 = case.wave.heights(grid) + case.kappa
    # The steepest slope needs about twice this time to break.
    steepest = np.abs(np.diff(v0)).max() * points / case.period
    t = float(np.copysign(min(abs(case.t_end), 1 / steepest), case.t_end))
    run = _run(case, t, n, case.kappa)
    v = run.wave(grid - case.kappa * t, 0) + case.kappa
    right, wrong = (np.abs(fourier.solve(v0, lap, t / case.alpha, b=b) - v).max() for b in (2, 3))
    return (
        f"At t = {t:.3g}, while the wave is still smooth, it is within {right:.1e} of a Fourier "
        f"method with {points} points. We also ran the positive peakons from {few} nodes up to "
        f"t = {case.t_end:g}. They end where SciPy's ODE solver DOP853 puts them.",
        Check(
            "u against the Fourier method; it may differ as much as a run from half the nodes does",
            "double",
            right,
            wave_distance(run, _run(case, t, n // 2, case.kappa)),
            Control("The Degasperis–Procesi equation", wrong),
        ),
        _against_dop853(*case.with_n(few).start, case.t_end, case.period, case.alpha),
    )


def _against_dop853(p: Floats, x: Floats, t: float, period: float, alpha: float) -> Check:
    """Antipeakons are left out, because DOP853 cannot pass a collision."""
    from peakons.paper.ode import dop853

    p, x, t, lap = p[p > 0], x[p > 0] / alpha, t / alpha, period / alpha
    expected = dop853(p, x, [t], 1e-8, lap).y[len(p) :, 0]
    right, wrong = (
        np.abs(peakons.solve(p, x, t, TOL, period=period).x[0] - expected).max()
        for period in (lap, 2 * lap)
    )
    return Check(
        "Positions against DOP853, whose tolerance of 1e-8 may add up over the run",
        "double",
        right,
        1e-8 * np.abs(expected).max() * (1 + abs(t) * p.sum()),
        Control("A period twice as long", wrong),
    )


def repeated_collisions(case: Case) -> Claim:
    from mpmath import elliprf, exp

    assert case.period
    (_, a), x = case.start
    lap, gap, count = case.period / case.alpha, (x[0] - x[1]) % case.period / case.alpha, 6
    # The gap d obeys d'² = 4 c² (1 - e^(-d)) (1 - e^(d - L)) / m², where c is constant.
    m = -np.expm1(-lap)
    sine2, cosine2 = -np.expm1(-gap) / m, exp(-gap) * -np.expm1(gap - lap) / m
    c = a * np.sqrt(np.expm1(-gap) * np.expm1(gap - lap))
    first = case.alpha * m / c * np.sqrt(sine2) * float(elliprf(cosine2, exp(-gap), 1))
    between = case.alpha * m / c * float(elliprf(0, exp(-lap), 1))
    k = np.arange(count)
    places = x[0] - case.alpha * gap / 2 + k * case.period / 2

    end = first + (count - 0.5) * between
    domain: dict[str, Any] = {"alpha": case.alpha, "period": case.period}
    hits = peakons.solve(*case.start, end, TOL, collisions=True, **domain).collisions or []

    def error(start: float, interval: float) -> float:
        if len(hits) != count:
            return np.inf
        t, at = np.array([(hit.t, hit.x) for hit in hits]).T
        laps = (at - places) / case.period
        return np.abs([(t - start - k * interval) / end, laps - np.rint(laps)]).max()

    tolerance = 10 * TOL * max(1, np.abs(x).max() / case.period)
    mistakes = {
        "Free flight between collisions": error(first, case.period / (2 * c)),
        "Collisions on one side of the circle only": error(first, 2 * between),
    }
    return (
        f"The pair meets at t = {first:.9f} and then every {between:.9f}, at two opposite points "
        "in turn. Both times are elliptic integrals of the first kind.",
        Check(
            f"Times and places of the first {count} collisions, relative",
            "double",
            error(first, between),
            tolerance,
            subtlest(tolerance, mistakes),
        ),
    )
