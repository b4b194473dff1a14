"""From what a case gives to the peakons that start its run."""

import numpy as np

from peakons.inputs.description import Description
from peakons.inputs.schedule import deltas
from peakons.inputs.state import State, read_peakons, read_wave
from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError


def read(case: Description) -> State:
    """The peakons or the samples as they were written. A formula has only its interval."""
    if case.table:
        has_delta = case.delta is not None and case.variables != "true"
        return read_peakons(case.files[0], case.columns, has_delta)
    if case.files:
        return read_wave(case.files[0], case.columns)
    if case.wave:
        return State(np.empty(0), np.array(case.wave.interval))
    p, x = arguments.peakons(case.p, case.x)
    order = arguments.descending_order(x)
    return State(p[order], x[order])


def in_paper_variables(case: Description, given: State) -> bool:
    """How p and x were written: as their table shows, or as stated, or as the motion takes."""
    shown = "true" if case.wave or given.clock == "t" else None if given.sign is None else "paper"
    if shown and case.variables and shown != case.variables:
        raise RefusalError(
            f"the columns of {case.table} show a run in {shown} variables. Leave out "
            + ("variables" if shown == "paper" else "variables and, for the ODE, delta")
        )
    default = "paper" if case.t_end is None and case.delta is not None else "true"
    return (shown or case.variables or default) == "paper"


def coming_deltas(case: Description, given: State) -> Floats:
    """δ for each step of the run, and the one after it."""
    return deltas(case.delta or 0.0, case.steps or 0, int(given.time("n")))


def check_meaning(case: Description, given: State) -> None:
    if case.kappa:
        from peakons.numerics.waves.dispersion import checked_kappa  # loads Numba

        checked_kappa(case.kappa, case.period)
        if not case.wave and given.clock != "t":
            raise RefusalError(
                "kappa needs a wave, or a trajectory made with it: p and x alone could be the "
                "peakons of u or of u + kappa. Give u as a wave, or remove kappa"
            )
    if in_paper_variables(case, given) and case.delta is None:
        raise RefusalError(
            "p and x are in the paper's variables (as in any orbit of the map), which depend on "
            "the map's step. Give the delta that they go with"
        )
    if in_paper_variables(case, given) and (case.alpha != 1 or case.period):
        raise RefusalError(
            "p and x are in the paper's variables, which have no alpha and no period. Remove "
            "those, or if p and x are true variables, say so with variables"
        )


def converted(case: Description, given: State) -> tuple[Floats, Floats]:
    """Given peakons, in the variables and the order that the case's motion takes."""
    from peakons.numerics.arrangement import arrange  # loads Numba
    from peakons.numerics.discrete.variables import true_state

    p, x = given.values, given.x
    if case.period and not given.clock:
        arrange(np.ones_like(p), x, case.alpha, case.period)  # no flow pressed these together
    if given.clock == "t" and case.steps is not None:
        order = arrange(p, x)[0]
        return p[order], x[order]
    if case.t_end is None or not in_paper_variables(case, given):
        return p, x
    true = true_state(p, x, given.sign, delta := coming_deltas(case, given)[0])
    if not (true.is_ordered and true.true_sign[0] > 0):
        raise RefusalError(
            f"at delta = {delta:g}, the true positions of these peakons are not real and in order, "
            "so they make no wave for the ODE. Carry on with the map, or take another state"
        )
    return true.amplitudes, np.minimum.accumulate(x + np.log(np.abs(true.r)))
