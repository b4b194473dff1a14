"""Figures 3, 5 and 6: a waterfall, with marks on what the paper's text says of it."""

from typing import Any

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.orbit import Orbit
from peakons.presentation.frame import ticks
from peakons.presentation.motion import Motion, Span, spread
from peakons.presentation.style import COLOURS, Figure, styled
from peakons.presentation.waterfall import MOST_CURVES, View, waterfall_and_view

MARK = COLOURS[1]
DOTS = {"linestyle": "", "marker": "o", "markersize": 3.5, "color": MARK}
FILLED_TRIANGLES = {"linestyle": "", "marker": "^", "markersize": 5.5, "color": "black"}
OPEN_TRIANGLES = {
    "linestyle": "",
    "marker": "v",
    "markersize": 5.5,
    "color": MARK,
    "markerfacecolor": "white",
}
THICK_LINE = {"linestyle": "-", "linewidth": 2, "color": MARK}
MARGIN = 2.5  # of x, on each side of a pair of peakons
CLOSE_MARGIN = 0.6  # the same, where x and u have one scale
PANEL_SHAPE = 3  # its height over its width
FRONT_LINES = [(":", COLOURS[0]), ("--", COLOURS[2]), ("-", MARK)]


@styled()
def waterfall_of_example(number: int, orbit: Orbit) -> Figure:
    """Its `caption` also says what the marks are."""
    if number == 1:
        return _with_the_tallest_peak(orbit)
    if number == 2:
        return _with_peakons_and_antipeakons(orbit)
    return _with_the_front(orbit)


def _with_the_tallest_peak(orbit: Orbit) -> Figure:
    motion = Motion(orbit)
    figure, view = waterfall_and_view(motion)
    for k in _real_states(motion):
        tallest = motion.x[k, [motion.tallest(k)]]
        _mark(figure.axes[-1], view, motion, k, tallest, DOTS)
    figure.caption += " A dot marks the tallest peak at each step."
    return figure


def _with_peakons_and_antipeakons(orbit: Orbit) -> Figure:
    motion = Motion(orbit, _close_range(orbit))
    figure, view = waterfall_and_view(motion)
    for k in _real_states(motion):
        peakons = motion.x[k, motion.p[k] > 0]
        antipeakons = motion.x[k, motion.p[k] < 0]
        _mark(figure.axes[-1], view, motion, k, peakons, FILLED_TRIANGLES)
        _mark(figure.axes[-1], view, motion, k, antipeakons, OPEN_TRIANGLES)
    figure.caption += " A filled triangle marks the peakon (p > 0), and an open one the antipeakon."
    return figure


def _with_the_front(orbit: Orbit) -> Figure:
    """A waterfall flattens every slope, so a second panel shows the fronts to scale."""
    motion = Motion(orbit, _close_range(orbit))
    figure, view = waterfall_and_view(motion)
    states = _real_states(motion)
    if motion.x.shape[1] < 2 or not states:
        return figure
    rows = figure.axes[-1]
    for k in states:
        _mark(rows, view, motion, k, _front(motion, k), THICK_LINE)

    panels = figure.add_gridspec(1, 2, width_ratios=[5, 2])
    rows.set_subplotspec(panels[0])
    to_scale = figure.add_subplot(panels[1], xlabel="$x$", ylabel="$u$", aspect="equal")
    _draw_to_scale(to_scale, motion, [states[k] for k in spread(len(states), len(FRONT_LINES))])
    figure.legend(*to_scale.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.caption += (
        " The thick stretch is the front between the two peaks. On the right, the wave is drawn"
        " with equal scales of x and u, and cut off at the top. The legend gives the angle"
        " between the front's chord and the horizontal."
    )
    return figure


def _front(motion: Motion, k: int) -> Floats:
    """Points x along the steepest stretch between two neighbouring peaks."""
    peaks = np.sort(motion.x[k])
    slopes = np.diff(motion.wave(peaks, k)) / np.diff(peaks)
    steepest = np.argmax(abs(slopes))
    return np.linspace(peaks[steepest], peaks[steepest + 1], 30)


def _draw_to_scale(axes: Any, motion: Motion, states: list[int]) -> None:
    left = motion.x[states].min() - CLOSE_MARGIN
    right = motion.x[states].max() + CLOSE_MARGIN
    waves = {k: motion.profile(k, 200, (left, right)) for k in states}
    for k, (line, colour) in zip(states, FRONT_LINES):
        x = _front(motion, k)
        u = motion.wave(x, k)
        angle = np.degrees(np.arctan2(abs(u[-1] - u[0]), x[-1] - x[0]))
        label = f"$n = {motion.clock[k]}$: {angle:.0f}°"
        axes.plot(*waves[k], linestyle=line, color=colour, linewidth=0.7)
        axes.plot(x, u, linestyle=line, color=colour, linewidth=2, label=label)
    bottom = min(wave.u.min() for wave in waves.values()) - CLOSE_MARGIN
    axes.set(xlim=(left, right), ylim=(bottom, bottom + PANEL_SHAPE * (right - left)))
    axes.set_xticks(ticks(left, right, 4))
    axes.set_title("To scale", size=11)


def _close_range(orbit: Orbit) -> Span:
    return orbit.x.min() - MARGIN, orbit.x.max() + MARGIN


def _real_states(motion: Motion) -> list[int]:
    return [k for k in motion.states(MOST_CURVES) if motion.real[k]]


def _mark(axes: Any, view: View, motion: Motion, k: int, x: Floats, look: dict[str, Any]) -> None:
    """Draw on the curve of state k, at the points x. Nearer crests hide the marks too."""
    time = motion.clock[k]
    points = view.place(x, motion.wave(x, k), time)
    axes.plot(*points.T, zorder=view.layer(time), clip_on=False, **look)
