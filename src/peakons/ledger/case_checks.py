"""The checks that apply to any case. Each gives a check, or the reason why there is no verdict."""

from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.case_notes import amplitudes_and_gaps, heard
from peakons.ledger.checks import Check, Control, NoVerdict
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import EPSILON
from peakons.numerics.discrete import asymptotics
from peakons.paper.determinant import log_determinant
from peakons.presentation.motion import Motion

DRIFT = 1e-9  # relative: rounding, over the longest run that a case may ask for
COARSEST = 1e-4  # a tolerance past this would say little
EXTRA_WORK = 10**8  # peakons times steps, to see whether the limits come later


def subtlest(tolerance: float, mistakes: dict[str, float]) -> Control:
    """The first of these mistakes that changes this case at all. The last must change any case."""
    controls = [Control(*mistake) for mistake in mistakes.items()]
    return next((c for c in controls if c.residual > 10 * tolerance), controls[-1])


@heard()
def spectrum_kept(case: Case, run: Any, sigma: Floats | None = None) -> Check | NoVerdict:
    """det(1 + z𝒜) = Π(1 + zσ), at a late state, against the first state or against `sigma`.

    At imaginary z no factor is small, so the product is as well conditioned as the state.
    """
    motion = Motion(run)
    if len(motion) < 2:
        return NoVerdict("does not apply", "The run has no state but its first.")
    result: Any = motion.result
    p, x = (result.p, result.x) if case.steps is None else (result.true_p, result.true_x)
    # Amplitudes blow up in a collision, and then x no longer holds the gap.
    late = np.arange(len(motion) - 1, 0, -1)[:20]
    largest = np.abs(p[late]).max(axis=1)
    k = late[np.argmax(largest <= 2 * largest.min())]

    energy = p[0] @ peakons.wave(p[0], x[0], x[0], **case.domain)
    sizes = np.array([1.0, 10.0, 100.0])
    z = 1j * sizes / np.sqrt(energy)

    def apart(state: tuple[Floats, Floats, Any], logs: np.ndarray) -> float:
        change = log_determinant(*state, z) - logs
        return float((np.hypot(change.real, np.angle(np.exp(1j * change.imag))) / sizes).max())

    # The tolerance allows for what one rounding of each x does, and for a short circle's trace.
    first, last = amplitudes_and_gaps(result, 0), amplitudes_and_gaps(result, k)
    amplitudes, gaps, flips = last
    nudge = EPSILON * np.random.default_rng(0).choice([-1, 1], len(gaps))
    rounding = EPSILON * len(gaps) ** 0.5 / np.expm1(-gaps.sum() / 2) ** 2
    for row, state in ((0, first), (k, last)):
        nudged = state[1] + nudge * (1 + np.abs(x[row]).max() / case.alpha)
        rounding += apart((state[0], nudged, state[2]), log_determinant(*state, z))
    if not (tolerance := float(DRIFT + 10 * rounding)) < COARSEST:
        return NoVerdict(
            "does not apply",
            "In doubles, p and x do not fix the spectrum here: the first state or every late one "
            "is next to a collision, or the period is tiny. More frames may give a verdict.",
        )

    kept = log_determinant(*first, z) if sigma is None else np.log1p(np.outer(z, sigma)).sum(axis=1)
    share = amplitudes / largest.max()
    single = share.astype(np.float32).astype(float) * largest.max()
    mistakes = {
        "Amplitudes kept in single precision": single,
        "The tallest peakon left out": np.where(abs(share) < abs(share).max(), amplitudes, 0),
    }
    return Check(
        f"det(1 + z𝒜) at three imaginary z, at {motion.label(k)} against the start",
        "double",
        apart(last, kept),
        tolerance,
        subtlest(tolerance, {what: apart((q, gaps, flips), kept) for what, q in mistakes.items()}),
    )


def energy_kept(case: Case, solution: peakons.Solution) -> Check:
    """The solver's own totals, which stay finite in a collision, against sums over the start."""
    p, x = solution.p[0], solution.x[0]
    energy, bulk = (q @ peakons.wave(q, x, x, **case.domain) for q in (p, np.abs(p)))
    momentum_drift = np.abs(solution.momentum - p.sum()).max() / np.abs(p).sum()
    drift, alone, doubled = (
        np.abs(energies / energy - 1).max()
        for energies in (solution.energy, (solution.p**2).sum(axis=1), 2 * solution.energy)
    )
    tolerance = float(DRIFT + 100 * EPSILON * bulk / energy)  # opposite amplitudes cancel
    mistakes = {"Σ p², without the interactions": alone, "Each pair counted twice": doubled}
    return Check(
        "Σ p and Σ p u at every frame, relative",
        "double",
        np.max([momentum_drift, drift]),
        tolerance,
        subtlest(tolerance, mistakes),
    )


@heard()
def limits_met(case: Case, run: Any, sigma: Floats | None = None) -> Check | NoVerdict:
    """Theorem 5.4, with δ held at its last value."""
    motion = Motion(run)
    amplitudes, gaps, flips = amplitudes_and_gaps(motion.result, 0)
    if sigma is None:  # the eigenvalues have the signs of the amplitudes
        sigma = case.spectrum() if amplitudes.min() > 0 else amplitudes
    reason = asymptotics.unmet_hypothesis(sigma, case.deltas)
    if reason or (flips < 0).any() or gaps.min() < -DRIFT:
        reason = reason or "the first true positions are not real and in order"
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
    mistakes = {
        what: asymptotics.approach(*state, limits, 0).distance
        for what, limits in (
            ("The first amplitudes in place of the eigenvalues", amplitudes),
            ("Eigenvalues of a Lax matrix with a factor 1/2", sigma / 2),
        )
    }
    control = subtlest(asymptotics.TOLERANCE, mistakes)
    return Check(
        "Distance from the three limits", "double", later.distance, asymptotics.TOLERANCE, control
    )
