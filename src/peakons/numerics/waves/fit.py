"""Pieces whose base nodes follow u0, in height and in slope.

The slope counts because it carries energy, and energy sets the speeds. A ripple or a thin front
can be far too low to matter by its height, and still move the whole wave.
"""

from dataclasses import dataclass

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.compiling import compiled
from peakons.numerics.waves import pieces
from peakons.numerics.waves.pieces import DEGREE, TO_SERIES, first_beyond, value_of
from peakons.numerics.waves.request import Function

MOST_PIECES = 20_000  # a round of runs on these takes seconds
MOST_SURVEYED = 5_000  # rough pieces at once: more of them are noise, or a ripple already seen
NOISE = 16 * EPSILON  # a miss of so many roundings, of u or of x, is not the fault of the piece
WORTH_IT = 4.0  # pieces that cannot meet the aim are kept only if they cut the miss by this factor


@dataclass(frozen=True)
class Probes:
    """Ascending positions at which u0 is known, and its heights there."""

    x: Floats
    u: Floats

    def with_more(self, x: Floats, u: Floats) -> "Probes":
        all_x = np.concatenate([self.x, x])
        order = all_x.argsort(kind="stable")
        return Probes(all_x[order], np.concatenate([self.u, u])[order])


@dataclass(frozen=True)
class Fit:
    """The polynomials through the base nodes of these pieces differ from u0 by some d(x)."""

    edges: Floats
    height: float  # the largest |d|
    energy: float  # the integral of the square of d's slope
    worst_place: float


def survey(u0: Function, edges: Floats, probes: Probes, faintest: float, alpha: float) -> Probes:
    """Add probes until they show the shape of every feature of u0 that is higher than `faintest`.

    It halves each piece that misses u0 by more, and looks again. So it closes in on a thin front,
    which shows from afar only as a low step.
    """
    left, right = edges[:-1], edges[1:]
    unit = pieces.unit_of(edges, alpha)
    while 0 < len(left) <= MOST_SURVEYED:
        x = left[:, None] + (right - left)[:, None] * pieces.shares(2)
        x[:, -1] = right
        u = u0(x.ravel()).reshape(x.shape)
        probes = probes.with_more(x[:, 1::2].ravel(), u[:, 1::2].ravel())
        heights = _misses(left, right, u[:, ::2].copy(), probes.x, probes.u)[0]
        is_rough = (heights > faintest) & pieces.can_split(left, right, unit)
        left, right = left[is_rough], right[is_rough]
        middle = (left + right) / 2
        left, right = np.concatenate([left, middle]), np.concatenate([middle, right])
    return probes


def fit(
    u0: Function, edges: Floats, probes: Probes, height: float, energy: float, alpha: float
) -> Fit:
    """Halve the pieces until they miss u0 at the probes by this height and this energy at most.

    At a jump, or in noise, they never do. Then the first pieces that did nearly as well are kept.
    """
    fits = []
    while True:
        at_nodes = u0(pieces.nodes_of(edges))
        in_pieces = at_nodes[DEGREE * np.arange(len(edges) - 1)[:, None] + np.arange(DEGREE + 1)]
        heights, energies = _misses(edges[:-1], edges[1:], in_pieces, probes.x, probes.u)
        worst = energies.argmax()
        place = (edges[worst] + edges[worst + 1]) / 2
        fits.append(Fit(edges, heights.max(), energies.sum(), place))
        if fits[-1].height <= height and fits[-1].energy <= energy:
            return fits[-1]
        is_rough = (heights > height) | (energies > energy / len(energies))
        finer = pieces.split(edges, 1 + is_rough, alpha)
        if len(finer) == len(edges) or len(finer) > MOST_PIECES:
            break
        edges = finer

    last = fits[-1]
    height = max(height, WORTH_IT * last.height)
    energy = max(energy, WORTH_IT * last.energy)
    kept = next(each for each in fits if each.height <= height and each.energy <= energy)
    return Fit(kept.edges, kept.height, kept.energy, last.worst_place)


@compiled
def _misses(left: Floats, right: Floats, at_nodes: Floats, x: Floats, u: Floats) -> Floats:
    """For each piece, the height and the energy of d, as the probes (x, u) within it show them."""
    stacked = np.zeros((2, len(left)))
    heights = stacked[0]
    energies = stacked[1]
    series = np.empty(DEGREE + 1)
    tallest = 0.0
    for height in u:
        tallest = max(tallest, abs(height))
    for piece in range(len(left)):
        start, end, values = left[piece], right[piece], at_nodes[piece]
        rise = 0.0
        for i in range(DEGREE + 1):
            rise += abs(values[i] - values[max(i - 1, 0)])
            series[i] = 0.0
            for j in range(DEGREE + 1):
                series[i] += TO_SERIES[i, j] * values[j]
        noise = NOISE * (tallest + rise * max(abs(start), abs(end)) / (end - start))

        x_before, d_before = start, 0.0
        for k in range(first_beyond(x, start), len(x)):
            if x[k] >= end:
                break
            d = u[k] - value_of(series, 2 * (x[k] - start) / (end - start) - 1)
            heights[piece] = max(heights[piece], abs(d) - noise)
            if x[k] > x_before:
                energies[piece] += max(abs(d - d_before) - noise, 0.0) ** 2 / (x[k] - x_before)
            x_before, d_before = x[k], d
        energies[piece] += max(abs(d_before) - noise, 0.0) ** 2 / (end - x_before)
    return stacked
