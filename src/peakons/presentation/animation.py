"""A wave that a reader can play and scrub, as HTML that needs no other file."""

from dataclasses import asdict, dataclass
from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import NOT_REAL, ticks
from peakons.presentation.motion import Motion, Profile, Span
from peakons.presentation.pages import render
from peakons.presentation.style import COLOURS

# isort: split
from matplotlib.path import Path

# The edges of the axes, in the picture's units.
LEFT = 70
RIGHT = 620
TOP = 15
BOTTOM = 255

MARGIN = 0.03  # above and below the wave, as a share of its range
UNSEEN = 0.2  # a curve may move by this many units, so that it needs fewer points
POINTS = 275  # one to every two units
MOST_FRAMES = 101
MOST_FRAMES_IF_CROWDED = 51  # each then has more points
LAP_MS = 6000  # of a whole animation
LONGEST_FRAME_MS = 400


class Tick(NamedTuple):
    place: float
    text: str


@dataclass(frozen=True)
class Axis:
    """Maps the values in `span` to the places in `edges`, and clips any others."""

    span: Span
    edges: tuple[int, int]

    def place(self, values: Floats) -> Floats:
        return np.interp(values, self.span, self.edges)

    def ticks(self, most: int) -> list[Tick]:
        values = ticks(*self.span, most)
        texts = [f"{value:.10g}".replace("-", "−") for value in values]
        return [Tick(place, text) for place, text in zip(self.place(values).round(1), texts)]


@dataclass(frozen=True)
class Frame:
    label: str
    points: str  # as an SVG polyline takes them
    real: bool


def animation(motion: Motion) -> str:
    states = motion.states(MOST_FRAMES_IF_CROWDED if motion.is_enlarged else MOST_FRAMES)
    profiles, (low, high) = motion.waves(states, POINTS, motion.extent())
    margin = MARGIN * (high - low)
    across = Axis(motion.extent(), (LEFT, RIGHT))
    upward = Axis((low - margin, high + margin), (BOTTOM, TOP))

    frames = []
    for k, profile in profiles.items():
        label = motion.label(k) + _on_clipping(profile, low, high)
        points = _points(across.place(profile.x), upward.place(profile.u))
        frames.append(Frame(label, points, bool(motion.real[k])))

    return render(
        "player.html",
        frames=[asdict(frame) for frame in frames],
        last_frame=len(frames) - 1,
        frame_ms=min(LONGEST_FRAME_MS, LAP_MS / len(frames)),
        left=LEFT,
        right=RIGHT,
        top=TOP,
        bottom=BOTTOM,
        colour=COLOURS[0],
        colour_if_not_real=NOT_REAL,
        width=0.8 if motion.is_enlarged else 2,
        x_ticks=across.ticks(most=8),
        y_ticks=upward.ticks(most=7),
    )


def _on_clipping(profile: Profile, low: float, high: float) -> str:
    """A clause for the label, if the wave goes beyond the heights from low to high."""
    extremes = profile.u.min(), profile.u.max()
    beyond = [f"{u:.3g}" for u in extremes if not low <= u <= high]
    return f", clipped: u reaches {' and '.join(beyond)}" if beyond else ""


def _points(across: Floats, up: Floats) -> str:
    curve = Path(np.c_[across, up])
    curve.simplify_threshold = UNSEEN
    *points, _end_mark = np.array(curve.cleaned(simplify=True).vertices).round(1)
    return " ".join(f"{x:g},{y:g}" for x, y in points)
