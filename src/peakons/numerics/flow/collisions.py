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
from peakons.numerics.flow.train import Flow
from peakons.numerics.progress import Advance

# Then nodes lie within 0.32 / (half the spectrum's width), and a pair cannot meet twice so soon:
# between its collisions the slope of the wave falls from +∞ to -∞, by a Riccati equation whose
# forcing is of the size of σ². The interpolants err by about 1e-13.
PANELS_PER_LEG = 20
NODES = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 21))
_APART = NODES[:, None] - NODES + np.eye(len(NODES))
WEIGHTS = 1 / _APART.prod(axis=1, keepdims=True)
BENDS = 2 * ((1 / _APART).sum(axis=1, keepdims=True) - 1)
COST = 60  # passes, roughly, for each one that the run itself takes
BATCH = 100_000  # samples of a gap held at a time, or one panel's if that is more


class Collision(NamedTuple):
    """`pair` holds the two peakons' indices in the arguments of `solve`, right-hand one first.

    On a circle `x` is that one's position, not wrapped.
    """

    t: float
    x: float
    pair: tuple[int, int]


def find(flow: Flow, end: float, advance: Advance) -> list[Collision]:
    """The collisions between time 0, where `flow` stands, and `end`."""
    scout, now = flow.fork(), 0.0
    scout.plan = (*flow.plan[:-1], 0.0)  # it drops no leg, so its rows keep up with its clock
    behind = np.roll(flow.order, -1)[flow.order.argsort()]
    most = min(PANELS_PER_LEG, max(1, BATCH // (len(behind) * len(NODES))))
    found: list[Collision] = []
    while now != end and _may_collide(scout, end):
        scout.clock = 0.0  # late in a long run, the true clock could not tell the nodes apart
        width = scout.longest_leg(end - now) / PANELS_PER_LEG
        last = abs(end - now) <= most * width
        span = end - now if last else math.copysign(most * width, end)
        panels = max(1, math.ceil(abs(span) / width)) if last else most
        before, scout = scout, scout.fork()
        _sample(scout, np.array([span]))
        # On the line a collision moves a plus sign forwards for good, so equal signs mean none.
        if flow.period < np.inf or ((scout.rows["p"] > 0) != (before.rows["p"] > 0)).any():
            times, places, front = _search(scout := before, span / panels, panels)
            pairs = zip(front.tolist(), behind[front].tolist())
            found += map(Collision, (now + times).tolist(), places.tolist(), pairs)
        now = end if last else now + span
        advance(abs(span))
    advance(abs(end - now))
    return found


def _may_collide(flow: Flow, direction: float) -> bool:
    """On the line, not once every peakon is ahead of every antipeakon."""
    forwards = flow.rows["p"][1:-1] * np.sign(direction) > 0
    return flow.period < np.inf or bool((forwards[1:] > forwards[:-1]).any())


def _sample(flow: Flow, times: Floats) -> Floats:
    fields = np.empty((5, len(times), len(flow.x)))
    flow.visit(times, np.arange(len(times)), fields, np.empty((2, len(times))))
    return fields


def _search(flow: Flow, width: float, panels: int) -> tuple[Floats, Floats, np.ndarray]:
    """Go on by so many panels. Returns the time, place and front peakon of each collision."""
    step = len(NODES) - 1
    times = width * np.append(np.arange(panels)[:, None] + (NODES[:-1] + 1) / 2, panels)
    fields = _sample(flow, times)
    positive = fields[3] > 0
    before, front = np.divmod(np.flatnonzero(positive[1:] != positive[:-1]), len(flow.x))
    panel, node = np.divmod(before, step)
    x, u, s, rate = fields[1:, panel * step + np.arange(step + 1)[:, None], front]

    left, right, each = NODES[node], NODES[node + 1], np.arange(len(front))
    roots = left + (right - left) * s[node, each] / (s[node, each] - s[node + 1, each])
    for _ in range(4):  # Newton's method, from an error of about 1e-2
        value, slope = _interpolate(s, rate * width / 2, roots)
        roots = np.clip(roots - value / slope, left, right)
    places = x[0] + _interpolate(x - x[0], u * width / 2, roots)[0]
    return width * (panel + (roots + 1) / 2), places, front


def _interpolate(values: Floats, slopes: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Hermite's interpolant of each column in barycentric form, and Lagrange's of its slopes."""
    inverse = 1 / (points - NODES[:, None] + 1e-40)  # a point may be a node
    lagrange = WEIGHTS * inverse
    hermite = WEIGHTS * lagrange
    value_share = hermite * (inverse - BENDS)
    value = (value_share * values + hermite * slopes).sum(axis=0) / value_share.sum(axis=0)
    return value, (lagrange * slopes).sum(axis=0) / lagrange.sum(axis=0)
