"""Panels side by side: an orbit beside its predictions, and one motion drawn in several ways."""

from collections.abc import Mapping, Sequence

import numpy as np

import peakons
from peakons.numerics.arguments import Floats
from peakons.presentation.style import Figure, new_figure, styled

PREDICTED = {"color": "0.6", "linestyle": "-", "linewidth": 0.8, "zorder": 1}
MARGIN = 3  # in x, beyond the outermost peaks
POINTS = 400  # besides those at the peaks


@styled()
def approaches(panels: Mapping[tuple[str, str], tuple[Floats, Floats]]) -> Figure:
    """For each (title, y label), computed columns against n over their predicted values."""
    figure = new_figure(9.2, 3.5)
    row = figure.subplots(1, len(panels), sharex=True)
    for axes, ((title, label), (computed, predicted)) in zip(row, panels.items()):
        axes.set(title=title, xlabel="$n$", ylabel=label)
        axes.plot(computed, label=[f"$i = {i + 1}$" for i in range(computed.shape[1])])
        first_guide, *_ = axes.plot(np.broadcast_to(predicted, computed.shape), **PREDICTED)
        first_guide.set_label("predicted")
        axes.locator_params(nbins=6, steps=[1, 2, 5])
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=7)
    return figure


@styled()
def waves(panels: Mapping[str, tuple[Floats, Floats]], labels: Sequence[str]) -> Figure:
    """For each title, the waves of rows of p and x. All but the first share their scale of u."""
    figure = new_figure(9.2, 3.5)
    row = figure.subplots(1, len(panels), sharex=True)
    peaks = np.ravel([x for _, x in panels.values()])
    evenly = np.linspace(peaks.min() - MARGIN, peaks.max() + MARGIN, POINTS)
    grid = np.union1d(evenly, peaks)
    for axes, (title, (p, x)) in zip(row, panels.items()):
        axes.set(title=title, xlabel="$x$", ylabel="$u$")
        axes.locator_params(nbins=7, steps=[1, 2, 5])
        for label, p_n, x_n in zip(labels, p, x):
            axes.plot(grid, peakons.wave(p_n, x_n, grid), label=label)
    for axes in row[2:]:
        axes.sharey(row[1])
    row[1].autoscale()
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
