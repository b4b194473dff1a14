"""Times, places and pairs of peakon-antipeakon collisions.

s = ±√(1 - e^(-gap)), signed like the product of the amplitudes ahead of the gap, is analytic in
time and has a simple zero at each collision. One flow scouts for changes of sign, window by
window; a second samples those windows for Chebyshev interpolation.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from peakons.numerics.arguments import Floats
from peakons.numerics.flow import Flow

# In units of alpha / max|σ|. A pair cannot meet twice so soon: between its collisions the slope
# of the wave falls from +∞ to -∞, by a Riccati equation whose forcing is of the size of σ².
WINDOW = 0.25
NODES = chebyshev.chebpts1(12)
PASSES_PER_WINDOW = 6


class Collision(NamedTuple):
    """`pair` holds the two peakons' indices in the arguments of `solve`, right-hand one first."""

    t: float
    x: float
    pair: tuple[int, int]


def windows(flow: Flow, span: float) -> float:
    return np.ceil(abs(span) * flow.speed / flow.alpha / WINDOW)


def find(flow: Flow, end: float, advance: Callable[[float], object]) -> list[Collision]:
    """The collisions between time 0, where `flow` stands, and `end`."""
    scout, follower = flow.fork(), flow.fork()
    count, batch = int(windows(flow, end)), max(1, 50_000 // len(flow.x))
    before = np.sign(_sample(scout, np.zeros(1))[0][0])
    found = []
    for first in range(0, count, batch):
        edges = end * (np.arange(first, min(first + batch, count) + 1) / count)
        signs = np.vstack([before, np.sign(_sample(scout, edges[1:])[0])])
        flipped = signs[1:] != signs[:-1]
        if flipped.any():
            found += _locate(follower, edges, flipped, signs[:-1][flipped])
        before = signs[-1]
        advance(abs(edges[-1] - edges[0]))
    return found


def _sample(flow: Flow, times: Floats) -> Floats:
    """s and x, stacked, for each time and gap."""
    fields, totals = np.empty((4, len(times), len(flow.x))), np.empty((len(times), 2))
    flow.visit(times, np.arange(len(times)), fields, totals, lambda amount: None)
    p, x, _, g = fields[:, :, flow.order]
    return np.stack([np.cumprod(np.sign(p), axis=1) * np.sqrt(g), x])[:, :, :-1]


def _locate(flow: Flow, edges: Floats, flipped: np.ndarray, signs: Floats) -> list[Collision]:
    """Bisect the interpolants of all the (window, gap) that flipped, at once."""
    middles, halves = (edges[1:] + edges[:-1]) / 2, np.diff(edges) / 2
    samples = [
        _sample(flow, middles[k] + halves[k] * NODES)[:, :, flipped[k]]
        for k in np.flatnonzero(flipped.any(axis=1))
    ]
    s, x = (chebyshev.chebfit(NODES, v, len(NODES) - 1) for v in np.concatenate(samples, axis=2))
    roots = np.zeros(len(signs))
    for width in 0.5 ** np.arange(1, 54):
        roots += width * signs * np.sign(chebyshev.chebval(roots, s, tensor=False))
    window, gap = np.nonzero(flipped)
    times = middles[window] + halves[window] * roots
    places = chebyshev.chebval(roots, x, tensor=False)
    pairs = zip(flow.order[gap].tolist(), flow.order[gap + 1].tolist())
    return list(map(Collision, times.tolist(), places.tolist(), pairs))
