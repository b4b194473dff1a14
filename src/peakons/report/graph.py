"""Where to draw the graph of statements: in rows, each statement below those that it rests on."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import pairwise, permutations
from statistics import fmean

import numpy as np
from scipy.optimize import isotonic_regression

# In pixels:
WIDTH = 84  # of a box
HEIGHT = 42
ROW = 60  # from the top of one row to that of the next
GAP = 8  # between neighbours in a row
MARGIN = 2  # for the outlines of the boxes
LINE = 11.5  # from one line of text to the next
BASELINE = 4  # below the middle of a line of text

MOST_IN_A_ROW = 3  # so that the whole graph can be read on a phone
LONGEST_LINE = 13  # letters that fit a box
SHORT_WORDS = {"Proposition": "Prop.", "Equations": "Eqs.", "Equation": "Eq."}
ROUNDS = 12  # of each kind of pull, after which the places hardly move

Ends = tuple[str, str]  # of an edge: a statement, and one that rests on it


@dataclass(frozen=True)
class Place:
    """Room in a row, for a statement's box or for an edge that passes by."""

    row: int
    occupant: str | Ends

    @property
    def room(self) -> int:
        return WIDTH + GAP if isinstance(self.occupant, str) else GAP


@dataclass(frozen=True)
class Line:
    text: str
    baseline: float


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    width: int = WIDTH
    height: int = HEIGHT

    @property
    def centre(self) -> float:
        return round(self.left + self.width / 2, 1)

    def lines(self, title: str, remark: str) -> list[Line]:
        """The title, shortened and wrapped, and below it the remark."""
        shortened = " ".join(SHORT_WORDS.get(word, word) for word in title.split())
        texts = [*textwrap.wrap(shortened, LONGEST_LINE, max_lines=2, placeholder="…"), remark]
        first = self.top + self.height / 2 - LINE * (len(texts) - 1) / 2 + BASELINE
        return [Line(text, first + LINE * k) for k, text in enumerate(texts)]


@dataclass(frozen=True)
class Graph:
    boxes: dict[str, Box]
    edges: dict[Ends, str]  # as SVG paths
    width: int
    height: int


def layout(rests_on: Mapping[str, Sequence[str]]) -> Graph:
    """A box for each statement, and each edge that no chain of other edges implies."""
    row_of = _rows(rests_on)
    statements = {name: Place(row_of[name], name) for name in rests_on}
    routes = {}
    for upper, lower in _direct_edges(rests_on):
        passing = [Place(row, (upper, lower)) for row in range(row_of[upper] + 1, row_of[lower])]
        routes[upper, lower] = [statements[upper], *passing, statements[lower]]

    rows: list[list[Place]] = [[] for _ in range(max(row_of.values()) + 1)]
    passers = [place for route in routes.values() for place in route[1:-1]]
    for place in [*statements.values(), *passers]:
        rows[place.row].append(place)
    width = max(sum(place.room for place in row) for row in rows)
    centres = _centres(rows, list(routes.values()), width)

    boxes = {
        name: Box(left=round(centres[place] - WIDTH / 2, 1), top=_top(place))
        for name, place in statements.items()
    }
    edges = {ends: _path(route, centres) for ends, route in routes.items()}
    return Graph(boxes, edges, width, height=_top(rows[-1][0]) + HEIGHT + MARGIN)


def _rows(rests_on: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """In reading order, each statement takes the first row with room below all that it rests on."""
    row_of: dict[str, int] = {}
    taken: Counter[int] = Counter()

    def place(name: str) -> int:
        if name not in row_of:
            row = 1 + max(map(place, rests_on[name]), default=-1)
            while taken[row] == MOST_IN_A_ROW:
                row += 1
            taken[row] += 1
            row_of[name] = row
        return row_of[name]

    return {name: place(name) for name in rests_on}


def _direct_edges(rests_on: Mapping[str, Sequence[str]]) -> list[Ends]:
    above: dict[str, set[str]] = {}
    edges = []
    for name in TopologicalSorter(rests_on).static_order():
        implied = {earlier for nearest in rests_on[name] for earlier in above[nearest]}
        above[name] = implied.union(rests_on[name])
        edges += [(upper, name) for upper in sorted(above[name] - implied)]
    return edges


def _centres(rows: list[list[Place]], routes: list[list[Place]], width: int) -> dict[Place, float]:
    """Move each place towards its neighbours, to uncross edges and straighten long ones."""
    centres = {place: width / 2 for row in rows for place in row}

    def pull(pairs: Iterable[Sequence[Place]], in_order: Iterable[list[Place]]) -> None:
        """Row by row, the first of each pair pulls the second."""
        pullers = defaultdict(list)
        for puller, pulled in pairs:
            pullers[pulled].append(puller)
        for row in in_order:
            wanted = {
                place: fmean(centres[puller] for puller in pullers.get(place, [place]))
                for place in row
            }
            centres.update(_spread(wanted, width))

    downwards = [pair for route in routes for pair in pairwise(route)]
    upwards = [(lower, upper) for upper, lower in downwards]
    along_an_edge = [pair for route in routes for pair in permutations(route[1:-1], 2)]
    for _ in range(ROUNDS):
        pull(downwards, rows)
        pull(upwards, reversed(rows))
    for _ in range(ROUNDS):
        pull(downwards + upwards, rows)
    for _ in range(ROUNDS):
        pull(along_an_edge, rows)
    return centres


def _spread(wanted: dict[Place, float], width: int) -> dict[Place, float]:
    """The centres nearest to the wanted ones at which a row's places lie apart, within `width`."""
    row = sorted(wanted, key=wanted.__getitem__)
    room = np.array([place.room for place in row])
    packed_left = room.cumsum() - room / 2
    # Places lie apart just when their shifts from there do not decrease along the row.
    shifts = isotonic_regression([wanted[place] for place in row] - packed_left).x
    return dict(zip(row, packed_left + shifts.clip(0, width - room.sum())))


def _top(place: Place) -> int:
    return MARGIN + place.row * ROW


def _path(route: list[Place], centres: dict[Place, float]) -> str:
    """It curves between the rows only, so that it passes behind no box."""
    curves = []
    for upper, lower in pairwise(route):
        from_x = round(centres[upper], 1)
        from_y = _top(upper) + HEIGHT
        to_x = round(centres[lower], 1)
        to_y = _top(lower)
        middle = (from_y + to_y) / 2
        curves.append(f"{from_x},{from_y} C{from_x},{middle} {to_x},{middle} {to_x},{to_y}")
    return "M" + " L".join(curves)
