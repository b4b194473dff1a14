"""Peakons in motion under the ODE (3): the state that the kernels advance, and its units."""

import math
from copy import copy

import numpy as np

from peakons.numerics.arguments import EPSILON, WORK_BETWEEN_INTERRUPTS, Floats
from peakons.numerics.arrangement import arrange
from peakons.numerics.errors import RefusalError, TooMuchWorkError
from peakons.numerics.flow import legs, march
from peakons.numerics.flow.enclosure import start
from peakons.numerics.flow.flight import travel
from peakons.numerics.flow.rows import ROW
from peakons.numerics.progress import Advance, ignore

# Positions and amplitudes answer to the error in the weights with a factor that grows with N.
# The margin is cheap: a tenfold costs a few per cent more passes.
SAFETY = 100.0
UNFELT = 41.0  # a gap whose exp(-gap) is below rounding, even after flight.LEEWAY
LONGEST_FLIGHT = 1e25  # in widths of a peakon: further, and a gap is lost in the rounding of x


class Flow:
    """Starts at time 0 and moves to any time up to `horizon` away.

    `order` lists the peakons from front to back. The run stops when its `work` passes `limit`.
    """

    clock, work, limit = 0.0, 0.0, math.inf

    def __init__(
        self, p: Floats, x: Floats, alpha: float, period: float | None, tol: float, horizon: float,
        epsilon: float = EPSILON,
    ) -> None:  # fmt: skip
        order, gaps = arrange(p, x, alpha, period, epsilon)
        if period:
            order, gaps = _with_a_quiet_seam(p, order, gaps)
        self.x, self.order, self.gaps, self.period = x, order, gaps, period or math.inf
        self.rows = np.zeros(len(p) + 2, ROW)
        scale, centre, radius = start(self.rows, p, order, gaps, self.period / alpha)
        self.radius = radius * scale / alpha  # of the spectrum, as a rate
        horizon = horizon * scale / alpha or 1.0
        # Even for the whole run, a pull from this far is less than the rounding of a speed.
        # Speeds that differ at all end the pull within a time of 1e16.
        apart = UNFELT + math.log1p(horizon if horizon < 1e16 else 1e16)
        error = tol / SAFETY / (alpha if alpha > 1 else 1)
        # Shorter legs serve an output and are then dropped, so that rounding cannot pile up.
        shortest = 0.02 if tol > 1e-13 else 2.0
        self.plan = (alpha, scale, self.period, centre, radius, error, horizon, apart, shortest)

    def passes(self, span: float, stops: int) -> float:
        """About how many it takes to cover the span, stopping so many times."""
        return 0.55 * self.radius * span + 4 * stops

    def can_fly(self, span: float) -> bool:
        return self.period == math.inf and self.radius * span < LONGEST_FLIGHT

    def passes_if_parting(self, span: float, stops: int) -> float:
        """Given free flight. A rule fitted to runs, and no bound: small peakons part late."""
        size, p = len(self.x), np.abs(self.rows["p"][1:-1])
        each = 20 + 7 * math.log10(min(p.max() / p.min(), 1 + self.radius * span))
        return 500 + each * size + min(float(self.gaps[:-1].sum()), 100.0 * size**2) + 50 * stops

    def fork(self) -> "Flow":
        twin = copy(self)
        twin.rows = self.rows.copy()
        return twin

    def longest_leg(self, time: float) -> float:
        """The longest step that the run could take now, on its way to this time."""
        nothing = np.empty((0, 0, 0)), np.empty((0, 0))
        return self._travel(np.array([time]), np.array([0]), *nothing, budget=0.0)[3]

    def visit(
        self,
        times: Floats,
        slots: np.ndarray,
        fields: Floats,
        totals: Floats,
        advance: Advance = ignore,
    ) -> None:
        """Go through times[slots], writing `rows.observe`'s values at those slots."""
        budget = float(WORK_BETWEEN_INTERRUPTS)
        while True:
            clock, done, work, _ = self._travel(times, slots, fields, totals, budget)
            if done < 0:
                raise RefusalError(
                    "p, x: a gap or an amplitude left the range of a double on the way"
                )
            advance(abs(clock - self.clock))
            self.clock, self.work = clock, self.work + work
            if self.work > self.limit:
                raise TooMuchWorkError(
                    f"t: the peakons have not parted after {self.limit:.2g} units of work, which "
                    "is the limit (max_work). Shorten the run",
                    self.work,
                )
            if done == len(slots):
                return
            slots = slots[done:]

    def _travel(
        self, times: Floats, slots: np.ndarray, fields: Floats, totals: Floats, budget: float
    ) -> tuple[float, int, float, float]:
        return travel(
            self.rows, self.clock, times, slots, self.plan, legs.root_table(),
            self.order, self.x, self.gaps, fields, totals, budget,
        )  # fmt: skip


def _with_a_quiet_seam(p: Floats, order: np.ndarray, gaps: Floats) -> tuple[np.ndarray, Floats]:
    """The enclosure is tightest if the circle is cut at a wide gap, far from the largest peakon."""
    along = gaps.cumsum()
    from_opposite = np.abs(np.abs(along - along[np.abs(p[order]).argmax()]) / along[-1] - 0.5)
    first = (gaps * (1 - from_opposite)).argmax() + 1
    turned = np.arange(first - len(p), first)
    return order[turned], gaps[turned]


def double_step(p: Floats, x: Floats, delta: complex) -> tuple[Floats, Floats]:
    """One pass alone, on true variables, so that it can be checked."""
    flow = Flow(p, x, 1.0, None, tol=1.0, horizon=1.0)
    scale = flow.plan[1]
    march.double_step(flow.rows, delta * scale, False)
    rows = flow.rows[1:-1][flow.order.argsort()]
    return rows["p"] * scale, x + np.log(rows["growth"])
