"""A wave that a reader can play and scrub, as HTML that needs no other file."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from peakons.presentation.motion import Motion, spread
from peakons.presentation.pages import render

LEFT, RIGHT, TOP, BOTTOM = 70, 620, 15, 255  # the axes, in the picture's units


def animation(motion: Motion) -> str:
    states = spread(len(motion), 101)
    profiles = [motion.profile(k, points=120) for k in states]
    across = motion.extent()
    heights = np.concatenate([[0.0], *(u for _, u in profiles)])
    upward = heights.min(), heights.max()

    def to_x(values: np.ndarray) -> np.ndarray:
        return np.interp(values, across, (LEFT, RIGHT)).round(1)

    def to_y(values: np.ndarray) -> np.ndarray:
        return np.interp(values, upward, (BOTTOM, TOP)).round(1)

    def ticks(ends: tuple[float, float]) -> np.ndarray:
        values = np.array(MaxNLocator(5).tick_values(*ends))
        return values[(ends[0] <= values) & (values <= ends[1])]

    frames = [
        {
            "label": motion.label(k),
            "points": " ".join(f"{a:g},{b:g}" for a, b in zip(to_x(grid), to_y(u))),
        }
        for k, (grid, u) in zip(states, profiles)
    ]
    return render(
        "player.html",
        frames=frames,
        box=(LEFT, RIGHT, TOP, BOTTOM),
        x_ticks=zip(ticks(across), to_x(ticks(across))),
        y_ticks=zip(ticks(upward), to_y(ticks(upward))),
    )
