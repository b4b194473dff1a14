"""The checks that apply to any case. Each gives a check, or the reason why there is no verdict."""

from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.case_notes import Chain, chain, heard
from peakons.ledger.checks import Check, Control, NoVerdict
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import EPSILON
from peakons.numerics.discrete import asymptotics
from peakons.paper.determinant import log_determinant
from peakons.presentation.motion import Motion

DRIFT = 1e-9  # relative: rounding, over the longest run that a case may ask for
COARSEST = 1e-4  # a tolerance past this would say little
EXTRA_WORK = 10**8  # peakons times steps, to see whether the limits come later
CONTROL_MARGIN = 10  # a mistake that only just passes the tolerance could do so by rounding
ROUNDING_MARGIN = 10  # one random nudge can fall far short of the worst
SUM_ROUNDING = 100 * EPSILON  # of the energy's sum, relative to the sum of its terms' sizes
LATE_STATES = 20  # among which one away from a collision is looked for
Z_SIZES = np.array([1.0, 10.0, 100.0])  # |z| √energy: the larger, the smaller the σ that count


def subtlest(tolerance: float, mistakes: dict[str, float]) -> Control:
    """The first of these mistakes that changes this case at all. The last must change any case."""
    *subtle, gross = (Control(statement, residual) for statement, residual in mistakes.items())
    for control in subtle:
        if control.residual > CONTROL_MARGIN * tolerance:
            return control
    return gross


@heard()
def spectrum_kept(case: Case, run: Any, sigma: Floats | None = None) -> Check | NoVerdict:
    """det(1 + z𝒜) = Π(1 + zσ), at a late state, against the first state or against `sigma`.

    At imaginary z no factor is small, so the product is as well conditioned as the state.
    """
    motion = Motion(run)
    if len(motion) < 2:
        return NoVerdict("does not apply", "The run has no state but its first.")
    result = motion.result
    p = result.p if case.steps is None else result.true_p
    x = result.x if case.steps is None else result.true_x
    k = _late_calm_state(p)
    first = chain(result, 0)
    late = chain(result, k)
    z = 1j * Z_SIZES / np.sqrt(_energy(case, p[0], x[0]))

    rounding = _rounding_of_trace(late)
    rounding += _rounding_of_positions(first, x[0] / case.alpha, z)
    rounding += _rounding_of_positions(late, x[k] / case.alpha, z)
    tolerance = float(DRIFT + ROUNDING_MARGIN * rounding)
    if not tolerance < COARSEST:
        return NoVerdict(
            "does not apply",
            "In doubles, p and x do not fix the spectrum here: the first state or every late one "
            "is next to a collision, or the period is tiny. More frames may give a verdict.",
        )

    if sigma is None:
        expected = log_determinant(*first, z)
    else:
        expected = np.log1p(np.outer(z, sigma)).sum(axis=1)

    def residual(amplitudes: Floats) -> float:
        return _distance(late._replace(amplitudes=amplitudes), expected, z)

    scale = np.abs(p[1:][-LATE_STATES:]).max()  # keeps them in the range of single precision
    in_single = scale * (late.amplitudes / scale).astype(np.float32).astype(float)
    tallest = np.abs(late.amplitudes).max()
    without_tallest = np.where(np.abs(late.amplitudes) < tallest, late.amplitudes, 0)
    mistakes = {
        "Amplitudes kept in single precision": residual(in_single),
        "The tallest peakon left out": residual(without_tallest),
    }
    return Check(
        f"det(1 + z𝒜) at three imaginary z, at {motion.label(k)} against the start",
        "double",
        residual(late.amplitudes),
        tolerance,
        subtlest(tolerance, mistakes),
    )


def _late_calm_state(p: Floats) -> int:
    """The last row of p whose tallest amplitude is at most twice that of the calmest late row.

    Amplitudes blow up in a collision, and then x no longer holds the gap.
    """
    latest_first = np.arange(len(p) - 1, 0, -1)[:LATE_STATES]
    tallest = np.abs(p[latest_first]).max(axis=1)
    calm = latest_first[tallest <= 2 * tallest.min()]
    return int(calm[0])


def _distance(state: Chain, expected_logs: np.ndarray, z: np.ndarray) -> float:
    """Of the state's log det(1 + z𝒜) from the expected ones, relative to the size of z."""
    change = log_determinant(*state, z) - expected_logs
    turn = np.angle(np.exp(1j * change.imag))  # a logarithm is only known up to whole turns
    return float((np.hypot(change.real, turn) / Z_SIZES).max())


def _rounding_of_positions(state: Chain, x: Floats, z: np.ndarray) -> float:
    """What one rounding of each position x, in widths, does to the determinant."""
    directions = np.random.default_rng(0).choice([-1, 1], len(x))
    nudges = EPSILON * directions * (1 + np.abs(x).max())
    nudged = state._replace(gaps=state.gaps + nudges)
    return _distance(nudged, log_determinant(*state, z), z)


def _rounding_of_trace(state: Chain) -> float:
    """On a circle the determinant comes from a trace, which cancels if the circle is short."""
    lap = state.gaps.sum()
    return EPSILON * len(state.gaps) ** 0.5 / np.expm1(-lap / 2) ** 2


def _energy(case: Case, p: Floats, x: Floats) -> float:
    return float(p @ peakons.wave(p, x, x, **case.domain))


def energy_kept(case: Case, solution: peakons.Solution) -> Check:
    """The solver's own totals, which stay finite in a collision, against sums over the start."""
    p, x = solution.p[0], solution.x[0]
    energy = _energy(case, p, x)
    uncancelled = _energy(case, np.abs(p), x)  # opposite amplitudes cancel, and digits are lost
    tolerance = float(DRIFT + SUM_ROUNDING * uncancelled / energy)

    def drift(energies: Floats) -> float:
        return np.abs(energies / energy - 1).max()

    momentum_drift = np.abs(solution.momentum - p.sum()).max() / np.abs(p).sum()
    mistakes = {
        "Σ p², without the interactions": drift((solution.p**2).sum(axis=1)),
        "Each pair counted twice": drift(2 * solution.energy),
    }
    return Check(
        "Σ p and Σ p u at every frame, relative",
        "double",
        np.max([momentum_drift, drift(solution.energy)]),  # unlike Python's max, it keeps a NaN
        tolerance,
        subtlest(tolerance, mistakes),
    )


@heard()
def limits_met(case: Case, run: Any, sigma: Floats | None = None) -> Check | NoVerdict:
    """Theorem 5.4, with δ held at its last value."""
    motion = Motion(run)
    start = chain(motion.result, 0)
    if sigma is None:
        # The eigenvalues have the signs of the amplitudes, and a negative one settles the matter.
        sigma = case.spectrum() if start.amplitudes.min() > 0 else start.amplitudes
    if reason := _unmet_hypothesis(case, start, sigma):
        return NoVerdict("does not apply", f"The theorem is silent here: {reason}.")

    def approach(limits: Floats, most_steps: int = 0) -> asymptotics.Approach:
        last_delta = float(case.deltas[-1])
        return asymptotics.approach(motion.p[-1], motion.x[-1], last_delta, limits, most_steps)

    work_of_a_step = len(sigma) + 2  # its own cost is that of two peakons
    later = approach(sigma, EXTRA_WORK // work_of_a_step)
    if later.steps and later.status != "fails":
        outlook = "meets them within" if later.status == "holds" else "has not met them after"
        return NoVerdict(
            "not yet converged",
            f"At {motion.label(-1)} the orbit is {approach(sigma).distance:.1e} from the limits. "
            f"Carried on at the last δ, it {outlook} {later.steps:,} more steps.",
        )
    mistakes = {
        "The first amplitudes in place of the eigenvalues": approach(start.amplitudes).distance,
        "Eigenvalues of a Lax matrix with a factor 1/2": approach(sigma / 2).distance,
    }
    return Check(
        "Distance from the three limits",
        "double",
        later.distance,
        asymptotics.TOLERANCE,
        subtlest(asymptotics.TOLERANCE, mistakes),
    )


def _unmet_hypothesis(case: Case, start: Chain, sigma: Floats) -> str | None:
    if reason := asymptotics.unmet_hypothesis(sigma, case.deltas):
        return reason
    if np.any(start.flips < 0) or start.gaps.min() < -DRIFT:
        return "the first true positions are not real and in order"
    return None
