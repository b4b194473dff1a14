"""The search for nodes and levels that give a wave within a given error."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.errors import TooMuchWorkError
from peakons.numerics.flow.solve import SMALLEST_TOL
from peakons.numerics.waves import initial
from peakons.numerics.waves.curve import DEGREE, Curve, nodes_of
from peakons.numerics.waves.initial import Doubt
from peakons.numerics.waves.levels import Function, Limit, Runner
from peakons.numerics.waves.nodes import Profile, warn
from peakons.numerics.waves.smooth import peakons_through

DEFAULT_ERROR = 1e-6  # of the wave's height
LEVELS, FEWEST_LEVELS = (1, 2, 3, 4, 6, 8, 12), 4
MARGIN = 2.0  # on every estimate
MOST_VALUES = 10**7  # nodes times frames in one run

CUSP = (
    "the wave is breaking at a time asked for. At the tip of a cusp, the least error in x makes a "
    "far larger one in u"
)
SPREAD = "more nodes have stopped helping. Shorten the run, or ask for fewer times"


class Best(NamedTuple):
    error: float
    limit: Limit
    edges: Floats
    count: int  # of levels


def find(
    u0: Profile,
    x: ArrayLike,
    t: ArrayLike,
    error: float | None,
    kappa: float,
    alpha: float,
    period: float | None,
    max_work: float,
) -> tuple[tuple[Floats, Floats], Curve, float]:
    """The peakons of the finest run, the curve of u + kappa, and the estimate of its error."""
    t, max_work = arguments.vector("t", t), arguments.positive("max_work", max_work)
    error = None if error is None else arguments.positive("error", error)
    wave = initial.start(u0, x, alpha, period)
    error = error or DEFAULT_ERROR * (np.abs(wave.heights).max() or abs(kappa) or 1.0)
    height, time = np.abs(wave.heights + kappa).max() or error, np.abs(t).max(initial=0)
    floor = 100 * EPSILON * height
    doubt = sum(doubt.size for doubt in wave.doubts)
    aim = max(error - 4 * doubt, error / 4, min(doubt, height / 100) / 4, floor)
    edges, rough = initial.fit(wave, aim / 4, kappa, alpha, time)
    aim = max(aim - rough.size, min(rough.size, height / 10))

    def v0(x: Floats) -> Floats:
        return wave.u0(x) + kappa

    # At the birth of a cusp, u moves by the power 3/5 of an error in x.
    tol = float(np.clip((aim / height) ** (5 / 3), SMALLEST_TOL, 1e-6))
    runner = Runner(t, alpha, period, tol, max_work / 2)
    best, cause = _refine(runner, v0, edges, aim)
    runner = replace(runner, max_work=max_work)
    doubts = [Doubt(best.error, cause), rough, Doubt(floor / 4, "rounding allows no less")]
    doubts += [_followed(doubt, best, runner, kappa, error, height) for doubt in wave.doubts]
    total = sum(doubt.size for doubt in doubts)
    if not total <= error:
        warn(
            f"the error in u may be {total:.2g}, more than the {error:.2g} asked for, because "
            + max(doubts, key=lambda doubt: doubt.size).cause
        )
    nodes = nodes_of(best.edges, LEVELS[best.count - 1])[: -1 if period else None]
    curve = Curve(best.limit.curve.x - kappa * t[:, None], best.limit.curve.u, alpha, period)
    return peakons_through(nodes, v0(nodes), kappa, alpha, period), curve, float(total)


def _refine(runner: Runner, v0: Function, edges: Floats, aim: float) -> tuple[Best, str]:
    """Cut the pieces that are too rough, or else add a level. Returns the best, and why no more."""
    best, levels, count = None, [], FEWEST_LEVELS
    stalled, mark = 0, np.inf
    while True:
        try:
            levels += [runner.level(v0, edges, k) for k in LEVELS[len(levels) : count]]
        except TooMuchWorkError:
            if best:
                return best, "max_work ran out. Raise it, or shorten the run"
            raise
        limit = runner.limit(levels)
        at_nodes, between = MARGIN * limit.at_nodes, MARGIN * limit.between_nodes
        error = float((at_nodes + between).max())
        if not best or error < best.error:
            best = Best(error, limit, edges, count)
        if error <= aim:
            return best, ""
        stalled, mark = (0, error) if error < mark / 2 else (stalled + 1, mark)
        rough = between > max(aim / 2, at_nodes.max() / 30)
        if not rough.any() and count < len(LEVELS):
            count += 1
        else:
            cut = rough if rough.any() else np.ones(len(rough), bool)
            edges, levels = initial.split(edges, 1 + cut, runner.alpha), []
            count = max(FEWEST_LEVELS, count - (not rough.any()))
        size = len(edges) * DEGREE * LEVELS[count - 1]
        if stalled > 12 or size * max(len(runner.t), 10) > MOST_VALUES:
            return best, CUSP if best.limit.steep else SPREAD


def _followed(
    doubt: Doubt, best: Best, runner: Runner, kappa: float, error: float, height: float
) -> Doubt:
    """What a doubt about u0 grows to, as seen by running its twin on the same nodes."""
    if not (twin := doubt.twin) or not error / 1e4 < doubt.size < height:
        return doubt
    edges = np.r_[doubt.beyond[0], best.edges, doubt.beyond[1]]
    try:
        levels = [runner.level(lambda x: twin(x) + kappa, edges, k) for k in LEVELS[: best.count]]
    except TooMuchWorkError:
        return doubt._replace(size=height)
    distance = runner.limit(levels).curve.distance(best.limit.curve)
    return doubt._replace(size=max(doubt.size, MARGIN * distance))
