"""Equation (24) in O(N), as two passes over the true variables.

docs/method.md has the formulas, under "The step in O(N)". Its a is called the pivot here.
"""

from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.compiling import compiled, compiled_with, record

ROUNDED_ZERO = 8 * EPSILON  # a value of 1 + δp below this has no correct digit

# A number that would leave the range of a double is carried as mantissa * UNIT**exponent.
UNIT = 2.0**300
LOG_UNIT = float(np.log(UNIT))
VANISHING_EXPONENT = -3  # from here down, the number is as good as zero beside 1

STATE = record(
    "p",  # the true amplitude P
    "e",  # exp(-gap), for the gap behind the peakon
    "e_exponent",
    "g",  # 1 - e
    "growth",  # its e^X, over the e^x that it began with
    "growth_exponent",
    "r",  # p / P, for the coming step
    "pivot",  # 1 + δp
)
# The worst cancellation so far: the share of a term that a sum has left, and where that was.
CANCELLATION = record("share", "n", "peakon")

# How a run ends.
FINE = 0
PIVOT_VANISHED = 1
STATE_VANISHED = 2
NOT_FINITE = 3

# Each part of the step is compiled into its loop, where a call would cost as much as the part.
part_of_the_step = compiled_with(inline="always")


class Kept(NamedTuple):
    """Room for the states that are kept, a row for each. x and sign are relative to the start."""

    p: Floats
    x: Floats
    sign: np.ndarray
    r: Floats


class Outcome(NamedTuple):
    status: int
    n: int  # the step at which it failed
    peakon: int  # and the peakon, from 0


@compiled
def run(
    state: np.ndarray,
    deltas: Floats,
    first: int,
    last: int,
    every: int,
    kept: Kept,
    cancellations: np.ndarray,
) -> tuple[int, int, int]:
    """Step from n = first with each δ in turn. Keep every so many states, and that of n = last.

    The one record in `cancellations` is updated. Returns the fields of an `Outcome` as a plain
    tuple, which is safe from Ctrl-C.
    """
    worst = cancellations[0]
    for k in range(len(deltas)):
        n = first + k
        outcome = _forward(state, deltas[k], n, n == last, worst)
        if outcome.status != FINE:
            return outcome.status, outcome.n, outcome.peakon
        if n % every == 0 or n == last:
            _keep(state, kept, (n + every - 1) // every)
        if n < last:
            _backward(state, deltas[k], n, worst)
    return FINE, 0, 0


@part_of_the_step
def _forward(state: np.ndarray, delta: float, n: int, is_last: bool, worst: np.record) -> Outcome:
    """From the front, find each r and pivot of the coming step. They give the paper's p and x."""
    size = len(state)
    r = 1.0
    for i in range(size):
        peak = state[i]
        peak.r = r
        peak.pivot = 1 + delta * peak.p * r
        if not (0 < abs(peak.p * r) < np.inf and 0 < abs(peak.growth) < np.inf):
            has_vanished = r == 0 or peak.growth == 0
            return Outcome(STATE_VANISHED if has_vanished else NOT_FINITE, n, i)
        if is_last and i == size - 1:  # nothing divides by this pivot
            break
        if abs(peak.pivot) < ROUNDED_ZERO:
            return Outcome(PIVOT_VANISHED, n, i)
        r = peak.g + _gap_factor(peak) * r / peak.pivot
        _note_cancellation(worst, peak.pivot, 1.0, n, i)
        _note_cancellation(worst, r, peak.g, n, i)
    return Outcome(FINE, 0, 0)


@part_of_the_step
def _keep(state: np.ndarray, kept: Kept, row: int) -> None:
    for i in range(len(state)):
        peak = state[i]
        growth = peak.growth / peak.r  # of the paper's e^x
        kept.p[row, i] = peak.p * peak.r
        kept.x[row, i] = np.log(abs(growth)) + peak.growth_exponent * LOG_UNIT
        kept.sign[row, i] = 1 if growth > 0 else -1
        kept.r[row, i] = peak.r


@part_of_the_step
def _backward(state: np.ndarray, delta: float, n: int, worst: np.record) -> None:
    """Take the step: from the back, sum M, find the gain G of e^X, and update peakon and gap."""
    size = len(state)
    behind = 0.0  # M: the wave here, from this peakon and all behind it
    gain_behind = 1.0
    r_behind = 1.0
    for i in range(size - 1, -1, -1):
        peak = state[i]
        tail = _gap_factor(peak) * behind
        behind = peak.p + tail
        # Built on the pivot as rounded, lest a small one be divided by another rounding of it.
        lifted = peak.pivot + delta * peak.r * tail
        _note_cancellation(worst, lifted, peak.pivot, n, i)
        gain = lifted / peak.r
        ratio = lifted / peak.pivot  # exactly 1 for a free peakon, which so never drifts

        peak.p *= peak.r * ratio
        peak.growth, peak.growth_exponent = _rescaled(peak.growth * gain, peak.growth_exponent)
        if i < size - 1:
            peak.e, peak.e_exponent = _rescaled(peak.e * gain_behind / gain, peak.e_exponent)
            peak.g /= ratio * r_behind
        gain_behind = gain
        r_behind = peak.r


@part_of_the_step
def _gap_factor(peak: np.record) -> float:
    """e as one number."""
    if peak.e_exponent == 0:
        return peak.e
    return peak.e * UNIT**peak.e_exponent if peak.e_exponent > VANISHING_EXPONENT else 0.0


@part_of_the_step
def _rescaled(mantissa: float, exponent: float) -> tuple[float, float]:
    if abs(mantissa) > UNIT:
        return mantissa / UNIT, exponent + 1
    if abs(mantissa) < 1 / UNIT:
        return mantissa * UNIT, exponent - 1
    return mantissa, exponent


@part_of_the_step
def _note_cancellation(worst: np.record, total: float, term: float, n: int, i: int) -> None:
    if abs(total) < worst.share * abs(term):
        worst.share = abs(total / term)
        worst.n = n
        worst.peakon = i
