"""The waves one behind another, seen at a slant. A crest hides what lies behind it."""

from functools import partial
from typing import Any

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import NOT_REAL, finished, not_real, sampled, sheet, ticks
from peakons.presentation.motion import Motion
from peakons.presentation.style import COLOURS, Figure, math_number, styled

# isort: split
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.markers import TICKLEFT
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D

MOST_CURVES = 41
INK = LinearSegmentedColormap.from_list("near to far", ["#06305c", COLOURS[0], "#2a9fb0"])
ABOVE, BELOW = "#e3f0f8", (COLOURS[1], 0.09)


@styled()
def waterfall(motion: Motion, title: str | None = None) -> Figure:
    states = motion.states(MOST_CURVES)
    figure, axes = sheet(motion, states, 4.6)
    profiles, (low, high) = motion.waves(states, 300, motion.window)
    left, right = motion.window
    first, last = motion.clock[states[0]], motion.clock[states[-1]]
    level = np.clip(0, low, high)
    # Looking along the way that the wave travels, one crest does not run behind another.
    drift = _centre(*profiles[states[-1]]) - _centre(*profiles[states[0]])
    slant = 0.12 if motion.period else np.clip(0.9 * drift / (right - left), 0.12, 0.52)
    # Nothing hides a trough, which tangles with each nearer row that it reaches. So it reaches few.
    trough = level - min((profiles[k][1].min() for k in states if motion.real[k]), default=level)
    least = np.clip(len(states) / 8, 1.3, 3.5)
    depth = np.clip(len(states) * trough / (high - low) / 2.5, least, 8)
    far = np.array([-slant * (right - left), depth * (high - low)])
    pace = far / (last - first or 1)

    top = high
    for layer, k in enumerate(reversed(states), 3):
        (x, u), moved = profiles[k], pace * (motion.clock[k] - first)
        top = max(top, moved[1] + min(u.max(), high))
        transform = Affine2D().translate(*moved) + axes.transData
        look: Any = {"transform": transform, "zorder": layer, "clip_on": False}
        if motion.real[k]:
            for part, colour in (np.maximum(u, level), ABOVE), (np.minimum(u, level), BELOW):
                if (part != level).any():
                    outline = np.c_[np.r_[left, x, right], np.r_[level, part, level]]
                    axes.add_artist(Polygon(outline, color=colour, lw=0, in_layout=False, **look))
            look |= {"color": INK(moved[1] / far[1]), "linestyle": "-", "linewidth": 0.9}
        else:
            look |= {"color": NOT_REAL, "linestyle": "--", "zorder": 99, "clip_on": True}
        (line,) = axes.plot(x, u, label=motion.label(k), in_layout=False, **look)
        if not (motion.real[k] or figure.legends):
            figure.legend([line], ["a step at which $x$ is not real"], loc="outside lower center")

    floor = low - 0.06 * (high - low)
    axes.set(xlim=(left + far[0], right), ylim=(floor, max(top, level + far[1])))
    axes.set_xticks(ticks(left, right, 7))
    heights, short = ticks(low, high, 6 if depth < 2.5 else 4), depth > 4
    axes.set_yticks(heights[::2] if short and len(heights) > 3 else heights)
    axes.tick_params("y", labelsize=9 if short else None)
    axes.yaxis.set_major_formatter(_tick_label)  # a common factor would stand far from the axis
    axes.yaxis.set(ticks_position="right", label_position="right")
    axes.spines.left.set_visible(False)
    axes.spines.right.set(visible=True, bounds=(floor, high))
    axes.spines.bottom.set_bounds(left, right)
    middle = axes.transLimits.transform([(left + right) / 2, (low + high) / 2])
    axes.set_xlabel("$x$", x=middle[0])
    axes.set_ylabel("$u$", y=middle[1])

    times = ticks(first, last, 7, motion.clock_name == "n") if last > first else [first]
    near = np.array([left, level])
    for tick in left, *axes.get_xticks():  # lines of constant x, to read the slant by
        across = tick + far[0] * np.array([0, 0, 1])
        axes.plot(across, [floor, level, level + far[1]], "-", color="0.8", linewidth=0.5)
    places = {time: near + pace * (time - first) for time in times}
    _time_axis(axes, motion.clock_name, near, near + far, places)
    caption = f"The wave from {motion.label(states[0])}, in front, to {motion.label(states[-1])}"
    caption += f"{sampled(motion, states)}.{not_real(motion, profiles)}"
    return finished(figure, motion, title, caption)


def _time_axis(axes: Any, name: str, near: Floats, far: Floats, ticks: dict[float, Floats]) -> None:
    """It runs along the left-hand ends of the curves' zero lines."""
    rule = {"color": "black", "linewidth": 0.7, "markeredgewidth": 0.7, "clip_on": False}
    axes.plot(*np.array([near, far]).T, "-", **rule)
    axes.plot(*np.array([*ticks.values()]).T, linestyle="", marker=TICKLEFT, markersize=4, **rule)
    write = partial(
        axes.annotate, textcoords="offset points", ha="right", va="center", annotation_clip=False
    )
    labels = [_tick_label(time) for time in ticks]
    for label, place in zip(labels, ticks.values()):
        write(label, place, (-7, -2))
    room = 20 + 6 * min(10, max(map(len, labels)))
    write(f"${name}$", (near + far) / 2, (-room, -10), size=12.5)


def _tick_label(value: float, _: object = None) -> str:
    text = math_number(value, 10)
    return f"${text}$" if "^" in text else text.replace("-", "−")


def _centre(x: Floats, u: Floats) -> float:
    return float(np.average(x, weights=(u / (abs(u).max() or 1)) ** 2 * np.gradient(x) + 1e-300))
