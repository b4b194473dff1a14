"""Where to draw the graph of statements: in rows, each statement below those that it rests on."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise, permutations
from statistics import fmean
from typing import Any

import numpy as np
from scipy.optimize import isotonic_regression

WIDTH, HEIGHT, ROW, GAP = 84, 44, 64, 10  # of a box, from row to row, and between neighbours
ROUNDS = 12
Place = tuple[str | tuple[str, str], int]  # a statement, or an edge that passes by, and its row


def _pack(wanted: dict[Place, float]) -> dict[Place, float]:
    """The centres nearest to the wanted ones at which no two places of a row overlap."""
    row = sorted(wanted, key=wanted.__getitem__)
    room = np.array([WIDTH * isinstance(what, str) + GAP for what, _ in row])
    tight = room.cumsum() - room / 2
    return dict(zip(row, tight + isotonic_regression([wanted[place] for place in row] - tight).x))


def layout(rests_on: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """The boxes' centres, and the points of each edge that no chain of other edges implies."""
    level: dict[str, int] = {}
    above: dict[str, set[str]] = {}
    routes: dict[tuple[str, str], list[Place]] = {}
    for b in TopologicalSorter(rests_on).static_order():
        level[b] = 1 + max((level[a] for a in rests_on[b]), default=-1)
        implied = {earlier for a in rests_on[b] for earlier in above[a]}
        above[b] = implied.union(rests_on[b])
        for a in sorted(above[b] - implied):
            passing = [((a, b), row) for row in range(level[a] + 1, level[b])]
            routes[a, b] = [(a, level[a]), *passing, (b, level[b])]

    # From reading order, each place moves towards its neighbours: those above and those below in
    # turn, then both. At last the places of a long edge move towards each other, to straighten it.
    down = [pair for route in routes.values() for pair in pairwise(route)]
    up, rows = [(b, a) for a, b in down], range(max(level.values()) + 1)
    along = [pair for route in routes.values() for pair in permutations(route[1:-1], 2)]
    x = dict.fromkeys([*((name, level[name]) for name in rests_on), *(b for _, b in down)], 0.0)
    zigzag = [(down, rows), (up, rows[::-1])] * ROUNDS
    for pulls, order in zigzag + [(down + up, rows)] * ROUNDS + [(along, rows)] * ROUNDS:
        for row in order:
            places = [place for place in x if place[1] == row]
            x |= _pack({p: fmean([x[a] for a, b in pulls if b == p] or [x[p]]) for p in places})

    at = {place: (round(x[place] - min(x.values()), 1), place[1] * ROW) for place in x}
    centres = {name: at[name, row] for name, row in level.items()}
    edges = {ends: [at[place] for place in route] for ends, route in routes.items()}
    return {"box": (WIDTH, HEIGHT), "centres": centres, "edges": edges}
