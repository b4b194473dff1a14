"""Carrying a run on from a state of an earlier one."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

import peakons
from peakons.numerics.arguments import Floats

if TYPE_CHECKING:
    from peakons.inputs.case import Case


def note(case: "Case") -> str:
    """Where the case starts, and what is assumed of its file."""
    clock, at = case.given.clock, case.given.at
    text = f"{case.files[0]}: starting from "
    text += f"its last state, at {clock} = {at:.15g}" if clock else "its rows, in their order"
    if clock == "t" and case.t_end is not None:
        text += f", and running on to t = {at + case.t_end:.15g}"
    if case.in_paper_variables:
        assumed = f"the paper's variables for a coming step delta = {case.deltas[0]:.15g}"
    elif case.period:
        assumed = f"alpha = {case.alpha:.15g}, period = {case.period:.15g}"
        assumed += f" and kappa = {case.kappa:.15g}"
    else:
        assumed = f"alpha = {case.alpha:.15g} and no period"
    return f"{text}. The file does not record how it was made, so this assumes {assumed}"


def true_variables(
    p: Floats, x: Floats, sign: Floats | None, delta: float
) -> tuple[Floats, Floats]:
    """From the paper's, for the ODE."""
    from peakons.numerics.discrete.variables import true_state  # loads Numba

    true = true_state(p, x, sign, delta)
    if not (true.is_ordered and true.true_sign[0] > 0):
        raise ValueError(
            f"at delta = {delta:g}, the true positions of these peakons are not real and in order, "
            "so they make no wave for the ODE. Carry on with the map, or take another state"
        )
    return true.amplitudes, np.minimum.accumulate(x + np.log(np.abs(true.r)))


def descending(p: Floats, x: Floats) -> tuple[Floats, Floats]:
    """A state of the ODE, in the order that the map needs."""
    from peakons.numerics.arrangement import arrange

    order = arrange(p, x)[0]
    return p[order], x[order]


def later(result: Any, by: float) -> Any:
    """An Orbit or a Solution, with its clock put forward."""
    if isinstance(result, peakons.Orbit):
        return replace(result, n=result.n + int(by))
    hits = result.collisions and [hit._replace(t=hit.t + by) for hit in result.collisions]
    return replace(result, t=result.t + by, collisions=hits)
