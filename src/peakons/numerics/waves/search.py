"""The search for nodes and levels that give a wave within a given error. See docs/method.md."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.errors import TooMuchWorkError, warn
from peakons.numerics.flow.solve import SMALLEST_TOL
from peakons.numerics.solution import Solution
from peakons.numerics.waves import initial
from peakons.numerics.waves.curve import AT_A_CUSP, DEGREE, Curve, nodes_of
from peakons.numerics.waves.estimate import from_runs
from peakons.numerics.waves.initial import Doubt
from peakons.numerics.waves.levels import A_SECOND, FEWEST_LEVELS, Function, Level, Runner
from peakons.numerics.waves.nodes import Profile
from peakons.numerics.waves.smooth import peakons_through

DEFAULT_ERROR = 1e-6  # of the wave's height
LEVELS = (1, 2, 3, 4, 6, 8, 12)
MARGIN = 2.0  # on every estimate
MOST_VALUES = 2 * 10**7  # nodes times frames in one run, which counts as 20 frames at least

CUSP = (
    "the wave is breaking at a time asked for. At the tip of a cusp, the least error in x makes a "
    "far larger one in u"
)
NO_GAIN = "more nodes have stopped helping. Shorten the run"
NO_ROOM = "more nodes would take too much memory. Ask for fewer times, or shorten the run"
NO_WORK = "the search reached max_work. Raise that, or shorten the run"
ROUNDING = "rounding in doubles allows no less"


class Answer(NamedTuple):
    """With no curve, the wave is that of the peakons on the nodes."""

    error: float
    nodes: Floats
    curve: Curve | None = None
    edges: Floats = np.empty(0)
    levels: int = 0


def find(
    u0: Profile,
    x: ArrayLike,
    t: ArrayLike,
    error: float | None,
    kappa: float,
    alpha: float,
    period: float | None,
    options: dict[str, Any],
) -> tuple[tuple[Floats, Floats], Curve | None, float]:
    """The peakons of the finest run, the curve of u + kappa, and the estimate of its error."""
    max_work = arguments.positive("max_work", options.get("max_work", arguments.MAX_WORK))
    t, error = (
        arguments.vector("t", t),
        None if error is None else arguments.positive("error", error),
    )
    wave = initial.start(u0, x, alpha, period)
    error = error or DEFAULT_ERROR * (np.abs(wave.heights).max() or abs(kappa) or 1.0)
    height, time = np.abs(wave.heights + kappa).max() or error, np.abs(t).max(initial=0)

    def lifted(u0: Function) -> Function:
        return lambda x: u0(x) + kappa

    # It is no use to aim far below what the data or the doubles leave open.
    rounding = Doubt(25 * EPSILON * max(height, abs(kappa)), ROUNDING)
    unknown = sum(doubt.size for doubt in wave.doubts)
    aim = max(error - 4 * unknown, error / 4, min(unknown, height / 100) / 4, 4 * rounding.size)
    aim = min(aim, max(height / 100, 4 * rounding.size))  # coarser runs say little of their error
    edges, rough, drift = initial.fit(wave, aim / 4, kappa, alpha, time)
    aim = max(aim - rough.size - rounding.size, rough.size) if rough.size < height / 10 else np.inf

    tol = float(np.clip((aim / height) ** (1 / AT_A_CUSP), SMALLEST_TOL, 1e-6))
    runner = Runner(t, alpha, period, tol, max_work / 2, options.get("progress", False))
    best, cause = _extrapolated(runner, v0 := lifted(wave.u0), edges, FEWEST_LEVELS, aim, height)
    runner.max_work = max_work
    if not best or (best.error > aim and cause in (NO_GAIN, NO_ROOM)):
        best = _plain(runner, v0, edges, aim, height, best)

    curve, doubts = best.curve, [rounding]
    if curve and height * (drift / alpha) ** AT_A_CUSP > error / 100:
        at_tips = curve.sway(np.full_like(curve.x[:, 1:], drift)).max(initial=0)
        rough = rough._replace(size=rough.size + at_tips)
    for size, why, twin, (left, right) in wave.doubts:
        # A doubt grows with time, and most at a cusp. If that could matter, its twin is run.
        grown = height * (size / height * (1 + time * height / alpha)) ** AT_A_CUSP
        if twin and grown > error / 10 and size < height:
            wider = np.r_[left, best.edges, right]
            other = (
                curve and _extrapolated(runner, lifted(twin), wider, best.levels, aim, height)[0]
            )
            if curve and other and other.curve:
                grown = min(4 * grown, MARGIN * curve.distance(other.curve) - best.error)
            size = max(size, grown)
        doubts.append(Doubt(size, why))

    if not (total := float(best.error + rough.size + sum(d.size for d in doubts))) <= error:
        # A search that met its aim is not to blame, nor one that u0 gave no chance.
        blame = best.error * (best.error > aim and (cause == NO_WORK or rough.size < error))
        cause = max(Doubt(blame, cause), rough, *doubts, key=lambda doubt: doubt.size).cause
        warn(f"the error in u may be {total:.2g}, more than the {error:.2g} asked for: {cause}")
    if curve and kappa:
        curve = Curve(curve.x - kappa * t[:, None], curve.u, alpha, period)
    return peakons_through(best.nodes, v0(best.nodes), kappa, alpha, period), curve, total


def _extrapolated(
    runner: Runner, v0: Function, edges: Floats, count: int, aim: float, height: float
) -> tuple[Answer | None, str]:
    """Cut the pieces that are too rough, or else add a level. Returns the best, and why no more."""
    runs: list[Level] = []
    best, cause = None, ROUNDING
    halved, stalled = (np.inf, 0, 0.0), 0  # the error, pieces and work when the error last halved
    while _fits(runner, len(edges) * DEGREE * LEVELS[count - 1]):
        try:
            runs += [runner.level(v0, edges, k) for k in LEVELS[len(runs) : count]]
        except TooMuchWorkError:
            return best, NO_WORK
        curve, at_nodes, between, is_steep = runner.limit(runs)
        at_nodes, between = MARGIN * at_nodes, MARGIN * between
        error = float((at_nodes + between).max())
        if not best or error < best.error:
            nodes = nodes_of(edges, LEVELS[count - 1])[: -1 if runner.period else None]
            best = Answer(error, nodes, curve, edges, count)
            cause = CUSP if is_steep else ROUNDING if error < 1e-10 * height else NO_GAIN
        stalled += 1
        if error < halved[0] / 2:
            halved, stalled = (error, len(edges), runner.work), 0
        if best.error > height / 100:  # the nodes may just be too few to show the wave yet
            is_hopeless = runner.work > 8 * halved[2] + 2 * A_SECOND
        else:
            is_hopeless = stalled > 2 and len(edges) > 3 * halved[1]
        if error <= aim or is_hopeless or stalled > 12:
            return best, cause

        enough = max(aim / 2, at_nodes.max() / 200)
        between *= initial.can_split(edges, runner.alpha)
        if between.max() > enough:  # all runs are made anew, so cut those that are nearly due too
            wanted = np.ceil((8 * between / aim) ** (1 / 6)).clip(2, 6).astype(int)
            parts = np.where(between > enough / 64, wanted, 1)
            edges, runs = initial.split(edges, parts, runner.alpha), []
        elif count < len(LEVELS):
            count += 1
        else:
            edges, runs = initial.split(edges, np.full(len(between), 2), runner.alpha), []
            count -= 1
    return best, NO_ROOM


def _plain(
    runner: Runner, v0: Function, edges: Floats, aim: float, height: float, best: Answer | None
) -> Answer:
    """Double the peakons, with no extrapolation, in case that does better.

    It does if max_work is tiny, or long after the wave has fallen apart into single peakons.
    """
    runs: list[Solution] = []
    size, spare = 8, 3 * runner.work + A_SECOND / 3
    try:
        while len(runs) < 3 or (_fits(runner, size) and runner.work < spare):
            places = np.linspace(0, len(edges) - 1, size + 1)[: -1 if runner.period else None]
            nodes = np.interp(places, np.arange(len(edges)), edges)
            runs, size = [*runs[-2:], runner.run(v0, nodes)], 2 * size
            if len(runs) == 3:
                error = MARGIN * from_runs(runs, range(len(runner.t)))[0]
                if size < 4 * DEGREE * len(edges):  # runs too coarse to see the wave may agree
                    error = max(error, 2 * height)
                if not best or error <= best.error:
                    best = Answer(error, nodes)
                if best.error <= aim:
                    break
    except TooMuchWorkError:
        if not best:
            raise
    assert best
    return best


def _fits(runner: Runner, size: int) -> bool:
    return size * max(len(runner.t), 20) <= MOST_VALUES
