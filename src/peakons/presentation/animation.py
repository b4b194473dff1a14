"""A wave that a reader can play and scrub, as HTML that needs no other file."""

from functools import partial
from typing import Any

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
    to_x: Any = partial(np.interp, xp=across, fp=(LEFT, RIGHT))
    to_y: Any = partial(np.interp, xp=upward, fp=(BOTTOM, TOP))

    def frame(k: int, x: Floats, u: Floats) -> dict[str, object]:
        beyond = " and ".join(f"{v:.3g}" for v in (u.min(), u.max()) if not low <= v <= high)
        curve = Path(np.c_[to_x(x), to_y(u)])
        curve.simplify_threshold = 0.2  # drops the points that make no visible difference
        points = np.array(curve.cleaned(simplify=True).vertices).round(1)[:-1]  # less its end mark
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
