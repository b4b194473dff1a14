"""A wave that a reader can play and scrub, as HTML that needs no other file."""

from itertools import pairwise

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import NOT_REAL, ticks
from peakons.presentation.motion import Motion
from peakons.presentation.pages import render
from peakons.presentation.style import COLOURS

# isort: split
from matplotlib.path import Path

LEFT, RIGHT, TOP, BOTTOM = 70, 620, 15, 255  # the axes, in the picture's units
MOST_FRAMES = 101


def animation(motion: Motion) -> str:
    across = motion.extent()
    crowded = motion.window != across
    states = motion.states(MOST_FRAMES // 2 + 1 if crowded else MOST_FRAMES)
    profiles, (low, high) = motion.waves(states, 275, across)
    upward = low - 0.03 * (high - low), high + 0.03 * (high - low)

    def to_x(values: Floats) -> Floats:
        return np.interp(values, across, (LEFT, RIGHT))

    def to_y(values: Floats) -> Floats:
        return np.interp(values, upward, (BOTTOM, TOP))

    def frame(k: int, x: Floats, u: Floats) -> dict[str, object]:
        beyond = " and ".join(f"{v:.3g}" for v in (u.min(), u.max()) if not low <= v <= high)
        points = _thinned(to_x(x), to_y(u)).round(1).tolist()
        return {
            "label": motion.label(k) + f", clipped: u reaches {beyond}" * bool(beyond),
            "points": " ".join(f"{a:g},{b:g}" for a, b in points),
            "real": bool(motion.real[k]),
        }

    return render(
        "player.html",
        frames=[frame(k, x, u) for k, (x, u) in profiles.items()],
        box=(LEFT, RIGHT, TOP, BOTTOM),
        colours=(COLOURS[0], NOT_REAL),
        width=0.8 if crowded else 2,
        x_ticks=zip(ticks(*across, 8), to_x(ticks(*across, 8)).round(1)),
        y_ticks=zip(ticks(*upward, 7), to_y(ticks(*upward, 7)).round(1)),
    )


def _thinned(x: Floats, y: Floats) -> Floats:
    """A curve without the points that make no visible difference. Its extremes stay."""
    pieces = []
    for start, end in pairwise(np.unique([0, y.argmin(), y.argmax(), len(y) - 1])):
        piece = Path(np.c_[x, y][start : end + 1])
        piece.simplify_threshold = 0.25
        pieces.append(np.array(piece.cleaned(simplify=True).vertices)[:-1])  # less its end mark
    return np.concatenate(pieces)
