"""The public call that draws a wave, and plots of errors."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

import peakons
from peakons.numerics.errors import RefusalError
from peakons.presentation import KINDS
from peakons.presentation.frame import finished, not_real, sheet
from peakons.presentation.motion import Motion, Span
from peakons.presentation.spacetime import paths, wave_map
from peakons.presentation.style import GREY, LINES, Figure, math_number, new_figure, styled, titled
from peakons.presentation.waterfall import waterfall

# isort: split
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

SNAPSHOT_POINTS = 400  # besides those at the peaks
MARKERS = "os^vDP*X"
MARKERS_ON_A_CURVE = 12
FEW_DECADES = 3  # a shorter logarithmic axis needs ticks between its powers of ten


def plot(
    result: "peakons.Orbit | peakons.Solution",
    kind: str = "snapshots",
    *,
    states: Sequence[int] | None = None,
    x_range: Span | None = None,
    title: str | None = None,
) -> Figure:
    """Draw an Orbit, in the paper's variables, or a Solution.

    Args:
        kind: "snapshots" is u against x at a few times, and "waterfall" at many. "map" is u as a
            colour over x and time, and "paths" is x against time; both mark listed collisions.
        states: For "snapshots", up to four indices of the result's rows.
        x_range: (left, right). Without it, a very long train is shown whole in a strip, and the
            stretch round its tallest wave in detail.
        title: Plain text.

    Returns:
        A Matplotlib figure, unknown to pyplot. Its `caption` says what is drawn.
    """
    motion = Motion(result, x_range)
    if kind not in KINDS:
        raise RefusalError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    if not len(motion):
        raise RefusalError("the result holds no state to draw")
    if kind == "snapshots":
        return snapshots(motion, [] if states is None else _rows(states, len(motion)), title)
    if states is not None:
        raise RefusalError(f"states is for the kind 'snapshots', not {kind!r}")
    draw = {"waterfall": waterfall, "map": wave_map, "paths": paths}[kind]
    return draw(motion, title)


def _rows(states: Any, count: int) -> list[int]:
    rows = np.atleast_1d(states)
    if rows.dtype.kind not in "iu" or rows.ndim > 1 or not 0 < len(rows) <= len(LINES):
        raise RefusalError(f"states must be one to {len(LINES)} indices of rows, not {states!r}")
    if rows.min() < -count or rows.max() >= count:
        raise RefusalError(f"states: the result has rows 0 to {count - 1}, not {states!r}")
    return (rows % count).tolist()


@styled()
def snapshots(motion: Motion, states: Sequence[int] = (), title: str | None = None) -> Figure:
    """The wave at up to four states: solid, dashed, dotted and dash-dotted."""
    states = list(states or motion.snapshot_states())
    figure, axes = sheet(motion, states, height=3.6)
    profiles, (low, high) = motion.waves(states, SNAPSHOT_POINTS, motion.window)
    for k in states:
        value = math_number(motion.clock[k], motion.digits(k))
        label = f"${motion.clock_name} = {value}$"
        if not motion.real[k]:
            label += " ($x$ not real)"
        axes.plot(*profiles[k], label=label, linewidth=1.1 if motion.is_enlarged else 1.5)

    margin = (high - low) / 20
    axes.set(xlabel="$x$", ylabel="$u$", xlim=motion.window, ylim=(low - margin, high + margin))
    labels_are_short = motion.real[states].all()
    figure.legend(loc="outside lower center", ncols=4 if labels_are_short else 2)
    lines = ", ".join(f"{motion.label(k)} ({name})" for k, name in zip(states, LINES))
    return finished(figure, motion, title, f"The wave at {lines}.{not_real(motion, profiles)}")


@styled()
def curves(
    series: Mapping[str, tuple[ArrayLike, ArrayLike]],
    xlabel: str,
    ylabel: str,
    *,
    xscale: str = "log",
    yscale: str = "log",
    guides: Mapping[str, tuple[ArrayLike, ArrayLike]] | None = None,
) -> Figure:
    """Labelled curves, over thin grey `guides` that show what theory predicts.

    The markers are open and staggered, so that a curve still shows where another lies on it.
    """
    figure = new_figure()
    axes = figure.add_subplot(xlabel=xlabel, ylabel=ylabel, xscale=xscale, yscale=yscale)
    for k, (label, points) in enumerate(series.items()):
        x, y = (np.asarray(values, float) for values in points)
        stride = max(1, len(x) // MARKERS_ON_A_CURVE)
        first_marked = k * stride // len(series)
        axes.plot(
            x,
            y,
            label=label,
            marker=MARKERS[k % len(MARKERS)],
            markevery=(first_marked, stride),
            markersize=5,
            fillstyle="none",
        )
    for label, points in (guides or {}).items():
        axes.plot(*points, color=GREY, linestyle="-", linewidth=0.8, label=label, zorder=1)
    several_ticks(axes)
    figure.legend(loc="outside right center", fontsize=10)
    return figure


@styled()
def agreement(
    predicted: Sequence[float],
    measured: Sequence[float],
    shade: Sequence[float],
    labels: tuple[str, str, str],
    title: str,
) -> Figure:
    """Measured against predicted values, which should lie on the diagonal.

    `labels` name the predicted values, the measured ones and the shade.
    """
    xlabel, ylabel, shade_label = labels
    figure = new_figure()
    axes = figure.add_subplot(xlabel=xlabel, ylabel=ylabel)
    if predicted:
        ends = min(predicted), max(predicted)
        axes.loglog(ends, ends, color=GREY, linewidth=0.8, label="equal", zorder=1)
        points = axes.scatter(predicted, measured, c=shade, s=12, cmap="cividis", rasterized=True)
        figure.colorbar(points, label=shade_label, ticks=MaxNLocator(integer=True))
        axes.legend(loc="upper left")
        several_ticks(axes)
    return titled(figure, title)


def several_ticks(axes: Any) -> None:
    """Label a short logarithmic axis between its powers of ten too. Call it after drawing."""
    for axis in axes.xaxis, axes.yaxis:
        if axis.get_scale() != "log":
            continue
        axis.set_minor_locator(NullLocator())  # hundreds of them take longer than all the rest
        start, end = axis.get_view_interval()
        decades = abs(np.log10(end / start))
        if decades < FEW_DECADES:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)) if decades > 1 else MaxNLocator(5))
            axis.set_major_formatter(lambda value, _: f"${math_number(value)}$")
    axes.grid(color="0.92", linewidth=0.6)
