"""A run of the ODE (3) from checked arguments: the part that `solve` and `solve_wave` share."""

from typing import NamedTuple

import numpy as np

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.flow.collisions import COST, Collision, find
from peakons.numerics.flow.course import ENERGY, MOMENTUM, P, U, X
from peakons.numerics.flow.train import Flow
from peakons.numerics.progress import progress_bar
from peakons.numerics.solution import Solution

WIDEST_RATIO = 1e100  # of amplitudes: more, and peakons past rows.FAR could feel each other


class Run(NamedTuple):
    solution: Solution
    work: float  # peakons times passes, the unit of `max_work`


def integrate(
    p: Floats,
    x: Floats,
    t: Floats,
    tol: float,
    alpha: float,
    period: float | None,
    max_work: float,
    *,
    collisions: bool = False,
    progress: bool = False,
    epsilon: float = 0.0,
) -> Run:
    """`solve`, for a caller that makes its own peakons and keeps count of the work.

    The arrays must be contiguous, finite doubles, and p must hold no zero. `epsilon` is the
    relative rounding in x. By default x is exact, so no pair is warned of as near a collision.

    It refuses a run that is too long, and lists the collisions. Then it goes back from time 0
    through the negative times, and forwards from time 0 through the rest.
    """
    arguments.check_range(p, WIDEST_RATIO)
    slots = t.argsort()
    stops = len(t)
    first_time = t.item(slots.item(0)) if stops else 0.0
    last_time = t.item(slots.item(-1)) if stops else 0.0
    past = -first_time if first_time < 0 else 0.0
    future = last_time if last_time > 0 else 0.0
    horizon = future if future > past else past
    flow = Flow(p, x, alpha, period, tol, horizon, epsilon)

    search = collisions and p.min() < 0 < p.max()
    _limit_the_work(flow, past, future, stops, search, max_work)

    fields = np.empty((U + 1, stops, len(p)))
    totals = np.empty((ENERGY + 1, stops))
    found: list[Collision] | None = [] if collisions else None
    rounds = 2 if search else 1  # the search goes over the whole time by itself
    with progress_bar(rounds * (past + future), progress) as advance:
        if search:
            found = sorted(find(flow, -past, advance) + find(flow, future, advance))
        if past:
            negative = np.count_nonzero(t < 0)
            backwards = flow.fork()
            backwards.visit(t, slots[:negative][::-1].copy(), fields, totals, advance)
            flow.work = backwards.work
            slots = slots[negative:]
        flow.visit(t, slots, fields, totals, advance)

    laps = _laps(x[flow.order], flow.gaps * alpha, period) if period else None
    solution = Solution(
        t,
        fields[P],
        fields[X],
        fields[U],
        totals[MOMENTUM],
        totals[ENERGY],
        alpha,
        found,
        flow.order,
        period,
        laps,
    )
    return Run(solution, flow.work)


def _limit_the_work(
    flow: Flow, past: float, future: float, stops: int, search: bool, max_work: float
) -> None:
    """Refuse a run whose estimated work passes `max_work`.

    A run may be within the limit only because its peakons will part. That estimate is a rule of
    thumb, so such a flow is also told to stop at the limit.
    """
    size = len(flow.x)
    span = past + future
    effort = 1 + COST if search else 1
    passes = flow.passes(span * effort, stops)
    if passes * (size + arguments.STEP_OVERHEAD) > max_work and flow.can_fly(span):
        directions = (past > 0) + (future > 0)
        passes = min(passes, flow.passes_if_parting(span, stops) * directions * effort)
        flow.limit = max_work
    arguments.check_size("t", passes, stops, size, max_work)


def _laps(x: Floats, gaps: Floats, period: float) -> Floats:
    """The whole periods between each x and its place in the lap behind the first."""
    from_the_one_ahead = np.rint((np.diff(x) + gaps[:-1]) / period)
    return period * np.append(0.0, from_the_one_ahead.cumsum())
