"""The paper's variables (p, x) and the true variables (P, X).

The paper's depend on the step δ about to be taken: p = P r and e^x = e^X / r. A gap between true
positions is carried as e = exp(X[i+1] - X[i]) and g = 1 - e, so that neither loses digits.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import njit

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import SingularStepError

ROUNDED_ZERO = 8 * np.finfo(float).eps  # a value of 1 + δp below this has no correct digit
ZERO_PIVOT = "1 + delta*p = 0"


class TrueState(NamedTuple):
    amplitudes: Floats
    gaps: Floats
    r: Floats


@njit(cache=True, error_model="numpy")
def _ratios(delta_p: Floats, neighbour: Floats) -> Floats:
    r = np.ones(len(delta_p))
    excess = 0.0  # 1/r - 1
    for i in range(len(neighbour)):
        excess = neighbour[i] * (excess + delta_p[i] / (1 + delta_p[i]))
        r[i + 1] = 1 / (1 + excess)
    return r


def signs(sign: Any, size: int) -> Floats:
    if sign is None:
        return np.ones(size)
    sign = arguments.vector("sign", sign)
    if len(sign) != size or (np.abs(sign) != 1).any():
        raise ValueError(f"sign must hold +1 or -1 for each of the {size} peakons")
    return sign


def true_state(p: Floats, x: Floats, sign: Floats, delta: float) -> TrueState:
    """Convert from the paper's variables; the true positions must be real and descending."""
    pivots = 1 + delta * p[:-1]
    if (singular := np.abs(pivots) < ROUNDED_ZERO).any():
        raise SingularStepError(0, int(np.argmax(singular)) + 1, ZERO_PIVOT)
    with np.errstate(all="ignore"):
        rise, flip = np.diff(x), sign[1:] * sign[:-1]
        neighbour = flip * np.exp(rise)
        r = _ratios(delta * p, neighbour)
        g = r[1:] * (delta * p[:-1] - np.where(flip > 0, np.expm1(rise), neighbour - 1)) / pivots
        gaps = np.where(g < 0.5, -np.log1p(-g), -rise - np.log(flip * r[1:] / r[:-1]))
    if not (valid := (gaps > 0) & (g > 0)).all():
        i = int(np.argmin(valid))
        fault = "coincident" if gaps[i] == 0 else "misordered"
        raise ValueError(
            f"x: the true positions of peakons {i + 1} and {i + 2} are {fault} "
            f"(x = {x[i]} and {x[i + 1]}, delta = {delta}). List the peakons by strictly "
            "descending position" + (", or take a smaller step" if delta and rise[i] < 0 else "")
        )
    return TrueState(p / r, gaps, r)
