"""Two ways to make the runs finer until their error meets an aim: with extrapolation, or plain."""

from collections.abc import Iterator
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

# How to cut the pieces. These values change the time, not the estimate, and were tuned on humps.
FIRST_LEVELS = 3  # too few for an answer, but they show where the first pieces are too rough
ROOM_BETWEEN = 0.8  # of the aim, for the error between the nodes
ONE_LEVEL = 200  # about what one more level gains at the nodes
CUT_ORDER = 7  # of the roughness in the width: that of the degree sets in only for narrow pieces
CUT_MARGIN = 3  # all runs are made anew, so it pays to cut a little too finely
MOST_PARTS = 6  # a piece that seems to need more is too rough to judge

# The plain runs, by their cells in a piece. Each holds the nodes of the one before.
PLAIN_CELLS = [1, 3, *(6 * 2**k for k in range(20))]
TRUSTED_CELLS = 2 * DEGREE  # the fit vouches for the base nodes, and coarser runs may agree by luck
PLAIN_WORK = 3  # times that of the extrapolation in the end, and a third of a second on top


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


@dataclass(frozen=True)
class Progress:
    """The error, the edges and the work when the error last halved, and the rounds since then."""

    error: float = np.inf
    edges: int = 0
    work: float = 0.0
    rounds: int = 0

    def after(self, answer: Answer, work: float) -> "Progress":
        if answer.error < self.error / 2:
            return Progress(answer.error, len(answer.edges), work)
        return replace(self, rounds=self.rounds + 1)

    def has_stalled(self, latest: Answer, work: float, least_error_by_height: float) -> bool:
        if self.rounds >= MANY_ROUNDS:
            return True
        if least_error_by_height > UNSEEN:
            return work > MORE_WORK * self.work + 2 * A_SECOND
        return self.rounds >= FEW_ROUNDS and len(latest.edges) > MORE_PIECES * self.edges


def refined(runner: Runner, u0: Function, edges: Floats, aim: float, height: float) -> Answer:
    """By extrapolation, with plain runs beside it when it first falters and when it ends."""
    all_work = runner.max_work
    runner.max_work = all_work / 2  # the rest is kept for the plain runs and the twins
    best = None
    cause = NO_ROOM  # if the rounds run out
    progress = Progress()
    has_faltered = False
    try:
        for answer in _rounds(runner, u0, edges, aim, height):
            if not best or answer.error < best.error:
                best = answer
            progress = progress.after(answer, runner.work)
            if progress.rounds and not has_faltered and best.error > aim:
                has_faltered = True
                best = _plain(runner, u0, edges, aim, height, best, 2 * runner.work)
            if best.error <= aim or progress.has_stalled(answer, runner.work, best.error / height):
                cause = best.cause
                break
    except TooMuchWorkError:
        cause = NO_WORK

    runner.max_work = all_work
    if not best or (best.error > aim and cause in (NO_GAIN, NO_ROOM)):
        most_work = PLAIN_WORK * runner.work + A_SECOND / 3
        best = _plain(runner, u0, edges, aim, height, best, most_work)
    return replace(best, cause=cause)


def _rounds(
    runner: Runner, u0: Function, edges: Floats, aim: float, height: float
) -> Iterator[Answer]:
    """Each cuts the pieces that are too rough, or else adds a level, or else halves all pieces."""
    alpha = runner.request.alpha
    levels: list[Level] = []
    count = FIRST_LEVELS
    while runner.has_room(len(edges) * DEGREE * LEVELS[count - 1]):
        finest, limit = _add_levels(runner, u0, edges, levels, count)
        if count >= FEWEST_LEVELS:
            cells = DEGREE * LEVELS[count - 1]
            yield Answer(limit.curve, limit.error, _obstacle(limit, height), finest, edges, cells)

        finer = _cut_where_rough(edges, limit, aim, alpha)
        if len(finer) > len(edges):
            edges = finer
            levels = []
            count = FEWEST_LEVELS
        elif count < len(LEVELS):
            count += 1
        else:
            edges = pieces.split(edges, 2, alpha)
            levels = []
            count -= 1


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
    enough = max(ROOM_BETWEEN * aim, limit.at_nodes.max() / ONE_LEVEL)
    if between.max() <= enough:
        return edges
    wanted = np.ceil((CUT_MARGIN * between / aim) ** (1 / CUT_ORDER))
    return pieces.split(edges, wanted.clip(1, MOST_PARTS).astype(int), alpha)


def _plain(
    runner: Runner,
    u0: Function,
    edges: Floats,
    aim: float,
    height: float,
    best: Answer | None,
    most_work: float,
) -> Answer:
    """Double the peakons, with no extrapolation, in case that does better than `best`.

    It does if max_work is tiny, or if the wave is a train of single peakons. The edges stay among
    the nodes, so every run has a peak at each kink.
    """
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
