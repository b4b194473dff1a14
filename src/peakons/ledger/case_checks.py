"""The checks that apply to any case. Each gives a check, or the reason why there is no verdict."""

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.checks import Check, Control, NoVerdict
from peakons.numerics import asymptotics
from peakons.numerics.arguments import Floats
from peakons.presentation.motion import Motion

DRIFT = 1e-9  # of the largest eigenvalue: rounding, over the longest run that a case may ask for
EXTRA_WORK = 10**8  # peakons times steps, to see whether the limits come later


def spectrum_kept(case: Case, motion: Motion, sigma: Floats) -> Check | NoVerdict:
    """On the latest state, of the last twenty, whose doubles still fix the spectrum."""
    scale = np.abs(sigma).max()
    for k in range(len(motion) - 1, max(len(motion) - 21, 0), -1):
        p, x = motion.p[k], motion.x[k] / case.alpha
        delta = 0.0 if case.steps is None else case.deltas[motion.clock[k]]
        # Moving neighbours one rounding error towards each other shows the conditioning.
        nudged = x + np.spacing(np.abs(x) + 1) * (-1.0) ** np.arange(len(x))
        try:
            now, near = (peakons.spectrum(p, at, delta, sign=motion.sign[k]) for at in (x, nudged))
        except ValueError:  # the true positions are not real, or not distinct
            continue
        if np.abs(near - now).max() < DRIFT / 100 * scale:
            drift, wrong = (np.abs(now - f * sigma).max() / scale for f in (1, 1 + 1e-6))
            control = Control("Eigenvalues larger by one part in a million", wrong)
            return Check(f"Spectrum at {motion.label(k)}", "double", drift, DRIFT, control)
    return NoVerdict(
        "does not apply",
        "No late state fixes the spectrum in doubles: there is no step, or the true positions are "
        "not real (1 + δσ < 0), or neighbours are too close.",
    )


def limits_met(case: Case, motion: Motion, sigma: Floats) -> Check | NoVerdict:
    """Theorem 5.4, with δ held at its last value."""
    if reason := asymptotics.unmet_hypothesis(sigma, case.deltas):
        return NoVerdict("does not apply", f"The theorem is silent here: {reason}.")
    state = motion.p[-1], motion.x[-1], float(case.deltas[-1])
    now = asymptotics.approach(*state, sigma, 0)
    later = asymptotics.approach(*state, sigma, EXTRA_WORK // (len(sigma) + 2))
    if later.steps and later.status != "fails":
        outlook = "meets them within" if later.status == "holds" else "has not met them after"
        return NoVerdict(
            "not yet converged",
            f"At {motion.label(-1)} the orbit is {now.distance:.1e} from the limits. Carried on at "
            f"the last δ, it {outlook} {later.steps:,} more steps.",
        )
    wrong = asymptotics.approach(*state, sigma * (1 + 1e-6), 0).distance
    control = Control("Limits larger by one part in a million", wrong)
    return Check(
        "Distance from the three limits", "double", later.distance, asymptotics.TOLERANCE, control
    )
