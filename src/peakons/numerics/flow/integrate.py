"""A run of the paper's ODE (3) from checked arguments, which `solve` and `solve_wave` share."""

from typing import NamedTuple

import numpy as np

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.flow.collisions import COST, Collision, find
from peakons.numerics.flow.course import ENERGY, FIELD_COUNT, MOMENTUM, TOTAL_COUNT, P, U, X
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
    """The peakons at the times t, from amplitudes p and positions x at time 0, and the work done.

    The arguments are those of `solve`, already checked: the arrays must be contiguous, finite
    doubles, and p must hold no zero. `epsilon` is the relative rounding in x, by which `Flow` tells
    which pairs are close enough to need a warning or a refusal. At 0 it looks for none.

    It refuses a run that is too long, and lists the collisions. Then it goes back from time 0
    through the negative times, and forwards from time 0 through the rest.
    """
    arguments.check_range(p, WIDEST_RATIO)
    slots = t.argsort()  # the indices of t, from the earliest time to the latest
    stop_count = len(t)
    first_time = t.item(slots.item(0)) if stop_count else 0.0
    last_time = t.item(slots.item(-1)) if stop_count else 0.0
    # How far the run goes each way. Three calls of `max` would add a per cent to a small run.
    past = -first_time if first_time < 0 else 0.0
    future = last_time if last_time > 0 else 0.0
    horizon = future if future > past else past
    flow = Flow(p, x, alpha, period, tol, horizon, epsilon)

    search = collisions and p.min() < 0 < p.max()
    _limit_the_work(flow, past, future, stop_count, search, max_work)

    fields = np.empty((FIELD_COUNT, stop_count, len(p)))
    totals = np.empty((TOTAL_COUNT, stop_count))
    found: list[Collision] | None = [] if collisions else None
    rounds = 2 if search else 1  # the search goes over the whole time by itself
    with progress_bar(rounds * (past + future), progress) as advance:
        if search:  # `find` moves a copy, so the flow stays at time 0
            found = sorted(find(flow, -past, advance) + find(flow, future, advance))
        if past:
            negative = np.count_nonzero(t < 0)
            backwards = flow.fork()
            backwards.visit(t, slots[:negative][::-1].copy(), fields, totals, advance)
            flow.work = backwards.work  # the fork counted on from the flow's own work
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
    flow: Flow, past: float, future: float, stop_count: int, search: bool, max_work: float
) -> None:
    """Refuse a run whose estimated work passes `max_work`.

    A run may be within the limit only because its peakons will part. That estimate is a rule of
    thumb, so such a flow is also told to stop at the limit.
    """
    size = len(flow.x)
    span = past + future
    effort = 1 + COST if search else 1
    passes = flow.passes(span * effort, stop_count)
    if passes * (size + arguments.STEP_OVERHEAD) > max_work and flow.can_fly(span):
        directions = (past > 0) + (future > 0)
        passes = min(passes, flow.passes_if_parting(span, stop_count) * directions * effort)
        flow.limit = max_work
    arguments.check_size("t", passes, stop_count, size, max_work)


def _laps(x: Floats, gaps: Floats, period: float) -> Floats:
    """How far each x lies from its place in the lap behind the first: a multiple of the period."""
    from_the_one_ahead = np.rint((np.diff(x) + gaps[:-1]) / period)
    return period * np.append(0.0, from_the_one_ahead.cumsum())
