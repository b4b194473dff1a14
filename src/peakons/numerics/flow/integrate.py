"""A run of the ODE (3) from checked arguments: the part that `solve` and `solve_wave` share."""

from typing import NamedTuple

import numpy as np

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.flow.collisions import COST, Collision, find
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
    """
    arguments.check_range(p, WIDEST_RATIO)
    slots, size, stops = t.argsort(), len(p), len(t)
    earliest, latest = (t.item(slots.item(0)), t.item(slots.item(-1))) if stops else (0.0, 0.0)
    earliest, latest = earliest if earliest < 0 else 0.0, latest if latest > 0 else 0.0
    span = latest - earliest
    flow = Flow(p, x, alpha, period, tol, latest if latest > -earliest else -earliest, epsilon)

    search = collisions and p.min() < 0 < p.max()
    effort = 1 + COST * search
    passes = flow.passes(span * effort, stops)
    if passes * (size + 2) > max_work and flow.can_fly(span):
        ways = (earliest < 0) + (latest > 0)
        parting = flow.passes_if_parting(span, stops) * ways * effort
        passes, flow.limit = min(passes, parting), max_work
    arguments.check_size("t", passes, stops, size, max_work)

    fields, totals = np.empty((3, stops, size)), np.empty((2, stops))
    found: list[Collision] | None = [] if collisions else None
    with progress_bar(span * (1 + search), progress) as advance:
        if search:
            found = sorted(find(flow, earliest, advance) + find(flow, latest, advance))
        if earliest:
            past = np.count_nonzero(t < 0)
            (back := flow.fork()).visit(t, slots[:past][::-1].copy(), fields, totals, advance)
            slots, flow.work = slots[past:], back.work
        flow.visit(t, slots, fields, totals, advance)
    laps = _laps(x[flow.order], flow.gaps * alpha, period) if period else None
    solution = Solution(t, *fields, *totals, alpha, found, flow.order, period, laps, flow.work)
    return Run(solution, flow.work)


def _laps(x: Floats, gaps: Floats, period: float) -> Floats:
    """The whole periods between each x and its place in the lap behind the first."""
    return period * np.append(0.0, np.rint((np.diff(x) + gaps[:-1]) / period).cumsum())
