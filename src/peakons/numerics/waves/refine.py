"""Two ways to make the runs finer until their error meets an aim: with extrapolation, or plain."""

from dataclasses import dataclass, replace

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.errors import TooMuchWorkError
from peakons.numerics.waves import pieces
from peakons.numerics.waves.curve import Curve
from peakons.numerics.waves.estimate import from_runs
from peakons.numerics.waves.levels import A_SECOND, Run, Runner
from peakons.numerics.waves.limit import FEWEST_LEVELS, LEVELS, MARGIN, Level, Limit, limit_of
from peakons.numerics.waves.pieces import DEGREE, nodes_of
from peakons.numerics.waves.request import Function

# Why the runs were made no finer.
CUSP = (
    "the wave is breaking at a time asked for. At the tip of a cusp, the least error in x makes a "
    "far larger one in u. Accept a larger error, or ask for another time"
)
NO_GAIN = "more nodes have stopped helping. Shorten the run"
NO_ROOM = "more nodes would take too much memory. Ask for fewer times, or shorten the run"
NO_WORK = "the search reached max_work. Raise that, or shorten the run"
ROUNDING = "rounding in doubles allows no less. Accept a larger error"

# Shares of the wave's height.
UNSEEN = 1e-2  # with a larger error, the nodes may be too few to show the wave at all
NEAR_ROUNDING = 1e-10  # with a smaller one, it is rounding that stops the gain
ANY_ERROR = 2.0  # the error of a run that is too coarse to judge

# When to give up, counted from the round in which the error last halved.
FEW_ROUNDS = 3  # if the pieces have grown MORE_PIECES times as well
MORE_PIECES = 3
MANY_ROUNDS = 13  # in any case
MORE_WORK = 8  # times, and two seconds on top, while the wave is still unseen

# How to cut the pieces.
ONE_LEVEL = 200  # about what one more level gains at the nodes
NEARLY_DUE = 64  # all runs are made anew, so pieces this near to being too rough are cut as well
CUT_ORDER = 6  # of the roughness in the width: half the degree, as it is slow to set in
CUT_MARGIN = 8
MOST_PARTS = 6

# The plain runs, by their cells in a piece. Each holds the nodes of the one before.
PLAIN_CELLS = [1, 3, *(6 * 2**k for k in range(20))]
TRUSTED_CELLS = 2 * DEGREE  # the fit vouches for the base nodes, and coarser runs may agree by luck
PLAIN_WORK = 3  # times that of the extrapolation, and a third of a second on top


@dataclass(frozen=True)
class Answer:
    """The curve of u + kappa, the error that its runs point to, and why they are no finer."""

    curve: Curve
    error: float
    cause: str
    finest: Run
    edges: Floats
    cells: int  # in a piece, in the finest run

    def again(self, runner: Runner, u0: Function, edges: Floats) -> Curve:
        """The curve from another u0, by the same steps."""
        if self.curve.degree == 1:
            return _curve_of(_plain_run(runner, u0, edges, self.cells), runner)
        count = LEVELS.index(self.cells // DEGREE) + 1
        _, limit = _add_levels(runner, u0, edges, [], count)
        return limit.curve


@dataclass
class Progress:
    """The error, the pieces and the work when the error last halved, and the rounds since then."""

    error: float = np.inf
    pieces: int = 0
    work: float = 0.0
    rounds: int = 0

    def has_stalled(self, pieces: int, work: float, is_unseen: bool) -> bool:
        if self.rounds >= MANY_ROUNDS:
            return True
        if is_unseen:
            return work > MORE_WORK * self.work + 2 * A_SECOND
        return self.rounds >= FEW_ROUNDS and pieces > MORE_PIECES * self.pieces


def refined(runner: Runner, u0: Function, edges: Floats, aim: float, height: float) -> Answer:
    """By extrapolation if that meets the aim, and otherwise the better of the two ways."""
    all_work = runner.max_work
    runner.max_work = all_work / 2  # the rest is kept for the plain runs and the twins
    best, cause = _extrapolated(runner, u0, edges, aim, height)
    runner.max_work = all_work
    if not best or (best.error > aim and cause in (NO_GAIN, NO_ROOM)):
        best = _plain(runner, u0, edges, aim, height, best)
    return replace(best, cause=cause)


def _extrapolated(
    runner: Runner, u0: Function, edges: Floats, aim: float, height: float
) -> tuple[Answer | None, str]:
    """Each round cuts the pieces that are too rough, or else adds a level, or else halves all.

    Returns the best answer, and why it went no further.
    """
    alpha = runner.request.alpha
    best = None
    progress = Progress()
    levels: list[Level] = []
    count = FEWEST_LEVELS
    while runner.has_room(len(edges) * DEGREE * LEVELS[count - 1]):
        try:
            finest, limit = _add_levels(runner, u0, edges, levels, count)
        except TooMuchWorkError:
            return best, NO_WORK
        error = limit.error
        if not best or error < best.error:
            cells = DEGREE * LEVELS[count - 1]
            best = Answer(limit.curve, error, _obstacle(limit, height), finest, edges, cells)
        progress.rounds += 1
        if error < progress.error / 2:
            progress = Progress(error, len(edges), runner.work)
        is_unseen = best.error > UNSEEN * height
        if error <= aim or progress.has_stalled(len(edges), runner.work, is_unseen):
            return best, best.cause

        finer = _cut_where_rough(edges, limit, aim, alpha)
        if len(finer) > len(edges):
            edges = finer
            levels = []
        elif count < len(LEVELS):
            count += 1
        else:
            edges = pieces.split(edges, 2, alpha)
            levels = []
            count -= 1
    return best, NO_ROOM


def _add_levels(
    runner: Runner, u0: Function, edges: Floats, levels: list[Level], count: int
) -> tuple[Run, Limit]:
    """Extend the list to so many levels. Returns the finest run, and the limit of all."""
    for number in LEVELS[len(levels) : count]:
        run = runner.run(u0, nodes_of(edges, number))
        levels.append(Level.of(run, number))
    return run, limit_of(levels, run, runner.request.alpha, runner.request.period)


def _obstacle(limit: Limit, height: float) -> str:
    """What is to blame, if this limit stays the best."""
    if limit.is_breaking:
        return CUSP
    return ROUNDING if limit.error < NEAR_ROUNDING * height else NO_GAIN


def _cut_where_rough(edges: Floats, limit: Limit, aim: float, alpha: float) -> Floats:
    """Finer edges, if the error between the nodes would outlast one more level."""
    can_split = pieces.can_split(edges[:-1], edges[1:], pieces.unit_of(edges, alpha))
    between = limit.between_nodes * can_split
    enough = max(aim / 2, limit.at_nodes.max() / ONE_LEVEL)
    if between.max() <= enough:
        return edges
    wanted = np.ceil((CUT_MARGIN * between / aim) ** (1 / CUT_ORDER))
    parts = np.where(between > enough / NEARLY_DUE, wanted.clip(2, MOST_PARTS), 1)
    return pieces.split(edges, parts.astype(int), alpha)


def _plain(
    runner: Runner, u0: Function, edges: Floats, aim: float, height: float, best: Answer | None
) -> Answer:
    """Double the peakons, with no extrapolation, in case that does better than `best`.

    It does if max_work is tiny, or if the wave is a train of single peakons. The edges stay among
    the nodes, so every run has a peak at each kink.
    """
    most_work = PLAIN_WORK * runner.work + A_SECOND / 3
    frames = range(len(runner.request.t))
    runs: list[Run] = []
    for cells in PLAIN_CELLS:
        if best and (runner.work > most_work or not runner.has_room(len(edges) * cells)):
            break
        try:
            run = _plain_run(runner, u0, edges, cells)
        except TooMuchWorkError:
            if not best:
                raise
            break
        runs = [*runs[-2:], run]
        error = ANY_ERROR * height
        if cells >= TRUSTED_CELLS:
            error, _, _ = from_runs([each.solution for each in runs], frames)
            error *= MARGIN
        if not best or error <= best.error:
            best = Answer(_curve_of(run, runner), error, NO_GAIN, run, edges, cells)
        if best.error <= aim:
            break
    assert best
    return best


def _plain_run(runner: Runner, u0: Function, edges: Floats, cells: int) -> Run:
    if cells < DEGREE:
        return runner.run(u0, nodes_of(edges)[:: DEGREE // cells])
    return runner.run(u0, nodes_of(edges, cells // DEGREE))


def _curve_of(run: Run, runner: Runner) -> Curve:
    return Curve(run.x, run.u, runner.request.alpha, runner.request.period, degree=1)
