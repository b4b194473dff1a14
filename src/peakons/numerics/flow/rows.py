"""The state of `solve`: one row a peakon, by descending position, between two end rows.

On the line the end rows are empty. On a circle they stand for the last peakon and the first.
docs/method.md gives the formulas, with the same letters.
"""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled_with, inner, record

# Amplitudes are scaled so that |σ| <= 1, and lengths so that alpha = 1.
ROW = record(
    "p",  # in the row ahead of the first, a sign that each collision on the seam flips
    "m",  # M: the wave here from this peakon and those the next pass meets later
    "v",  # V: the energy-like sum over those same peakons
    "growth",  # of e^X, since `moved` was last brought up to date
    "e",  # exp(-gap) to the next row, leaving out `slack`; zero where the train ends or is cut
    "g",  # 1 - exp(-gap)
    "slack",  # SLACK_UNITs of the gap, kept aside lest e underflow
    "moved",
    "lost",  # what rounding has taken from `moved`
)

# One leg changes a gap by 160 at most, so FAR neither underflows nor comes into range.
FAR, SLACK_UNIT = 460.0, 32.0
COLLIDING = 4.0  # M passes this only in a pair of opposite signs that is about to meet


@inner
def set_gap(row: np.record, gap: float) -> None:
    row.slack = np.ceil((gap - FAR) / SLACK_UNIT) if gap > FAR else 0.0
    if gap < 0.5:
        row.g = -math.expm1(-gap)
        row.e = 1 - row.g
    else:
        row.e = math.exp(-FAR if gap > 1e17 else SLACK_UNIT * row.slack - gap)
        row.g = 1 - row.e


@inner
def settle(row: np.record) -> None:
    """Make e + g = 1 again, from the smaller. Round a circle, each pass would swell a defect."""
    e, g = row.e, row.g
    row.e, row.g = (e, 1 - e) if e < g else (1 - g, g)


@inner
def join_ends(rows: np.ndarray) -> None:
    ahead, last = rows[0], rows[len(rows) - 2]
    ahead.e, ahead.g, ahead.m = last.e, last.g, last.m
    rows[len(rows) - 1].m = rows[1].m


@inner
def add_up(rows: np.ndarray, mirrored: bool) -> None:
    """Sum M and V round the circle, in the direction of a pass.

    M is summed anew from the amplitudes, except just beyond a colliding pair, where it stays.
    """
    size = len(rows) - 2
    first, stride, gap_offset = (size, -1, 0) if mirrored else (1, 1, -1)
    settle(rows[size])
    join_ends(rows)
    m = share = 0.0  # over one lap, and the share of the endless sum that it is
    for count in range(size):
        i = first + stride * count
        row, gap = rows[np.uint64(i)], rows[np.uint64(i + gap_offset)]
        settle(gap)
        m, share = row.p + gap.e * m, gap.g + gap.e * share
        if abs(gap.e * rows[np.uint64(i - stride)].m) > COLLIDING:
            m, share = row.m, 1.0
    m, v, share = m / share, 0.0, 0.0
    for count in range(size):
        i = first + stride * count
        row, gap = rows[np.uint64(i)], rows[np.uint64(i + gap_offset)]
        v, share = gap.e * gap.g * m * m + gap.e * v, gap.g + gap.e * share
        m = row.m if abs(gap.e * m) > COLLIDING and row.m else row.p + gap.e * m
        row.m, row.v = m, v
    v /= share  # from the laps before
    for count in range(size):
        i = first + stride * count
        v *= rows[np.uint64(i + gap_offset)].e
        if v < 1e-60:
            break
        rows[np.uint64(i)].v += v
    join_ends(rows)


@inner
def rescale(rows: np.ndarray, factor: float) -> None:
    """Multiply the amplitudes by a power of two."""
    for i in range(1, len(rows) - 1):
        row = rows[i]
        row.p, row.m, row.v = row.p * factor, row.m * factor, row.v * factor * factor


@compiled_with(no_cpython_wrapper=True)  # it must see infinities
def observe(
    rows: np.ndarray,
    frame: tuple[np.ndarray, Floats, float, float, float],
    fields: Floats,
    totals: Floats,
    slot: int,
) -> bool:
    """Fill in p, x, the height and, given room, s = ±√g and its rate; then momentum and energy.

    `frame` leads back to the caller's terms: the order of the peakons, their first x, alpha, the
    scale of p and the period. Returns whether all is finite.
    """
    columns, first_x, alpha, scale, period = frame
    size = len(columns)
    height = momentum = energy = share = total = 0.0
    if rows[0].e:
        for i in range(size):
            ahead = rows[i]
            height = ahead.e * height + (1 + ahead.e) * ahead.g * rows[i + 1].m * scale
            share = ahead.g + ahead.e * share
        height /= share
    sign = rows[0].p
    for i in range(size):
        ahead, row, column = rows[i], rows[i + 1], columns[i]
        share = ahead.g * row.m * scale
        height = ahead.e * height + (1 + ahead.e) * share
        momentum += share
        energy += (1 + ahead.e) * share * row.m * scale
        x = first_x[column] + alpha * row.lost + alpha * row.moved
        fields[0, slot, column], fields[1, slot, column] = row.p * scale, x
        fields[2, slot, column] = height
        total += 0 * (row.p * scale) + 0 * x + 0 * height
        if len(fields) > 3:
            sign = sign if row.p > 0 else -sign
            s = sign * math.sqrt(row.g)
            slope = (height - (1 + row.e) * rows[i + 2].m * scale) / alpha
            fields[3, slot, column], fields[4, slot, column] = s, row.e * s * slope / 2
    for i in range(1, size + 1):  # rounding must not swap a colliding pair
        front, back = columns[i - 1], columns[i if i < size else 0]
        swapped = fields[1, slot, back] > fields[1, slot, front]
        if swapped and rows[i].e and 0 <= first_x[front] - first_x[back] < period:
            fields[1, slot, back] = fields[1, slot, front]
    totals[0, slot], totals[1, slot] = momentum, energy
    return total == 0
