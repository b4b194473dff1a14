"""The peakon ODE (3), solved by products of the paper's step."""

from typing import Any

from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arrangement import checked_period
from peakons.numerics.errors import RefusalError
from peakons.numerics.flow.integrate import integrate
from peakons.numerics.solution import Solution

SMALLEST_TOL = 1e-16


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
    given_x = x
    p, x = arguments.peakons(p, x)
    epsilon = arguments.epsilon(given_x)
    t = arguments.vector("t", t)
    alpha = arguments.positive("alpha", alpha)
    period = checked_period(period, alpha)
    max_work = arguments.positive("max_work", max_work)
    tol = checked_tol(tol)
    run = integrate(
        p,
        x,
        t,
        tol,
        alpha,
        period,
        max_work,
        collisions=collisions,
        progress=progress,
        epsilon=epsilon,
    )
    return run.solution


def checked_tol(tol: Any) -> float:
    tol = arguments.number("tol", tol)
    if not SMALLEST_TOL <= tol < 1:
        raise RefusalError(f"tol must be at least {SMALLEST_TOL} and below 1, not {tol}")
    return tol
