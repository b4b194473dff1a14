"""Peakons in their order in space, on the line or on a circle, and the gaps between them.

A flow can press peakons closer than doubles tell apart. Such a state may come back as a start.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from peakons.numerics.arguments import EPSILON, LARGEST, Floats, positive
from peakons.numerics.compiling import compiled
from peakons.numerics.errors import RefusalError, warn

SHORTEST_PERIOD = 1e-12  # in units of alpha
NOISE = 4  # roundings that a run may leave in a gap
MERGED_GAP = 1 / 64  # roundings of x, so that it changes no position
# The share of the energy that one rounding of x may hide.
AT_A_COLLISION = 1e-3
NEAR_A_COLLISION = 1e-9
# A run rounds x in units of alpha. On a circle shorter than this share of alpha, that would blur
# every gap, so the unit shrinks with the period.
SHORT_CIRCLE = 1e-4


def checked_period(period: Any, alpha: float = 1.0) -> float | None:
    """None stands for the line."""
    if period is None:
        return None
    period = positive("period", period)
    if not SHORTEST_PERIOD <= period / alpha <= LARGEST:
        raise RefusalError(
            f"period must lie between {SHORTEST_PERIOD} and {LARGEST} times alpha, not {period}"
        )
    return period


def wrapped(x: Floats, period: float) -> Floats:
    """The same points of the circle within [-period/2, period/2], with no rounding."""
    rest = np.fmod(x, period)
    return rest - period * np.rint(rest / period)


def arrange(
    p: Floats, x: Floats, alpha: float = 1.0, period: float | None = None, epsilon: float = EPSILON
) -> tuple[np.ndarray, Floats]:
    """The order by descending (wrapped) position, and the gap behind each peakon over alpha.

    The last gap is endless on the line, and leads back to the first peakon on a circle. Peakons
    at one position get a gap below the rounding of x, with a warning. `epsilon` is the precision
    that x came in, and can only add a warning. docs/api.md states the rules.
    """
    places = x if period is None else wrapped(x, period)
    if x.item(0) < x.item(-1):  # then peakons that share a position are listed from the back too
        order = places.argsort(kind="stable")[::-1].copy()
    else:
        order = (-places).argsort(kind="stable")
    gaps = np.empty(len(x))
    any_is_close = _fill_gaps(x, places, order, alpha, period or np.inf, epsilon ** (1 / 3), gaps)
    if any_is_close:
        _part_close_pairs(p, x, order, gaps, alpha, period, epsilon)
    return order, gaps


@compiled
def _fill_gaps(
    x: Floats,
    places: Floats,
    order: np.ndarray,
    alpha: float,
    period: float,
    near: float,
    gaps: Floats,
) -> bool:
    """Write the gaps. Return whether any is below `near`, relative to the positions at its ends."""
    size = len(x)
    for i in range(size - 1):
        gaps[i] = (places[order[i]] - places[order[i + 1]]) / alpha
    last_to_seam = places[order[-1]] + period / 2
    seam_to_first = period / 2 - places[order[0]]
    gaps[-1] = (last_to_seam + seam_to_first) / alpha

    any_is_close = False
    for i in range(size):
        ahead = x[order[i]]
        behind = x[order[i + 1 - size]]  # a negative index, except that the last leads to the first
        any_is_close |= gaps[i] < near * (1 + (abs(ahead) + abs(behind)) / alpha)
    return any_is_close and size > 1


@dataclass(frozen=True)
class Pairs:
    """Each peakon in its order in space, with the one behind it. Pair k is the k-th gap."""

    p: Floats
    x: Floats
    ahead: np.ndarray
    behind: np.ndarray
    period: float | None

    @property
    def laps_apart(self) -> np.ndarray:
        return np.abs(self.x[self.ahead] - self.x[self.behind]) > (self.period or np.inf) / 2

    def indices(self, k: np.intp) -> list[int]:
        return sorted((self.ahead[k], self.behind[k]))

    def name(self, k: np.intp) -> str:
        i, j = self.indices(k)
        amplitudes = f"p = {self.p[i]:.3g} and {self.p[j]:.3g}"
        return f"peakons {i + 1} and {j + 1} ({amplitudes}, at x = {self.x[i]:.6g})"

    def coincident(self, k: np.intp) -> str:
        if self.laps_apart[k]:
            return "coincident (a whole number of periods apart)"
        return "coincident"


def _part_close_pairs(
    p: Floats,
    x: Floats,
    order: np.ndarray,
    gaps: Floats,
    alpha: float,
    period: float | None,
    epsilon: float,
) -> None:
    """Refuse the instant of a collision, warn near one, and give tied peakons a tiny gap."""
    pairs = Pairs(p, x, order, np.roll(order, -1), period)
    size = np.maximum(np.abs(x[pairs.ahead]), np.abs(x[pairs.behind]))
    unit = min(alpha, (period or alpha) / SHORT_CIRCLE)
    scale = np.maximum(size, unit) / alpha
    rounding = EPSILON * scale
    rounding_of_laps = np.where(pairs.laps_apart, 2 * EPSILON * size / alpha, 0.0)
    tied = gaps <= rounding_of_laps

    hidden_energy = rounding * _energy_in_gaps(p[order], gaps, rounding)
    colliding = (hidden_energy > AT_A_COLLISION) & (gaps <= NOISE * rounding)
    if colliding.any():
        raise RefusalError(
            f"{pairs.name(colliding.argmax())} are coincident, as at the instant of a collision: "
            "their energy lies in a gap too small for x to hold. Start from an earlier or a later "
            "time"
        )
    if tied.any():
        _refuse_twins(pairs, tied)

    is_close = gaps < epsilon ** (1 / 3) * scale
    doubt = hidden_energy * epsilon / EPSILON * is_close
    if doubt.max() > NEAR_A_COLLISION:
        warn(
            f"{pairs.name(doubt.argmax())} are so near a collision that the rounding of x leaves "
            f"the energy uncertain by {min(doubt.max(), 1):.0e} of itself, and by more if x was "
            "saved with fewer digits. A start further from it is more accurate"
        )
    if tied.any():
        gaps[tied] = rounding[tied] * MERGED_GAP
        _warn_of_merging(pairs, tied)


def _refuse_twins(pairs: Pairs, tied: np.ndarray) -> None:
    """If every tied pair has equal amplitudes, a peakon is listed twice. A flow leaves no such."""
    is_twin = pairs.p[pairs.ahead] == pairs.p[pairs.behind]
    if is_twin[tied].all():
        first = tied.argmax()
        i, j = pairs.indices(first)
        raise RefusalError(
            f"x[{i}] and x[{j}] are {pairs.coincident(first)}, at {pairs.x[i]}: leave one out, or "
            "merge the two peakons by adding their amplitudes"
        )


def _warn_of_merging(pairs: Pairs, tied: np.ndarray) -> None:
    opposite = tied & (np.sign(pairs.p[pairs.ahead]) != np.sign(pairs.p[pairs.behind]))
    if opposite.any():
        named = opposite.argmax()
        effect = (
            "Their signs are opposite, so any energy that lay in the gap between them is lost. "
            "Just before a collision that can be most of it: start from a state with all its digits"
        )
    else:
        named = tied.argmax()
        effect = "That keeps the wave, but not how it is shared among the peakons"
    verb = "is" if tied.sum() == 1 else "are"
    warn(
        f"{tied.sum()} of the {len(tied)} peakons {verb} pressed to the position of a neighbour: "
        f"{pairs.name(named)} are {pairs.coincident(named)}. They start as if merged, and keep "
        f"their places in the result. {effect}"
    )


@compiled
def _energy_in_gaps(p: Floats, gaps: Floats, rounding: Floats) -> Floats:
    """The share of the energy in a unit of each gap, where opposite amplitudes make it large.

    The energy is twice the integral of the square of the wave from the peakons behind. That wave
    decays across each gap, so one walk from the back adds it up.
    """
    squares = np.zeros(len(p))
    energy = 0.0
    from_behind = 0.0
    widest = gaps.argmax()  # a circle is cut open there
    for i in range(widest, widest - len(p), -1):
        energy -= np.expm1(-2 * max(gaps[i], rounding[i])) * from_behind * from_behind
        from_behind *= np.exp(-gaps[i])
        squares[i] = from_behind * from_behind
        from_behind += p[i]
    energy += from_behind * from_behind  # ahead of the first peakon
    return 2 * np.maximum(squares / energy - 1, 0)
