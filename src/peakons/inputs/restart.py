"""Carrying a run on from a state of an earlier one."""

from dataclasses import replace
from typing import Any

import numpy as np

import peakons
from peakons.numerics.arguments import Floats


def true_variables(
    p: Floats, x: Floats, sign: Floats | None, delta: float
) -> tuple[Floats, Floats]:
    """From the paper's, for the ODE."""
    from peakons.numerics.variables import true_state  # loads Numba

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
