"""Equation (24) in O(N), as two passes over the true variables. See docs/method.md."""

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, compiled_with, record

# Every constant that `run` compiles in is set here: Numba's cache does not watch other files.
ROUNDED_ZERO = 8 * np.finfo(float).eps  # a value of 1 + δp below this has no correct digit

# A number that would leave the range of a double is carried as mantissa * UNIT**exponent.
UNIT = 2.0**300
LOG_UNIT = float(np.log(UNIT))

# `e` and `g` describe the gap behind a peakon. `growth` is its e^X over the e^x it began with.
STATE = record("p", "e", "e_exponent", "g", "growth", "growth_exponent", "r", "pivot")
FINE, PIVOT_VANISHED, STATE_VANISHED, NOT_FINITE = range(4)
Kept = tuple[Floats, Floats, np.ndarray, Floats]  # the arrays of an Orbit, a row for each state


@compiled_with(inline="always")
def _gap_factor(peak: np.record) -> float:
    if peak.e_exponent == 0:
        return peak.e
    return peak.e * UNIT**peak.e_exponent if peak.e_exponent > -3 else 0.0


@compiled_with(inline="always")
def _rescaled(mantissa: float, exponent: float) -> tuple[float, float]:
    if abs(mantissa) > UNIT:
        return mantissa / UNIT, exponent + 1
    if abs(mantissa) < 1 / UNIT:
        return mantissa * UNIT, exponent - 1
    return mantissa, exponent


@compiled_with(inline="always")
def _note(worst: Floats, total: float, term: float, n: int, i: int) -> None:
    if abs(total) < worst[0] * abs(term):
        worst[0], worst[1], worst[2] = abs(total / term), n, i


@compiled
def run(
    state: np.ndarray, deltas: Floats, first: int, last: int, every: int, kept: Kept, worst: Floats
) -> tuple[int, int, int]:
    """Step from n = first with each δ in turn, keeping states. Returns (status, n, index).

    `worst` is updated to the least share of a term that a sum has left, with its n and index.
    """
    size = len(state)
    p, log_growth, sign, ratios = kept
    for k in range(len(deltas)):
        n, delta = first + k, deltas[k]
        r = 1.0
        for i in range(size):
            peak = state[i]
            peak.r, peak.pivot = r, 1 + delta * peak.p * r
            if not (0 < abs(peak.p * r) < np.inf and 0 < abs(peak.growth) < np.inf):
                return STATE_VANISHED if r == 0 or peak.growth == 0 else NOT_FINITE, n, i
            if n == last and i == size - 1:  # nothing divides by this pivot
                break
            if abs(peak.pivot) < ROUNDED_ZERO:
                return PIVOT_VANISHED, n, i
            r = peak.g + _gap_factor(peak) * r / peak.pivot
            _note(worst, peak.pivot, 1.0, n, i)
            _note(worst, r, peak.g, n, i)

        if n % every == 0 or n == last:
            row = (n + every - 1) // every
            for i in range(size):
                peak = state[i]
                growth = peak.growth / peak.r
                p[row, i], ratios[row, i] = peak.p * peak.r, peak.r
                log_growth[row, i] = np.log(abs(growth)) + peak.growth_exponent * LOG_UNIT
                sign[row, i] = 1 if growth > 0 else -1
        if n == last:
            break

        behind, gain_behind, r_behind = 0.0, 1.0, 1.0
        for i in range(size - 1, -1, -1):
            peak = state[i]
            tail = _gap_factor(peak) * behind
            behind = peak.p + tail
            # Built on the pivot as rounded, lest a small one be divided by another rounding of it.
            lifted = peak.pivot + delta * peak.r * tail
            _note(worst, lifted, peak.pivot, n, i)
            gain = lifted / peak.r
            ratio = lifted / peak.pivot  # exactly 1 for a free peakon, which so never drifts
            peak.p *= peak.r * ratio
            peak.growth, peak.growth_exponent = _rescaled(peak.growth * gain, peak.growth_exponent)
            if i < size - 1:
                peak.e, peak.e_exponent = _rescaled(peak.e * gain_behind / gain, peak.e_exponent)
                peak.g /= ratio * r_behind
            gain_behind, r_behind = gain, peak.r
    return FINE, 0, 0
