"""An interval that holds a train's spectrum, and the start of a run, which needs it."""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, compiled_with
from peakons.numerics.flow.rows import COLLIDING, add_up, join_ends, rescale, set_gap

TRIALS = 8  # shifts for each end of the spectrum at a time; the loops over them are vector code


@compiled_with(no_cpython_wrapper=True)
def enclosure(rows: np.ndarray, period: float, floor: float) -> tuple[float, float]:
    """A few per cent wider than the spectrum, or than `floor` times the largest |σ|.

    It counts negative pivots as `sturm` does, but through M, which also serves in a collision.
    A circle is cut open at the seam, and free ends there can only widen its spectrum.
    """
    size, circle = len(rows) - 2, period < np.inf
    energy = momentum = 0.0
    positive = 0
    for i in range(size):
        positive += rows[i + 1].p > 0
        ahead, m = rows[i], rows[i + 1].m
        energy, momentum = energy + ahead.g * (1 + ahead.e) * m * m, momentum + ahead.g * m
    free_end = 0.0
    if circle:  # there too the sum of all σ² follows from the invariants
        energy = energy / math.tanh(period / 4) + (momentum / math.sinh(period / 4)) ** 2 / 2
        free_end = 1 / (1 + 1 / math.sqrt(rows[0].e))
    reach = 1.001 * math.sqrt(energy)
    # Each end is bracketed by a point outside the spectrum and one not outside.
    low, high = -reach * (positive < size), reach * (positive > 0)
    low_inside, high_inside = (0.0, 0.0) if circle else (high, low)
    if period < 1e-3:  # pivots would lose their digits, and few σ make up nearly all of the sum
        return low, high
    slack = 0.04 if size < 100 else 0.01  # another round costs about one pass
    work = np.empty((4, 2 * TRIALS))
    shifts, deltas, ratios, beyond = work[0], work[1], work[2], work[3]
    while low_inside - low + high - high_inside > slack * (high - low + floor * abs(high + low)):
        for k in range(2 * TRIALS):
            share = (k % TRIALS + 0.99) / (TRIALS + 1)  # off centre, so that no shift is zero
            left, right = (low, low_inside) if k < TRIALS else (high_inside, high)
            shifts[k] = left + share * (right - left)
            deltas[k], beyond[k] = -1 / (shifts[k] or 1.0), 0
            ratios[k] = rows[1].m + free_end * shifts[k]
        for i in range(1, size):
            e, g, m = rows[i].e, rows[i].g, rows[i + 1].m
            colliding = abs(e * m) > COLLIDING * reach
            for k in range(2 * TRIALS):
                ahead = ratios[k] - e * m
                pivot = 1 + g * deltas[k] * ahead
                pivot = pivot if pivot != 0 else 1e-17
                beyond[k] += pivot < 0
                near = e * ratios[k] + g * m * (1 + e + deltas[k] * ahead)
                ratios[k] = (0.0 if colliding else m) + (near if colliding else e * ahead) / pivot
        tail = rows[size].e * rows[size + 1].m
        for k in range(2 * TRIALS):
            shift = shifts[k]
            count = beyond[k] + (1 + deltas[k] * (ratios[k] - tail) < free_end)
            above = count if shift > 0 else size - count
            if not shift:  # on a circle, an end of the spectrum for one sign
                continue
            if k >= TRIALS and above > 0:
                high_inside = shift
            elif k >= TRIALS:
                high = shift if shift < high else high
            elif above == size:
                low = shift
            else:
                low_inside = shift if shift < low_inside else low_inside
    return low, high


@compiled_with(no_cpython_wrapper=True)
def power_of_two(value: float) -> float:
    """The least one above the value."""
    return math.ldexp(1.0, math.frexp(value)[1])


@compiled
def start(
    rows: np.ndarray, p: Floats, order: np.ndarray, gaps: Floats, period: float
) -> tuple[float, float, float]:
    """Fill the rows. Returns the scale of p, and the enclosure's centre and radius in it."""
    largest = 0.0
    for amplitude in p:
        largest = abs(amplitude) if abs(amplitude) > largest else largest
    scale = power_of_two(largest)
    for i in range(len(p)):
        row = rows[i + 1]
        row.p, row.growth, row.g = p[order[i]] / scale, 1.0, 1.0
        if i < len(p) - 1 or period < np.inf:
            set_gap(row, gaps[i])
    add_up(rows, np.bool_(True))
    low, high = enclosure(rows, period, 0.25)
    speed, radius = high if high > -low else -low, (high - low) / 2
    # A floor on the width keeps 1 + δσ from cancelling when all σ are nearly equal.
    radius, factor = radius if radius > speed / 4 else speed / 4, power_of_two(speed)
    rescale(rows, 1 / factor)
    join_ends(rows)
    rows[0].p = 1.0
    return scale * factor, (high + low) / 2 / factor, radius / factor
