"""Times, places and pairs of peakon-antipeakon collisions.

s = ±√(1 - e^(-gap)), signed like the product of the amplitudes ahead of the gap, has a simple zero
at each collision. Like x, it is analytic while |Im t| < π / (width of the spectrum). So both are
sampled once, with their rates, at the Chebyshev points of panels of time, and interpolated on
those panels in which s changes sign.
"""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from peakons.numerics.arguments import Floats
from peakons.numerics.flow import Flow

# Then nodes lie within 0.35 / (half the spectrum's width), and a pair cannot meet twice so soon:
# between its collisions the slope of the wave falls from +∞ to -∞, by a Riccati equation whose
# forcing is of the size of σ². The interpolants err by about 1e-13.
PANELS_PER_LEG = 20
NODES = chebyshev.chebpts2(21)
COST = 60  # passes, for each one that the run itself takes
BATCH = 200_000  # samples of a gap held at a time, or one panel's if that is more


class Collision(NamedTuple):
    """`pair` holds the two peakons' indices in the arguments of `solve`, right-hand one first."""

    t: float
    x: float
    pair: tuple[int, int]


def find(flow: Flow, end: float, advance: Callable[[float], object] | None) -> list[Collision]:
    """The collisions between time 0, where `flow` stands, and `end`."""
    scout, size, now = flow.fork(), len(flow.x), 0.0
    behind = np.empty_like(flow.order)
    behind[flow.order] = np.roll(flow.order, -1)
    found: list[Collision] = []
    while now != end and _may_collide(scout, end):
        scout.clock = 0.0  # late in a long run, the true clock could not tell the nodes apart
        width = scout.longest_leg(end - now) / PANELS_PER_LEG
        most = min(PANELS_PER_LEG, max(1, BATCH // (size * len(NODES))))
        stop = end if abs(end - now) <= most * width else now + np.sign(end) * most * width
        span = end - now if stop == end else np.sign(end) * most * width
        panels = max(1, min(most, int(np.ceil(abs(span) / width))))
        for t, x, front in zip(*_search(scout, span / panels, panels)):
            found.append(Collision(now + t, x, (front, int(behind[front]))))
        now = float(stop)
        if advance:
            advance(abs(span))
    if advance:
        advance(abs(end - now))
    return found


def _may_collide(flow: Flow, direction: float) -> bool:
    """On the line, not once every peakon is ahead of every antipeakon."""
    forwards = flow.rows["p"][1:-1] * np.sign(direction) > 0
    return flow.period < np.inf or bool((forwards[1:] > forwards[:-1]).any())


def _search(flow: Flow, width: float, panels: int) -> tuple[list[float], list[float], list[int]]:
    """Go on by so many panels. Returns the time, place and front peakon of each collision."""
    step = len(NODES) - 1
    times = width * np.append(np.arange(panels)[:, None] + (NODES[:-1] + 1) / 2, panels)
    fields = np.empty((5, len(times), len(flow.x)))
    flow.visit(times, np.arange(len(times)), fields, np.empty((2, len(times))))
    positive = fields[3] > 0
    before, front = np.divmod(np.flatnonzero(positive[1:] != positive[:-1]), len(flow.x))
    if not len(front):
        return [], [], []
    panel, node = np.divmod(before, step)
    x, u, s, rate = fields[1:, panel * step + np.arange(step + 1)[:, None], front]

    values, slopes = _hermite_matrices()
    series = values @ np.vstack([s, rate * width / 2])
    series = np.stack([series, slopes @ series], axis=1)
    left, right, each = NODES[node], NODES[node + 1], np.arange(len(front))
    roots = left + (right - left) * s[node, each] / (s[node, each] - s[node + 1, each])
    for _ in range(4):  # Newton's method, from an error of about 1e-2
        value, slope = chebyshev.chebval(roots, series, tensor=False)
        roots = np.clip(roots - value / slope, left, right)
    path = values @ np.vstack([x - x[0], u * width / 2])
    places = x[0] + chebyshev.chebval(roots, path, tensor=False)
    return (width * (panel + (roots + 1) / 2)).tolist(), places.tolist(), front.tolist()


@cache
def _hermite_matrices() -> tuple[Floats, Floats]:
    """From values and slopes at the nodes to a Chebyshev series, and from that to its slope's."""
    terms = 2 * len(NODES)
    values = chebyshev.chebvander(NODES, terms - 1)
    slopes = np.vstack([chebyshev.chebder(np.eye(terms)), np.zeros(terms)])
    return np.linalg.inv(np.vstack([values, values @ slopes])), slopes
