"""The limit at zero spacing of runs on 1, 2, 3, ... times the base nodes, and its error.

The wave is cut into pieces, each with its base nodes (pieces.py). A cell is the stretch between two
neighbouring base nodes. Level k is a run with k - 1 more peakons inside each cell.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.waves.curve import Curve
from peakons.numerics.waves.levels import Run
from peakons.numerics.waves.pieces import by_cell, by_piece

LEVELS = (1, 2, 3, 4, 6, 8, 12)  # closer ones, such as 5, multiply the rounding by more
FEWEST_LEVELS = 4  # they give three changes, and the first says little
MARGIN = 2.0  # on every difference that stands for an error
# Each level shrinks the change a hundredfold where the errors are a series in the spacing squared,
# and at most threefold where they are of first order.
GROUNDED = 4.0
NOISE = 1e-12  # of a value: the rounding of a run on many nodes, as extrapolation multiplies it
STEEP = 3.0  # times the slope of the tallest peakon: only a breaking wave is steeper
FURTHEST = 5.0  # that a height is carried, in units of alpha: its error grows like exp of this
WORTH_CARRYING = 4.0  # times smaller, its error must be: less could be chance


@dataclass(frozen=True)
class Level:
    """The x, u and slope of a run at the base nodes, by time."""

    x: Floats
    u: Floats
    slope: Floats  # alpha times du/dx, so a lone peakon's flank is as steep as the peakon is tall

    @classmethod
    def of(cls, run: Run, number: int) -> "Level":
        return cls(
            run.x[:, ::number].copy(), run.u[:, ::number].copy(), run.slope[:, ::number].copy()
        )


@dataclass(frozen=True)
class Limit:
    """The curve at zero spacing, and the two parts of its error in each piece."""

    curve: Curve
    at_nodes: Floats
    between_nodes: Floats
    is_breaking: bool  # whether the wave is steep where the error is worst

    @property
    def error(self) -> float:
        return float((self.at_nodes + self.between_nodes).max())


def limit_of(levels: list[Level], finest: Run, alpha: float, period: float | None) -> Limit:
    """Extrapolate x and u at the base nodes, join them by a curve, and estimate its error.

    `finest` is the run of the last level, with all its nodes and not only the base nodes.
    """
    # These three are by level, time and node. Their limits are by time and node.
    x = np.array([level.x for level in levels])
    u = np.array([level.u for level in levels])
    slope = np.array([level.slope for level in levels])
    places, place_errors = _extrapolated(x)
    place_errors += 2 * EPSILON * np.abs(places)
    places = _in_order(places, place_errors)
    heights, height_errors = _extrapolated(u)

    # Where the flow stretches, the levels put one node at quite different points of much the
    # same wave. There it is far better to carry each height to the common place first. Between
    # peakons α²u'' = u, so a level's wave goes on from a node by cosh and sinh.
    distance = (places - x) / alpha
    clipped = distance.clip(-FURTHEST, FURTHEST)
    carried, carried_errors = _extrapolated(u * np.cosh(clipped) + slope * np.sinh(clipped))
    tallest = np.abs(u[-1]).max(axis=1, keepdims=True)  # at each time
    is_steep = np.abs(slope).max(axis=0) > STEEP * tallest  # at any level
    is_too_far = (distance != clipped).any(axis=0)
    uncarried_errors = height_errors + np.abs(slope[-1]) * place_errors / alpha
    gains_little = WORTH_CARRYING * carried_errors > uncarried_errors
    is_uncarried = is_steep | is_too_far | gains_little
    curve = Curve(places, np.where(is_uncarried, heights, carried), alpha, period)

    # The error at the nodes. A height that was not carried also errs by being in the wrong place.
    # That part is already the worst case, so it takes no margin.
    reach = np.minimum(place_errors, alpha)  # the width of a peak: a longer move could jump one
    ahead = np.abs(curve.wave(places + reach) - heights)
    behind = np.abs(curve.wave(places - reach) - heights)
    misplacement = np.maximum(ahead, behind)
    node_errors = np.where(
        is_uncarried, MARGIN * height_errors + misplacement, MARGIN * carried_errors
    )
    # From here on, all is by time and cell. Misplaced nodes also bend the curve between them.
    bending = curve.sway(by_cell(place_errors))
    at_nodes = np.maximum(by_cell(node_errors), bending)

    # The error between the nodes: what the polynomials leave out, or a peak that no node sees.
    hidden = _hidden(levels[-1], finest, alpha, period)
    between_nodes = MARGIN * np.maximum(curve.roughness(), hidden)

    is_breaking = False
    if is_steep.any():
        worst = (at_nodes + between_nodes).argmax()  # over all times and cells, as a flat index
        is_breaking = bool(by_cell(is_steep).flat[worst])
    return Limit(curve, by_piece(at_nodes), by_piece(between_nodes), is_breaking)


def _extrapolated(values: Floats) -> tuple[Floats, Floats]:
    """The limit along the first axis, and its error: the change that the finest level made.

    If that is not well below the change before, the extrapolation has no ground, and both count.
    Changes that are mere rounding are exempt: they never shrink, and leave no series to sum.
    """
    from_finest = (values - values[-1]).reshape(len(values), -1)
    sums = (_weights(len(values)) @ from_finest).reshape(3, *values.shape[1:])
    change = np.abs(sums[1])
    change_before = np.abs(sums[2])
    nearby = change_before.copy()  # at one node it can vanish by chance
    np.maximum(nearby[:, 1:], change_before[:, :-1], out=nearby[:, 1:])
    np.maximum(nearby[:, :-1], change_before[:, 1:], out=nearby[:, :-1])
    has_ground = GROUNDED * change <= nearby
    both = change + change_before
    is_rounding = both <= NOISE * np.abs(values[-1])
    return values[-1] + sums[0], np.where(has_ground | is_rounding, change, both)


@cache
def _weights(count: int) -> Floats:
    """Of so many levels: in the limit, in its last change, and in the change before."""
    limits = np.zeros((3, count))
    for left_out in range(3):
        numbers = LEVELS[: count - left_out]
        for i, k in enumerate(numbers):  # Lagrange's, at zero, for a polynomial in 1/k²
            limits[left_out, i] = math.prod(k * k / (k * k - j * j) for j in numbers if j != k)
    return np.array([limits[0], limits[0] - limits[1], limits[1] - limits[2]])


def _in_order(places: Floats, errors: Floats) -> Floats:
    """Ascending. Of two nodes that are out of order, the less certain one gives way."""
    lowest = np.maximum.accumulate(places - errors, axis=1)
    highest = np.minimum.accumulate((places + errors)[:, ::-1], axis=1)[:, ::-1]
    return np.maximum.accumulate(np.minimum(np.maximum(places, lowest), highest), axis=1)


def _hidden(level: Level, run: Run, alpha: float, period: float | None) -> Floats:
    """How far a curve through a run's base nodes misses its other nodes, by time and cell.

    Only cells wider than alpha count. A whole peak can hide in one, with no sign at its ends.
    """
    is_wide = level.x[:, 1:] - level.x[:, :-1] > alpha
    if not is_wide.any():
        return np.zeros(is_wide.shape)
    curve = Curve(level.x, level.u, alpha, period)
    misses = np.abs(curve.wave(run.x[:, 1:]) - run.u[:, 1:])
    return misses.reshape(*is_wide.shape, -1).max(axis=2) * is_wide
