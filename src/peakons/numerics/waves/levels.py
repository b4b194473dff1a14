"""Runs on 1, 2, 3, ... times the base nodes, and their limit at zero spacing."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.compiling import compiled
from peakons.numerics.flow.integrate import integrate
from peakons.numerics.solution import Solution
from peakons.numerics.waves.curve import Curve, by_piece, nodes_of
from peakons.numerics.waves.nodes import gaps
from peakons.numerics.waves.smooth import NEGLIGIBLE, amplitudes

Function = Callable[[Floats], Floats]
A_SECOND = 1e8  # of work, roughly
FEWEST_LEVELS = 4
FURTHEST = 5.0  # that a height is carried, in units of alpha


class Level(NamedTuple):
    """The run on `number` times the base nodes."""

    number: int
    fields: Floats  # x, u, and alpha times the mean of the two slopes, by time and base node
    missed: Floats  # by time and cell; see `_missed`


class Limit(NamedTuple):
    """The curve at zero spacing, and two estimates of its error in each piece."""

    curve: Curve
    at_nodes: Floats
    between_nodes: Floats
    steep: bool  # whether the error is worst where the wave is far steeper than a peakon


@dataclass
class Runner:
    """Makes the runs, and counts their work against `max_work`."""

    t: Floats
    alpha: float
    period: float | None
    tol: float
    max_work: float
    progress: bool = False
    work: float = 0.0

    def run(self, v0: Function, x: Floats) -> Solution:
        """From the peakons whose wave is v0 at these ascending nodes."""
        heights = v0(x)
        # Every node needs an amplitude, or the levels would not line up. A faint background gives
        # it one in the same way at each level, which matters once a peak has swept it up.
        background = NEGLIGIBLE * np.abs(heights).max() or 1e-100
        p = amplitudes(heights + background, gaps(x, self.period) / self.alpha)[0]
        p[p == 0] = background
        work_left = max(self.max_work - self.work, 1.0)
        progress = self.progress and self.work > A_SECOND
        run = integrate(
            p, x, self.t, self.tol, self.alpha, self.period, work_left, progress=progress
        )
        self.work += run.work
        return run.solution

    def level(self, v0: Function, edges: Floats, number: int) -> Level:
        run = self.run(v0, nodes_of(edges, number)[: -1 if self.period else None])
        fields = _closed(run.p, run.x, run.u, self.alpha, self.period or 0.0)
        return Level(
            number, fields[..., ::number].copy(), self._missed(fields[0], fields[1], number)
        )

    def limit(self, levels: list[Level]) -> Limit:
        x, u, slope = np.stack([run.fields for run in levels], axis=1)
        full, lower = (_weights([run.number for run in runs]) for runs in (levels, levels[:-1]))
        weights = np.array([full, full - np.append(lower, 0)])

        def extrapolated(values: Floats) -> tuple[Floats, Floats]:
            limit, change = np.einsum("wl,l...->w...", weights, values - values[-1])
            return values[-1] + limit, np.abs(change)

        places, shifts = extrapolated(x)
        shifts += 2 * EPSILON * np.abs(places)
        places = _in_order(places, shifts)
        heights, errors = extrapolated(u)
        # Where the flow stretches, the levels put one node at quite different points of much the
        # same wave. There it is far better to carry each height to the common place first.
        way = (places - x) / self.alpha
        steep = np.abs(slope).max(axis=0) > 3 * np.abs(u[-1]).max(axis=1, keepdims=True)
        near = np.clip(way, -FURTHEST, FURTHEST)
        carried, carried_errors = extrapolated(u * np.cosh(near) + slope * np.sinh(near))
        stays = 4 * carried_errors > errors + np.abs(slope[-1]) * shifts / self.alpha
        stays |= steep | (way != near).any(axis=0)
        curve = Curve(places, np.where(stays, heights, carried), self.alpha, self.period)
        # What a shift in x does to u is halved here and below, as it is already the worst case.
        reach = np.minimum(shifts, self.alpha)
        ahead, behind = (np.abs(curve.wave(places + d) - heights) for d in (reach, -reach))
        errors = np.where(stays, errors + np.maximum(ahead, behind) / 2, carried_errors)

        at_nodes = np.maximum(by_cell(errors), curve.sway(by_cell(shifts)) / 2)
        between = np.maximum(curve.roughness(), levels[-1].missed)
        is_steep = steep.any() and by_cell(steep).flat[(at_nodes + between).argmax()]
        return Limit(curve, by_piece(at_nodes), by_piece(between), bool(is_steep))

    def _missed(self, x: Floats, u: Floats, step: int) -> Floats:
        """How far a curve through the run's base nodes misses its other nodes, in wide cells.

        A whole peak can hide in those, with no sign of it at their ends.
        """
        wide = np.diff(x[:, ::step]) > self.alpha
        if step < FEWEST_LEVELS or not wide.any():
            return np.zeros(wide.shape)
        curve = Curve(x[:, ::step], u[:, ::step], self.alpha, self.period)
        misses = np.abs(curve.wave(x[:, 1:]) - u[:, 1:]).reshape(len(x), -1, step).max(axis=2)
        return misses * wide


def _weights(numbers: list[int]) -> Floats:
    """Lagrange's, at zero, for a polynomial in 1/number²."""
    return np.array(
        [math.prod(k * k / (k * k - j * j) for j in numbers if j != k) for k in numbers]
    )


def by_cell(values: np.ndarray) -> np.ndarray:
    return np.maximum(values[:, 1:], values[:, :-1])


def _in_order(places: Floats, shifts: Floats) -> Floats:
    """Ascending. Of two nodes that are out of order, the less certain one gives way."""
    lowest = np.maximum.accumulate(places - shifts, axis=1)
    highest = np.minimum.accumulate((places + shifts)[:, ::-1], axis=1)[:, ::-1]
    return np.maximum.accumulate(np.minimum(np.maximum(places, lowest), highest), axis=1)


@compiled
def _closed(p: Floats, x: Floats, u: Floats, alpha: float, period: float) -> Floats:
    """x, u and the slope. On a circle the first node comes again, one lap on."""
    size = p.shape[1]
    fields, decay = np.empty((3, len(p), size + (period > 0))), np.zeros(size)
    for k in range(len(p)):
        behind = 0.0  # the wave at a node from the peakons on its left
        for i in range(size):
            if i + 1 < size or period:
                following = x[k, i + 1] if i + 1 < size else x[k, 0] + period
                decay[i] = math.exp((x[k, i] - following) / alpha)
            behind = (behind + p[k, i]) * decay[i]
        if period:
            behind /= -math.expm1(-period / alpha)
        for i in range(size):
            fields[0, k, i], fields[1, k, i] = x[k, i], u[k, i]
            fields[2, k, i] = u[k, i] - p[k, i] - 2 * behind
            behind = (behind + p[k, i]) * decay[i]
        if period:
            fields[0, k, size], fields[1, k, size] = x[k, 0] + period, u[k, 0]
            fields[2, k, size] = fields[2, k, 0]
    return fields
