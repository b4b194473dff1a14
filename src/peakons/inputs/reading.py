"""What a case gives, once it is read, and which variables that is in."""

from functools import cached_property

import numpy as np

from peakons.inputs.description import Description
from peakons.inputs.schedule import deltas
from peakons.inputs.state import State, read_peakons, read_wave
from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError


class Reading(Description):
    @cached_property
    def given(self) -> State:
        """The peakons or the samples as they were written. A formula has only its interval."""
        if self.table:
            has_delta = self.delta is not None and self.variables != "true"
            return read_peakons(self.files[0], self.columns, has_delta)
        if self.files:
            return read_wave(self.files[0], self.columns)
        if self.wave:
            return State(np.empty(0), np.array(self.wave.interval))
        p, x = arguments.peakons(self.p, self.x)
        if len(order := np.unique(-x, return_index=True)[1]) < len(x):
            twice = np.delete(x, order)[0]
            raise RefusalError(f"two peakons are coincident, at {twice}. Merge them or move one")
        return State(p[order], x[order])

    @cached_property
    def deltas(self) -> Floats:
        """δ for each step of the run, and the one after it."""
        return deltas(self.delta or 0.0, self.steps or 0, int(self.given.time("n")))

    @property
    def in_paper_variables(self) -> bool:
        """How p and x were written: as their table shows, or as stated, or as the motion takes."""
        shown = None if self.given.sign is None else "paper"
        shown = "true" if self.wave or self.given.clock == "t" else shown
        if shown and self.variables and shown != self.variables:
            raise RefusalError(
                f"the columns of {self.table} show a run in {shown} variables. Leave out "
                + ("variables" if shown == "paper" else "variables and, for the ODE, delta")
            )
        default = "paper" if self.t_end is None and self.delta is not None else "true"
        return (shown or self.variables or default) == "paper"

    def check_meaning(self) -> None:
        if self.kappa:
            from peakons.numerics.waves.dispersion import checked_kappa  # loads Numba

            checked_kappa(self.kappa, self.period)
            if not self.wave and self.given.clock != "t":
                raise RefusalError(
                    "kappa needs a wave, or a trajectory made with it: p and x alone could be the "
                    "peakons of u or of u + kappa. Give u as a wave, or remove kappa"
                )
        if self.in_paper_variables and self.delta is None:
            raise RefusalError(
                "p and x are in the paper's variables (as in any orbit of the map), which depend "
                "on the map's step. Give the delta that they go with"
            )
        if self.in_paper_variables and (self.alpha != 1 or self.period):
            raise RefusalError(
                "p and x are in the paper's variables, which have no alpha and no period. Remove "
                "those, or if p and x are true variables, say so with variables"
            )

    def converted(self) -> tuple[Floats, Floats]:
        """Given peakons, in the variables and the order that the case's motion takes."""
        from peakons.numerics.arrangement import arrange  # loads Numba
        from peakons.numerics.discrete.variables import true_state

        p, x, sign, clock, *_ = self.given
        if self.period and not clock:
            arrange(np.ones_like(p), x, self.alpha, self.period)  # no flow pressed these together
        if clock == "t" and self.steps is not None:
            order = arrange(p, x)[0]
            return p[order], x[order]
        if self.t_end is None or not self.in_paper_variables:
            return p, x
        true = true_state(p, x, sign, self.deltas[0])
        if not (true.is_ordered and true.true_sign[0] > 0):
            raise RefusalError(
                f"at delta = {self.deltas[0]:g}, the true positions are not real and in order, so "
                "they make no wave for the ODE. Carry on with the map, or take another state"
            )
        return true.amplitudes, np.minimum.accumulate(x + np.log(np.abs(true.r)))
