"""Plots of waves, paths and errors."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.presentation import KINDS, captions
from peakons.presentation.motion import MOST_CURVES, MOST_PATHS, Motion, Span, spread
from peakons.presentation.style import COLOURS, Figure, new_figure, styled, titled

# isort: split
from matplotlib.ticker import MaxNLocator, NullFormatter


def plot(
    result: Any,
    kind: str = "snapshots",
    *,
    states: Sequence[int] | None = None,
    x_range: Span | None = None,
    title: str | None = None,
) -> Figure:
    """Draw an Orbit or a Solution."""
    motion = Motion(result, x_range)
    if kind not in KINDS:
        raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    if kind == "snapshots":
        figure = snapshots(motion, states or (), title)
        figure.caption = captions.snapshots(motion, states or ())
    elif kind == "waterfall":
        figure = waterfall(motion, title)
        figure.caption = captions.waterfall(motion)
    else:
        figure = paths(motion, title)
        figure.caption = captions.paths(motion)
    return figure


@styled()
def snapshots(motion: Motion, states: Sequence[int] = (), title: str | None = None) -> Figure:
    """The wave at up to four states: solid, dashed, dotted and dash-dotted."""
    figure = new_figure()
    axes = figure.add_subplot(xlabel="$x$", ylabel="$u$", xlim=motion.extent())
    for k in states or spread(len(motion), 4):
        axes.plot(*motion.profile(k), label=motion.label(k))
    figure.legend(loc="outside lower center", ncols=4)
    return titled(figure, title)


@styled()
def waterfall(motion: Motion, title: str | None = None) -> Figure:
    """The waves in 3D, one curve a state."""
    figure = new_figure(6.4, 4.8)
    axes: Any = figure.add_subplot(projection="3d")
    legend = {}
    for k in reversed(spread(len(motion), MOST_CURVES)):
        grid, u = motion.profile(k)
        real = bool(motion.real[k])
        look = {"color": COLOURS[not real], "linestyle": "-" if real else "--", "linewidth": 1}
        label = "wave" if real else r"$e^{x_i} < 0$: drawn at $\log|e^{x_i}|$"
        (legend[label],) = axes.plot(grid, np.full(len(grid), motion.clock[k]), u, **look)
    axes.set(xlabel="$x$", ylabel=f"${motion.clock_name}$", zlabel="$u$")
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=motion.clock_name == "n"))
    axes.xaxis.set_major_locator(MaxNLocator(6))
    axes.zaxis.set_major_locator(MaxNLocator(5))
    axes.view_init(elev=30, azim=-72)
    axes.set_box_aspect((1.7, 1.5, 1), zoom=1.02)
    if not motion.real.all():
        figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=2)
    return titled(figure, title)


@styled()
def paths(motion: Motion, title: str | None = None) -> Figure:
    """Position against time, for some or all peakons. A path breaks where x is not real."""
    figure = new_figure()
    axes = figure.add_subplot(xlabel=f"${motion.clock_name}$", ylabel="$x_i$")
    states, shown = spread(len(motion), 2000), spread(motion.x.shape[1], MOST_PATHS)
    few = len(shown) <= len(COLOURS)
    for i in shown:
        x = np.where(motion.sign[states, i] > 0, motion.x[states, i], np.nan)
        look: Any = {} if few else {"color": COLOURS[0], "linestyle": "-", "linewidth": 0.6}
        marker = "." if len(states) <= 30 and few else ""
        axes.plot(motion.clock[states], x, marker=marker, label=f"$i = {i + 1}$", **look)
    if few:
        figure.legend(loc="outside lower center", ncols=4)
    return titled(figure, title)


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
    """Labelled curves, over thin grey `guides` that show what theory predicts."""
    figure = new_figure()
    axes = figure.add_subplot(xlabel=xlabel, ylabel=ylabel, xscale=xscale, yscale=yscale)
    for (label, (x, y)), marker in zip(series.items(), "os^vDP*X" * len(series)):
        x, y = np.asarray(x, float), np.asarray(y, float)
        axes.plot(x, y, marker=marker, markevery=max(1, len(x) // 12), markersize=4, label=label)
    for label, (x, y) in (guides or {}).items():
        axes.plot(x, y, color="0.55", linestyle="-", linewidth=0.8, label=label, zorder=1)
    axes.xaxis.set_minor_formatter(NullFormatter())
    figure.legend(loc="outside right center", fontsize=9)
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
        axes.loglog(ends, ends, color="0.55", linewidth=0.8, label="equal", zorder=1)
        points = axes.scatter(predicted, measured, c=shade, s=12, cmap="cividis", rasterized=True)
        figure.colorbar(points, label=labels[2], ticks=MaxNLocator(integer=True))
        axes.legend(loc="upper left")
    return titled(figure, title)
