"""Times, places and pairs of peakon-antipeakon collisions.

s = ±√(1 - e^(-gap)), signed like the product of the amplitudes ahead of the gap, has a simple zero
at each collision. Like x, it is analytic while |Im t| < π / (width of the spectrum). So both are
sampled once, with their rates, at the Chebyshev points of panels of time, and interpolated on
those panels in which s changes sign.
"""

import math
from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.flow.course import FIELD_COUNT_IN_SEARCH, S_RATE, TOTAL_COUNT, S, U, X
from peakons.numerics.flow.train import Flow
from peakons.numerics.progress import Advance

# Then nodes lie within 0.32 / (half the spectrum's width), and a pair cannot meet twice so soon:
# between its collisions the slope of the wave falls from +∞ to -∞, by a Riccati equation whose
# forcing is of the size of σ². The interpolants err by about 1e-13.
PANELS_PER_LEG = 20
CELLS = 20  # between the nodes of a panel
NEWTON_STEPS = 4  # enough for rounding, from the chord's error of about 1e-2
OFF_A_NODE = 1e-40  # lets a point be a node, and changes no other
COST = 60  # passes, roughly, for each one that the run itself takes
BATCH = 100_000  # samples of a gap held at a time, or one panel's if that is more

NODES = np.sin(np.linspace(-np.pi / 2, np.pi / 2, CELLS + 1))
_APART = NODES[:, None] - NODES + np.eye(len(NODES))  # with 1 for a node and itself
WEIGHTS = 1 / _APART.prod(axis=1, keepdims=True)  # of the barycentric formula
# Twice the slope of each Lagrange polynomial at its own node.
BENDS = 2 * ((1 / _APART).sum(axis=1, keepdims=True) - 1)


class Collision(NamedTuple):
    """`pair` holds the two peakons' indices in the arguments of `solve`, right-hand one first.

    On a circle `x` is that one's position, not wrapped.
    """

    t: float
    x: float
    pair: tuple[int, int]


def find(flow: Flow, end: float, advance: Advance) -> list[Collision]:
    """The collisions between time 0, where `flow` stands, and `end`.

    A copy of the flow goes ahead by stretches of a few panels. If a stretch may hold a collision,
    it is run again and sampled.
    """
    scout = flow.fork()
    scout.plan = flow.plan._replace(shortest=0.0)  # it drops no leg, so its rows keep up with time
    behind = np.roll(flow.order, -1)[flow.order.argsort()]  # each peakon's neighbour
    panels_in_a_batch = max(1, BATCH // (len(behind) * len(NODES)))
    most_panels = min(PANELS_PER_LEG, panels_in_a_batch)
    found: list[Collision] = []
    now = 0.0
    while now != end and _may_collide(scout, end):
        scout.clock = 0.0  # late in a long run, the true clock could not tell the nodes apart
        width = scout.longest_step(end - now) / PANELS_PER_LEG
        is_last = abs(end - now) <= most_panels * width
        if is_last:
            span = end - now
            panels = max(1, math.ceil(abs(span) / width))
        else:
            span = math.copysign(most_panels * width, end)
            panels = most_panels

        trial = scout.fork()
        _sample(trial, np.array([span]))
        # On the line a collision moves a plus sign forwards for good, so equal signs mean none.
        if flow.on_a_circle or ((trial.amplitudes > 0) != (scout.amplitudes > 0)).any():
            times, places, fronts = _search(scout, span / panels, panels)
            pairs = zip(fronts.tolist(), behind[fronts].tolist())
            found += map(Collision, (now + times).tolist(), places.tolist(), pairs)
        else:
            scout = trial
        now = end if is_last else now + span
        advance(abs(span))
    advance(abs(end - now))
    return found


def _may_collide(flow: Flow, direction: float) -> bool:
    """On the line, not once every peakon is ahead of every antipeakon."""
    forwards = flow.amplitudes * np.sign(direction) > 0
    return flow.on_a_circle or bool((forwards[1:] > forwards[:-1]).any())


def _sample(flow: Flow, times: Floats) -> Floats:
    """Move through the times. Returns all that `course.observe` writes, by time and peakon."""
    fields = np.empty((FIELD_COUNT_IN_SEARCH, len(times), len(flow.x)))
    totals = np.empty((TOTAL_COUNT, len(times)))
    flow.visit(times, np.arange(len(times)), fields, totals)
    return fields


def _search(flow: Flow, width: float, panels: int) -> tuple[Floats, Floats, np.ndarray]:
    """Go on by so many panels. Returns the time, place and front peakon of each collision."""
    in_panels = np.arange(panels)[:, None] + (NODES[:-1] + 1) / 2  # neighbours share an end
    fields = _sample(flow, width * np.append(in_panels, panels))

    # Each change in the sign of s is a collision, in one cell of one panel.
    positive = fields[S] > 0
    changes = np.flatnonzero(positive[1:] != positive[:-1])
    sample, front = np.divmod(changes, len(flow.x))
    panel, cell = np.divmod(sample, CELLS)

    # From here on, a row is a node of that panel and a column is a collision.
    samples = panel * CELLS + np.arange(len(NODES))[:, None]
    on_panel = fields[:, samples, front]
    roots = _roots(on_panel[S], on_panel[S_RATE] * width / 2, cell)
    x = on_panel[X]
    moved, _ = _interpolate(x - x[0], on_panel[U] * width / 2, roots)
    return width * (panel + (roots + 1) / 2), x[0] + moved, front


def _roots(values: Floats, slopes: Floats, cell: np.ndarray) -> Floats:
    """The zero of each column within its cell, by Newton's method from the zero of the chord."""
    column = np.arange(len(cell))
    left = NODES[cell]
    right = NODES[cell + 1]
    at_left = values[cell, column]
    at_right = values[cell + 1, column]
    roots = left + (right - left) * at_left / (at_left - at_right)
    for _ in range(NEWTON_STEPS):
        value, slope = _interpolate(values, slopes, roots)
        roots = np.clip(roots - value / slope, left, right)
    return roots


def _interpolate(values: Floats, slopes: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Hermite's interpolant of each column in barycentric form, and Lagrange's of its slopes."""
    inverse = 1 / (points - NODES[:, None] + OFF_A_NODE)
    lagrange = WEIGHTS * inverse
    slope_share = WEIGHTS * lagrange
    value_share = slope_share * (inverse - BENDS)
    value = (value_share * values + slope_share * slopes).sum(axis=0) / value_share.sum(axis=0)
    slope = (lagrange * slopes).sum(axis=0) / lagrange.sum(axis=0)
    return value, slope
