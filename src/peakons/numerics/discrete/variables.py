"""The paper's variables (p, x) and the true variables (P, X).

The paper's depend on the step δ about to be taken: p = P r and e^x = e^X / r. A gap between true
positions is carried as e = exp(X[i+1] - X[i]) and g = 1 - e, so that neither loses digits.
"""

from typing import Any, NamedTuple

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats, vector
from peakons.numerics.arrangement import arrange
from peakons.numerics.compiling import compiled
from peakons.numerics.discrete.step import ROUNDED_ZERO
from peakons.numerics.errors import RefusalError, SingularStepError, warn

HALF_THE_DIGITS = EPSILON**0.5
ZERO_PIVOT = "1 + delta*p = 0"


class TrueState(NamedTuple):
    amplitudes: Floats
    gaps: Floats  # -log|e|
    r: Floats
    sign: Floats  # of e^x

    @property
    def true_sign(self) -> Floats:
        return self.sign * np.sign(self.r)

    @property
    def is_ordered(self) -> bool:
        """Whether the true positions are real and descending, up to one shift of them all."""
        return bool((self.gaps > 0).all() and np.ptp(self.true_sign) == 0)


def refuse_period(period: Any) -> None:
    if period is not None:
        raise RefusalError(
            "period: the paper's map, with its delta and sign, stays on the line. "
            "On a circle, use solve"
        )


def one_minus(sign: Floats, exponent: Floats) -> Floats:
    """1 - sign exp(exponent), to every digit."""
    return np.where(sign > 0, -np.expm1(exponent), 1 + np.exp(exponent))


@compiled
def _ratios(delta_p: Floats, neighbour: Floats) -> Floats:
    r = np.ones(len(delta_p))
    excess = 0.0  # 1/r - 1
    for i in range(len(neighbour)):
        excess = neighbour[i] * (excess + delta_p[i] / (1 + delta_p[i]))
        r[i + 1] = 1 / (1 + excess)
    return r


def true_state(
    p: Floats, x: Floats, sign: Any, delta: float, epsilon: float = EPSILON
) -> TrueState:
    """Convert from the paper's variables.

    Without `sign` the true positions must be real and descending. With it they need not be, since
    a step with 1 + δσ < 0 leaves them so.
    """
    is_row = sign is not None
    sign = vector("sign", sign) if is_row else np.ones(len(p))
    if len(sign) != len(p) or (np.abs(sign) != 1).any():
        raise RefusalError(f"sign must hold +1 or -1 for each of the {len(p)} peakons")
    pivots = 1 + delta * p[:-1]
    if (singular := np.abs(pivots) < ROUNDED_ZERO).any():
        raise SingularStepError(0, int(np.argmax(singular)) + 1, ZERO_PIVOT)
    with np.errstate(all="ignore"):
        rise, flip = np.diff(x), sign[1:] * sign[:-1]
        neighbour = flip * np.exp(rise)
        r = _ratios(delta * p, neighbour)
        g = r[1:] * (delta * p[:-1] + one_minus(flip, rise)) / pivots
        gaps = np.where(np.abs(g) < 0.5, -np.log1p(-g), -rise - np.log(np.abs(r[1:] / r[:-1])))
        # What the rounding of p and x does to g, and so to the energy of the pair.
        terms = np.abs(delta * p[:-1]) * np.exp(-gaps.clip(0)) + (1 + np.abs(x[1:])) * np.exp(rise)
        rounding, amplitudes = EPSILON * terms * np.abs(r[1:] / pivots), p / r
        doubt = rounding / np.maximum(np.abs(g), (1 + amplitudes[1:] / amplitudes[:-1]) ** 2)
        true = TrueState(amplitudes, gaps, r, sign)
        # A long run leaves several roundings in x.
        in_order = (gaps > -np.minimum(256 * rounding, 1e-3)) & (np.diff(true.true_sign) == 0)

    if not (valid := np.isfinite(gaps) & (in_order | is_row)).all():
        i = int(np.argmin(valid))
        raise RefusalError(
            f"x: the true positions of peakons {i + 1} and {i + 2} are misordered "
            f"(x = {x[i]} and {x[i + 1]}, delta = {delta}). List the peakons by descending position"
            + (", or take a smaller step" if delta and rise[i] < 0 else "")
            + ("" if is_row else ". To carry on from a row of an orbit, give its sign too")
        )
    if in_order.all():
        positions = np.minimum.accumulate(x + np.log(np.abs(r)))
        arranged = arrange(amplitudes, positions, epsilon=epsilon)[1]
        true = true._replace(gaps=np.where(gaps > 0, gaps, arranged[:-1]))
    if (delta or not in_order.all()) and (doubt > HALF_THE_DIGITS).any():
        i = int(np.nanargmax(doubt))
        warn(
            f"the rounding of p and x leaves peakons {i + 1} and {i + 2} uncertain by about "
            f"{min(doubt[i], 1):.0e} of their size in true variables, so most digits are lost. A "
            "state further from a collision or a singular step is more accurate"
        )
    return true
