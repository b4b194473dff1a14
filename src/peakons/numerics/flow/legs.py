"""A leg: the passes that take a train through one step of time."""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import inner
from peakons.numerics.flow.march import dot, double_step
from peakons.numerics.flow.rows import FAR, SLACK_UNIT, join_ends

LONGEST_LEG = 80.0  # time step times half the width of the spectrum


@inner
def pairs_needed(w: float, error: float, log_constants: Floats) -> int:
    """The fewest pairs of roots with |log R(y) - y| <= error for |y| <= w."""
    log_radius, target = math.log(w / 2), math.log(error / 2)
    pairs = int(w / 5) or 1
    while pairs < len(log_constants) - 1:
        m = 2 * pairs
        if log_constants[pairs] + (2 * m + 1) * log_radius + w * w / (24 * m) <= target:
            break
        pairs += 1
    return pairs


@inner
def move(row: np.record, distance: float) -> None:
    moved = row.moved + distance
    taken = moved - row.moved
    row.lost += (row.moved - (moved - taken)) + (distance - taken)
    row.moved = moved


@inner
def leg(
    rows: np.ndarray,
    h: float,
    centre: float,
    radius: float,
    error: float,
    roots: np.ndarray,
    log_constants: Floats,
) -> int:
    """Multiply each weight by R(hσ - h centre) exp(h centre). Returns the number of passes."""
    w = abs(h) * radius
    # No approximant need be better than the rounding of a speed.
    pairs = pairs_needed(w, error + 1e-18 * w, log_constants) if w > 1e-100 else 0
    at_zero = 1.0
    for k in range(2 * pairs):
        mirrored, root = k % 2 == 1, roots[pairs, k // 2]
        root += (w * w / 4 / dot(root, root)) * root.conjugate()  # from Padé towards minimax
        place = h * centre - root if mirrored else h * centre + root
        square = dot(place, place)
        double_step(rows, (-h / square) * place, mirrored)
        at_zero = at_zero / square if mirrored else at_zero * square
    shift = h * centre + math.log(at_zero)
    for i in range(1, len(rows) - 1):
        row = rows[i]
        move(row, math.log(row.growth) + shift)
        row.growth = 1.0
        while 0 < row.e < math.exp(-FAR):
            row.e, row.slack = row.e * math.exp(SLACK_UNIT), row.slack + 1
        while row.slack and row.e > math.exp(SLACK_UNIT - FAR):
            row.e, row.slack = row.e / math.exp(SLACK_UNIT), row.slack - 1
    if rows[0].e:
        join_ends(rows)
    return 2 * pairs
