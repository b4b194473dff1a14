"""Peakons in motion under the ODE (3): the state that the kernels advance, and its units."""

import math
from copy import copy

import numpy as np

from peakons.numerics.arguments import EPSILON, WORK_BETWEEN_INTERRUPTS, Floats
from peakons.numerics.arrangement import arrange
from peakons.numerics.errors import RefusalError, TooMuchWorkError
from peakons.numerics.flow import march
from peakons.numerics.flow.course import Plan, longest_step, travel
from peakons.numerics.flow.enclosure import start
from peakons.numerics.flow.rows import ROW
from peakons.numerics.progress import Advance, ignore

# The logarithms of the weights are held to tol / SAFETY. On the line, an error in them moves no
# position by more than itself, whatever N is (the claim `convergence`). So the margin is there for
# the amplitudes and the circle, which have no such bound. A tenfold costs a few per cent in passes.
SAFETY = 100.0
UNFELT = 41.0  # a gap whose exp(-gap) is below rounding, even after flight.LEEWAY
LONGEST_PULL = 1e16  # speeds that differ at all part two peakons within this time
LONGEST_FLIGHT = 1e25  # in widths of a peakon: further, and a gap is lost in the rounding of x

# A leg with a smaller w serves one output and is dropped, so that rounding cannot pile up over many
# close outputs. Where rounding is the larger part of the error, longer legs are dropped too.
SHORTEST_LEG = 0.02
SHORTEST_LEG_NEAR_ROUNDING = 2.0
NEAR_ROUNDING = 1e-13  # a tol

# The estimates of the passes, fitted to runs. They only decide whether a run is refused.
PASSES_A_UNIT_OF_W = 0.55
PASSES_AN_OUTPUT = 4
PASSES_TO_PART = 500  # for any train
PASSES_A_PEAKON = 20  # more, if all are of one size
PASSES_A_PEAKON_AND_DECADE = 7  # more, for each decade that both the amplitudes and the time span
PASSES_A_PAIR = 100.0  # at most, for two peakons that start apart and meet later
PASSES_AN_OUTPUT_IN_FLIGHT = 50


class Flow:
    """Starts at time 0 and moves to any time up to `horizon` away.

    `order` lists the peakons from front to back. The run stops when its `work` passes `limit`.
    """

    clock = 0.0
    work = 0.0
    limit = math.inf

    def __init__(
        self,
        p: Floats,
        x: Floats,
        alpha: float,
        period: float | None,
        tol: float,
        horizon: float,
        epsilon: float = EPSILON,
    ) -> None:
        order, gaps = arrange(p, x, alpha, period, epsilon)
        if period:
            order, gaps = _with_a_quiet_seam(p, order, gaps)
        else:
            period = math.inf
        self.x = x
        self.order = order
        self.gaps = gaps
        self.rows = np.zeros(len(p) + 2, ROW)
        scale, centre, radius = start(self.rows, p, order, gaps, period / alpha)
        self.radius = radius * scale / alpha  # of the spectrum, as a rate

        horizon = horizon * scale / alpha or 1.0
        # Even for the whole run, a pull from this far is less than the rounding of a speed.
        apart = UNFELT + math.log1p(min(horizon, LONGEST_PULL))
        error = tol / SAFETY / max(alpha, 1.0)  # x errs by alpha times as much
        shortest = SHORTEST_LEG if tol > NEAR_ROUNDING else SHORTEST_LEG_NEAR_ROUNDING
        self.plan = Plan(alpha, scale, period, centre, radius, error, horizon, apart, shortest)

    @property
    def on_a_circle(self) -> bool:
        return self.plan.period < math.inf

    @property
    def amplitudes(self) -> Floats:
        """Now, from front to back, in units of the plan's scale."""
        return self.rows["p"][1:-1]

    def passes(self, span: float, stops: int) -> float:
        """About how many it takes to cover the span, stopping so many times."""
        return PASSES_A_UNIT_OF_W * self.radius * span + PASSES_AN_OUTPUT * stops

    def can_fly(self, span: float) -> bool:
        return not self.on_a_circle and self.radius * span < LONGEST_FLIGHT

    def passes_if_parting(self, span: float, stops: int) -> float:
        """The same, given free flight. It is no bound: small peakons part late."""
        size = len(self.x)
        sizes = np.abs(self.amplitudes)
        decades = math.log10(min(sizes.max() / sizes.min(), 1 + self.radius * span))
        sorting = (PASSES_A_PEAKON + PASSES_A_PEAKON_AND_DECADE * decades) * size
        overtaking = min(float(self.gaps[:-1].sum()), PASSES_A_PAIR * size**2)
        return PASSES_TO_PART + sorting + overtaking + PASSES_AN_OUTPUT_IN_FLIGHT * stops

    def fork(self) -> "Flow":
        """A copy that moves on by itself."""
        twin = copy(self)
        twin.rows = self.rows.copy()
        return twin

    def longest_step(self, time: float) -> float:
        """The longest step that the run could take now, with this much time to go."""
        return longest_step(self.rows, tuple(self.plan), time)

    def visit(
        self,
        times: Floats,
        slots: np.ndarray,
        fields: Floats,
        totals: Floats,
        advance: Advance = ignore,
    ) -> None:
        """Go through times[slots], and write what `course.observe` sees at those slots.

        The kernel returns now and then, for the progress bar, the limit on work and Ctrl-C.
        """
        while True:
            clock, done, work, is_finite = travel(
                self.rows,
                tuple(self.plan),
                self.order,
                self.x,
                self.gaps,
                self.clock,
                times,
                slots,
                fields,
                totals,
                WORK_BETWEEN_INTERRUPTS,
            )
            if not is_finite:
                raise RefusalError(
                    "p, x: a gap or an amplitude left the range of a double on the way"
                )
            advance(abs(clock - self.clock))
            self.clock = clock
            self.work += work
            if self.work > self.limit:
                raise TooMuchWorkError(
                    f"t: the peakons have not parted after {self.limit:.2g} units of work, which "
                    "is the limit (max_work). Shorten the run",
                    self.work,
                )
            if done == len(slots):
                return
            slots = slots[done:]


def _with_a_quiet_seam(p: Floats, order: np.ndarray, gaps: Floats) -> tuple[np.ndarray, Floats]:
    """The enclosure is tightest if the circle is cut at a wide gap, far from the largest peakon."""
    along = gaps.cumsum()
    largest = np.abs(p[order]).argmax()
    from_largest = np.abs(along - along[largest]) / along[-1]  # in laps
    from_opposite = np.abs(from_largest - 0.5)
    seam = (gaps * (1 - from_opposite)).argmax()
    turned = np.arange(seam + 1 - len(p), seam + 1)
    return order[turned], gaps[turned]


def double_step(p: Floats, x: Floats, delta: complex) -> tuple[Floats, Floats]:
    """One pass alone, on true variables, so that it can be checked."""
    flow = Flow(p, x, alpha=1.0, period=None, tol=1.0, horizon=1.0)
    march.double_step(flow.rows, delta * flow.plan.scale, False)
    rows = flow.rows[1:-1][flow.order.argsort()]
    return rows["p"] * flow.plan.scale, x + np.log(rows["growth"])
