"""Independent results on a circle that a case can ask to be checked against."""

from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.case_checks import subtlest
from peakons.ledger.case_notes import heard, wave_distance
from peakons.ledger.checks import Check, Control, fitted_order
from peakons.paper import fourier

Claim = tuple[str, *tuple[Check, ...]]
TOL = 1e-12  # for the runs made here, whatever the case's own


def _run(case: Case, t: float, n: int, kappa: float) -> peakons.Solution:
    assert case.wave
    domain: dict[str, Any] = {"alpha": case.alpha, "period": case.period, "kappa": kappa}
    return peakons.solve_wave(case.wave.heights, case.given.x, t, n, tol=TOL, **domain)


def _lap(case: Case, points: int) -> tuple[np.ndarray, np.ndarray]:
    """An even grid round the circle, and the formula u0 there."""
    assert case.wave and case.period
    grid = case.given.x[0] + case.period * np.arange(points) / points
    return grid, case.wave.heights(grid)


@heard()
def solitary_wave(case: Case) -> Claim:
    assert case.wave and case.wave.n and case.period and case.t_end
    grid, u0 = _lap(case, 30_030)  # shares few points with any grid of nodes
    height = u0[np.abs(u0).argmax()]
    t, speed, sizes = case.t_end, height + 2 * case.kappa, case.wave.n * np.array([1, 2, 4])
    errors, wrong = (
        [np.abs(_run(case, t, n, kappa).wave(grid + speed * t, 0) - u0).max() for n in sizes]
        for kappa in (case.kappa, case.kappa / 2)
    )
    order, mistake = -fitted_order(sizes, errors), "κ in place of 2κ in the equation"
    # An error of h²/12 in the speed, over the distance run, on flanks of slope height/α at most.
    spacing, distance = case.period / sizes[-1] / case.alpha, abs(speed * t) / case.alpha
    return (
        f"The wave keeps its shape, and moves at c = height + 2κ = {speed:.6g}. At t = {t:g} the "
        f"largest error in u is {', '.join(f'{error:.1e}' for error in errors)} for N = "
        f"{', '.join(map(str, sizes))}: order {order:.2f} in N.",
        Check(
            f"u against u₀(x − ct) at N = {sizes[-1]}; the spacing h allows an error of order h² t",
            "double",
            errors[-1],
            spacing**2 / 12 * (abs(speed) + abs(height) * distance),
            Control(mistake, wrong[-1]),
        ),
        Check(
            "Distance of the order in N from 2",
            "double",
            abs(order - 2),
            0.1,
            Control(mistake, abs(-fitted_order(sizes, wrong) - 2)),
        ),
    )


@heard()
def other_methods(case: Case) -> Claim:
    assert case.wave and case.wave.n and case.period and case.t_end
    n, lap = case.wave.n, case.period / case.alpha
    points, few = 2 * min(max(n, 256), 1024), min(n, 100)
    grid, u0 = _lap(case, points)
    # The steepest slope needs about twice this time to break.
    steepest = np.abs(np.diff(u0)).max() * points / case.period
    t = float(np.copysign(min(abs(case.t_end), 1 / steepest), case.t_end))
    v0, time = u0 + case.kappa, t / case.alpha
    steps = int(4 * abs(time) * np.abs(v0).max() * points / lap) + 20
    run = _run(case, t, n, case.kappa)
    v = run.wave(grid - case.kappa * t, 0) + case.kappa
    right, wrong = (
        np.abs(np.fft.irfft(modes) - v).max()
        for b in (2, 3)
        for modes in [
            fourier.runge_kutta(fourier.rate(points, lap, b=b), np.fft.rfft(v0), time, steps)
        ]
    )
    return (
        f"At t = {t:.3g}, while the wave is still smooth, it is within {right:.1e} of a Fourier "
        f"method with {points} points. Up to t = {case.t_end:g}, its positive peakons at "
        f"n = {few} move as a general integrator moves them.",
        Check(
            "u against the Fourier method; the distance from a run at half the n is allowed",
            "double",
            right,
            wave_distance(run, _run(case, t, n // 2, case.kappa)),
            Control("The Degasperis–Procesi equation", wrong),
        ),
        _against_dop853(case, few),
    )


def _against_dop853(case: Case, n: int) -> Check:
    """Antipeakons are left out, because a general integrator cannot pass a collision."""
    from peakons.paper.ode import dop853

    assert case.period and case.t_end
    p, x = case.with_n(n).start
    p, x, t, lap = (
        p[p > 0],
        x[p > 0] / case.alpha,
        case.t_end / case.alpha,
        case.period / case.alpha,
    )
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
