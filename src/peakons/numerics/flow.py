"""Peakons in motion under the ODE (3): the state that `march` advances, and its units."""

import math
from collections.abc import Callable
from copy import copy

import numpy as np

from peakons.numerics import arguments, march, pade, sturm
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import arrange

# Positions and amplitudes answer to the error in the weights with a factor that grows with N.
# The margin is cheap: a tenfold costs a few per cent more passes.
SAFETY = 100.0


class Flow:
    """Starts at time 0 and moves to any time up to `horizon` away. `order` sorts x descending."""

    def __init__(self, p: Floats, x: Floats, alpha: float, tol: float, horizon: float) -> None:
        order, gaps = arrange(p, x, alpha)
        self.x, self.order, self.alpha, self.clock = x, order, alpha, 0.0
        p, gaps = p[order], gaps[:-1]
        e, g = sturm.gap_factors(gaps)
        low, high = sturm.enclosure(p, e, g)
        self.speed = max(high, -low)  # no |σ| is larger
        self.scale = 2.0 ** math.frexp(self.speed)[1]
        # A floor on the width keeps 1 + δσ from cancelling when all σ are nearly equal.
        radius = max((high - low) / 2, self.speed / 4)
        centre, error = (high + low) / 2, tol / SAFETY / max(1.0, alpha)
        self.plan = (self.scale / alpha, centre / self.scale, radius / self.scale, error, horizon)
        self.passes_per_time = 0.55 * radius / alpha  # as long legs need
        self.rows = np.zeros(len(p) + 2, march.ROW)
        march.start(self.rows, p, gaps, e, g, self.scale)

    def fork(self) -> "Flow":
        twin = copy(self)
        twin.rows = self.rows.copy()
        return twin

    def visit(
        self,
        times: Floats,
        slots: np.ndarray,
        fields: Floats,
        totals: Floats,
        advance: Callable[[float], object],
    ) -> None:
        """Go through times[slots], writing `march.observe`'s values at those slots."""
        max_passes = max(1, arguments.WORK_BETWEEN_INTERRUPTS // len(self.rows))
        tables = pade.tables()
        outputs = (self.order, self.x, self.alpha, self.scale), fields, totals
        while len(slots):
            before = self.clock
            self.clock, done = march.march(
                self.rows, before, times, slots, self.plan, tables, outputs, max_passes
            )
            slots = slots[done:]
            advance(abs(self.clock - before))


def double_step(p: Floats, x: Floats, delta: complex) -> tuple[Floats, Floats]:
    """One pass alone, on true variables by descending position, so that it can be checked."""
    flow = Flow(p, x, alpha=1.0, tol=1.0, horizon=1.0)
    march.double_step(flow.rows, delta * flow.scale, False)
    return flow.rows["p"][1:-1] * flow.scale, x + np.log(flow.rows["growth"][1:-1])
