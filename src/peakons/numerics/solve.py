"""The peakon ODE (3), solved by products of the paper's step."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics import collisions as collision_search
from peakons.numerics.arguments import Floats
from peakons.numerics.collisions import Collision
from peakons.numerics.flow import Flow
from peakons.numerics.progress import progress_bar
from peakons.numerics.wave import wave_from_heights

SMALLEST_TOL = 1e-16
WIDEST_RATIO = 1e100  # of amplitudes: more, and peakons past march.FAR could feel each other


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """True variables at the times `t`: `p`, `x` and `u` have shape (len(t), N).

    `u` is the height of the wave at each peak, which is also the peak's velocity. It, `momentum`
    (Σ p), `energy` (Σ p u) and `wave` stay accurate in a collision, where p blows up.
    """

    t: Floats
    p: Floats
    x: Floats
    u: Floats
    momentum: Floats
    energy: Floats
    alpha: float
    collisions: list[Collision] | None
    _order: np.ndarray  # in space; a colliding pair's x may be equal
    period: float | None = None

    def __repr__(self) -> str:
        times = f" from {self.t.min():g} to {self.t.max():g}" if len(self.t) > 1 else ""
        parts = [f"N = {self.p.shape[1]}", f"{len(self.t)} times{times}"]
        if len(self.t) == 1:
            parts[1] = f"t = {self.t[0]:g}"
        if self.period is not None:
            parts.append(f"period {self.period:g}")
        if self.collisions is not None:
            parts.append(f"collisions: {len(self.collisions)}")
        return f"<Solution: {', '.join(parts)}>"

    def wave(self, grid: ArrayLike, k: int | None = None) -> Floats:
        """The wave at t[k], or at every time with shape (len(t), *grid.shape)."""
        grid = arguments.finite_array("grid", grid)
        if k is None:
            waves = [self.wave(grid, k) for k in range(len(self.t))]
            return np.reshape(waves, (len(self.t), *grid.shape))
        ascending = self._order[::-1]
        return wave_from_heights(self.u[k, ascending], self.x[k, ascending], grid, self.alpha)


def solve(
    p: ArrayLike,
    x: ArrayLike,
    t: ArrayLike,
    tol: float = 1e-10,
    *,
    alpha: float = 1.0,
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
        collisions: List those between time 0 and the times `t`, earliest first.
        progress: Show a progress bar on standard error.
        max_work: Refuse a run of more peakons times steps than this.
    """
    p, x = arguments.peakons(p, x)
    t, alpha = arguments.vector("t", t), arguments.positive("alpha", alpha)
    if not SMALLEST_TOL <= (tol := arguments.number("tol", tol)) < 1:
        raise ValueError(f"tol must be at least {SMALLEST_TOL} and below 1, not {tol}")
    arguments.check_range(p, WIDEST_RATIO)
    slots = np.argsort(t)
    earliest, latest = float(t.min(initial=0)), float(t.max(initial=0))
    flow = Flow(p, x, alpha, tol, max(latest, -earliest))

    span = latest - earliest
    passes = span * flow.passes_per_time + 4 * len(t)
    search = collisions and p.min() < 0 < p.max()
    if search:
        passes += collision_search.PASSES_PER_WINDOW * collision_search.windows(flow, span)
    arguments.check_size("t", passes, len(t), len(p), max_work)

    fields, totals = np.empty((3, len(t), len(p))), np.empty((len(t), 2))
    found: list[Collision] = []
    with progress_bar(span * (1 + search), progress) as advance:
        for end in (earliest, latest) if search else ():
            found += collision_search.find(flow, end, advance)
        past = np.count_nonzero(t < 0)
        if past:
            flow.fork().visit(t, slots[:past][::-1].copy(), fields, totals, advance)
        flow.visit(t, slots[past:], fields, totals, advance)
    if not np.isfinite(fields).all():
        raise ValueError("p, x: a gap or an amplitude left the range of a double on the way")
    listed = sorted(found) if collisions else None
    (p, x, u), (momentum, energy) = fields, totals.T
    return Solution(t, p, x, u, momentum, energy, alpha, listed, flow.order)
