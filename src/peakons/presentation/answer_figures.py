"""The figures of our answers to the paper's open questions."""

from collections.abc import Mapping, Sequence

import numpy as np

from peakons.paper import both_signs
from peakons.paper.lag import Lag
from peakons.presentation.plots import several_ticks
from peakons.presentation.style import COLOURS, GREY, Figure, new_figure, styled

BOUND = {"color": "0.25", "linestyle": "-", "linewidth": 0.8}
EVENT = {"color": GREY, "linestyle": ":", "linewidth": 1.0}
OPEN = {"markersize": 5, "fillstyle": "none"}
MARKERS = "os^v"


@styled()
def lag_in_its_bounds(run: Lag, refined: Mapping[str, Sequence[Lag]]) -> Figure:
    """One run against time, and the last lag of each series of runs against δ.

    The series must share their steps, their end and their largest |1/λ|, and so their upper bound.
    """
    figure = new_figure(8.0, 3.7)
    in_time, in_delta = figure.subplots(1, 2)

    in_time.set(xlabel="$t$", ylabel="lag $X_i(t) - X_i^{(n)}$", yscale="log")
    in_time.plot(run.times, run.bounds.simple_upper, label="bound", **BOUND)
    in_time.fill_between(
        run.times, run.bounds.lower, run.bounds.upper, color="0.88", label="sharp bounds"
    )
    for i, lag in enumerate(run.values.T):
        in_time.plot(run.times, lag, marker=MARKERS[i % 4], label=f"$i = {i + 1}$", **OPEN)
    for t in run.collision_times:
        in_time.axvline(t, **EVENT)
    in_time.legend(loc="lower right")

    in_delta.set(xlabel=r"$\delta$", ylabel="largest lag at the end", xscale="log", yscale="log")
    first_series, *_ = refined.values()
    deltas = [lag.delta for lag in first_series]
    bounds = [lag.bounds.simple_upper[-1] for lag in first_series]
    in_delta.plot(deltas, bounds, label="bound", **BOUND)
    for k, (label, series) in enumerate(refined.items(), 2):
        largest = [lag.values[-1].max() for lag in series]
        in_delta.plot(deltas, largest, color=COLOURS[k], marker=MARKERS[k % 4], label=label, **OPEN)
    in_delta.legend(loc="lower right")
    several_ticks(in_time)
    several_ticks(in_delta)
    return figure


@styled()
def amplitudes_settle(runs: Mapping[str, both_signs.Run]) -> Figure:
    """For each title, |λp - 1| along the orbit, with its bound from n₀ on."""
    figure = new_figure(8.0, 3.7)
    row = figure.subplots(1, len(runs), sharey=True)
    for axes, (title, run) in zip(row, runs.items()):
        axes.set(title=title, xlabel="$n$", yscale="log")
        deviations = abs(run.errors.amplitude - 1).astype(float)
        for i, deviation in enumerate(deviations.T):
            axes.plot(deviation, label=f"$i = {i + 1}$")
        n = np.arange(run.n0, len(deviations))
        largest_bound = both_signs.amplitude_bound(run.spectrum)[n].max(axis=1).astype(float)
        axes.plot(n, np.expm1(largest_bound), label="bound", **BOUND)
        axes.axvline(run.n0, label="$n_0$", **EVENT)
        not_real = [k for k, (_, y) in enumerate(run.orbit[:-1]) if min(y) < 0]
        marks = deviations[not_real].max(axis=1)
        axes.plot(not_real, marks, "kx", label="$x$ is not real")
        several_ticks(axes)
    row[0].set_ylabel(r"$|\lambda_i p_i - 1|$")
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure


@styled()
def leading_error_on_the_measured(run: both_signs.Run) -> Figure:
    """For each peakon, log λp and its leading term, and their difference under its bound."""
    spectrum = run.spectrum
    measured = both_signs.log(run.errors.amplitude)
    formula = both_signs.leading_error(spectrum)
    n = np.arange(len(measured))
    proved = n[both_signs.first_step_below(spectrum, 1 / 2) :]
    bound = both_signs.remainder_bound(spectrum)[proved].astype(float)

    figure = new_figure(8.0, 3.7)
    row = figure.subplots(1, spectrum.size, sharey=True, squeeze=False)[0]
    for i, axes in enumerate(row):
        axes.set(title=f"Peakon {i + 1}", xlabel="$n$", yscale="log")
        axes.plot(n, abs(measured[:, i]), label="measured")
        axes.plot(n[::3], abs(formula[::3, i]), "o", label="formula", **OPEN)
        axes.plot(n, abs(measured[:, i] - formula[:, i]), label="their difference")
        axes.plot(proved, bound[:, i], label="bound on the difference", **BOUND)
        several_ticks(axes)
    row[0].set_ylabel(r"$|\log \lambda_i p_i|$")
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
