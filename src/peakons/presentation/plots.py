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
    return {"waterfall": waterfall, "map": wave_map, "paths": paths}[kind](motion, title)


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
    figure, axes = sheet(motion, states, 3.6)
    profiles, (low, high) = motion.waves(states, 400, motion.window)
    for k in states:
        value = math_number(motion.clock[k], motion.digits(k))
        label = f"${motion.clock_name} = {value}$" + " ($x$ not real)" * (not motion.real[k])
        axes.plot(*profiles[k], label=label, lw=1.5 if motion.window == motion.extent() else 1.1)
    margin = (high - low) / 20
    axes.set(xlabel="$x$", ylabel="$u$", xlim=motion.window, ylim=(low - margin, high + margin))
    figure.legend(loc="outside lower center", ncols=4 if motion.real[states].all() else 2)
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
    for k, (label, (x, y)) in enumerate(series.items()):
        x, y = np.asarray(x, float), np.asarray(y, float)
        every = max(1, len(x) // 12)
        marker, marked = "os^vDP*X"[k % 8], (k * every // len(series), every)
        axes.plot(x, y, label=label, marker=marker, markevery=marked, ms=5, fillstyle="none")
    for label, (x, y) in (guides or {}).items():
        axes.plot(x, y, color=GREY, linestyle="-", linewidth=0.8, label=label, zorder=1)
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
    """Measured against predicted values, which should lie on the diagonal."""
    figure = new_figure()
    axes = figure.add_subplot(xlabel=labels[0], ylabel=labels[1])
    if predicted:
        ends = min(predicted), max(predicted)
        axes.loglog(ends, ends, color=GREY, linewidth=0.8, label="equal", zorder=1)
        points = axes.scatter(predicted, measured, c=shade, s=12, cmap="cividis", rasterized=True)
        figure.colorbar(points, label=labels[2], ticks=MaxNLocator(integer=True))
        axes.legend(loc="upper left")
        several_ticks(axes)
    return titled(figure, title)


def several_ticks(axes: Any) -> None:
    """Label a short logarithmic axis between its powers of ten too. Call it after drawing."""
    for axis, ends in (axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim()):
        if axis.get_scale() != "log":
            continue
        axis.set_minor_locator(NullLocator())  # hundreds of them take longer than all the rest
        decades = abs(np.log10(ends[1] / ends[0]))
        if decades < 3:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)) if decades > 1 else MaxNLocator(5))
            axis.set_major_formatter(lambda value, _: f"${math_number(value)}$")
    axes.grid(color="0.92", linewidth=0.6)
