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
# A gap may be this far below zero, and still count as in order. A long run leaves many roundings.
MOST_ROUNDINGS = 256
MOST_OVERLAP = 1e-3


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


class Conversion(NamedTuple):
    """A true state, and for each of its gaps what the rounding of p and x does."""

    true: TrueState
    rounding: Floats  # the error in g
    doubt: Floats  # the relative error in the energy of the pair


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
    """r = e^X / e^x. `neighbour` is each e^x over that of the peakon ahead."""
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
    sign = _checked_sign(sign, len(p)) if is_row else np.ones(len(p))
    is_singular = np.abs(1 + delta * p[:-1]) < ROUNDED_ZERO
    if is_singular.any():
        raise SingularStepError(0, int(np.argmax(is_singular)) + 1, ZERO_PIVOT)

    with np.errstate(all="ignore"):  # what is not finite is refused below
        true, rounding, doubt = _converted(p, x, sign, delta)
        allowed_overlap = np.minimum(MOST_ROUNDINGS * rounding, MOST_OVERLAP)
        in_order = (true.gaps > -allowed_overlap) & (np.diff(true.true_sign) == 0)

    is_valid = np.isfinite(true.gaps) & (in_order | is_row)
    if not is_valid.all():
        raise _misordered(int(np.argmin(is_valid)), x, delta, is_row)
    if in_order.all():
        true = _with_ties_parted(true, x, epsilon)
    # True variables in order were checked by `arrange`, which has its own warning.
    if (delta or not in_order.all()) and (doubt > HALF_THE_DIGITS).any():
        i = int(np.nanargmax(doubt))
        warn(
            f"the rounding of p and x leaves peakons {i + 1} and {i + 2} uncertain by about "
            f"{min(doubt[i], 1):.0e} of their size in true variables, so most digits are lost. A "
            "state further from a collision or a singular step is more accurate"
        )
    return true


def _checked_sign(sign: Any, size: int) -> Floats:
    sign = vector("sign", sign)
    if len(sign) != size or (np.abs(sign) != 1).any():
        raise RefusalError(f"sign must hold +1 or -1 for each of the {size} peakons")
    return sign


def _converted(p: Floats, x: Floats, sign: Floats, delta: float) -> Conversion:
    delta_p = delta * p[:-1]  # of the peakon ahead of each gap
    pivots = 1 + delta_p
    rise = np.diff(x)
    flip = sign[1:] * sign[:-1]
    r = _ratios(delta * p, flip * np.exp(rise))
    amplitudes = p / r

    # A narrow gap comes from g, and a wide one from the positions, so that neither loses digits.
    g = r[1:] * (delta_p + one_minus(flip, rise)) / pivots
    from_positions = -rise - np.log(np.abs(r[1:] / r[:-1]))
    gaps = np.where(np.abs(g) < 0.5, -np.log1p(-g), from_positions)

    effect_of_p = np.abs(delta_p) * np.exp(-gaps.clip(0))
    effect_of_x = (1 + np.abs(x[1:])) * np.exp(rise)
    rounding = EPSILON * (effect_of_p + effect_of_x) * np.abs(r[1:] / pivots)
    # A pair's energy is about P²(g + this), so g matters only where the amplitudes cancel.
    uncancelled = (1 + amplitudes[1:] / amplitudes[:-1]) ** 2
    doubt = rounding / np.maximum(np.abs(g), uncancelled)
    return Conversion(TrueState(amplitudes, gaps, r, sign), rounding, doubt)


def _misordered(i: int, x: Floats, delta: float, is_row: bool) -> RefusalError:
    message = (
        f"x: the true positions of peakons {i + 1} and {i + 2} are misordered "
        f"(x = {x[i]} and {x[i + 1]}, delta = {delta}). List the peakons by descending position"
    )
    if delta and x[i + 1] < x[i]:
        message += ", or take a smaller step"
    if not is_row:
        message += ". To carry on from a row of an orbit, give its sign too"
    return RefusalError(message)


def _with_ties_parted(true: TrueState, x: Floats, epsilon: float) -> TrueState:
    """Where rounding has closed a gap, take the one that `solve` would start from."""
    positions = np.minimum.accumulate(x + np.log(np.abs(true.r)))
    _, arranged_gaps = arrange(true.amplitudes, positions, epsilon=epsilon)
    return true._replace(gaps=np.where(true.gaps > 0, true.gaps, arranged_gaps[:-1]))
