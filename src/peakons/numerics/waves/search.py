"""A wave within a given error, and the terms of its estimate. See docs/waves.md.

The estimate is the sum of
- the fit: what the pieces miss of u0, in height and in slope;
- the runs: how much the last refinement changed, and how rough the curve between the nodes is;
- each doubt in the data: how far the solution from a twin of u0 lies;
- rounding, with the error of the steps in time.
"""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import EPSILON
from peakons.numerics.errors import TooMuchWorkError, warn
from peakons.numerics.flow.solve import SMALLEST_TOL
from peakons.numerics.waves import initial, refine
from peakons.numerics.waves.curve import AT_A_CUSP
from peakons.numerics.waves.doubts import Doubt
from peakons.numerics.waves.fit import Fit, fit, survey
from peakons.numerics.waves.levels import Runner
from peakons.numerics.waves.limit import MARGIN, STEEP
from peakons.numerics.waves.nodes import Profile
from peakons.numerics.waves.pieces import NARROWEST
from peakons.numerics.waves.refine import ANY_ERROR, UNSEEN, Answer
from peakons.numerics.waves.request import Request

DEFAULT_ERROR = 1e-6  # of the wave's height
ROUNDING = 25 * EPSILON  # of the height: extrapolation multiplies that of one run
FAINTEST_FRONT = 1e-12  # of the height: below it, the survey would chase the rounding in u0
HOPELESS = 0.1  # of the height: if the fit leaves more in doubt, the first runs will do
ENERGY_MARGIN = 4.0  # an energy E beside a peak moves u by up to about 2 E t
STEP_ERROR = 0.1  # in x, over tol: a run keeps to a hundredth, and extrapolation multiplies that

# Shares of the aim.
FIT_SHARE = 1 / 8  # for the fit's height, and as much again for its energy
RUNS_SHARE = 3 / 4
STEPS_SHARE = 1 / 2  # for tol itself, at the tip of a cusp
DOUBT_SHARE = 1 / 10  # a doubt that cannot outgrow this needs no twin
NEAR_MISS = 4.0  # an estimate within this factor of the request earns one more, finer attempt
WORTHWHILE = 4.0  # it is no use to aim further than this below an error that cannot be helped


@dataclass(frozen=True)
class Term:
    """One part of the estimated error in u. `cause` says where it comes from, and what helps."""

    size: float
    cause: str


@dataclass(frozen=True)
class Finding:
    answer: Answer
    terms: list[Term]

    @property
    def estimate(self) -> float:
        return float(sum(term.size for term in self.terms))

    @property
    def largest_term(self) -> Term:
        return max(self.terms, key=lambda term: term.size)


@dataclass(frozen=True)
class Scales:
    """Those of u + kappa, by which one kind of error turns into another."""

    height: float
    alpha: float
    duration: float
    rounding: float  # in u

    @property
    def lifetime(self) -> float:
        """In units of the time in which the tallest peakon moves by its width. At least 1."""
        return 1 + self.duration * self.height / self.alpha

    def drift(self, energy: float) -> float:
        """How far the wave may move, if so much of the integral of u_x² is missed."""
        share = self.alpha * energy / self.height**2
        return ENERGY_MARGIN * share * self.lifetime * self.alpha

    def on_a_peakon(self, shift: float) -> float:
        """The error in u from this error in x, where the wave is no steeper than a peakon."""
        return self.height * min(shift / self.alpha, ANY_ERROR)

    def at_a_cusp(self, shift: float) -> float:
        """The same where the wave is breaking, which is the worst case."""
        return self.height * min((shift / self.alpha) ** AT_A_CUSP, ANY_ERROR)

    def harmless_shift(self, error: float) -> float:
        """The inverse of `at_a_cusp`."""
        return self.alpha * (error / self.height) ** (1 / AT_A_CUSP)


def find(u0: Profile, x: ArrayLike, request: Request) -> Finding:
    """The best answer and its estimate. It warns if that is more than the error asked for."""
    start = initial.start(u0, x, request.alpha, request.period)
    tallest = float(np.abs(start.probes.u).max())
    error = request.error or DEFAULT_ERROR * (tallest or abs(request.kappa) or 1.0)
    height = float(np.abs(start.probes.u + request.kappa).max()) or error
    rounding = ROUNDING * max(height, abs(request.kappa))
    scales = Scales(height, request.alpha, request.duration, rounding)
    runner = Runner(request, request.tol, request.max_work)

    aim = _aim(error, start.doubts, scales)
    found = _attempt(start, runner, aim, error, scales)
    # Terms that each keep to their share can still add up to a little too much.
    if error < found.estimate < NEAR_MISS * error and found.answer.error <= aim:
        with suppress(TooMuchWorkError):
            again = _attempt(start, runner, aim / NEAR_MISS, error, scales)
            found = min(found, again, key=lambda finding: finding.estimate)

    if not found.estimate <= error:
        warn(
            f"the error in u may be {found.estimate:.2g}, more than the {error:.2g} asked for: "
            f"{found.largest_term.cause}"
        )
    return found


def _attempt(
    start: initial.Start, runner: Runner, aim: float, error: float, scales: Scales
) -> Finding:
    """Fit pieces to u0, refine the runs on them, and work out every term of the estimate."""
    fitted = _fitted(start, aim, scales)
    unfitted = fitted.height + scales.on_a_peakon(scales.drift(fitted.energy))
    runs_aim = max(RUNS_SHARE * aim - unfitted, unfitted / WORTHWHILE, aim / WORTHWHILE)
    if unfitted > HOPELESS * scales.height:
        runs_aim = math.inf
    harmless_tol = max(scales.harmless_shift(STEPS_SHARE * aim), SMALLEST_TOL)
    runner.tol = min(runner.tol, harmless_tol)
    answer = refine.refined(runner, start.u0, fitted.edges, runs_aim, scales.height)

    fit_term = _fit_term(fitted, answer, scales)
    is_unfit = unfitted > aim and answer.cause != refine.NO_WORK  # then no runs can converge
    terms = [
        fit_term,
        Term(answer.error, fit_term.cause if is_unfit else answer.cause),
        *(_doubt_term(doubt, answer, runner, error, scales) for doubt in start.doubts),
        _rounding_term(runner.tol, answer, scales),
    ]
    return Finding(answer, terms)


def _aim(error: float, doubts: list[Doubt], scales: Scales) -> float:
    """The error, less room for the doubts, but not far below them or below rounding."""
    unknown = sum(doubt.height for doubt in doubts)
    wanted = max(error - WORTHWHILE * unknown, error / WORTHWHILE)
    coarsest = UNSEEN * scales.height  # coarser runs say little of their own error
    useful = min(unknown, coarsest) / WORTHWHILE
    return max(min(wanted, coarsest), useful, WORTHWHILE * scales.rounding)


def _fitted(start: initial.Start, aim: float, scales: Scales) -> Fit:
    """Pieces that keep to the fit's share of the aim, even if the wave should break."""
    allowed = FIT_SHARE * aim
    energy = scales.harmless_shift(allowed) / scales.drift(1.0)
    energy = max(energy, sum(doubt.energy for doubt in start.doubts) / WORTHWHILE)
    # A front of height h and width w holds the energy h²/w, and none is narrower than a piece.
    faintest = math.sqrt(energy * NARROWEST * scales.alpha)
    faintest = max(faintest, FAINTEST_FRONT * scales.height)
    probes = survey(start.u0, start.edges, start.probes, faintest, scales.alpha)
    return fit(start.u0, start.edges, probes, allowed, energy, scales.alpha)


def _fit_term(fitted: Fit, answer: Answer, scales: Scales) -> Term:
    cause = (
        f"u0 is not smooth near x = {fitted.worst_place:.4g}. It has a jump, a kink, a cusp, noise "
        "or very fine detail there. Name a kink among the positions, and smooth the others"
    )
    return Term(fitted.height + _if_moved(scales.drift(fitted.energy), answer, scales), cause)


def _doubt_term(doubt: Doubt, answer: Answer, runner: Runner, error: float, scales: Scales) -> Term:
    """A doubt in height alters the speeds, so it grows. If that could matter, the twin is run."""
    shift = scales.alpha * doubt.height / scales.height * scales.lifetime
    grown = scales.at_a_cusp(shift)
    if grown > DOUBT_SHARE * error and doubt.height < scales.height:
        edges = np.union1d(answer.edges, doubt.more_edges)
        with suppress(TooMuchWorkError):  # then the worst case stands
            grown = MARGIN * answer.curve.distance(answer.again(runner, doubt.twin, edges))
    from_energy = _if_moved(scales.drift(doubt.energy), answer, scales)
    return Term(max(doubt.height, grown, from_energy), doubt.cause)


def _rounding_term(tol: float, answer: Answer, scales: Scales) -> Term:
    """Rounding in u, and what the errors of the steps and of rounding in x do to it."""
    travel = scales.duration * scales.height
    shift = STEP_ERROR * tol + EPSILON * travel
    from_shift = _if_moved(shift, answer, scales)
    is_breaking = from_shift > max(STEEP * scales.on_a_peakon(shift), scales.rounding)
    return Term(scales.rounding + from_shift, refine.CUSP if is_breaking else refine.ROUNDING)


def _if_moved(shift: float, answer: Answer, scales: Scales) -> float:
    """The error in u from this error in x, on this very wave."""
    if not shift or shift > scales.alpha:
        return scales.on_a_peakon(ANY_ERROR * shift)
    return max(answer.curve.change_if_moved(shift), scales.on_a_peakon(shift))
