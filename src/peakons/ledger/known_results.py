"""Known results that a case can ask to be checked against."""

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger import circle_results
from peakons.ledger.case_checks import subtlest
from peakons.ledger.case_notes import heard
from peakons.ledger.checks import Check, Control
from peakons.ledger.circle_results import TOL, Claim
from peakons.numerics.errors import RefusalError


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


FORMULAS = {
    "phase-shifts": phase_shifts,
    "collision-time": collision_time,
    "soliton-train": soliton_train,
    "solitary-wave": circle_results.solitary_wave,
    "fourier": circle_results.other_methods,
    "repeated-collisions": circle_results.repeated_collisions,
}
