"""The state of `solve`: one row a peakon, by descending position, between two end rows.

On the line the end rows are empty. On a circle they stand for the last peakon and the first.
docs/method.md gives the formulas, with the same letters.
"""

import math
from typing import NamedTuple

import numpy as np

from peakons.numerics.compiling import inner, record

# Amplitudes are scaled so that |σ| <= 1, and lengths so that alpha = 1.
ROW = record(
    "p",  # in the row ahead of the first, a sign that each collision on the seam flips
    "m",  # M: the wave here from this peakon and those the next pass meets later
    "v",  # V: the energy-like sum over those same peakons
    "growth",  # of e^X, since `moved` was last brought up to date
    "e",  # exp(-gap) to the next row, leaving out `slack`; zero where the train ends or is cut
    "g",  # 1 - exp(-gap)
    "slack",  # SLACK_UNITs of the gap, kept aside lest e underflow
    "moved",  # the distance from the starting position
    "lost",  # what rounding has taken from `moved`
)

# The widest gap that e holds. One leg changes a gap by 160 at most, so a gap of about this size
# neither underflows nor comes into range.
FAR = 460.0
SLACK_UNIT = 32.0  # a power of two, so that its multiples are exact
COARSE_GAP = 1e17  # beyond this, the rounding of a gap is about as large as SLACK_UNIT
COLLIDING = 4.0  # M passes this only in a pair of opposite signs that is about to meet
NEGLIGIBLE_V = 1e-60  # far below rounding, and far above the subnormal numbers, which are slow


class Walk(NamedTuple):
    """The order in which a pass meets the rows: from the front, or if mirrored from the back.

    Kernels index the rows by `np.uint64`, which spares them a test for a negative index.
    """

    first: int
    stride: int
    to_next_gap: int  # from a peakon's row to the row with the gap that the walk crosses next
    to_previous_gap: int  # and to the row with the gap that it has just crossed


@inner
def walk_of(size: int, mirrored: bool) -> Walk:
    if mirrored:
        return Walk(first=size, stride=-1, to_next_gap=-1, to_previous_gap=0)
    return Walk(first=1, stride=1, to_next_gap=0, to_previous_gap=-1)


@inner
def set_gap(row: np.record, gap: float) -> None:
    """Set e, g and the slack. The smaller of e and g is computed, so that it has every digit."""
    row.slack = np.ceil((gap - FAR) / SLACK_UNIT) if gap > FAR else 0.0
    if gap < 0.5:
        row.g = -math.expm1(-gap)
        row.e = 1 - row.g
    else:
        row.e = math.exp(-FAR if gap > COARSE_GAP else SLACK_UNIT * row.slack - gap)
        row.g = 1 - row.e


@inner
def adjust_slack(row: np.record) -> None:
    """Move whole units of the gap between e and the slack, until e holds just under FAR of it."""
    while 0 < row.e < math.exp(-FAR):
        row.e *= math.exp(SLACK_UNIT)
        row.slack += 1
    while row.slack and row.e > math.exp(SLACK_UNIT - FAR):
        row.e /= math.exp(SLACK_UNIT)
        row.slack -= 1


@inner
def move(row: np.record, distance: float) -> None:
    """Add to `moved`, and keep the rounding error of that sum in `lost`."""
    moved = row.moved + distance
    taken = moved - row.moved
    row.lost += (row.moved - (moved - taken)) + (distance - taken)
    row.moved = moved


@inner
def rescale(rows: np.ndarray, factor: float) -> None:
    """Multiply the amplitudes by a power of two."""
    for i in range(1, len(rows) - 1):
        row = rows[i]
        row.p *= factor
        row.m *= factor
        row.v = row.v * factor * factor


@inner
def join_ends(rows: np.ndarray) -> None:
    """Copy the last peakon to the end row ahead, and the first to the end row behind."""
    size = len(rows) - 2
    rows[0].e = rows[size].e
    rows[0].g = rows[size].g
    rows[0].m = rows[size].m
    rows[size + 1].m = rows[1].m


@inner
def settle(row: np.record) -> None:
    """Make e + g = 1 again, from the smaller. Round a circle, each pass would swell a defect."""
    e = row.e
    g = row.g
    row.e = e if e < g else 1 - g
    row.g = 1 - e if e < g else g


@inner
def add_up(rows: np.ndarray, mirrored: bool) -> None:
    """Sum M and V in the direction of a pass, over all laps of a circle.

    M is summed anew from the amplitudes, except just beyond a colliding pair, where it stays.
    The sum over one lap makes up the share 1 - e^(-period) of the sum over all. On the line that
    share is 1.
    """
    size = len(rows) - 2
    walk = walk_of(size, mirrored)
    settle(rows[size])
    join_ends(rows)

    # A first lap finds the M with which the walk comes back to its start.
    m = 0.0
    share = 0.0
    for count in range(size):
        i = walk.first + walk.stride * count
        row = rows[np.uint64(i)]
        gap = rows[np.uint64(i + walk.to_previous_gap)]
        settle(gap)
        m = row.p + gap.e * m
        share = gap.g + gap.e * share
        if abs(gap.e * rows[np.uint64(i - walk.stride)].m) > COLLIDING:
            m = row.m
            share = 1.0
    m /= share

    # A second lap stores M, and the part of V that comes from this lap.
    v = 0.0
    share = 0.0
    for count in range(size):
        i = walk.first + walk.stride * count
        row = rows[np.uint64(i)]
        gap = rows[np.uint64(i + walk.to_previous_gap)]
        v = gap.e * gap.g * m * m + gap.e * v
        share = gap.g + gap.e * share
        m = row.m if abs(gap.e * m) > COLLIDING and row.m else row.p + gap.e * m
        row.m = m
        row.v = v
    v /= share

    # A third adds the part of V from the laps before, until that has died away.
    for count in range(size):
        i = walk.first + walk.stride * count
        v *= rows[np.uint64(i + walk.to_previous_gap)].e
        if v < NEGLIGIBLE_V:
            break
        rows[np.uint64(i)].v += v
    join_ends(rows)
