"""The figures of Theorem 5.4: its counterexample, its bounds, and its rates."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.orbit import Orbit
from peakons.presentation.plots import several_ticks
from peakons.presentation.style import GREY, Figure, new_figure, styled

# isort: split
from matplotlib.ticker import LogLocator, NullLocator

THIN_GREY: dict[str, Any] = {"color": GREY, "linestyle": "-", "linewidth": 0.8, "zorder": 1}
KINDS_OF_ERROR = ("amplitude", "phase", "increment")
ERROR, BOUND = "error", "bound"


class Curve(NamedTuple):
    n: Floats
    values: Floats


@styled()
def side_by_side(orbits: Mapping[str, Orbit], limits: Floats) -> Figure:
    """A column for each titled orbit: its amplitudes less their `limits`, and then its gaps."""
    figure = new_figure(7.4, 4.9)
    grid = figure.subplots(2, len(orbits), sharex=True, sharey="row", squeeze=False)
    for (upper, lower), (title, orbit) in zip(grid.T, orbits.items()):
        labels = [f"$i = {i + 1}$" for i in range(len(limits))]
        upper.plot(orbit.n, orbit.p - limits, label=labels)
        upper.plot(orbit.n[[0, -1]], [0, 0], **THIN_GREY)
        upper.set_title(title, size=12)
        lower.plot(orbit.n, np.diff(orbit.x))
        lower.set_xlabel("$n$")
    grid[0, 0].set_ylabel(r"$p_i^{(n)} - 1/\lambda_i$")
    grid[1, 0].set_ylabel("$x_{i+1}^{(n)} - x_i^{(n)}$")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=6)
    return figure


@styled()
def errors_under_bounds(errors: Floats, bounds: Floats) -> Figure:
    """Both are by kind of error, step and peakon. A row shows a kind, and a column a peakon."""
    kinds, _, peakons = errors.shape
    figure = new_figure(9.2, 6.4)
    grid = figure.subplots(kinds, peakons, sharex=True, sharey=True, squeeze=False)
    grid[0, 0].set_yscale("log")
    grid[0, 0].yaxis.set_minor_locator(NullLocator())  # they take longer than all the rest
    for (kind, i), axes in np.ndenumerate(grid):
        axes.plot(errors[kind, :, i], label=ERROR)
        axes.plot(bounds[kind, :, i], color=GREY, linestyle="--", label=BOUND)
    for axes, name in zip(grid[:, 0], KINDS_OF_ERROR):
        axes.set_ylabel(name)
    for i in range(peakons):
        grid[0, i].set_title(f"Peakon {i + 1}")
        grid[-1, i].set_xlabel("$n$")
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def read_back(figure: Figure, label: str) -> Floats:
    """What `errors_under_bounds` drew under this label, by kind of error, step and peakon."""
    lines = [line for axes in figure.axes for line in axes.lines if line.get_label() == label]
    by_panel = np.array([line.get_ydata() for line in lines], float)
    by_kind_and_peakon = by_panel.reshape(len(KINDS_OF_ERROR), -1, by_panel.shape[-1])
    return by_kind_and_peakon.swapaxes(1, 2)


@styled()
def rates(geometric: Mapping[str, Curve], slow: Mapping[str, Curve], power: float) -> Figure:
    """Errors in p against n, and against log n. A guide beside the first slow one has `power`."""
    figure = new_figure(9.2, 3.7)
    left, right = figure.subplots(1, 2)
    left.set(xlabel="$n$", ylabel=r"largest $|p_i^{(n)} - 1/\lambda_i|$", yscale="log")
    right.set(xlabel="$n$", xscale="log", yscale="log")
    for label, curve in geometric.items():
        left.plot(*curve, label=label)
    for label, curve in slow.items():
        right.plot(*curve, label=label)

    followed, *_ = slow.values()
    n = followed.n[-1] * np.array([0.01, 1])
    just_above = 3 * followed.values[-1]
    right.plot(n, just_above * (n / n[-1]) ** power, label="predicted slope", **THIN_GREY)
    left.yaxis.set_major_locator(LogLocator(numticks=6))
    for axes in (left, right):
        several_ticks(axes)
        axes.legend(loc="lower left")
    return figure
