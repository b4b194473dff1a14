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
            return read_peakons(
                self.files[0],
                self.columns,
                has_delta=self.delta is not None,
                said_to_be_true=self.variables == "true",
            )
        if self.files:
            return read_wave(self.files[0], self.columns)
        if self.wave:
            return State(np.empty(0), np.array(self.wave.interval))
        p, x = arguments.peakons(self.p, self.x)
        _, descending = np.unique(-x, return_index=True)  # with one peakon for each position
        if len(descending) < len(x):
            shared = np.delete(x, descending)[0]
            raise RefusalError(f"two peakons are coincident, at {shared}. Merge them or move one")
        return State(p[descending], x[descending])

    @cached_property
    def deltas(self) -> Floats:
        """δ for each step of the run, and the one after it."""
        return deltas(self.delta or 0.0, self.steps or 0, int(self.given.time("n")))

    @property
    def in_paper_variables(self) -> bool:
        """How p and x were written: as their source shows, or as stated, or as the motion takes."""
        shown = self._variables_shown
        if shown and self.variables and shown != self.variables:
            keys = "variables" if shown == "paper" else "variables and, for the ODE, delta"
            raise RefusalError(
                f"the columns of {self.table} show a run in {shown} variables. Leave out {keys}"
            )
        if known := shown or self.variables:
            return known == "paper"
        return self.t_end is None and self.delta is not None

    @property
    def _variables_shown(self) -> str | None:
        if self.wave or self.given.clock == "t":
            return "true"
        return None if self.given.sign is None else "paper"

    def check_meaning(self) -> None:
        """Refuse settings that leave open what p and x are, or that their variables cannot have."""
        if self.kappa:
            from peakons.numerics.waves.dispersion import checked_kappa  # loads Numba

            checked_kappa(self.kappa, self.period)
            if not self.wave and self.given.clock != "t":
                raise RefusalError(
                    "kappa needs a wave, or a trajectory made with it: p and x alone could be the "
                    "peakons of u or of u + kappa. Give u as a wave, or remove kappa"
                )
        if self.in_paper_variables and self.delta is None:
            message = (
                "p and x are in the paper's variables (as in any orbit of the map), which depend "
                "on the map's step. Give the delta that they go with"
            )
            if not self.variables and not self.given.clock:  # only the columns n and sign say so
                message += ", or if they are true variables, say so with variables"
            raise RefusalError(message)
        if self.in_paper_variables and (self.alpha != 1 or self.period):
            raise RefusalError(
                "p and x are in the paper's variables, which have no alpha and no period. Remove "
                "those, or if p and x are true variables, say so with variables"
            )

    def converted(self) -> tuple[Floats, Floats]:
        """Given peakons, in the variables and the order that the case's motion takes."""
        from peakons.numerics.arrangement import arrange  # loads Numba

        p, x = self.given.values, self.given.x
        if self.period and not self.given.clock:
            # No run pressed these together, so two at one place on the circle are a mistake.
            arrange(np.ones_like(p), x, self.alpha, self.period)
        if self.given.clock == "t" and self.steps is not None:  # the map needs them in order
            order, _ = arrange(p, x)
            return p[order], x[order]
        if self.t_end is not None and self.in_paper_variables:
            return self._in_true_variables()
        return p, x

    def _in_true_variables(self) -> tuple[Floats, Floats]:
        from peakons.numerics.discrete.variables import true_state  # loads Numba

        given, delta = self.given, self.deltas[0]
        true = true_state(given.values, given.x, given.sign, delta)
        if not (true.is_ordered and true.true_sign[0] > 0):
            raise RefusalError(
                f"at delta = {delta:g}, the true positions are not real and in order, so they "
                "make no wave for the ODE. Carry on with the map, or take another state"
            )
        true_x = given.x + np.log(np.abs(true.r))
        return true.amplitudes, np.minimum.accumulate(true_x)  # rounding must not swap two
