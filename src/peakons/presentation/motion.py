"""An orbit or a solution, seen alike by plots, animations and CSV."""

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

import peakons
from peakons.numerics.arguments import Floats, vector
from peakons.numerics.errors import RefusalError
from peakons.presentation.files import replacing
from peakons.presentation.landmarks import extremes, landmarks

MOST_PATHS = 60
MOST_ROWS = 401  # of a map
MOST_LAPS = 20  # of a circle, in an x range
STATES_TO_PLACE_A_PATH = 41  # enough to tell whether it comes into the window
# In a peakon's widths:
MARGIN = 4  # on each side of all that moves
NARROWEST_WINDOW = 60

Span = tuple[float, float]


class Profile(NamedTuple):
    x: Floats
    u: Floats


Profiles = dict[int, Profile]  # by state


def spread(count: int, most: int) -> list[int]:
    """At most `most` indices, evenly from the first to the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()


class Motion:
    """A state is a row k of the result. Its time is `clock[k]`, which is called `clock_name`."""

    def __init__(self, result: Any, x_range: Span | None = None) -> None:
        if isinstance(result, Motion):
            x_range = result.x_range if x_range is None else x_range
            result = result.result
        if not isinstance(result, peakons.Orbit | peakons.Solution):
            raise TypeError(f"result must be an Orbit or a Solution, not {type(result).__name__}")
        self.result: Any = result
        self.p: Floats = result.p
        self.x: Floats = result.x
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
        if self.clock_name == "n":
            return 17
        gaps = abs(self.clock - self.clock[k])
        nearest = gaps[gaps > 0].min(initial=np.inf)
        digits_in_common = int(np.log10(max(abs(self.clock[k]) / nearest, 1)))
        return max(4, digits_in_common + 2)

    def label(self, k: int) -> str:
        time = f"{self.clock_name} = {self.clock[k]:.{self.digits(k)}g}"
        return time if self.real[k] else f"{time} (x not real)"

    def states(self, most: int) -> list[int]:
        """At most `most` rows, from the earliest to the latest.

        Somewhat fewer will do, if that spaces them equally.
        """
        intervals = len(self._in_order) - 1
        counts = range(most, most // 2 + 2, -1)
        count = next((count for count in counts if intervals % (count - 1) == 0), most)
        return self._in_order[spread(len(self._in_order), count)].tolist()

    def snapshot_states(self) -> list[int]:
        """Up to four rows, at simple fractions of the run if it has rows there."""
        intervals = len(self._in_order) - 1
        if intervals % 3 and intervals % 4 == 0:
            return self._in_order[[0, intervals // 4, intervals // 2, intervals]].tolist()
        return self.states(4)

    def tallest(self, k: int) -> int:
        """The peakon at which the wave of state k is farthest from zero."""
        return int(np.argmax(abs(self.wave(self.x[k], k))))

    def extent(self) -> Span:
        """The user's range, or else one lap of a circle, or else all that moves."""
        if self.x_range:
            return self.x_range
        if not self.period:
            return self.x.min() - MARGIN * self.alpha, self.x.max() + MARGIN * self.alpha
        start = self.x[np.argmin(abs(self.clock))]
        for left in 0.0, -self.period / 2:
            if left <= start.min() and start.max() <= left + self.period:
                return left, left + self.period
        return start.min(), start.min() + self.period

    @cached_property
    def window(self) -> Span:
        """The extent, or of a train too long to make out, the stretch round its tallest wave."""
        left, right = self.extent()
        if self.x_range or self.x.shape[1] <= MOST_PATHS:
            return left, right
        path = self.x[:, self.tallest(self._in_order[-1])]
        width = max(NARROWEST_WINDOW * self.alpha, 1.5 * np.ptp(path))
        if 4 * width > right - left:  # too little would be gained
            return left, right
        middle = (path.min() + path.max()) / 2
        if self.period:
            middle = left + (middle - left) % self.period
        start = np.clip(middle - width / 2, left, right - width)
        return start, start + width

    @property
    def is_enlarged(self) -> bool:
        """Whether the window is only a part of the extent."""
        return self.window != self.extent()

    def laps(self, x: Floats, span: Span) -> Floats:
        """On a circle, each position once for every lap that `span` meets, along a first axis."""
        if not self.period:
            return x[None]
        left, right = span
        count = np.ceil((right - left) / self.period - 1e-9)  # a rounded lap is still one
        first = left + (x - left) % self.period
        return np.add.outer(self.period * np.arange(max(count, 1)), first)

    def wave(self, grid: Floats, k: int) -> Floats:
        if isinstance(self.result, peakons.Solution):
            return self.result.wave(grid, k)
        return peakons.wave(self.p[k], self.x[k], grid)

    def samples(self, k: int, grid: Floats) -> Profile:
        """The wave at state k on `grid`, and at each of its peaks and turning points in between."""
        left, right = grid[0], grid[-1]
        peaks = self.laps(self.x[k], (left, right)).ravel()
        peaks_in_view = peaks[(left < peaks) & (peaks < right)]
        knots = np.sort(np.r_[left, peaks_in_view, right])
        # With dispersion, it is u + kappa that is a sum of peakons.
        heights = self.wave(knots, k) + getattr(self.result, "kappa", 0)
        x = np.sort(np.r_[grid, knots, landmarks(knots, heights, self.alpha)])
        return Profile(x, self.wave(x, k))

    def profile(self, k: int, points: int, span: Span) -> Profile:
        """The wave at state k in a few times `points` points, among them its highest and lowest."""
        grid = np.linspace(*span, points)
        x, u = self.samples(k, grid)
        if len(x) <= 3 * points:
            return Profile(x, u)
        kept = np.unique(np.r_[0, extremes(x, u, grid).ravel(), len(x) - 1])
        return Profile(x[kept], u[kept])

    def band(self, k: int, edges: Floats) -> Floats:
        """Two rows: the lowest and the highest u at state k between each two neighbouring edges."""
        x, u = self.samples(k, edges)
        return u[extremes(x, u, edges)]

    def followed(self) -> list[int]:
        """The peakons whose paths are drawn: those that come into the window, at even gaps."""
        left, right = self.window
        x = self.x[self.states(STATES_TO_PLACE_A_PATH)]
        leftmost = x.min(axis=0)
        if self.period:  # in the last lap that begins before the window ends
            leftmost = right - (right - leftmost) % self.period
        rightmost = leftmost + np.ptp(x, axis=0)
        seen = np.flatnonzero((leftmost <= right) & (rightmost >= left))
        if len(seen) > MOST_PATHS:
            by_start = seen[np.argsort(x[0, seen])]
            starts = x[0, by_start]
            evenly = np.linspace(starts[0], starts[-1], MOST_PATHS)
            seen = by_start[np.searchsorted(starts, evenly)]
        return np.unique(seen).tolist()

    def collisions(self) -> tuple[Floats, Floats]:
        """Places and times of the listed collisions in view. A circle's seam is at both ends."""
        listed = getattr(self.result, "collisions", None) or []
        slack = 1e-6 * np.ptp(self.window)
        left = self.window[0] - slack
        right = self.window[1] + slack
        x = self.laps(np.array([event.x for event in listed]), (left, right))
        t = np.broadcast_to([event.t for event in listed], x.shape)
        seen = (left <= x) & (x <= right) & (self.clock.min() <= t) & (t <= self.clock.max())
        return x[seen], t[seen]

    def waves(self, states: Sequence[int], points: int, span: Span) -> tuple[Profiles, Span]:
        """Profiles to draw together, and a range of u. One that is not real widens it little."""
        profiles = {k: self.profile(k, points, span) for k in states}
        real_states = [k for k in states if self.real[k]] or states
        every = np.concatenate([profiles[k].u for k in states])
        real = np.concatenate([profiles[k].u for k in real_states])
        room = np.ptp(real) / 3
        low = max(every.min(), real.min() - room)
        high = min(every.max(), real.max() + room)
        return profiles, self.height_range(low, high)

    def height_range(self, low: float, high: float) -> Span:
        """A range for an axis of u: never empty, and on the line it includes 0."""
        if not self.period:
            low = min(low, 0)
            high = max(high, 0)
        if high - low > 1e-9 * max(-low, high):
            return low, high
        return low - (abs(low) or 1), high + (abs(high) or 1)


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
    columns = {"p": motion.p, "x": motion.x}
    if motion.clock_name == "n":
        columns["sign"] = motion.sign
    target.write(",".join([motion.clock_name, "i", *columns]) + "\n")
    for k, clock in enumerate(motion.clock.tolist()):
        state = [column[k].tolist() for column in columns.values()]
        for i, cells in enumerate(zip(*state), 1):
            target.write(f"{clock!r},{i},{','.join(map(repr, cells))}\n")  # repr loses no digit
