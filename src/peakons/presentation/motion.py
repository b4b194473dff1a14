"""An orbit or a solution, seen alike by plots, animations and CSV."""

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import IO, Any

import numpy as np

import peakons
from peakons.numerics.arguments import Floats, vector
from peakons.numerics.errors import RefusalError
from peakons.presentation.files import replacing
from peakons.presentation.landmarks import extremes, landmarks

MOST_PATHS = 60
MOST_ROWS = 401  # of a map
MOST_LAPS = 20  # of a circle, in an x range

Span = tuple[float, float]
Profiles = dict[int, tuple[Floats, Floats]]  # x and u, by state


def spread(count: int, most: int) -> list[int]:
    """At most `most` indices, evenly from the first to the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()


class Motion:
    def __init__(self, result: Any, x_range: Span | None = None) -> None:
        if isinstance(result, Motion):
            result, x_range = result.result, result.x_range if x_range is None else x_range
        if not isinstance(result, peakons.Orbit | peakons.Solution):
            raise TypeError(f"result must be an Orbit or a Solution, not {type(result).__name__}")
        self.result: Any = result
        self.p, self.x = result.p, result.x
        self.clock_name = "n" if isinstance(result, peakons.Orbit) else "t"
        self.clock: np.ndarray = getattr(result, self.clock_name)
        self.sign: np.ndarray = getattr(result, "sign", np.broadcast_to(1, result.p.shape))
        self.alpha: float = getattr(result, "alpha", 1.0)
        self._in_order = np.unique(self.clock, return_index=True)[1]
        self.real = np.asarray((self.sign > 0).all(axis=1))
        self.period: float | None = getattr(result, "period", None)
        self.x_range: Span | None = None if x_range is None else self._checked(x_range)

    def _checked(self, x_range: Any) -> Span:
        ends = vector("x_range", x_range).tolist()
        if len(ends) != 2 or not ends[0] < ends[1]:
            raise RefusalError(f"x_range must be two numbers, the smaller first, not {ends}")
        if self.period and ends[1] - ends[0] > MOST_LAPS * self.period:
            raise RefusalError(f"x_range may span at most {MOST_LAPS} periods")
        return ends[0], ends[1]

    def __len__(self) -> int:
        return len(self.clock)

    def digits(self, k: int) -> int:
        """Enough to tell the time of state k from the others."""
        gaps = abs(self.clock - self.clock[k])
        ratio = abs(self.clock[k]) / gaps[gaps > 0].astype(float).min(initial=np.inf)
        return 17 if self.clock_name == "n" else max(4, 2 + int(np.log10(max(ratio, 1))))

    def label(self, k: int) -> str:
        time = f"{self.clock_name} = {self.clock[k]:.{self.digits(k)}g}"
        return time + ("" if self.real[k] else " (x not real)")

    def states(self, most: int) -> list[int]:
        """At most `most` rows, from the earliest to the latest."""
        in_order = self._in_order
        # Somewhat fewer will do, if that spaces them equally.
        equal = (n for n in range(most, most // 2 + 2, -1) if (len(in_order) - 1) % (n - 1) == 0)
        return in_order[spread(len(in_order), next(equal, most))].tolist()

    def extent(self) -> Span:
        """The user's range, or else one lap of a circle, or else all that moves."""
        if self.x_range or not self.period:
            return self.x_range or (self.x.min() - 4 * self.alpha, self.x.max() + 4 * self.alpha)
        start = self.x[np.argmin(abs(self.clock))]
        laps = [(0.0, self.period), (-self.period / 2, self.period / 2)]
        fitting = (lap for lap in laps if lap[0] <= start.min() and start.max() <= lap[1])
        return next(fitting, (start.min(), start.min() + self.period))

    @cached_property
    def window(self) -> Span:
        """The extent, or of a train too long to make out, the stretch round its tallest wave."""
        left, right = self.extent()
        if self.x_range or self.x.shape[1] <= MOST_PATHS:
            return left, right
        last = self.states(2)[-1]
        path = self.x[:, np.argmax(abs(self.wave(self.x[last], last)))]
        width = max(60 * self.alpha, 1.5 * np.ptp(path))
        if 4 * width > right - left:
            return left, right
        middle = left + ((path.min() + path.max()) / 2 - left) % (self.period or np.inf)
        start = np.clip(middle - width / 2, left, right - width)
        return start, start + width

    def laps(self, x: Floats, span: Span) -> Floats:
        """On a circle, each position once for every lap that `span` meets, along a first axis."""
        if not self.period:
            return x[None]
        count = np.ceil((span[1] - span[0]) / self.period - 1e-9)
        first = span[0] + (x - span[0]) % self.period
        return np.add.outer(self.period * np.arange(max(count, 1)), first)

    def wave(self, grid: Floats, k: int) -> Floats:
        if isinstance(self.result, peakons.Solution):
            return self.result.wave(grid, k)
        return peakons.wave(self.p[k], self.x[k], grid)

    def samples(self, k: int, grid: Floats) -> tuple[Floats, Floats]:
        """The wave at state k on `grid`, and at each of its peaks and turning points in between."""
        peaks = self.laps(self.x[k], (grid[0], grid[-1])).ravel()
        knots = np.sort(np.r_[grid[0], peaks[(grid[0] < peaks) & (peaks < grid[-1])], grid[-1]])
        heights = self.wave(knots, k) + getattr(self.result, "kappa", 0)
        x = np.sort(np.r_[grid, knots, landmarks(knots, heights, self.alpha)])
        return x, self.wave(x, k)

    def profile(self, k: int, points: int, span: Span) -> tuple[Floats, Floats]:
        """The wave at state k in a few times `points` points, among them its highest and lowest."""
        grid = np.linspace(*span, points)
        x, u = self.samples(k, grid)
        if len(x) <= 3 * points:
            return x, u
        kept = np.unique(np.r_[0, extremes(x, u, grid).ravel(), len(x) - 1])
        return x[kept], u[kept]

    def band(self, k: int, edges: Floats) -> Floats:
        """Two rows: the lowest and the highest u at state k between each two neighbouring edges."""
        x, u = self.samples(k, edges)
        return u[extremes(x, u, edges)]

    def followed(self) -> list[int]:
        """The peakons whose paths are drawn: those that come into the window, at even gaps."""
        (left, right), x = self.window, self.x[self.states(41)]
        start, reach = x.min(axis=0), np.ptp(x, axis=0)
        if self.period:
            start = right - (right - start) % self.period
        seen = np.flatnonzero((start <= right) & (start + reach >= left))
        if len(seen) > MOST_PATHS:
            seen, places = seen[np.argsort(x[0, seen])], np.sort(x[0, seen])
            seen = seen[np.searchsorted(places, np.linspace(places[0], places[-1], MOST_PATHS))]
        return np.unique(seen).tolist()

    def collisions(self) -> tuple[Floats, Floats]:
        """Places and times of the listed collisions in view. A circle's seam is at both ends."""
        listed = getattr(self.result, "collisions", None) or []
        left, right = self.window + 1e-6 * np.diff(self.window) * [-1, 1]
        x = self.laps(np.array([event.x for event in listed]), (left, right))
        t = np.broadcast_to([event.t for event in listed], x.shape)
        seen = (left <= x) & (x <= right) & (self.clock.min() <= t) & (t <= self.clock.max())
        return x[seen], t[seen]

    def waves(self, states: Sequence[int], points: int, span: Span) -> tuple[Profiles, Span]:
        """Profiles to draw together, and a range of u. One that is not real widens it little."""
        profiles = {k: self.profile(k, points, span) for k in states}
        every = np.concatenate([u for _, u in profiles.values()])
        real = np.concatenate([u for k, (_, u) in profiles.items() if self.real[k]] or [every])
        room = np.ptp(real) / 3
        low, high = max(every.min(), real.min() - room), min(every.max(), real.max() + room)
        return profiles, self.height_range(low, high)

    def height_range(self, low: float, high: float) -> Span:
        """A range for an axis of u: never empty, and on the line it includes 0."""
        if not self.period:
            low, high = min(low, 0), max(high, 0)
        flat = high - low <= 1e-9 * max(-low, high)
        return (low - (abs(low) or 1), high + (abs(high) or 1)) if flat else (low, high)


def write_csv(
    result: "peakons.Orbit | peakons.Solution", target: str | os.PathLike[str] | IO[str]
) -> None:
    """Write a row for each state and peakon: n,i,p,x,sign for an Orbit, t,i,p,x for a Solution.

    `target` is an open text file, or a path, which is written whole or not at all.
    """
    motion = Motion(result)
    if isinstance(target, str | os.PathLike):
        with replacing(Path(target)) as draft, draft.open("w", newline="") as file:
            return write_csv(result, file)
    signed = motion.clock_name == "n"
    target.write("n,i,p,x,sign\n" if signed else "t,i,p,x\n")
    for k, clock in enumerate(motion.clock.tolist()):
        columns = [motion.p[k], motion.x[k]] + [motion.sign[k]] * signed
        for i, cells in enumerate(zip(*(column.tolist() for column in columns)), 1):
            target.write(f"{clock!r},{i},{','.join(map(repr, cells))}\n")  # repr loses no digit
