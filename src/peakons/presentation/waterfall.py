"""The waves one behind another, seen at a slight slant. A crest hides what lies behind it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import NOT_REAL, finished, not_real, sampled, sheet, ticks
from peakons.presentation.motion import Motion, Profile, Profiles, Span
from peakons.presentation.style import COLOURS, Figure, math_number, styled

# isort: split
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.markers import TICKLEFT
from matplotlib.patches import Polygon
from matplotlib.transforms import Affine2D

MOST_CURVES = 41
MOST_CLOSE_CURVES = 101  # for a crest that moves so fast that it would look like a saw
LONGEST_STRIDE = 0.75  # of the tallest crest from one curve to the next, in a peakon's widths
SLANT = 0.07  # of the width: enough to show depth, and too little to pass for motion
DEEPEST = 8  # how far the last curve may stand above the first, in heights of the wave
ROWS_UNDER_A_TROUGH = 2.5  # nothing hides a trough, so it tangles with each row that it reaches
INK = LinearSegmentedColormap.from_list("near to far", ["#06305c", COLOURS[0], "#2a9fb0"])
ABOVE = "#e3f0f8"
BELOW = (COLOURS[1], 0.09)
FRONT_LAYER = 4  # the z-order of the nearest curve. The farthest has one less, above the grid
TOP_LAYER = 5


@dataclass(frozen=True)
class View:
    """Where the curves stand. The axes measure x and u on the nearest one."""

    xs: Span
    heights: Span
    times: Span
    depth: float  # how far the last curve stands above the first, in units of u
    row_gap: float  # the same, from one curve to the next

    @property
    def level(self) -> float:
        """The u from which a curve is shaded."""
        return float(np.clip(0, *self.heights))

    def distance(self, time: float) -> float:
        """From 0 for the nearest curve to 1 for the farthest."""
        first, last = self.times
        return (time - first) / (last - first or 1)

    def layer(self, time: float) -> float:
        """The z-order that lets nearer curves hide what is drawn at that time."""
        return FRONT_LAYER - self.distance(time)

    def shift(self, distance: float) -> Floats:
        left, right = self.xs
        return distance * np.array([-SLANT * (right - left), self.depth])

    def place(self, x: ArrayLike, u: ArrayLike, time: float) -> Floats:
        """The points of the wave at that time, as rows of the axes' coordinates."""
        return np.column_stack([x, u]) + self.shift(self.distance(time))


@styled()
def waterfall(motion: Motion, title: str | None = None) -> Figure:
    return waterfall_and_view(motion, title)[0]


@styled()
def waterfall_and_view(motion: Motion, title: str | None = None) -> tuple[Figure, View]:
    """The view serves to draw more on the figure's last axes."""
    states = _chosen_states(motion)
    figure, axes = sheet(motion, states, 4.6)
    profiles = {k: motion.profile(k, 300, motion.window) for k in states}
    real = [profiles[k].u for k in states if motion.real[k]]
    u = np.concatenate(real or [profile.u for profile in profiles.values()])
    heights = motion.height_range(u.min(), u.max())
    view = _view(motion, profiles, heights)

    for k in reversed(states):
        draw = _draw_wave if motion.real[k] else _draw_unreal_wave
        draw(axes, view, profiles[k], motion.clock[k], motion.label(k))
    _explain_unreal_waves(figure, axes, motion, profiles)

    crests = [
        view.shift(view.distance(motion.clock[k]))[1] + min(profile.u.max(), heights[1])
        for k, profile in profiles.items()
    ]
    _draw_axes_of_x_and_u(axes, view, top=max(heights[1], *crests, view.level + view.depth))
    _draw_axis_of_time(axes, view, motion.clock_name)

    caption = f"The wave from {motion.label(states[0])}, in front, to {motion.label(states[-1])}"
    caption += f"{sampled(motion, states)}.{not_real(motion, profiles)}"
    return finished(figure, motion, title, caption), view


def _chosen_states(motion: Motion) -> list[int]:
    """More curves where the tallest crest would otherwise jump by more than its own width."""
    states = motion.states(MOST_CURVES)
    crests = [motion.x[k, motion.tallest(k)] for k in states]
    strides = abs(np.diff(crests))
    if len(strides) and np.median(strides) > LONGEST_STRIDE * motion.alpha:
        return motion.states(MOST_CLOSE_CURVES)
    return states


def _view(motion: Motion, profiles: Profiles, heights: Span) -> View:
    """Deep enough for each curve to show, and for no trough to cross many nearer rows."""
    states = list(profiles)
    low, high = heights
    level = np.clip(0, low, high)
    lowest = min((profiles[k].u.min() for k in states if motion.real[k]), default=level)
    for_troughs = len(states) * (level - lowest) / ROWS_UNDER_A_TROUGH
    for_crests = np.clip(len(states) / 6, 1.3, 5) * (high - low)
    depth = float(np.clip(for_troughs, for_crests, DEEPEST * (high - low)))
    times = motion.clock[states[0]], motion.clock[states[-1]]
    return View(motion.window, heights, times, depth, row_gap=depth / max(len(states) - 1, 1))


def _moved(axes: Any, view: View, time: float) -> dict[str, Any]:
    """The options that put an artist, given in x and u, at that time's row."""
    transform = Affine2D().translate(*view.shift(view.distance(time))) + axes.transData
    return {"transform": transform, "clip_on": False, "in_layout": False}


def _draw_wave(axes: Any, view: View, wave: Profile, time: float, label: str) -> None:
    placed = _moved(axes, view, time)
    placed["zorder"] = view.layer(time)
    left, right = view.xs
    parts = {ABOVE: np.maximum(wave.u, view.level), BELOW: np.minimum(wave.u, view.level)}
    for colour, part in parts.items():
        if (part != view.level).any():
            outline = np.c_[np.r_[left, wave.x, right], np.r_[view.level, part, view.level]]
            axes.add_artist(Polygon(outline, color=colour, linewidth=0, **placed))
    crowded = view.depth > MOST_CURVES * view.row_gap
    ink = {"color": INK(view.distance(time)), "linewidth": 0.5 if crowded else 0.9}
    axes.plot(wave.x, wave.u, "-", label=label, **ink, **placed)


def _draw_unreal_wave(axes: Any, view: View, wave: Profile, time: float, label: str) -> None:
    """Dashed, and cut off at the neighbouring rows, since it can dwarf every real wave."""
    placed = _moved(axes, view, time) | {"zorder": TOP_LAYER, "clip_on": True}
    (line,) = axes.plot(wave.x, wave.u, "--", color=NOT_REAL, linewidth=1.2, label=label, **placed)
    left, right = view.xs
    low, high = view.level - view.row_gap, view.level + view.row_gap
    strip = [(left, low), (right, low), (right, high), (left, high)]
    line.set_clip_path(Polygon(strip, transform=placed["transform"]))


def _explain_unreal_waves(figure: Figure, axes: Any, motion: Motion, profiles: Profiles) -> None:
    unreal = [k for k in profiles if not motion.real[k]]
    if not unreal:
        return
    line = next(line for line in axes.lines if line.get_linestyle() == "--")
    words = "a step at which $x$ is not real, cut off at the next rows"
    if len(unreal) == 1:
        furthest = math_number(max(profiles[unreal[0]].u, key=abs), 3)
        step = motion.clock[unreal[0]]
        words = f"$n = {step}$, where $x$ is not real: cut off, it reaches $u = {furthest}$"
    figure.legend([line], [words], loc="outside lower center")


def _draw_axes_of_x_and_u(axes: Any, view: View, top: float) -> None:
    """They frame the nearest curve. Lines of constant x run back from the ticks."""
    left, right = view.xs
    low, high = view.heights
    far_x, far_u = view.shift(1)
    floor = low - 0.06 * (high - low)
    axes.set(xlim=(left + far_x, right), ylim=(floor, top))
    axes.set_xticks(ticks(left, right, 7))

    tallness = view.depth / (high - low)  # the deeper the view, the shorter the axis of u
    heights = ticks(low, high, 6 if tallness < 2.5 else 4)
    if tallness > 4:
        heights = heights[::2] if len(heights) > 4 else heights
        axes.tick_params("y", labelsize=9)
    axes.set_yticks(heights)
    axes.yaxis.set_major_formatter(_tick_label)  # a common factor would stand far from the axis
    axes.yaxis.set(ticks_position="right", label_position="right")

    axes.spines.left.set_visible(False)
    axes.spines.right.set(visible=True, bounds=(floor, high))
    axes.spines.bottom.set_bounds(left, right)
    middle_x, middle_u = axes.transLimits.transform([(left + right) / 2, (low + high) / 2])
    axes.set_xlabel("$x$", x=middle_x)
    axes.set_ylabel("$u$", y=middle_u)

    for x in left, *axes.get_xticks():
        upward = [floor, view.level, view.level + far_u]
        axes.plot([x, x, x + far_x], upward, "-", color="0.8", linewidth=0.5)


def _draw_axis_of_time(axes: Any, view: View, name: str) -> None:
    """It runs along the left-hand ends of the curves' zero lines."""
    first, last = view.times
    times = ticks(first, last, 7, integer=name == "n") if last > first else [first]
    near = np.array([view.xs[0], view.level])
    far = near + view.shift(1)
    places = np.array([near + view.shift(view.distance(time)) for time in times])

    rule = {"color": "black", "linewidth": 0.7, "markeredgewidth": 0.7, "clip_on": False}
    axes.plot(*np.transpose([near, far]), "-", **rule)
    axes.plot(*places.T, linestyle="", marker=TICKLEFT, markersize=4, **rule)

    beside = {
        "textcoords": "offset points",
        "ha": "right",
        "va": "center",
        "annotation_clip": False,
    }
    labels = [_tick_label(time) for time in times]
    for label, place in zip(labels, places):
        axes.annotate(label, place, (-7, -1), **beside)
    widest_label = 6 * min(10, max(map(len, labels)))  # in points
    axes.annotate(f"${name}$", (near + far) / 2, (-16 - widest_label, 0), size=12.5, **beside)


def _tick_label(value: float, _: object = None) -> str:
    text = math_number(value, 10)
    return f"${text}$" if "^" in text else text.replace("-", "−")
