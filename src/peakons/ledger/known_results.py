"""Known results that a case can ask to be checked against."""

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.checks import Check, Control

Claim = tuple[str, Check]
TOL = 1e-12  # for the runs made here, whatever the case's own


def check_applies(case: Case) -> None:
    p = case.start[0]
    if case.formula == "phase-shifts" and not (len(p) == 2 and p.min() > 0):
        raise ValueError("formula: phase-shifts needs two positive peakons. Remove the formula")
    if case.formula == "collision-time" and not (len(p) == 2 and -p[0] == p[1] > 0):
        raise ValueError("formula: collision-time needs p = (-a, a), a > 0. Remove the formula")
    if case.formula == "soliton-train" and not (len(p) >= 20 and p.sum() > 0):
        raise ValueError("formula: soliton-train needs a hump of 20 peakons. Remove the formula")


def phase_shifts(case: Case) -> Claim:
    p, x = case.start[0], case.start[1] / case.alpha
    # The speeds are the roots of c² - (p₁ + p₂) c + p₁p₂ (1 - e^(-gap)).
    split = np.sqrt((p[0] - p[1]) ** 2 + 4 * p.prod() * np.exp(x[1] - x[0]))
    fast, slow = (p.sum() + split) / 2, (p.sum() - split) / 2
    far = (x[0] - x[1] + 80) / split  # long before and long after they meet
    before, after = peakons.solve(p, x, [-far, far], TOL).x
    shifts = after - before[::-1] - 2 * far * np.array([fast, slow])
    formula = 2 * np.log([fast / split, split / slow])
    return (
        f"Overtaking moves the fast peakon by 2 ln(c₁/(c₁−c₂)) = {formula[0]:.9f} and the slow one "
        f"by 2 ln((c₁−c₂)/c₂) = {formula[1]:.9f}, in units of α.",
        Check(
            "Shifts between the free flights before and after",
            "double",
            np.abs(shifts - formula).max(),
            10 * TOL * (np.abs(before).max() + np.abs(after).max()),
            Control("Shifts larger by 0.001", np.abs(shifts - formula - 0.001).max()),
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
        for expected in (time, time * (1 + 1e-6))
    ]
    return (
        f"The pair meets once, at t = α arcosh(e^(d/2α))/c = {time:.12f}, where d is the first gap "
        "and c the final speed.",
        Check(
            "Time of the collision, relative",
            "double",
            errors[0],
            10 * TOL,
            Control("A time later by one part in a million", errors[1]),
        ),
    )


def soliton_train(case: Case) -> Claim:
    p, x = case.start[0], case.start[1] / case.alpha
    a, k = p.sum(), np.arange(3)  # the total momentum of a sech² x is a
    heights = 2 * a / ((2 * k + 1) * (2 * k + 3))
    leaders = peakons.solve(p, x, 1e4 / a, TOL).p[0, :3]  # by then the third has come out
    return (
        "A hump with u − α²u″ = a sech²(x/α) sheds peakons of heights 2a/((2k+1)(2k+3)): "
        f"{', '.join(f'{height:.4f}' for height in heights)}, and so on.",
        Check(
            "The three leading amplitudes, relative; the spacing h allows an error of order h²",
            "double",
            np.abs(leaders / heights - 1).max(),
            min(2 * np.diff(x).min() ** 2, 0.05),
            Control("Heights larger by a tenth", np.abs(leaders / (1.1 * heights) - 1).max()),
        ),
    )


FORMULAS = {
    "phase-shifts": phase_shifts,
    "collision-time": collision_time,
    "soliton-train": soliton_train,
}
