"""The wave at time 0 as a function, with its first pieces and what its data leave in doubt."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError
from peakons.numerics.waves import doubts, nodes, pieces
from peakons.numerics.waves.doubts import Doubt
from peakons.numerics.waves.fit import Probes
from peakons.numerics.waves.request import Function

FIRST_PIECES = 8
MOST_NAMED = 200  # positions: more are a grid, not kinks
SHORTEST_INTERVAL = 100 * pieces.NARROWEST  # over the size of x
PROBES_AN_ALPHA = 8
FEWEST_PROBES = 2048
MOST_PROBES = 10**6
GOLDEN = 0.618034  # its multiples never repeat, so no ripple keeps in step with the probes


@dataclass(frozen=True)
class Start:
    u0: Function
    edges: Floats
    probes: Probes
    doubts: list[Doubt]


def start(given: nodes.Profile, x: ArrayLike, alpha: float, period: float | None) -> Start:
    if callable(given):
        return _from_a_function(partial(nodes.heights, given), x, alpha, period)
    return _from_samples(given, x, alpha, period)


def _from_a_function(u0: Function, x: ArrayLike, alpha: float, period: float | None) -> Start:
    named = np.sort(nodes.positions(x, period))
    first = named[0]
    last = first + period if period else named[-1]
    probes = _probes(u0, named, last, alpha)
    edges = _edges(named, last, alpha)
    if not period:
        return Start(u0, edges, probes, _cut_ends(u0, first, last, alpha, is_a_formula=True))
    closed, seam = doubts.closed_at_the_seam(u0, first, period, probes.u, alpha)
    if not seam:
        return Start(u0, edges, probes, [])
    return Start(closed, edges, Probes(probes.x, closed(probes.x)), [seam])


def _from_samples(given: nodes.Profile, x: ArrayLike, alpha: float, period: float | None) -> Start:
    x, u, lap = nodes.samples(given, x, period)
    u0, _ = doubts.splines(x, u, lap)
    edges = np.linspace(x[0], x[0] + lap if lap else x[-1], FIRST_PIECES + 1)
    if period and not lap:
        edges = np.append(edges, x[0] + period)
        u0 = _round_the_rest(u0, x[-1], edges[-1], u, alpha)
    probes = _probes(u0, x, edges[-1], alpha)
    found = [doubts.between_samples(u0, x, u, lap, edges[-1])]
    if not period:
        found += _cut_ends(u0, x[0], x[-1], alpha, is_a_formula=False)
    return Start(u0, edges, probes, found)


def _round_the_rest(spline: Function, last: float, end: float, u: Floats, alpha: float) -> Function:
    """From the last sample round to the first, at `end`, each of the two fades like a peakon."""

    def u0(x: Floats) -> Floats:
        after = np.maximum(x - last, 0)
        before = np.abs(end - x)
        from_last = u[-1] * np.exp(-after / alpha) * before
        from_first = u[0] * np.exp(-before / alpha) * after
        rest = (from_last + from_first) / (after + before)
        return np.where(after > 0, rest, spline(np.minimum(x, last)))

    return u0


def _cut_ends(
    u0: Function, first: float, last: float, alpha: float, is_a_formula: bool
) -> list[Doubt]:
    return [
        doubts.beyond_an_end(u0, first, last, alpha, is_a_formula),
        doubts.beyond_an_end(u0, last, first, alpha, is_a_formula),
    ]


def _edges(named: Floats, last: float, alpha: float) -> Floats:
    """Positions that the user names inside the interval may be kinks, so pieces end there."""
    first = named[0]
    inside = named[(first < named) & (named < last)]
    if not len(inside):
        return np.linspace(first, last, FIRST_PIECES + 1)
    if len(inside) + 2 > MOST_NAMED:
        return np.linspace(first, last, MOST_NAMED)
    unit = min(alpha, last - first)
    following = np.append(inside[1:], last)
    is_apart = pieces.can_split(inside, following, unit) & pieces.can_split(first, inside, unit)
    return np.concatenate([[first], inside[is_apart], [last]])


def _probes(u0: Function, given: Floats, last: float, alpha: float) -> Probes:
    """Dense and uneven, so that a narrow feature or a fine ripple is seen, and at the given x."""
    first = given[0]
    length = last - first
    if length < SHORTEST_INTERVAL * max(abs(first), abs(last)):
        raise RefusalError(
            f"x spans only {length:g} at {first:g}, which leaves too few digits for the nodes. "
            "Move the wave nearer to x = 0"
        )
    count = int(min(max(PROBES_AN_ALPHA * length / alpha, FEWEST_PROBES), MOST_PROBES))
    shares = _FEWEST_SHARES if count == FEWEST_PROBES else _uneven_shares(count)
    x = np.concatenate([first + length * shares, given[given < last]])
    x.sort(kind="stable")
    return Probes(x, u0(x))


def _uneven_shares(count: int) -> Floats:
    steps = np.arange(count)
    return (steps + steps * GOLDEN % 0.5) / count


_FEWEST_SHARES = _uneven_shares(FEWEST_PROBES)
