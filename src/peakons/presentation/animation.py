"""A wave that a reader can play and scrub, as HTML that needs no other file."""

from itertools import pairwise

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import NOT_REAL, ticks
from peakons.presentation.motion import Motion
from peakons.presentation.pages import render
from peakons.presentation.style import COLOURS, styled

# isort: split
from matplotlib.path import Path

LEFT, RIGHT, TOP, BOTTOM = 70, 620, 15, 255  # the axes, in the picture's units
MOST_FRAMES = 101


@styled()
def animation(motion: Motion) -> str:
    across = motion.extent()
    profiles, upward, _ = motion.waves(motion.states(MOST_FRAMES), 275, across)

    def to_x(values: Floats) -> Floats:
        return np.interp(values, across, (LEFT, RIGHT))

    def to_y(values: Floats) -> Floats:
        return np.interp(values, upward, (BOTTOM, TOP))

    curves = {k: _thinned(to_x(x), to_y(u)) for k, (x, u) in profiles.items()}
    crowded = sum(map(len, curves.values())) > 200 * len(curves)
    frames = []
    for k, (_, u) in profiles.items():
        beyond = [f"{v:.3g}" for v in (u.min(), u.max()) if not upward[0] <= v <= upward[1]]
        frames.append(
            {
                "label": motion.label(k)
                + f", clipped: u reaches {' and '.join(beyond)}" * bool(beyond),
                "points": " ".join(f"{a:g},{b:g}" for a, b in curves[k].round(1)),
                "real": bool(motion.real[k]),
            }
        )
    return render(
        "player.html",
        frames=frames,
        box=(LEFT, RIGHT, TOP, BOTTOM),
        colours=(COLOURS[0], NOT_REAL),
        width=0.8 if crowded else 2,
        x_ticks=zip(ticks(*across, 8), to_x(ticks(*across, 8)).round(1)),
        y_ticks=zip(ticks(*upward, 7), to_y(ticks(*upward, 7)).round(1)),
    )


def _thinned(x: Floats, y: Floats) -> Floats:
    """A curve without the points that make no visible difference. Its extremes stay."""
    points = np.c_[x, y]
    cuts = np.unique([0, y.argmin(), y.argmax(), len(y) - 1])
    pieces = [Path(points[a : b + 1]).cleaned(simplify=True) for a, b in pairwise(cuts)]
    # The last vertex of each only says that it ends.
    return np.concatenate([np.array(piece.vertices)[:-1] for piece in pieces])
