"""Runs of the peakons under a wave, on nodes of the search's choosing."""

import math
from dataclasses import dataclass

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled
from peakons.numerics.flow.integrate import integrate
from peakons.numerics.solution import Solution
from peakons.numerics.waves.nodes import gaps
from peakons.numerics.waves.request import Function, Request
from peakons.numerics.waves.smooth import NEGLIGIBLE, amplitudes

A_SECOND = 1e8  # of work, roughly
MOST_VALUES = 2 * 10**7  # nodes times frames in one run
FEWEST_FRAMES = 20  # a run's own state takes as much memory as so many
FAINTEST = 1e-100  # amplitude, for a wave that is zero at every node


@dataclass(frozen=True)
class Run:
    """x, u and the slope have a row for each time, and a column for each ascending node.

    On a circle the first node comes again, one lap on. The slope is alpha times the mean of the
    two at a peak.
    """

    nodes: Floats
    heights: Floats  # at the nodes, at time 0
    solution: Solution
    x: Floats
    u: Floats
    slope: Floats


@dataclass
class Runner:
    """Makes the runs, and counts their work against `max_work`."""

    request: Request
    tol: float
    max_work: float
    work: float = 0.0

    def has_room(self, nodes: int) -> bool:
        return nodes * max(len(self.request.t), FEWEST_FRAMES) <= MOST_VALUES

    def run(self, u0: Function, nodes: Floats) -> Run:
        """From the peakons whose wave is u0 + kappa at these nodes, which span the interval."""
        request = self.request
        alpha, period = request.alpha, request.period
        if period:
            nodes = nodes[:-1]
        heights = u0(nodes) + request.kappa
        # Every node needs an amplitude, or the levels would not line up. A faint background gives
        # it one in the same way at each level, which matters once a peak has swept it up.
        background = NEGLIGIBLE * np.abs(heights).max() or FAINTEST
        p, _ = amplitudes(heights + background, gaps(nodes, period) / alpha)
        p[p == 0] = background

        work_left = max(self.max_work - self.work, 1.0)
        progress = request.progress and self.work > A_SECOND
        descending = p[::-1].copy(), nodes[::-1].copy()
        solution, work = integrate(
            *descending, request.t, self.tol, alpha, period, work_left, progress=progress
        )
        self.work += work
        x, u, slope = _ascending(solution.p, solution.x, solution.u, alpha, period or 0.0)
        return Run(nodes, heights, solution, x, u, slope)


@compiled
def _ascending(p: Floats, x: Floats, u: Floats, alpha: float, period: float) -> Floats:
    """The x, u and slope of a `Run`, stacked, from those of descending peakons."""
    frames, size = p.shape
    columns = size + 1 if period else size
    stacked = np.empty((3, frames, columns))
    places = stacked[0]
    heights = stacked[1]
    slopes = stacked[2]
    decay = np.zeros(size)  # from each node to the next
    for k in range(frames):
        for i in range(size):
            places[k, i] = x[k, size - 1 - i]
            heights[k, i] = u[k, size - 1 - i]
        if period:
            places[k, size] = places[k, 0] + period
            heights[k, size] = heights[k, 0]

        behind = 0.0  # the wave at a node from the peakons on its left
        for i in range(columns - 1):
            decay[i] = math.exp((places[k, i] - places[k, i + 1]) / alpha)
            behind = (behind + p[k, size - 1 - i]) * decay[i]
        behind = behind / -math.expm1(-period / alpha) if period else 0.0  # all earlier laps
        for i in range(size):
            own = p[k, size - 1 - i]
            slopes[k, i] = heights[k, i] - own - 2 * behind
            behind = (behind + own) * decay[i]
        if period:
            slopes[k, size] = slopes[k, 0]
    return stacked
