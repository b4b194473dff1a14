"""Plots over position and time: the map of u, and the peakons' paths."""

from typing import Any

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import finished, sampled, sheet
from peakons.presentation.motion import MOST_ROWS, Motion
from peakons.presentation.style import COLOURS, Figure, styled

# isort: split
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import MaxNLocator

COLUMNS = 600
# Orange below zero and blue above, and never so dark as to swallow a black path.
SHADES = LinearSegmentedColormap.from_list(
    "u", ["#b84300", "#ec8434", "#fbcb9c", "white", "#a9d5ee", "#4ba3d8", "#0a62a8"]
).with_extremes(bad="0.8")


@styled()
def wave_map(motion: Motion, title: str | None = None) -> Figure:
    """u as a colour over x and time. A cell takes its value of largest size, so no peak is lost."""
    states = motion.states(MOST_ROWS)
    figure, axes = sheet(motion, states, 4.2)
    edges = np.linspace(*motion.window, COLUMNS + 1)
    low, high = np.stack([motion.band(k, edges) for k in states], axis=1)
    real = motion.real[states]
    u = np.where(real[:, None], np.where(high >= -low, high, low), np.nan)
    ends = motion.height_range(low[real].min(), high[real].max()) if real.any() else (-1.0, 1.0)
    white = np.clip(0, *ends)  # on a circle u may keep away from zero
    size = abs(ends - white).max()
    times = motion.clock[states].astype(float)
    rows = np.r_[times[0], (times[1:] + times[:-1]) / 2, times[-1]]
    if motion.clock_name == "n" or len(times) == 1:
        rows[[0, -1]] += -0.5, 0.5
    image = axes.pcolorfast(edges, rows, u, cmap=SHADES, vmin=white - size, vmax=white + size)
    ticks = MaxNLocator(8, steps=[1, 2, 2.5, 5, 10])
    bar = figure.colorbar(image, ax=axes, label="$u$", aspect=28, pad=0.02, ticks=ticks)
    bar.ax.set_ylim(ends)
    bar.outline.set_linewidth(0.5)

    shown = motion.followed()
    width, opacity = (0.35, 0.4) if len(shown) > len(COLOURS) else (0.7, 0.9)
    for i in shown:
        axes.plot(*_path(motion, i), "-", color="black", linewidth=width, alpha=opacity)
    rings = _mark_collisions(axes, *motion.collisions())
    axes.set(xlabel="$x$", ylabel=f"${motion.clock_name}$", xlim=motion.window, ylim=rows[[0, -1]])
    axes.spines[:].set_visible(True)
    _time_ticks(motion, axes.yaxis)
    caption = f"The wave u over x and {motion.clock_name}{sampled(motion, states)}, with "
    caption += f"{_paths_drawn(motion)}.{rings}"
    caption += " Steps at which x is not real are grey." * (not real.all())
    return finished(figure, motion, title, caption)


@styled()
def paths(motion: Motion, title: str | None = None) -> Figure:
    """Position against time, for some or all peakons. A path breaks where x is not real."""
    figure, axes = sheet(motion, motion.states(MOST_ROWS))
    shown = motion.followed()
    for i in shown:
        look: Any = {"label": f"$i = {i + 1}$", "marker": "." if len(motion) <= 30 else ""}
        if len(shown) > len(COLOURS):
            look = {"color": COLOURS[0], "linestyle": "-", "linewidth": 0.6}
        axes.plot(*_path(motion, i)[::-1], **look)
    rings = _mark_collisions(axes, *motion.collisions()[::-1])
    axes.update_datalim(np.c_[motion.clock, motion.clock], updatey=False)
    axes.set(xlabel=f"${motion.clock_name}$", ylabel="$x_i$", xmargin=0.01)
    axes.autoscale_view()
    if motion.x_range or motion.period or motion.window != motion.extent():
        axes.set_ylim(motion.window)
    _time_ticks(motion, axes.xaxis)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=5)
    breaks = " A path breaks where x is not real." * (not motion.real.all())
    return finished(figure, motion, title, f"{_paths_drawn(motion).capitalize()}.{rings}{breaks}")


def _paths_drawn(motion: Motion) -> str:
    drawn, size = len(motion.followed()), motion.x.shape[1]
    some = f"the path{'s' * (drawn != 1)} of {drawn} of the {size:,} peakons"
    return "the path of each peakon" if drawn == size else some


def _path(motion: Motion, i: int) -> tuple[Floats, Floats]:
    """Peakon i's positions and their times. On a circle it leaves by one side and comes back."""
    states = motion.states(1000)
    x = np.where(motion.sign[states, i] > 0, motion.x[states, i], np.nan)
    time = motion.clock[states].astype(float)
    if not motion.period:
        return x, time
    copies = motion.laps(x, motion.window)
    moves = np.diff(x)
    # Where it changes lap, the step is drawn twice: going out and, after a break, coming in.
    k = np.flatnonzero(abs(np.diff(copies[0]) - moves) > motion.period / 2)
    at = np.repeat(k + 1, 3)
    pieces = []
    for copy in copies:
        crossings = np.c_[copy[k] + moves[k], k * np.nan, copy[k + 1] - moves[k]]
        pieces += [np.insert(copy, at, crossings.ravel()), np.array([np.nan])]
    time = np.insert(time, at, np.c_[time[k + 1], time[k], time[k]].ravel())
    return np.concatenate(pieces), np.tile(np.r_[time, time[-1]], len(copies))


def _mark_collisions(axes: Any, across: Floats, up: Floats) -> str:
    """Returns a sentence for the caption."""
    if len(across):
        size = np.clip(26 / np.sqrt(len(across)), 1.5, 6)
        look = {"markersize": size, "markeredgewidth": size / 6, "markerfacecolor": "white"}
        axes.plot(across, up, "o", color="black", label="collision", clip_on=False, **look)
    return " Each ring marks a collision." * bool(len(across))


def _time_ticks(motion: Motion, axis: Any) -> None:
    if len(motion.states(2)) == 1:
        axis.set_ticks(motion.clock[:1])
    elif motion.clock_name == "n":
        axis.get_major_locator().set_params(integer=True, steps=[1, 2, 5, 10])
