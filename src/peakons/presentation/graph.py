"""Where to draw the graph of statements: in rows, each statement below those that it rests on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import pairwise, permutations
from statistics import fmean

import numpy as np
from scipy.optimize import isotonic_regression

WIDTH, HEIGHT, ROW, GAP = 84, 44, 64, 8  # of a box, from row to row, and between neighbours
ROUNDS = 12

# A statement, or the place where an edge passes through a row.
Place = str | tuple[str, str, int]


@dataclass(frozen=True)
class Layout:
    box = WIDTH, HEIGHT
    size: tuple[float, float]
    centres: dict[str, tuple[float, float]]
    edges: dict[tuple[str, str], str]  # SVG paths, from a statement to one that rests on it


def _levels(rests_on: Mapping[str, Sequence[str]]) -> dict[str, int]:
    order = list(TopologicalSorter(rests_on).static_order())
    level: dict[str, int] = {}
    for name in order:
        level[name] = 1 + max((level[earlier] for earlier in rests_on[name]), default=-1)
    # A statement that assumes nothing moves down to its first use, which shortens its edges.
    for name in order:
        if not rests_on[name]:
            level[name] = min((level[n] for n in order if name in rests_on[n]), default=1) - 1
    return level


def _width(place: Place) -> int:
    return WIDTH if isinstance(place, str) else 0


def _pack(wanted: dict[Place, float]) -> dict[Place, float]:
    """The centres nearest to the wanted ones at which no two places of a row overlap."""
    row = sorted(wanted, key=wanted.__getitem__)
    room = np.array([_width(place) + GAP for place in row])
    tight = room.cumsum() - room / 2
    return dict(zip(row, tight + isotonic_regression([wanted[place] for place in row] - tight).x))


def layout(rests_on: Mapping[str, Sequence[str]]) -> Layout:
    level = _levels(rests_on)
    routes: dict[tuple[str, str], list[Place]] = {
        (a, b): [a, *((a, b, row) for row in range(level[a] + 1, level[b])), b]
        for b in rests_on
        for a in rests_on[b]
    }
    row_of: dict[Place, int] = {name: level[name] for name in rests_on}
    row_of |= {p: level[a] + k for (a, _), route in routes.items() for k, p in enumerate(route)}
    links = [pair for route in routes.values() for pair in pairwise(route)]
    rows = [[p for p in row_of if row_of[p] == row] for row in range(max(level.values()) + 1)]

    # Each place moves towards its neighbours: those above, then those below, then both.
    # At last the places of a long edge move towards each other, which straightens it.
    x: dict[Place, float] = {}
    for row in rows:
        x |= _pack(dict.fromkeys(row, 0.0))
    down, up = links, [(b, a) for a, b in links]
    along = [pair for route in routes.values() for pair in permutations(route[1:-1], 2)]
    zigzag = [(down, rows), (up, rows[::-1])] * ROUNDS
    for pulls, order in zigzag + [(down + up, rows)] * ROUNDS + [(along, rows)] * ROUNDS:
        for row in order:
            x |= _pack({p: fmean([x[a] for a, b in pulls if b == p] or [x[p]]) for p in row})

    left = min(x[p] - _width(p) / 2 for p in x) - GAP / 2
    at = {p: (round(x[p] - left, 1), row_of[p] * ROW + (HEIGHT + GAP) / 2) for p in x}

    def path(route: list[Place]) -> str:
        """Curves run between the rows only, so that no edge passes behind a box."""
        curves = []
        for (x0, y0), (x1, y1) in pairwise(at[place] for place in route):
            middle = (y0 + y1) / 2
            curves.append(
                f"{x0},{y0 + HEIGHT / 2}C{x0},{middle} {x1},{middle} {x1},{y1 - HEIGHT / 2}"
            )
        return "M" + "L".join(curves)

    return Layout(
        (max(at[p][0] + _width(p) / 2 for p in x) + GAP / 2, (len(rows) - 1) * ROW + HEIGHT + GAP),
        {name: at[name] for name in rests_on},
        {edge: path(route) for edge, route in routes.items()},
    )
