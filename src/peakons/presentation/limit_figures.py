"""The figures of Theorem 5.4: its counterexample, its bounds, and its slow cases."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.orbit import Orbit
from peakons.presentation.plots import curves
from peakons.presentation.style import GREY, Figure, new_figure, styled

# isort: split
from matplotlib.ticker import LogLocator, NullLocator

THIN_GREY: dict[str, Any] = {"color": GREY, "linestyle": "-", "linewidth": 0.8, "zorder": 1}
KINDS_OF_ERROR = ("amplitude", "phase", "increment")
ERROR, BOUND = "error", "bound"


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
    grid[0, 0].yaxis.set_major_locator(LogLocator(numticks=4))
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


def slow_approach(orbits: Mapping[str, Orbit], limits: Floats, power: float) -> Figure:
    """The errors in p on logarithmic axes. A guide beside the first orbit's has this `power`."""
    series = {}
    for label, orbit in orbits.items():
        rows = np.unique(np.geomspace(1, len(orbit.n) - 1, 60).astype(int))
        series[label] = orbit.n[rows], abs(orbit.p[rows] - limits).max(axis=1)

    (n, errors), *_ = series.values()
    last_two_decades = np.array([0.01, 1])
    just_above = 3 * errors[-1]
    guide = n[-1] * last_two_decades, just_above * last_two_decades**power
    label = r"largest $|p_i^{(n)} - 1/\lambda_i|$"
    return curves(series, "$n$", label, guides={"predicted slope": guide})
