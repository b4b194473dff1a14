"""An interval that holds a train's spectrum, and the start of a run, which needs it.

The spectrum is the set of eigenvalues σ of the Lax matrix, which the flow keeps. On the line they
are the speeds that the peakons have once they are far apart.
"""

import math
from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, compiled_with, strict_inner
from peakons.numerics.flow.march import BELOW_ROUNDING
from peakons.numerics.flow.rows import COLLIDING, add_up, join_ends, rescale, set_gap

TRIALS = 8  # shifts for each end of the spectrum at a time; the loops over them are vector code
OFF_CENTRE = 0.99  # of their spacing: how far into a bracket the shifts begin
MARGIN = 1.001  # keeps the largest σ inside the first bracket, whatever the rounding
SHORT_CIRCLE = 1e-3  # a period below which the pivots would lose their digits
# By how much the interval may be too wide. Another round of trials costs about one pass, which
# pays only in a long train.
LONG_TRAIN = 100
EXCESS_IF_SHORT = 0.04
EXCESS_IF_LONG = 0.01
# The least radius, over the largest |σ|. It keeps 1 + δσ from cancelling when all σ are alike.
LEAST_RADIUS = 0.25


class Trials(NamedTuple):
    """An entry for each shift of a round: those for the low end, and then those for the high."""

    shifts: Floats
    above: Floats  # how many σ exceed the shift
    deltas: Floats  # room for `count_above` to work in
    ratios: Floats  # likewise


@compiled
def start(
    rows: np.ndarray, p: Floats, order: np.ndarray, gaps: Floats, period: float
) -> tuple[float, float, float]:
    """Fill the rows, with amplitudes scaled so that |σ| <= 1.

    Returns the scale of p, and the enclosure's centre and radius in it.
    """
    largest = 0.0
    for amplitude in p:
        largest = max(largest, abs(amplitude))
    first_scale = power_of_two(largest)  # so that the enclosure's squares cannot overflow
    for i in range(len(p)):
        row = rows[i + 1]
        row.p = p[order[i]] / first_scale
        row.growth = 1.0
        row.g = 1.0
        if i < len(p) - 1 or period < np.inf:
            set_gap(row, gaps[i])
    add_up(rows, np.bool_(True))  # a literal True would have Numba compile a second copy

    low, high = enclosure(rows, period, LEAST_RADIUS)
    speed = max(high, -low)
    centre = (high + low) / 2
    radius = max((high - low) / 2, LEAST_RADIUS * speed)
    second_scale = power_of_two(speed)
    rescale(rows, 1 / second_scale)
    join_ends(rows)
    rows[0].p = 1.0  # no collision on the seam yet
    return first_scale * second_scale, centre / second_scale, radius / second_scale


@strict_inner
def power_of_two(value: float) -> float:
    """The least one above the value."""
    _, exponent = math.frexp(value)
    return math.ldexp(1.0, exponent)


@compiled_with(no_cpython_wrapper=True)
def enclosure(rows: np.ndarray, period: float, floor: float) -> tuple[float, float]:
    """An interval (low, high) that holds the spectrum, with a few per cent to spare.

    The least σ lies between `low` and `low_inside`, and the greatest between `high_inside` and
    `high`. These two brackets first come from the invariants. Each round then counts the σ above
    some shifts within them, and keeps the nearest shift on either side.

    A narrow spectrum need not be found so closely: `floor` times the centre is added to the radius
    of which the per cents are taken. On a circle the interval also holds zero, and on a very short
    one it is not tightened.
    """
    size = len(rows) - 2
    positives = 0  # there are as many positive σ as positive amplitudes
    for i in range(1, size + 1):
        positives += rows[i].p > 0
    reach = MARGIN * math.sqrt(sum_of_squares(rows, period))  # no |σ| exceeds it
    low = -reach if positives < size else 0.0
    high = reach if positives > 0 else 0.0
    if period < SHORT_CIRCLE:
        # The counts would be unsafe, and would gain little: a few σ make up nearly all of Σσ².
        return low, high

    # On the line, each bracket starts as the whole interval. On a circle, the counts cannot bound
    # the spectrum on the side of zero, so the brackets end there.
    circle = period < np.inf
    low_inside = 0.0 if circle else high
    high_inside = 0.0 if circle else low

    excess = EXCESS_IF_SHORT if size < LONG_TRAIN else EXCESS_IF_LONG
    room = np.empty((4, 2 * TRIALS))  # one allocation, for that is much of a small run
    trials = Trials(room[0], room[1], room[2], room[3])
    while True:
        doubt = low_inside - low + high - high_inside  # the lengths of the two brackets
        width = high - low + floor * abs(high + low)
        is_loose = doubt > excess * width  # false for a NaN, which must end the loop too
        if not is_loose:
            return low, high

        # The shifts lie a little off the even divisions, lest one be zero, where no count exists.
        for k in range(TRIALS):
            share = (k + OFF_CENTRE) / (TRIALS + 1)
            trials.shifts[k] = low + share * (low_inside - low)
            trials.shifts[TRIALS + k] = high_inside + share * (high - high_inside)
        count_above(rows, trials, reach, circle)

        # The shifts ascend: of those below an end the last is kept, and of those above the least.
        for k in range(2 * TRIALS):
            shift = trials.shifts[k]
            if shift == 0:  # on a circle with one sign, one bracket is the single point 0
                continue
            if k < TRIALS:
                if trials.above[k] == size:
                    low = shift
                else:
                    low_inside = min(low_inside, shift)
            elif trials.above[k] > 0:
                high_inside = shift
            else:
                high = min(high, shift)


@strict_inner
def sum_of_squares(rows: np.ndarray, period: float) -> float:
    """Σσ², which on the line is the energy, and on a circle follows from it and the momentum."""
    energy = 0.0
    momentum = 0.0
    for i in range(len(rows) - 2):
        ahead = rows[i]
        m = rows[i + 1].m
        energy += ahead.g * (1 + ahead.e) * m * m
        momentum += ahead.g * m
    if period == np.inf:
        return energy
    return energy / math.tanh(period / 4) + (momentum / math.sinh(period / 4)) ** 2 / 2


@strict_inner
def count_above(rows: np.ndarray, trials: Trials, reach: float, circle: bool) -> None:
    """Fill in `trials.above` for each nonzero shift, given that no |σ| exceeds `reach`.

    A step with δ = -1/shift has one negative pivot for each σ beyond the shift, seen from zero.
    Unlike `sturm.count_above`, this finds them through M, which also serves in a collision: the
    ratio is the G/ψ of docs/method.md, and a pivot is the factor by which ψ changes.
    A circle is cut open at the seam, and free ends there can only move the outermost σ of
    either sign away from zero.
    """
    size = len(rows) - 2
    free_end = 1 / (1 + 1 / math.sqrt(rows[0].e)) if circle else 0.0
    shifts, counts, deltas, ratios = trials
    for k in range(2 * TRIALS):
        deltas[k] = -1 / (shifts[k] or 1.0)
        ratios[k] = rows[1].m + free_end * shifts[k]
        counts[k] = 0

    for i in range(1, size):
        e = rows[i].e
        g = rows[i].g
        m = rows[i + 1].m
        colliding = abs(e * m) > COLLIDING * reach
        for k in range(2 * TRIALS):
            ahead = ratios[k] - e * m  # the ratio without the peakons to come
            pivot = 1 + g * deltas[k] * ahead
            pivot = pivot if pivot != 0 else BELOW_ROUNDING
            counts[k] += pivot < 0
            # The next ratio is M + e ahead / pivot. In a collision those two terms cancel, so it
            # is taken over one denominator. Both forms share a division, which is the slow part.
            whole = 0.0 if colliding else m
            numerator = e * ratios[k] + g * m * (1 + e + deltas[k] * ahead)
            ratios[k] = whole + (numerator if colliding else e * ahead) / pivot

    tail = rows[size].e * rows[size + 1].m
    for k in range(2 * TRIALS):
        last_pivot = 1 + deltas[k] * (ratios[k] - tail)
        beyond = counts[k] + (last_pivot < free_end)
        counts[k] = beyond if shifts[k] > 0 else size - beyond
