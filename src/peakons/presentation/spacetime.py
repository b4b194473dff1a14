"""Plots over position and time: the map of u, and the peakons' paths."""

from typing import Any, NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.frame import finished, sampled, sheet
from peakons.presentation.motion import MOST_ROWS, Motion
from peakons.presentation.style import COLOURS, Figure, styled

# isort: split
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import MaxNLocator

COLUMNS = 600
MOST_PATH_POINTS = 1000
MOST_DOTTED_STATES = 30  # a path with more has no dot at each
RING_SIZES = (1.5, 6)  # in points
ONE_RING = 26  # in points, before that limit: all rings together cover the area of this one
# Orange below zero and blue above, and never so dark as to swallow a black path.
SHADES = LinearSegmentedColormap.from_list(
    "u", ["#b84300", "#ec8434", "#fbcb9c", "white", "#a9d5ee", "#4ba3d8", "#0a62a8"]
).with_extremes(bad="0.8")


class Path(NamedTuple):
    """A peakon's positions and their times. A NaN in `x` breaks the line."""

    x: Floats
    time: Floats


@styled()
def wave_map(motion: Motion, title: str | None = None) -> Figure:
    """u as a colour over x and time, under the paths and the collisions."""
    states = motion.states(MOST_ROWS)
    figure, axes = sheet(motion, states, height=4.2)
    rows = _edges_of_rows(motion, states)
    _shade(figure, axes, motion, states, rows)

    shown = motion.followed()
    is_crowded = len(shown) > len(COLOURS)
    look = {"linewidth": 0.35, "alpha": 0.4} if is_crowded else {"linewidth": 0.7, "alpha": 0.9}
    for i in shown:
        path = _path(motion, i)
        axes.plot(path.x, path.time, "-", color="black", **look)
    places, times = motion.collisions()
    on_rings = _mark_collisions(axes, across=places, up=times)

    axes.set(xlabel="$x$", ylabel=f"${motion.clock_name}$", xlim=motion.window, ylim=rows[[0, -1]])
    axes.spines[:].set_visible(True)
    _time_ticks(motion, axes.yaxis)
    caption = (
        f"The wave u over x and {motion.clock_name}{sampled(motion, states)}, with "
        f"{_paths_drawn(motion)}.{on_rings}"
    )
    if not motion.real[states].all():
        caption += " Steps at which x is not real are grey."
    return finished(figure, motion, title, caption)


def _edges_of_rows(motion: Motion, states: list[int]) -> Floats:
    """Halfway between the times of the states. A step n is in the middle of a row of height 1."""
    times = motion.clock[states].astype(float)
    overhang = 0.5 if motion.clock_name == "n" or len(times) == 1 else 0.0
    halfway = (times[1:] + times[:-1]) / 2
    return np.r_[times[0] - overhang, halfway, times[-1] + overhang]


def _shade(figure: Figure, axes: Any, motion: Motion, states: list[int], rows: Floats) -> None:
    """Colour each cell by its u of largest size, so that no peak is lost, and add a colour bar."""
    columns = np.linspace(*motion.window, COLUMNS + 1)
    low, high = np.stack([motion.band(k, columns) for k in states], axis=1)
    u = np.where(high >= -low, high, low)
    real = motion.real[states]
    u[~real] = np.nan

    ends = motion.height_range(low[real].min(), high[real].max()) if real.any() else (-1.0, 1.0)
    white = np.clip(0, *ends)  # on a circle u may keep away from zero
    reach = abs(ends - white).max()
    image = axes.pcolorfast(columns, rows, u, cmap=SHADES, vmin=white - reach, vmax=white + reach)
    ticks = MaxNLocator(8, steps=[1, 2, 2.5, 5, 10])
    bar = figure.colorbar(image, ax=axes, label="$u$", aspect=28, pad=0.02, ticks=ticks)
    bar.ax.set_ylim(ends)
    bar.outline.set_linewidth(0.5)


@styled()
def paths(motion: Motion, title: str | None = None) -> Figure:
    """Position against time, for some or all peakons. A path breaks where x is not real."""
    figure, axes = sheet(motion, motion.states(MOST_ROWS))
    shown = motion.followed()
    is_crowded = len(shown) > len(COLOURS)
    dot = "." if len(motion) <= MOST_DOTTED_STATES else ""
    for i in shown:
        path = _path(motion, i)
        if is_crowded:
            axes.plot(path.time, path.x, color=COLOURS[0], linestyle="-", linewidth=0.6)
        else:
            axes.plot(path.time, path.x, label=f"$i = {i + 1}$", marker=dot)
    places, times = motion.collisions()
    on_rings = _mark_collisions(axes, across=times, up=places)

    axes.update_datalim(np.c_[motion.clock, motion.clock], updatey=False)
    axes.set(xlabel=f"${motion.clock_name}$", ylabel="$x_i$", xmargin=0.01)
    axes.autoscale_view()
    if motion.x_range or motion.period or motion.is_enlarged:
        axes.set_ylim(motion.window)
    _time_ticks(motion, axes.xaxis)
    labelled, _ = axes.get_legend_handles_labels()
    if labelled:
        figure.legend(loc="outside lower center", ncols=5)

    caption = f"{_paths_drawn(motion).capitalize()}.{on_rings}"
    if not motion.real.all():
        caption += " A path breaks where x is not real."
    return finished(figure, motion, title, caption)


def _paths_drawn(motion: Motion) -> str:
    drawn = len(motion.followed())
    _, size = motion.x.shape
    if drawn == size:
        return "the path of each peakon"
    noun = "path" if drawn == 1 else "paths"
    return f"the {noun} of {drawn} of the {size:,} peakons"


def _path(motion: Motion, i: int) -> Path:
    """That of peakon i. On a circle it is drawn once for each lap that the window meets."""
    states = motion.states(MOST_PATH_POINTS)
    is_real = motion.sign[states, i] > 0
    path = Path(np.where(is_real, motion.x[states, i], np.nan), motion.clock[states].astype(float))
    if not motion.period:
        return path
    laps = [_on_a_lap(path, x, motion.period) for x in motion.laps(path.x, motion.window)]
    return Path(*np.concatenate(laps, axis=1))


def _on_a_lap(path: Path, wrapped_x: Floats, period: float) -> Path:
    """The path at the positions `wrapped_x`, which leave by one side and come back by the other.

    A step that does so is drawn twice: going out and, after a break, coming in. A break ends it.
    """
    moves = np.diff(path.x)
    (k,) = np.nonzero(abs(np.diff(wrapped_x) - moves) > period / 2)
    going_out = wrapped_x[k] + moves[k]
    coming_in = wrapped_x[k + 1] - moves[k]
    breaks = np.full(len(k), np.nan)

    after_k = np.repeat(k + 1, 3)
    x = np.insert(wrapped_x, after_k, np.c_[going_out, breaks, coming_in].ravel())
    time = np.insert(
        path.time, after_k, np.c_[path.time[k + 1], path.time[k], path.time[k]].ravel()
    )
    return Path(np.append(x, np.nan), np.append(time, time[-1]))


def _mark_collisions(axes: Any, across: Floats, up: Floats) -> str:
    """Draw a ring at each, and return a sentence for the caption."""
    if not len(across):
        return ""
    size = np.clip(ONE_RING / np.sqrt(len(across)), *RING_SIZES)
    look = {"markersize": size, "markeredgewidth": size / 6, "markerfacecolor": "white"}
    axes.plot(across, up, "o", color="black", label="collision", clip_on=False, **look)
    return " Each ring marks a collision."


def _time_ticks(motion: Motion, axis: Any) -> None:
    if len(motion.states(2)) == 1:
        axis.set_ticks(motion.clock[:1])
    elif motion.clock_name == "n":
        axis.get_major_locator().set_params(integer=True, steps=[1, 2, 5, 10])
