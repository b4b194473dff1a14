"""Known results that a case can ask to be checked against, on the line and then on a circle.

Each function runs the solver afresh, and gives the arguments of `Evidence.claim`: a statement, and
then its checks. Lengths and times without a unit are in peakon widths α.
"""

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
ALLOWED = 10 * TOL  # the errors of the steps add up over a run
FEWEST_NODES = 20  # for peakons to stand for a smooth wave
FAR_APART = 80  # a gap over which two peakons no longer feel each other in doubles
SHEDDING_TIME = 1e4  # times 1/Σp: by then the third peakon has come out of a hump
COARSEST_HEIGHTS = 0.05  # relative: a tolerance past this would say little
SHAPE_POINTS = 2 * 3 * 5 * 7 * 11 * 13  # so the grid shares few points with any grid of nodes
CREST_POINTS = 10_001  # between the neighbours of that grid's highest point
FOURIER_POINTS = (512, 2048)  # the fewest and the most
DOP853_NODES = 100  # at most, because each of its steps costs N²
DOP853_TOL = 1e-8
COLLISIONS = 6  # that are followed round a circle


def check_applies(case: Case) -> None:
    """Refuse a formula that says nothing about this case."""
    if case.formula is None:
        return
    p, _ = case.start
    on_line = case.period is None
    is_antisymmetric = len(p) == 2 and -p[0] == p[1] > 0
    n = case.wave.n if case.wave else None
    is_formula = case.wave is not None and case.wave.u0 is not None
    has_enough_nodes = n is None or n >= FEWEST_NODES
    is_smooth_on_circle = not on_line and is_formula and has_enough_nodes and bool(case.t_end)

    match case.formula:
        case "phase-shifts":
            needs = "two positive peakons on the line"
            applies = on_line and len(p) == 2 and p.min() > 0
        case "collision-time":
            needs = "p = (-a, a), a > 0, on the line"
            applies = on_line and is_antisymmetric
        case "soliton-train":
            needs = f"a hump of {FEWEST_NODES} peakons on the line"
            applies = on_line and len(p) >= FEWEST_NODES and p.sum() > 0
        case "solitary-wave":
            needs = f"kappa, a period, and u0 with error or n >= {FEWEST_NODES}"
            applies = is_smooth_on_circle and case.kappa != 0
        case "fourier":
            needs = f"a period, and a positive u0 with n >= {FEWEST_NODES}"
            applies = is_smooth_on_circle and n is not None and p.sum() > 0
        case "repeated-collisions":
            needs = "a period, and p = (-a, a), a > 0"
            applies = not on_line and not case.kappa and is_antisymmetric
    if not applies:
        raise RefusalError(f"formula: {case.formula} needs {needs}. Remove the formula")


def _start_in_widths(case: Case) -> tuple[Floats, Floats]:
    p, x = case.start
    return p, x / case.alpha


def phase_shifts(case: Case) -> Claim:
    """Two peakons long before and long after they meet, against two free flights."""
    p, x = _start_in_widths(case)
    gap = x[0] - x[1]
    # The speeds are the roots of c² - (p₁ + p₂) c + p₁p₂ (1 - e^(-gap)).
    difference = np.sqrt((p[0] - p[1]) ** 2 + 4 * p.prod() * np.exp(-gap))
    fast = (p.sum() + difference) / 2
    slow = (p.sum() - difference) / 2
    formula = 2 * np.log([fast / difference, difference / slow])

    far = (gap + FAR_APART) / difference
    before, after = peakons.solve(p, x, [-far, far], TOL).x
    travelled = after - before[::-1]  # the fast one is behind before, and in front after

    def error(speeds: Floats, shifts: Floats) -> float:
        return np.abs(travelled - 2 * far * speeds - shifts).max()

    speeds = np.array([fast, slow])
    tolerance = ALLOWED * (np.abs(before).max() + np.abs(after).max())
    mistakes = {
        "The first amplitudes taken for the speeds": error(np.sort(p)[::-1], formula),
        "The shifts without their factor 2": error(speeds, formula / 2),
    }
    statement = (
        f"Overtaking moves the fast peakon by 2 ln(c₁/(c₁−c₂)) = {formula[0]:.9f} and the slow one "
        f"by 2 ln((c₁−c₂)/c₂) = {formula[1]:.9f}, in units of the peakons' width α. Here "
        "c₁ and c₂ are their speeds when far apart."
    )
    return statement, Check(
        "Shifts between the free flights before and after",
        "double",
        error(speeds, formula),
        tolerance,
        subtlest(tolerance, mistakes),
    )


def collision_time(case: Case) -> Claim:
    """When the pair p = (-a, a) meets on the line."""
    p, x = case.start
    a = p[1]
    distance = x[0] - x[1]
    gap = distance / case.alpha
    root = np.sqrt(-np.expm1(-gap))
    final_speed = a * root
    arcosh = gap / 2 + np.log1p(root)  # of e^(gap/2), which itself could overflow
    time = case.alpha * arcosh / final_speed

    found = peakons.solve(p, x, 2 * time, TOL, alpha=case.alpha, collisions=True).collisions or []

    def error(expected: float) -> float:
        return abs(found[0].t / expected - 1) if len(found) == 1 else np.inf

    statement = (
        f"The pair meets once, at t = α arcosh(e^(d/2α))/c = {time:.12f}, where d is the first gap,"
        " c the final speed and α the peakons' width."
    )
    control = Control("Free flight until they meet", error(distance / (2 * a)))
    return statement, Check(
        "Time of the collision, relative", "double", error(time), ALLOWED, control
    )


@heard()
def soliton_train(case: Case) -> Claim:
    """The first three peakons that come out of a hump whose momentum is a sech² x."""
    p, x = _start_in_widths(case)
    a = p.sum()  # the total momentum of a sech² x is a
    k = np.arange(3)
    heights = 2 * a / ((2 * k + 1) * (2 * k + 3))

    def error(amplitudes: Floats) -> float:
        shed = peakons.solve(amplitudes, x, SHEDDING_TIME / a, TOL).p[0, k]
        return np.abs(shed / heights - 1).max()

    spacings = -np.gradient(x)
    from_u = peakons.wave(p, x, x) * spacings / 2
    widest_spacing = np.abs(np.diff(x)).max()
    listed = ", ".join(f"{height:.4f}" for height in heights)
    statement = (
        "A hump with u − α²u″ = a sech²(x/α) sheds peakons of heights 2a/((2k+1)(2k+3)). With "
        f"a = Σ p = {a:.5g}, the first are {listed}. (α is the peakons' width.)"
    )
    return statement, Check(
        "The three leading amplitudes, relative; the spacing h allows an error of order h²",
        "double",
        error(p),
        min(2 * widest_spacing**2, COARSEST_HEIGHTS),
        Control("Amplitudes from u in place of u − α²u″", error(from_u)),
    )


def _run(case: Case, t: float, n: int | None, kappa: float) -> Any:
    """The case's wave at one time, from n nodes, or with None to the case's error."""
    assert case.wave
    options = {"error": case.wave_error(), "kappa": kappa, "tol": TOL, **case.domain}
    return peakons.solve_wave(case.wave.heights, case.given.x, t, n, **options)


def _round_the_circle(case: Case, points: int) -> Floats:
    assert case.period
    return case.given.x[0] + case.period * np.arange(points) / points


@heard()
def solitary_wave(case: Case) -> Claim:
    """The wave at the case's end, against its first shape moved on at the known speed."""
    assert case.wave and case.period and case.t_end
    t, n, u0 = case.t_end, case.wave.n, case.wave.heights
    grid = _round_the_circle(case, SHAPE_POINTS)
    shape = u0(grid)
    step = case.period / SHAPE_POINTS
    crest = u0(grid[np.abs(shape).argmax()] + np.linspace(-step, step, CREST_POINTS))
    height = crest[np.abs(crest).argmax()]
    speed = height + 2 * case.kappa

    def error_of(run: Any) -> float:
        return np.abs(run.wave(grid + speed * t, 0) - shape).max()

    run = _run(case, t, n, case.kappa)
    error = error_of(run)
    control = Control(
        "κ in place of 2κ in the equation", error_of(_run(case, t, n, case.kappa / 2))
    )
    if n:  # an error of h²/12 in the speed, over the distance run, on slopes of height/α at most
        spacing = case.period / n / case.alpha
        distance = abs(speed * t) / case.alpha
        allowed = spacing**2 / 12 * (abs(speed) + abs(height) * distance)
        why = "nodes a distance h apart allow an error of order h² t"
    else:
        allowed = case.wave.error or run.error
        why = "the error asked for is allowed"

    statement = (
        f"The wave keeps its shape, and moves at c = height + 2κ = {speed:.6g}. At t = {t:g} the "
        f"largest error in u is {error:.1e}."
    )
    return statement, Check(f"u against u₀(x − ct); {why}", "double", error, allowed, control)


@heard()
def other_methods(case: Case) -> Claim:
    """A Fourier method while the wave is smooth, and a general ODE solver to the end."""
    assert case.wave and case.wave.n and case.period and case.t_end
    n = case.wave.n
    points = int(np.clip(2 * n, *FOURIER_POINTS))
    grid = _round_the_circle(case, points)
    # v = u + κ solves the equation without dispersion, in a frame that moves at -κ.
    v0 = case.wave.heights(grid) + case.kappa
    steepest = np.abs(np.diff(v0)).max() * points / case.period
    still_smooth = 1 / steepest  # that slope needs about twice this time to break
    t = float(np.copysign(min(abs(case.t_end), still_smooth), case.t_end))
    run = _run(case, t, n, case.kappa)
    v = run.wave(grid - case.kappa * t, 0) + case.kappa

    def distance_from_fourier(b: int) -> float:
        assert case.period
        return np.abs(fourier.solve(v0, case.period / case.alpha, t / case.alpha, b=b) - v).max()

    against_fourier = Check(
        "u against the Fourier method; it may differ as much as a run from half the nodes does",
        "double",
        distance_from_fourier(b=2),
        wave_distance(run, _run(case, t, n // 2, case.kappa)),
        Control("The Degasperis–Procesi equation", distance_from_fourier(b=3)),
    )
    few = min(n, DOP853_NODES)
    statement = (
        f"At t = {t:.3g}, while the wave is still smooth, it is within "
        f"{against_fourier.residual:.1e} of a Fourier method with {points} points. We also ran the "
        f"positive peakons from {few} nodes up to t = {case.t_end:g}. They end where SciPy's ODE "
        "solver DOP853 puts them."
    )
    return statement, against_fourier, _against_dop853(case.with_n(few))


def _against_dop853(case: Case) -> Check:
    """Antipeakons are left out, because DOP853 cannot pass a collision."""
    from peakons.paper.ode import dop853

    assert case.period and case.t_end
    all_p, all_x = _start_in_widths(case)
    p = all_p[all_p > 0]
    x = all_x[all_p > 0]
    t = case.t_end / case.alpha
    lap = case.period / case.alpha
    expected = dop853(p, x, [t], DOP853_TOL, lap).y[len(p) :, 0]

    def error(period: float) -> float:
        return np.abs(peakons.solve(p, x, t, TOL, period=period).x[0] - expected).max()

    return Check(
        "Positions against DOP853, whose tolerance of 1e-8 may add up over the run",
        "double",
        error(lap),
        DOP853_TOL * np.abs(expected).max() * (1 + abs(t) * p.sum()),
        Control("A period twice as long", error(2 * lap)),
    )


def repeated_collisions(case: Case) -> Claim:
    """When and where the pair p = (-a, a) meets, again and again, on a circle."""
    from mpmath import elliprf, exp  # its exp does not underflow on a long circle

    assert case.period
    period = case.period
    p, x = case.start
    lap = period / case.alpha
    gap = (x[0] - x[1]) % period / case.alpha
    # The gap d obeys d'² = 4 c² (1 - e^(-d)) (1 - e^(d - lap)) / m², where c is constant. With
    # 1 - e^(-d) = m sin² θ, the time to close it is Carlson's form of an elliptic integral in θ.
    m = -np.expm1(-lap)
    c = p[1] * np.sqrt(np.expm1(-gap) * np.expm1(gap - lap))
    sine_squared = -np.expm1(-gap) / m
    cosine_squared = exp(-gap) * -np.expm1(gap - lap) / m
    time_scale = case.alpha * m / c
    first = time_scale * np.sqrt(sine_squared) * float(elliprf(cosine_squared, exp(-gap), 1))
    between = time_scale * float(elliprf(0, exp(-lap), 1))
    k = np.arange(COLLISIONS)
    midpoint = x[0] - case.alpha * gap / 2
    places = midpoint + k * period / 2

    end = first + (COLLISIONS - 0.5) * between
    found = peakons.solve(p, x, end, TOL, collisions=True, **case.domain).collisions or []

    def error(interval: float) -> float:
        if len(found) != COLLISIONS:
            return np.inf
        delays = np.array([collision.t for collision in found]) - first - k * interval
        laps_off = (np.array([collision.x for collision in found]) - places) / period
        return np.abs([delays / end, laps_off - np.rint(laps_off)]).max()

    tolerance = ALLOWED * max(1, np.abs(x).max() / period)
    mistakes = {
        "Free flight between collisions": error(period / (2 * c)),
        "Collisions on one side of the circle only": error(2 * between),
    }
    statement = (
        f"The pair meets at t = {first:.9f} and then every {between:.9f}, at two opposite points "
        "in turn. Both times are elliptic integrals of the first kind."
    )
    return statement, Check(
        f"Times and places of the first {COLLISIONS} collisions, relative",
        "double",
        error(between),
        tolerance,
        subtlest(tolerance, mistakes),
    )


FORMULAS = {
    "phase-shifts": phase_shifts,
    "collision-time": collision_time,
    "soliton-train": soliton_train,
    "solitary-wave": solitary_wave,
    "fourier": other_methods,
    "repeated-collisions": repeated_collisions,
}
