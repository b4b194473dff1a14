"""The peakon ODE (3), solved by products of the paper's step."""

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import checked_period
from peakons.numerics.errors import RefusalError
from peakons.numerics.flow.collisions import COST, Collision, find
from peakons.numerics.flow.train import Flow
from peakons.numerics.progress import progress_bar
from peakons.numerics.solution import Solution

SMALLEST_TOL = 1e-16
WIDEST_RATIO = 1e100  # of amplitudes: more, and peakons past rows.FAR could feel each other


def solve(
    p: ArrayLike,
    x: ArrayLike,
    t: ArrayLike,
    tol: float = 1e-10,
    *,
    alpha: float = 1.0,
    period: float | None = None,
    collisions: bool = False,
    progress: bool = False,
    max_work: float = arguments.MAX_WORK,
    _exact: bool = False,  # x holds no rounding, so no pair is too close to start from
) -> Solution:
    """Solve the peakon ODE (3) from time 0, through collisions, at O(N) a step.

    Peakons keep their order in space: in a collision the two swap signs and energy is conserved.

    Args:
        p, x: Shape (N,). True variables, in any order; the result keeps that order.
        t: A time or times, in any order and of either sign.
        tol: Errors stay within 10 tol max(1, |x|) in x and, away from collisions, 10 tol |p| in p.
            docs/method.md says where conditioning limits this.
        alpha: The length scale of a peakon, exp(-|x| / alpha).
        period: The length of the circle, or None for the line. Positions may lie anywhere.
        collisions: List those between time 0 and the times `t`, earliest first.
        progress: Show a progress bar on standard error.
        max_work: Refuse a run of more peakons times steps than this.
    """
    (p, x), epsilon = arguments.peakons(p, x), 0.0 if _exact else arguments.epsilon(x)
    t, alpha = arguments.vector("t", t), arguments.positive("alpha", alpha)
    period, max_work = checked_period(period, alpha), arguments.positive("max_work", max_work)
    if not SMALLEST_TOL <= (tol := arguments.number("tol", tol)) < 1:
        raise RefusalError(f"tol must be at least {SMALLEST_TOL} and below 1, not {tol}")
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
    solution = object.__new__(Solution)  # a frozen class's __init__ is a tenth of a small run
    vars(solution).update(
        t=t,
        p=fields[0],
        x=fields[1],
        u=fields[2],
        momentum=totals[0],
        energy=totals[1],
        alpha=alpha,
        collisions=found,
        _order=flow.order,
        period=period,
        _work=flow.work,
        _laps=_laps(x[flow.order], flow.gaps * alpha, period) if period else None,
    )
    return solution


def _laps(x: Floats, gaps: Floats, period: float) -> Floats:
    """The whole periods between each x and its place in the lap behind the first."""
    return period * np.append(0.0, np.rint((np.diff(x) + gaps[:-1]) / period).cumsum())
