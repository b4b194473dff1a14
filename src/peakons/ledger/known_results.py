"""Known results that a case can ask to be checked against, on the line and then on a circle."""

from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.case_checks import subtlest
from peakons.ledger.case_notes import heard
from peakons.ledger.checks import Check, Control
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError
from peakons.numerics.waves.estimate import wave_distance
from peakons.paper import fourier

Claim = tuple[str, *tuple[Check, ...]]
TOL = 1e-12  # for the runs made here, whatever the case's own


def check_applies(case: Case) -> None:
    if case.formula is None:
        return
    p, line = case.start[0], case.period is None
    pair = len(p) == 2 and -p[0] == p[1] > 0
    n = (case.wave and case.wave.n) or 0
    smooth = not line and case.t_end and case.wave and case.wave.u0 and not 0 < n < 20
    hump, ring = line and len(p) >= 20 and p.sum() > 0, not line and not case.kappa
    applies, needs = {
        "phase-shifts": (line and len(p) == 2 and p.min() > 0, "two positive peakons on the line"),
        "collision-time": (line and pair, "p = (-a, a), a > 0, on the line"),
        "soliton-train": (hump, "a hump of 20 peakons on the line"),
        "solitary-wave": (smooth and case.kappa, "kappa, a period, and u0 with error or n >= 20"),
        "fourier": (smooth and n and p.sum() > 0, "a period, and a positive u0 with n >= 20"),
        "repeated-collisions": (ring and pair, "a period, and p = (-a, a), a > 0"),
    }[case.formula]
    if not applies:
        raise RefusalError(f"formula: {case.formula} needs {needs}. Remove the formula")


def phase_shifts(case: Case) -> Claim:
    p, x = case.start[0], case.start[1] / case.alpha
    # The speeds are the roots of c² - (p₁ + p₂) c + p₁p₂ (1 - e^(-gap)).
    split = np.sqrt((p[0] - p[1]) ** 2 + 4 * p.prod() * np.exp(x[1] - x[0]))
    fast, slow = (p.sum() + split) / 2, (p.sum() - split) / 2
    far = (x[0] - x[1] + 80) / split  # long before and long after they meet
    before, after = peakons.solve(p, x, [-far, far], TOL).x
    shifts = after - before[::-1] - 2 * far * np.array([fast, slow])
    formula = 2 * np.log([fast / split, split / slow])
    tolerance = 10 * TOL * (np.abs(before).max() + np.abs(after).max())
    mistakes = {
        "The first amplitudes taken for the speeds": np.abs(
            after - before[::-1] - 2 * far * np.sort(p)[::-1] - formula
        ).max(),
        "The shifts without their factor 2": np.abs(shifts - formula / 2).max(),
    }
    return (
        f"Overtaking moves the fast peakon by 2 ln(c₁/(c₁−c₂)) = {formula[0]:.9f} and the slow one "
        f"by 2 ln((c₁−c₂)/c₂) = {formula[1]:.9f}, in units of the peakons' width α. Here "
        "c₁ and c₂ are their speeds when far apart.",
        Check(
            "Shifts between the free flights before and after",
            "double",
            np.abs(shifts - formula).max(),
            tolerance,
            subtlest(tolerance, mistakes),
        ),
    )


def collision_time(case: Case) -> Claim:
    p, x = case.start
    gap = (x[0] - x[1]) / case.alpha
    root = np.sqrt(-np.expm1(-gap))
    time = case.alpha * (gap / 2 + np.log1p(root)) / (p[1] * root)  # arcosh(e^(gap/2)) / c
    found = peakons.solve(p, x, 2 * time, TOL, alpha=case.alpha, collisions=True).collisions or []
    errors = [
        abs(found[0].t / expected - 1) if len(found) == 1 else np.inf
        for expected in (time, (x[0] - x[1]) / (2 * p[1]))
    ]
    return (
        f"The pair meets once, at t = α arcosh(e^(d/2α))/c = {time:.12f}, where d is the first gap,"
        " c the final speed and α the peakons' width.",
        Check(
            "Time of the collision, relative",
            "double",
            errors[0],
            10 * TOL,
            Control("Free flight until they meet", errors[1]),
        ),
    )


@heard()
def soliton_train(case: Case) -> Claim:
    p, x = case.start[0], case.start[1] / case.alpha
    a, k = p.sum(), np.arange(3)  # the total momentum of a sech² x is a
    heights = 2 * a / ((2 * k + 1) * (2 * k + 3))
    first = ", ".join(f"{height:.4f}" for height in heights)
    samples = peakons.wave(p, x, x) * -np.gradient(x) / 2
    right, wrong = (  # by that time the third has come out
        np.abs(peakons.solve(q, x, 1e4 / a, TOL).p[0, :3] / heights - 1).max() for q in (p, samples)
    )
    return (
        "A hump with u − α²u″ = a sech²(x/α) sheds peakons of heights 2a/((2k+1)(2k+3)). With "
        f"a = Σ p = {a:.5g}, the first are {first}. (α is the peakons' width.)",
        Check(
            "The three leading amplitudes, relative; the spacing h allows an error of order h²",
            "double",
            right,
            min(2 * np.diff(x).min() ** 2, 0.05),
            Control("Amplitudes from u in place of u − α²u″", wrong),
        ),
    )


def _run(case: Case, t: float, n: int | None, kappa: float) -> Any:
    assert case.wave
    keys: dict[str, Any] = case.domain | {"error": case.wave.error}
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
    hits = peakons.solve(*case.start, end, TOL, collisions=True, **case.domain).collisions or []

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


FORMULAS = {
    "phase-shifts": phase_shifts,
    "collision-time": collision_time,
    "soliton-train": soliton_train,
    "solitary-wave": solitary_wave,
    "fourier": other_methods,
    "repeated-collisions": repeated_collisions,
}
